"""The verdict on a solver, with its findings and what the search covered."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from oracle.inputs.coverage import Coverage
from oracle.judging.report.finding import Finding
from oracle.judging.report.junit import TestCase
from oracle.judging.report.stored import stored_report
from oracle.judging.showing import fitted, summary
from oracle.tasks.task_files import task_names
from oracle.truth.errors import brief, plural

MAX_CASES, BUDGET = "--max-cases", "the budget"
"""What may end a search."""
SANITIZERS = "the sanitizers"
"""This is among what is untried, if they were built and could not run."""


ITS_BOUND = "its bound"
"""In `untried`, if too little was measured for a verdict on the running time."""


class Caller(Enum):
    """Who asks for a report. Each is told its own way to state a task."""

    COMMAND = auto()
    JUDGE = auto()
    ASSERT_CORRECT = auto()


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
    ended_by: str = BUDGET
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
    piece: str | None = None
    parts_shown: dict[str, int] = field(default_factory=dict)
    """For a port: each part of the paper that its transcripts showed, with the number of runs."""
    never_ran: list[str] = field(default_factory=list)
    """The other parts. A port need not have them all."""
    running_time: dict[str, Any] | None = None
    """With a bound: its name, the `verdict`, and the most work for each element at each size."""

    @property
    def understood(self) -> bool:
        """Whether some layout fitted the solver."""
        return not self.misunderstanding

    @property
    def passed(self) -> bool:
        """Whether nothing failed. An interrupted run has not passed, nor a strict one with gaps."""
        if self.findings or self.interrupted or not self.understood:
            return False
        # With no search, the given cases are all that there is to cover.
        has_gaps = not self.complete if self.coverage else bool(self.untried)
        return not (self.strict and has_gaps)

    def __bool__(self) -> bool:
        """Gives `passed`, so that `assert oracle.judge(solver)` is a check that can fail."""
        return self.passed

    def __str__(self) -> str:
        return self.as_text()

    def as_text(self, *, verbose: bool = False, shown: Sequence[Finding] = ()) -> str:
        """Writes the report. A finding that has been shown is only named, with any new notes."""
        earlier = {(x.replay, x.message): x for x in shown}
        new, found = [], []
        for finding in self.findings:
            if (old := earlier.get((finding.replay, finding.message))) is None:
                new.append(finding)
            new_hints = finding.hints[len(old.hints) :] if old else []
            found.append(("found", "; ".join([finding.title, *new_hints])))
        labelled = [
            ("task", self.about_the_task),
            ("answers", self._answers()),
            ("built", self.built),
            ("covered", "\n".join(self._covered(verbose))),
            *([] if self.findings else rows_on_parts(self.parts_shown, self.never_ran)),
            ("untried", _in_words(self.untried) if self.understood else ""),
            ("slowest", self._slowest()),
            ("bound", self.running_time["summary"] if self.running_time else ""),
            *(("warning" if note in self.warnings else "note", note) for note in self.notes),
            *found,
            ("next", "\n".join(self._next_steps())),
        ]
        # The advice that ends a misunderstanding has a row of its own here.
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
            return f"{self.answer} (detected)" if self.answer_detected else self.answer
        if not self.piece and any(finding.output for finding in self.findings):
            return "their format could not be told, so each finding is wrong in any"
        return ""

    def _covered(self, verbose: bool) -> Iterator[str]:
        if self.value_range:
            low, high = map(brief, self.value_range)
            sizes = "every n" if self.coverage and self.coverage.every_n else "n"
            yield f"{plural(self.cases, 'case')} in {self.seconds:.1f} s, with seed {self.seed}"
            if self.piece:
                yield f"p up to {self.largest_n}"
            else:
                yield f"{sizes} up to {self.largest_n}, values from {low} to {high}"
        if verbose and self.coverage:
            yield from _table(
                self.coverage, "small state" if self.piece else "multiset of residues"
            )

    def _slowest(self) -> str:
        if not self.slowest or not self.understood or self.findings:
            return ""
        case = f"{self.slowest['family']} at n = {self.slowest['n']}"
        seconds, share = self.slowest["seconds"], self.slowest["share"]
        if share >= 1:
            return f"{case}: over the limit"
        return f"{case}: {seconds:.2g} s, {share:.0%} of the limit"

    def _next_steps(self) -> list[str]:
        steps, is_a_search = [], self.coverage is not None and self.understood
        if self.findings:
            steps.append("Mend the solver. A finding's replay passes once its fault is gone.")
            if self.interrupted:
                steps.append("The run was interrupted, so a simpler input may fail.")
        elif is_a_search:
            if set(self.untried) - {SANITIZERS, ITS_BOUND} and not self.interrupted:
                flag = MAX_CASES if self.ended_by == MAX_CASES else "--budget"
                steps.append(f"Raise {flag} to try the rest.")
            # The tasks that we ship have all their limits.
            if self.residues_only and self.task not in task_names():
                steps.append("Only values from 0 to n-1 were tried. Give the task's --max-value.")
        if self.how_to_state_it:
            steps.append(self.how_to_state_it)
        if is_a_search and not steps:
            steps.append("Another --seed tries other cases.")
        return steps

    def as_dict(self) -> dict[str, Any]:
        """Returns what `egz judge --json` prints."""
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


def rows_on_parts(shown: Iterable[str], never_ran: Iterable[str]) -> list[tuple[str, str]]:
    """Says which parts of the paper a port has shown, and which it has not."""
    missing = _in_words(list(never_ran))
    return [("shown", _in_words(list(shown))), ("unseen", missing and f"{missing} never ran")]


def _in_words(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def _table(coverage: Coverage, small: str) -> list[str]:
    lines = []
    if coverage.exhaustive_up_to:
        lines.append(f"every {small} ran, up to n = {coverage.exhaustive_up_to}")
    for scale in coverage.scales:
        span = f"n = {scale.low} to {scale.high}"
        families = f"{scale.families:2} of {coverage.all_families} families"
        lines.append(f"{span:26} {families}  {plural(scale.cases, 'case')}")
    return lines
