"""Operation 2 on a number line: two kinds of coin, and the amounts that they can pay."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from egz_lab.explaining.pictures.svg import WIDTH, add, canvas, colour
from egz_lab.explaining.words import number

_MARGIN = 14
_MOST_AMOUNTS = 64
"""On a longer line, single amounts and coins are too small to draw."""
_MOST_NUMBERS = 18


class Purse(NamedTuple):
    """So many copies of a difference, as coins of one worth."""

    difference: int
    copies: int
    worth: int


class Coins(NamedTuple):
    purses: tuple[Purse, Purse]
    z: int
    start: int
    """The amount at which the new progression starts."""
    length: int
    shift: int

    @property
    def title(self) -> str:
        return f"The amounts that the coins can pay, in units of z = {self.z}"

    @property
    def caption(self) -> str:
        if self.total > _MOST_AMOUNTS:
            return "The coins pay every amount on the thick part of the line. Its ends have gaps."
        return "A dot is an amount that some of the coins pay exactly. A cross is one that none do."

    @property
    def total(self) -> int:
        return sum(purse.copies * purse.worth for purse in self.purses)

    def payable(self) -> set[int]:
        first, second = (range(0, x.copies * x.worth + 1, x.worth) for x in self.purses)
        return {x + y for x in first for y in second}

    def draw(self) -> Element:
        svg = canvas(self.title, 232)
        self._draw_coins(svg)
        self._draw_amounts(add(svg, "g", transform="translate(0 108)"))
        start, end = self._x(self.start), self._x(self.start + self.length)
        fill = colour(self.z)
        add(svg, "rect", "stretch", x=start, y=138, width=end - start, height=16, fill=fill)
        add(svg, "text", "", self._stretch_in_words(), x=WIDTH / 2, y=168)
        if self.start:
            arrow = add(svg, "g", "arrow")
            add(arrow, "path", d=f"M{start:.0f} 182V194H{_MARGIN}")
            add(arrow, "polygon", points=f"{_MARGIN - 4},194 {_MARGIN + 6},190 {_MARGIN + 6},198")
        add(svg, "text", "left", self._shift_in_words(), x=_MARGIN, y=212)
        return svg

    def sketch(self) -> str:
        lines = list(map(_purse_in_words, self.purses))
        if self.total <= _MOST_AMOUNTS:
            payable, amounts = self.payable(), range(self.total + 1)
            lines += [
                "amount   " + "".join(f"{amount:<5}" for amount in amounts[::5]).rstrip(),
                "payable  " + "".join("#" if amount in payable else "." for amount in amounts),
                "stretch  " + " " * self.start + "=" * (self.length + 1),
            ]
        return "\n".join([*lines, self._stretch_in_words(), self._shift_in_words()])

    def _x(self, amount: int) -> float:
        return _MARGIN + amount / self.total * (WIDTH - 2 * _MARGIN)

    def _draw_coins(self, svg: Element) -> None:
        """Lays all the coins end to end, so that they span the line."""
        paid = 0
        for purse, top, side in zip(self.purses, (24, 46), ("left", "right"), strict=True):
            group = add(svg, "g", "purse")
            x, y = (_MARGIN, top - 12) if side == "left" else (WIDTH - _MARGIN, top + 32)
            add(group, "text", side, _purse_in_words(purse), x=x, y=y)
            are_single = self.total <= _MOST_AMOUNTS
            worths = [purse.worth] * purse.copies if are_single else [purse.worth * purse.copies]
            for worth in worths:
                left, width = self._x(paid), self._x(worth) - _MARGIN
                fill = colour(purse.difference)
                add(group, "rect", "coin", x=left, y=top, width=width, height=18, rx=9, fill=fill)
                paid += worth

    def _draw_amounts(self, line: Element) -> None:
        add(line, "path", "faint", d=f"M{_MARGIN} 0H{WIDTH - _MARGIN}")
        if self.total > _MOST_AMOUNTS:
            unbroken = f"M{self._x(self.start):.1f} 0H{self._x(self.total - self.start):.1f}"
            add(line, "path", "thick", d=unbroken)
            add(line, "text", "left", "0", x=_MARGIN, y=16)
            add(line, "text", "right", number(self.total), x=WIDTH - _MARGIN, y=16)
            return
        payable, radius = self.payable(), min(4.5, (self._x(1) - _MARGIN) * 0.4)
        for amount in range(self.total + 1):
            x = self._x(amount)
            if amount in payable:
                add(line, "circle", "amount payable", cx=x, r=radius)
            else:
                cross = f"M{x - radius:.1f} -5l{2 * radius:.1f} 10m0 -10l{-2 * radius:.1f} 10"
                add(line, "path", "amount unpayable", d=cross)
            if self.total <= _MOST_NUMBERS or amount % 5 == 0:
                add(line, "text", "", str(amount), x=x, y=18)

    def _stretch_in_words(self) -> str:
        ends = f"{number(self.start)} to {number(self.start + self.length)}"
        return f"{ends} become AP({self.z}, {number(self.length)})"

    def _shift_in_words(self) -> str:
        return f"shift: {number(self.start)}*{self.z}, which is {self.shift} in Z_p"


def _purse_in_words(purse: Purse) -> str:
    copies, worth = number(purse.copies), number(purse.worth)
    return f"AP({purse.difference}, {copies}): coins worth {worth}"
