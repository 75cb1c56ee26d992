"""Turns a draft into a finding, and saves its input."""

from dataclasses import replace
from pathlib import Path

from oracle.inputs.input import Input
from oracle.inputs.large import right_answer
from oracle.judging.findings.drafts import Draft
from oracle.judging.report.finding import SHOWN_LINES, Finding
from oracle.judging.report.replays import replay_command
from oracle.judging.report.running_time import finding_of_an_excess
from oracle.judging.running_time.verdict import RunningTime
from oracle.judging.runs.steps import Evidence
from oracle.judging.search.result import SearchResult
from oracle.judging.showing import TEXT_WIDTH
from oracle.judging.subject import Subject
from oracle.running.solvers.commands import NO_FILE
from oracle.running.workers.faults import CRASH, MALFORMED, WRONG_ANSWER, Fault
from oracle.system.endings import MAY_BE_THE_STACK
from oracle.system.native import can_allow_stack
from oracle.tasks.formats.files import write_by_content
from oracle.tasks.formats.scenes import scene_of
from oracle.truth.answers import from_indices
from oracle.truth.errors import InputError


class Describer:
    """It describes each draft only once, as a large one takes seconds."""

    def __init__(self) -> None:
        self.described: dict[Draft | RunningTime, Finding] = {}
        self.errors: list[str] = []
        """Why inputs could not be saved. That does not cost the user a finding."""

    def finding_of(self, subject: Subject, found: Draft | RunningTime) -> Finding:
        if found not in self.described:
            if isinstance(found, Draft):
                self.described[found] = self._describe(subject, found)
            else:
                self.described[found] = finding_of_an_excess(subject, found, self._write)
        return self.described[found]

    def final_finding_of(self, result: SearchResult, draft: Draft) -> Finding:
        """Adds to a finding what the rest of the search has seen of its fault."""
        finding = self.finding_of(result.subject, draft)
        hints = list(finding.hints)
        if result.subject.options.shrink_budget:
            hints += draft.notes_on_the_search(result.runs_at)
        return replace(finding, failures=draft.count, hints=hints)

    def _describe(self, subject: Subject, draft: Draft) -> Finding:
        given, fault, blamed, evidence = draft.failure
        given, said = given.in_lists(), draft.sanitizers_say
        n, values, target = given.instance
        path = self._save(subject, given, fault.kind)
        message = fault.message
        if given.before and blamed is not None:
            message = f"case {blamed + 1}: {message}"
        piece = subject.options.piece
        right = [] if piece else right_answer(subject.domain.problem, given.instance)
        input_text, right_output = _as_written(subject, given)
        hints = list(draft.notes_on_its_input()) if subject.options.shrink_budget else []
        finding = Finding(
            kind=fault.kind,
            cause=fault.cause,
            message=message,
            output="" if piece else fault.output,
            stderr=subject.solver.in_users_terms(fault.stderr or (said.stderr if said else "")),
            n=n,
            values=list(values),
            target=target,
            before=[{"n": x.n, "values": x.values, "target": x.target} for x in given.before],
            family=draft.family,
            right_answer=from_indices(values, right, subject.guess.answer or "values"),
            flaky=draft.is_flaky,
            failures=1,
            hints=hints + _hints_on_files(subject, draft) + _hints_on_the_stack(fault),
            path=path,
            replay=replay_command(subject, draft, path),
            input=input_text,
            right_output=right_output,
            sanitizer=said.message if said else "",
            flakiness=draft.reruns.flakiness() if draft.reruns else "",
            piece=piece,
        )
        return self._with_its_steps(finding, evidence) if evidence and evidence.data else finding

    def _with_its_steps(self, finding: Finding, evidence: Evidence) -> Finding:
        data, bad_line, statement, erratum = evidence
        steps, state = scene_of(data, bad_line)
        finding = replace(finding, statement=statement, erratum=erratum, steps=steps, state=state)
        if finding.path is None:
            return finding
        saved_input = Path(finding.path)
        transcript = self._write(saved_input.parent, saved_input.stem, ".jsonl", data)
        return replace(finding, transcript=transcript)

    def _save(self, subject: Subject, given: Input, kind: str) -> str | None:
        if (out := subject.options.out) is None:
            return None
        data = subject.guess.layouts[0].write_input(given.instances)
        return self._write(Path(out), f"{kind}-n{given.n}", ".in", data)

    def _write(self, folder: Path, stem: str, suffix: str, data: bytes) -> str | None:
        try:
            return str(write_by_content(folder, stem, suffix, data))
        except InputError as error:
            self.errors.append(str(error))
            return None


def _hints_on_files(subject: Subject, draft: Draft) -> list[str]:
    """Points to --files if the solver gave no output, and no guess has pointed there."""
    fault = draft.failure.fault
    if subject.solver.is_function or subject.guess.misunderstanding or subject.options.piece:
        return []
    if fault.cause == NO_FILE:
        return ["if it uses stdin and stdout, pass --files - -"]
    is_at_once = draft.failure.input.n == subject.domain.smallest_n and not draft.line
    has_no_output = fault.kind in (WRONG_ANSWER, MALFORMED, CRASH) and not fault.output
    if is_at_once and has_no_output and not subject.options.files:
        return ["if it reads or writes files, see --files IN OUT"]
    return []


def _hints_on_the_stack(fault: Fault) -> list[str]:
    if fault.exit_code in MAY_BE_THE_STACK and not can_allow_stack():
        return ["this system does not let the stack grow to the memory limit, as most contests do"]
    return []


def _as_written(subject: Subject, given: Input) -> tuple[str, str]:
    """Writes the input and a right output. One that would have to be cut or broken is empty."""
    layout, instances = subject.guess.layouts[0], given.instances
    if given.value_count > SHOWN_LINES * TEXT_WIDTH:
        return "", ""
    text = layout.write_input(instances).decode()
    if not _fits(text):
        return "", ""
    if layout.piece:
        return text, ""
    solutions = [right_answer(subject.domain.problem, instance) for instance in instances]
    right = layout.write_output(instances, solutions).decode()
    return text, right if subject.guess.is_settled and _fits(right) else ""


def _fits(text: str) -> bool:
    lines = text.splitlines()
    return len(lines) <= SHOWN_LINES and all(len(line) <= TEXT_WIDTH for line in lines)
