"""A story as plain text, in 80 columns."""

from collections.abc import Iterator
from textwrap import indent, wrap

from egz_lab.claims.wording import WORDING
from egz_lab.explaining.frames import Frame, Stage

_MARGIN = 17
_TEXT_WIDTH = 80 - _MARGIN


def render_text(stages: list[Stage]) -> str:
    """A statement, its function and a reason are each given once, where they first apply."""
    said: set[str] = set()
    lines: list[str] = []
    for stage in stages:
        if lines and lines[-1]:
            lines.append("")
        lines.append(f"== {stage.title} ==")
        for frame in stage.frames:
            lines += _lines_of(frame, said)
    return "\n".join(lines).rstrip()


def _lines_of(frame: Frame, said: set[str]) -> Iterator[str]:
    def is_new(text: str) -> bool:
        was_said = text in said
        said.add(text)
        return bool(text) and not was_said

    topic = frame.topic
    if topic.kind == "bad-step":
        # Scripts look for this line, which `egz replay` prints too.
        yield frame.text
    else:
        yield from _beside(topic.statement.partition(",")[0], frame.text)
    for picture in frame.sketches:
        yield from ("", indent(picture.sketch(), "    "))
    if frame.sketches:
        yield ""
    if is_new(frame.why):
        yield from _beside("    why", frame.why)
    if is_new(topic.statement):
        yield from _beside("    statement", f"{topic.statement}: {WORDING[topic.statement]}")
    if is_new(topic.function_name):
        yield from _beside("    code", topic.function_name)


def _beside(label: str, text: str) -> Iterator[str]:
    for paragraph in text.split("\n"):
        for line in wrap(paragraph, _TEXT_WIDTH, break_long_words=False, break_on_hyphens=False):
            yield f"{label:{_MARGIN - 1}} {line}"
            label = ""
