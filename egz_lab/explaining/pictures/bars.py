"""Bars on one scale, each between a label and a note: lengths, counts, or stretches of a line."""

from collections.abc import Sequence
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

from egz_lab.explaining.pictures.svg import LETTER_WIDTH, WIDTH, add, canvas, colour

_ROW, _BAR, _PADDING = 24, 16, 8
_LEAST_ROOM = 140
_LEAST_UNIT = 7
"""If a unit is this wide, each is drawn as a block that can be counted."""
_TEXT_ROOM = 30
_SIGNS = {"blank": " ", "free": ".", "full": "#", "added": "+"}


class Part(NamedTuple):
    size: int
    look: Literal["blank", "free", "full", "added"] = "full"


class Bar(NamedTuple):
    label: str
    parts: Sequence[Part]
    note: str = ""
    difference: int = 0
    """It gives the bar its colour."""


class Bars(NamedTuple):
    title: str
    caption: str
    bars: Sequence[Bar]
    least_scale: int = 1
    """The scale reaches this far, even if no bar does."""

    @property
    def scale(self) -> int:
        return max([self.least_scale, *(sum(x.size for x in bar.parts) for bar in self.bars)])

    def draw(self) -> Element:
        left = _longest([bar.label for bar in self.bars]) * LETTER_WIDTH + _PADDING
        right = _longest([bar.note for bar in self.bars]) * LETTER_WIDTH + _PADDING
        room, scale = max(_LEAST_ROOM, WIDTH - left - right), self.scale
        svg = canvas(self.title, _ROW * len(self.bars), left + room + right)
        for row, bar in enumerate(self.bars):
            group = add(svg, "g", "bar", transform=f"translate({left:.0f} {_ROW * (row + 0.5):g})")
            add(group, "text", "label", bar.label, x=-_PADDING)
            start = 0
            for part in _in_units(bar.parts) if scale <= room / _LEAST_UNIT else bar.parts:
                if part.size and part.look != "blank":
                    # A port's lengths can be too large for a float, but their ratios cannot.
                    x, width = start / scale * room, part.size / scale * room
                    fill = "#fff" if part.look == "free" else colour(bar.difference)
                    y = -_BAR / 2
                    add(group, "rect", part.look, x=x, y=y, width=width, height=_BAR, fill=fill)
                start += part.size
            add(group, "text", "note", bar.note, x=room + _PADDING)
        return svg

    def sketch(self) -> str:
        left, scale = _longest([bar.label for bar in self.bars]), self.scale
        room = min(scale, _TEXT_ROOM)
        lines = []
        for bar in self.bars:
            signs, end = "", 0
            for part in bar.parts:
                end += part.size
                signs = signs.ljust(-(-end * room // scale), _SIGNS[part.look])
            lines.append(f"{bar.label:>{left}} |{signs:{room}}| {bar.note}".rstrip())
        return "\n".join(lines)


def _in_units(parts: Sequence[Part]) -> list[Part]:
    return [Part(1, part.look) for part in parts for _ in range(part.size)]


def _longest(texts: Sequence[str]) -> int:
    return max(map(len, texts), default=0)
