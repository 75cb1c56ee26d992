"""One failure, as it is shown."""

from dataclasses import dataclass, field
from typing import Any

from oracle.judging.showing import first_lines, last_lines, rows, show_numbers
from oracle.tasks.formats.scenes import Scene, rows_on_a_bad_step
from oracle.truth.rules import Instance

SHOWN_LINES = 12
_SHOWN_CASES, _LINES_IN_SHORT = 4, 6


@dataclass(frozen=True, kw_only=True)
class Finding:
    """The simplest input found for one fault."""

    kind: str
    """wrong-answer, malformed-output, crash, time-limit, memory-limit, output-flood,
    undefined-behaviour, overflow, bad-step or over-bound."""
    cause: str
    family: str
    """Where the failure first showed, before it was shrunk."""
    n: int
    values: list[int]
    target: int | None
    message: str
    output: str
    stderr: str
    right_answer: list[int]
    flaky: bool
    failures: int
    """How many cases were seen to fail in this way."""
    hints: list[str]
    path: str | None
    replay: str
    before: list[dict[str, Any]] = field(default_factory=list)
    """The earlier cases of the same input that the failure needs, with n, values and target."""
    input: str = ""
    right_output: str = ""
    """The saved file, and a right output for it in the task's layout. Both are empty if long."""
    sanitizer: str = ""
    """What the sanitizers say of this input, with the file and line."""
    flakiness: str = ""
    """What the runs of a flaky one showed."""
    statement: str | None = None
    erratum: str | None = None
    """For a bad step: the statement that it breaks, and the erratum if the paper prints it."""
    steps: list[str] = field(default_factory=list)
    state: dict[str, str] = field(default_factory=dict)
    """A port's last steps, and A, C and the marks at that point."""
    transcript: str | None = None
    """The file that has all its steps."""
    piece: str | None = None
    """If a piece was judged, n is p, and the values are all the later numbers of its state."""
    work: list[dict[str, Any]] = field(default_factory=list)
    unit: str = ""
    """For a running time: the worst input at each n, with its `family`, the guilty line's work
    `per_element`, what the bound `allowed`, and whether the run was `cut` short."""
    lines: list[str] = field(default_factory=list)
    """The line whose work grows, and then those that called it."""

    @property
    def title(self) -> str:
        return f"{self.kind.replace('-', ' ')} at {'p' if self.piece else 'n'} = {self.n}"

    def __str__(self) -> str:
        labelled = self._rows_on_work() if self.work else self._rows_on_a_run()
        return f"{self.title}\n{rows(labelled, indent='  ')}"

    def _rows_on_work(self) -> list[tuple[str, str]]:
        table = [f"{'n':>7} {self.unit + '/n':>15} {'allowed':>9}  worst input"]
        for row in self.work:
            measured = f"{'over ' if row['cut'] else ''}{row['per_element']:.1f}"
            table.append(f"{row['n']:>7} {measured:>15} {row['allowed']:>9.1f}  {row['family']}")
        return [
            ("why", self.message),
            ("line", ", called from ".join(self.lines)),
            ("work", "\n".join(table)),
            ("family", self.family),
            ("replay", self.replay),
        ]

    def _rows_on_a_run(self) -> list[tuple[str, str]]:
        given = [("input", self.input)] if self.input else self._cases_in_short()
        output = first_lines(self.output, SHOWN_LINES if self.input else _LINES_IN_SHORT)
        right = self.right_output.strip() or show_numbers(self.right_answer)
        flakiness = self.flakiness or "it does not fail every time"
        return [
            *given,
            ("output", output or ("" if self.piece else "(nothing)")),
            ("why", first_lines(self.message, SHOWN_LINES, 400)),
            *rows_on_a_bad_step(self.statement, self.erratum, Scene(self.steps, self.state)),
            ("where", "" if self.sanitizer == self.message else self.sanitizer),
            ("stderr", last_lines(self.stderr, SHOWN_LINES)),
            ("right", "" if self.piece or self.statement else right or "(no values)"),
            ("family", self.family),
            ("flaky", flakiness if self.flaky else ""),
            *(("note", hint) for hint in self.hints),
            ("saved", self.transcript or ""),
            ("replay", self.replay),
        ]

    def _cases_in_short(self) -> list[tuple[str, str]]:
        if self.piece:
            return [("input", f"p = {self.n}, and then\n{show_numbers(self.values)}")]
        labelled = [("before", _in_short(**case)) for case in self.before[:_SHOWN_CASES]]
        if len(self.before) > _SHOWN_CASES:
            labelled.append(("before", f"... ({len(self.before)} in all)"))
        return [*labelled, ("input", _in_short(self.n, self.values, self.target))]


def _in_short(n: int, values: list[int], target: int | None) -> str:
    numbers = zip(("n", "target"), Instance(n, values, target).head, strict=False)
    head = ", ".join(f"{name} = {number}" for name, number in numbers)
    return f"{head}, and the values\n{show_numbers(values)}"
