"""From an example to a finding, with its input saved."""

from dataclasses import replace
from pathlib import Path

from oracle.inputs.case import Case
from oracle.inputs.large import right_answer
from oracle.judging.findings.groups import Example, FailureGroup
from oracle.judging.report.finding import SHOWN_LINES, Finding
from oracle.judging.report.replays import replay_command
from oracle.judging.search.loop import Search
from oracle.judging.showing import TEXT_WIDTH
from oracle.tasks.formats.files import write_by_content
from oracle.truth.answers import from_indices
from oracle.truth.errors import InputError

_FEW_VALUES = SHOWN_LINES * TEXT_WIDTH


class Describer:
    """Each example is described once, as a large one takes seconds."""

    def __init__(self) -> None:
        self.described: dict[Example, Finding] = {}
        self.errors: list[str] = []
        """Of saving. They do not cost the user a finding."""

    def of_example(self, search: Search, example: Example) -> Finding:
        if example not in self.described:
            self.described[example] = self._describe(search, example)
        return self.described[example]

    def of_group(self, search: Search, group: FailureGroup) -> Finding:
        """With what the whole search has added."""
        finding = self.of_example(search, group.example)
        later = group.notes(search.trials.tried) if search.options.shrink_budget else []
        return replace(finding, failures=group.count, hints=finding.hints + later)

    def _describe(self, search: Search, example: Example) -> Finding:
        options, solver, answer = search.options, search.trials.solver, search.guess.answer
        (case, fault, blamed), report = example.failure, example.report
        case, problem = case.in_lists(), options.domain.problem
        instance, path = case.instance, self._save(search, case, fault.kind)
        place = f"case {(blamed or 0) + 1}: " * (bool(case.before) and blamed is not None)
        given, right = _as_written(search, case)
        return Finding(
            kind=fault.kind,
            cause=fault.cause,
            message=place + fault.message,
            output=fault.output,
            stderr=solver.in_users_terms(fault.stderr or (report.stderr if report else "")),
            **instance._asdict(),
            before=[earlier._asdict() for earlier in case.before],
            family=example.family,
            right_answer=from_indices(
                instance.values, right_answer(problem, instance), answer or "values"
            ),
            flaky=example.is_flaky,
            failures=1,
            hints=example.notes() if options.shrink_budget else [],
            path=path,
            replay=replay_command(search, case, path, example.repeats()),
            input=given,
            right_output=right,
            sanitizer=report.message if report else "",
            flakiness=example.alone.flakiness() if example.alone else "",
        )

    def _save(self, search: Search, case: Case, kind: str) -> str | None:
        if search.options.out is None:
            return None
        data = search.guess.layouts[0].write_input(case.instances)
        try:
            return str(write_by_content(Path(search.options.out), f"{kind}-n{case.n}", ".in", data))
        except InputError as error:
            self.errors.append(str(error))
            return None


def _as_written(search: Search, case: Case) -> tuple[str, str]:
    """The input and a right output, unless they would have to be cut or broken."""
    layout, problem, instances = search.guess.layouts[0], search.domain.problem, case.instances
    if sum(len(x.values) for x in instances) > _FEW_VALUES:
        return "", ""
    given = layout.write_input(instances).decode()
    right = layout.write_output(instances, [right_answer(problem, x) for x in instances]).decode()
    is_settled = search.guess.answer and not search.guess.layouts[1:]
    return given * _fits(given), right * bool(is_settled and _fits(given) and _fits(right))


def _fits(text: str) -> bool:
    lines = text.splitlines()
    return len(lines) <= SHOWN_LINES and all(len(line) <= TEXT_WIDTH for line in lines)
