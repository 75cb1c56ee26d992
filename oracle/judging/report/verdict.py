"""The verdict on a solver, with its findings and what the search covered."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from oracle.inputs.coverage import Coverage
from oracle.judging.report.finding import Finding
from oracle.judging.report.junit import TestCase
from oracle.judging.report.stored import stored_report
from oracle.judging.showing import fitted, summary
from oracle.truth.errors import brief, plural

SANITIZERS = "the sanitizers"
"""Among what is untried, if they were built and could not run."""


@dataclass(frozen=True, kw_only=True)
class Report:
    solver: str
    problem: str
    answer: str | None
    """The format that the solver was held to, or None if that could not be told."""
    answer_detected: bool
    seed: int
    cases: int
    seconds: float
    findings: list[Finding]
    interrupted: bool
    coverage: Coverage | None
    notes: list[str]
    complete: bool = False
    """The search covered its domain: the core, every family, every scale of n, and the limits."""
    largest_n: int | None = None
    value_range: tuple[int, int] | None = None
    """The least and the greatest value in any case that ran."""
    residues_only: bool = False
    untried: list[str] = field(default_factory=list)
    ended_by: str = "the budget"
    strict: bool = False
    batch: str = "none"
    prefix: str = ""
    counted: bool = False
    slowest: dict[str, Any] | None = None
    """The run that took longest: its family, n, seconds, and share of the time limit."""
    input: str = ""
    output: str | None = None
    """The layouts of a case and of an answer. None if the answer's format could not be told."""
    task: str | None = None
    """The name or the file that stated it."""
    guessed: list[str] = field(default_factory=list)
    """The parts of the layout that nothing stated."""
    about_the_task: str = ""
    how_to_state_it: str = ""
    built: str = ""
    """What was built, and how."""
    warnings: list[str] = field(default_factory=list)
    """Those of the notes that make the verdict worth less than it seems."""
    misunderstanding: str = ""
    """What was seen, if no layout fitted."""
    longest_input: int = 0
    """The most cases that one input had."""

    @property
    def understood(self) -> bool:
        """False if no layout fitted the solver."""
        return not self.misunderstanding

    @property
    def passed(self) -> bool:
        """A run that was interrupted has not passed, nor has a strict one with cases untried."""
        is_clean = self.understood and not self.findings and not self.interrupted
        return is_clean and not (self.strict and self._is_short)

    @property
    def _is_short(self) -> bool:
        """With no search, the given cases are all that there is to cover."""
        return not self.complete if self.coverage else bool(self.untried)

    def __bool__(self) -> bool:
        """So that `assert oracle.judge(solver)` is no check that cannot fail."""
        return self.passed

    def __str__(self) -> str:
        return self.as_text()

    def as_text(self, *, verbose: bool = False, shown: Sequence[Finding] = ()) -> str:
        """Findings that have been shown already are only named, with any new notes."""
        earlier = {(x.replay, x.message): x for x in shown}
        new = [x for x in self.findings if (x.replay, x.message) not in earlier]
        found = [
            ("found", "; ".join([x.title, *x.hints[len(old.hints) :]]))
            for x in self.findings
            for old in [earlier.get((x.replay, x.message), x)]
        ]
        labelled = [
            ("task", self.about_the_task),
            ("answers", self._answers()),
            ("built", self.built),
            ("covered", "\n".join(self._covered(verbose))),
            ("untried", _in_words(self.untried) * self.understood),
            ("slowest", self._slowest()),
            *(("warning" if note in self.warnings else "note", note) for note in self.notes),
            *found,
            ("next", "\n".join(self._next_steps())),
        ]
        seen = fitted(self.misunderstanding.removesuffix(self.how_to_state_it).rstrip())
        word, outcome = self._verdict()
        parts = [seen, *map(str, new), summary(labelled, word, self.solver, outcome)]
        return "\n\n".join(filter(None, parts))

    def _verdict(self) -> tuple[str, str]:
        word, cases = "PASSED" if self.passed else "FAILED", plural(self.cases, "case")
        if self.findings:
            outcome = plural(len(self.findings), "finding")
        elif self.interrupted:
            word, outcome = "INTERRUPTED", f"no failure in {cases}"
        elif not self.understood:
            outcome = "its replies were not understood"
        elif not self.passed:
            outcome = "no failure, but --strict allows nothing untried"
        elif self.untried:
            outcome = f"{cases} so far, and more is untried"
        else:
            outcome = f"all {cases}" if self.coverage else f"{cases} as given, and no search"
        return word, outcome

    def _answers(self) -> str:
        if self.answer is not None:
            return self.answer + " (detected)" * self.answer_detected
        has_output = any(finding.output for finding in self.findings)
        return "their format could not be told, so each finding is wrong in any" * has_output

    def _covered(self, verbose: bool) -> Iterator[str]:
        if self.value_range:
            low, high = map(brief, self.value_range)
            yield f"{plural(self.cases, 'case')} in {self.seconds:.1f} s, with seed {self.seed}"
            every = "every " * bool(self.coverage and self.coverage.every_n)
            yield f"{every}n up to {self.largest_n}, values from {low} to {high}"
        if verbose and self.coverage:
            yield from _table(self.coverage)

    def _slowest(self) -> str:
        if not self.slowest or not self.understood or self.findings:
            return ""
        form = (
            "{seconds:.2g} s, {share:.0%} of the limit"
            if self.slowest["share"] < 1
            else "over the limit"
        )
        return ("{family} at n = {n}: " + form).format(**self.slowest)

    def _next_steps(self) -> list[str]:
        steps, is_a_search = [], self.coverage is not None and self.understood
        if self.findings:
            steps.append("Mend the solver. A finding's replay passes once its fault is gone.")
            steps += ["The run was interrupted, so a simpler input may fail."] * self.interrupted
        elif is_a_search:
            flag = "--max-cases" if self.ended_by == "--max-cases" else "--budget"
            has_gaps = set(self.untried) - {SANITIZERS} and not self.interrupted
            steps += [f"Raise {flag} to try the rest."] * bool(has_gaps)
            more = "Only values from 0 to n-1 were tried. Give the task's --max-value."
            steps += [more] * self.residues_only
        steps += filter(None, [self.how_to_state_it])
        return steps or ["Another --seed tries other cases."] * is_a_search

    def as_dict(self) -> dict[str, Any]:
        """What `egz judge --json` prints."""
        return stored_report(self)

    def as_junit(self) -> bytes:
        element, attributes = "system-out", {}
        if self.findings:
            element, first = "failure", self.findings[0]
            attributes = {"type": first.kind, "message": first.message}
        elif self.interrupted:
            element, attributes = "error", {"message": "interrupted"}
        elif not self.understood:
            element, attributes = "error", {"message": self.misunderstanding.partition("\n")[0]}
        elif not self.passed:
            element, attributes = (
                "failure",
                {"type": "incomplete", "message": f"untried: {_in_words(self.untried)}"},
            )
        properties = {"seed": self.seed, "cases": self.cases}
        result = element, attributes, str(self), properties
        return TestCase(self.solver, self.problem, self.seconds, *result).as_xml()


def _in_words(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def _table(coverage: Coverage) -> list[str]:
    lines = []
    if coverage.exhaustive_up_to:
        lines.append(f"every multiset of residues ran, up to n = {coverage.exhaustive_up_to}")
    for scale in coverage.scales:
        span = f"n = {scale.low} to {scale.high}"
        families = f"{scale.families:2} of {coverage.all_families} families"
        lines.append(f"{span:26} {families}  {plural(scale.cases, 'case')}")
    return lines
