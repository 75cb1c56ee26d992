"""One failure, as it is shown."""

from dataclasses import dataclass, field
from typing import Any

from oracle.inputs.problems import Instance
from oracle.judging.showing import first_lines, last_lines, rows, show_numbers

SHOWN_LINES = 12
_SHOWN_CASES, _LINES_IN_SHORT = 4, 6


@dataclass(frozen=True, kw_only=True)
class Finding:
    """The simplest input found for one fault."""

    kind: str
    """wrong-answer, malformed-output, crash, time-limit, memory-limit, output-flood,
    undefined-behaviour or overflow."""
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

    @property
    def title(self) -> str:
        return f"{self.kind.replace('-', ' ')} at n = {self.n}"

    def __str__(self) -> str:
        labelled = [
            *([("input", self.input)] if self.input else self._cases_in_short()),
            (
                "output",
                first_lines(self.output, SHOWN_LINES if self.input else _LINES_IN_SHORT)
                or "(nothing)",
            ),
            ("why", first_lines(self.message, SHOWN_LINES, 400)),
            ("where", self.sanitizer * (self.sanitizer != self.message)),
            ("stderr", last_lines(self.stderr, SHOWN_LINES)),
            (
                "right",
                self.right_output.strip() or show_numbers(self.right_answer) or "(no values)",
            ),
            ("family", self.family),
            ("flaky", self.flakiness or "it does not fail every time" * self.flaky),
            *(("note", hint) for hint in self.hints),
            ("replay", self.replay),
        ]
        return f"{self.title}\n{rows(labelled, indent='  ')}"

    def _cases_in_short(self) -> list[tuple[str, str]]:
        def in_short(case: Instance) -> str:
            head = "".join(map("{} = {}, ".format, ("n", "target"), case.head))
            return f"{head}and the values\n{show_numbers(case.values)}"

        return [
            *(("before", in_short(Instance(**case))) for case in self.before[:_SHOWN_CASES]),
            ("before", f"... ({len(self.before)} in all)" * (len(self.before) > _SHOWN_CASES)),
            ("input", in_short(Instance(self.n, self.values, self.target))),
        ]
