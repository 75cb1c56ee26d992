"""The verdict on a solver, with its findings and what the search covered."""

from copy import copy
from dataclasses import dataclass, field
from typing import Any

from oracle.cases.coverage import Coverage
from oracle.errors import brief, plural, printable
from oracle.judging.report.finding import Finding
from oracle.judging.report.junit import TestCase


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
    about_the_task: list[str] = field(default_factory=list)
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
        """A run that was interrupted has not passed, nor has a strict one that is incomplete."""
        is_clean = self.understood and not self.findings and not self.interrupted
        return is_clean and (self.complete or not self.strict)

    def __bool__(self) -> bool:
        """So that `assert oracle.judge(solver)` is no check that cannot fail."""
        return self.passed

    def __str__(self) -> str:
        return self.as_text()

    def as_text(self, *, verbose: bool = False) -> str:
        summary = [self._verdict_line(), *self._details()]
        if verbose and self.coverage:
            summary += _table(self.coverage)
        parts = [self.misunderstanding, *map(str, self.findings), "\n  ".join(summary)]
        return printable("\n\n".join(filter(None, parts)))

    def _verdict_line(self) -> str:
        verdict = "INTERRUPTED" if self.interrupted and not self.findings else "FAILED"
        ran = [f"{plural(self.cases, 'case')} in {self.seconds:.1f} s"]
        if self.value_range:
            low, high = map(brief, self.value_range)
            more = " (only residues: --max-value tries more)" * self.residues_only
            ran += [f"n up to {self.largest_n}", f"values from {low} to {high}{more}"]
        first = "" if self.understood else "NOT UNDERSTOOD. "
        if self.findings:
            ran.insert(1, plural(len(self.findings), "finding"))
        elif self.understood and not self.interrupted and not self.complete:
            first = f"INCOMPLETE, {self._shortfall()}. "
        verdict = "PASSED" if self.passed else verdict
        return f"{verdict} {self.solver}: {first}{', '.join(ran)}, seed {self.seed}"

    def _shortfall(self) -> str:
        if self.coverage is None:
            return "only the given cases ran"
        return f"{self.ended_by} left untried {_in_words(self.untried)}"

    def _details(self) -> list[str]:
        lines = list(self.about_the_task)
        if self.answer is not None:
            lines.insert(0, f"answer format: {self.answer}" + " (detected)" * self.answer_detected)
        elif any(finding.output for finding in self.findings):
            lines.insert(0, "answer format: could not be told, so each finding is wrong in any")
        if self.findings and self.interrupted:
            lines.append("interrupted: a finding may not be fully shrunk")
        if self.untried and self.understood and (self.findings or self.interrupted):
            lines.append(f"not tried: {_in_words(self.untried)}")
        if self.slowest and self.understood and not self.findings:
            slowest = "slowest case: {family} at n = {n}, {seconds:.2g} s, {share:.0%} of the limit"
            lines.append(slowest.format(**self.slowest))
        return lines + self.notes

    def as_dict(self) -> dict[str, Any]:
        """What `egz judge --json` prints."""
        coverage = self.coverage and {
            **self.coverage._asdict(),
            "scales": [scale._asdict() for scale in self.coverage.scales],
        }
        # `asdict` would copy a large case value by value.
        findings = [{name: copy(part) for name, part in vars(x).items()} for x in self.findings]
        fields = {**vars(self), "findings": findings, "coverage": coverage}
        verdict = {"passed": self.passed, "understood": self.understood}
        return {"format": "egz-report", "version": 1, **verdict, **fields}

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
            element, attributes = "failure", {"type": "incomplete", "message": self._shortfall()}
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
