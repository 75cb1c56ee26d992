"""One failure, as it is shown."""

from dataclasses import dataclass, field
from textwrap import fill
from typing import Any

from oracle.errors import printable
from oracle.formats.showing import WIDTH, shorten, show_numbers
from oracle.problems import Instance

_SHOWN_WHOLE = ("before", "input", "right", "replay")
_SHOWN_LINES = 8
_SHOWN_CASES = 4


@dataclass(frozen=True, kw_only=True)
class Finding:
    """The simplest case found for one kind of failure."""

    kind: str
    """wrong-answer, malformed-output, crash, time-limit, memory-limit, output-flood or
    undefined-behaviour."""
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

    def __str__(self) -> str:
        cases = [
            *(Instance(**earlier) for earlier in self.before[:_SHOWN_CASES]),
            Instance(self.n, self.values, self.target),
        ]
        *earlier, last = (f"{show_numbers(x.head)}\n{show_numbers(x.values)}" for x in cases)
        title = f"{self.kind.replace('-', ' ')} at n = {self.n}"
        rows = [
            *(("before", text) for text in earlier),
            ("before", f"... ({len(self.before)} in all)" * (len(self.before) > _SHOWN_CASES)),
            ("input", last),
            ("output", self.output or "(nothing)"),
            ("stderr", self.stderr),
            ("why", self.message),
            ("right", show_numbers(self.right_answer) or "(no values)"),
            ("family", self.family),
            (
                "flaky",
                "it does not fail every time: chance, or state left by other calls" * self.flaky,
            ),
            *(
                ("note", fill(hint, WIDTH, break_long_words=False, break_on_hyphens=False))
                for hint in self.hints
            ),
            ("replay", self.replay),
        ]
        lines = [title]
        for label, text in rows:
            parts = text.splitlines()
            parts = parts[-_SHOWN_LINES:] if label == "stderr" else parts[:_SHOWN_LINES]
            for k, part in enumerate(parts):
                shown = part if label in _SHOWN_WHOLE else shorten(part, 400)
                lines.append(f"  {'' if k else label:7} {shown}")
        return printable("\n".join(lines))
