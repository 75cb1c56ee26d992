"""Numbered cells, on a ring or in rows: the residues of Z_p, or the values of an input."""

from collections.abc import Sequence
from itertools import pairwise
from math import atan2, ceil, cos, degrees, dist, sin, tau
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

from egz_lab.explaining.pictures.svg import WIDTH, add, canvas, colour

Point = tuple[float, float]

_MOST_ON_A_RING = 19
_RADIUS, _CELL, _GAP_FOR_A_TAG = 148, 44, 20
_COLUMNS = 8
_TEXT_WIDTH = 76
_SIGNS = {"free": ".", "full": "#", "added": "+"}


class Cell(NamedTuple):
    label: str
    note: str = ""
    """It is written small, under the label."""
    look: Literal["free", "full", "added"] = "free"
    difference: int = 0
    """It gives a cell that is not free its colour."""
    tag: str = ""
    """A short word beside the cell, such as "x"."""
    is_in_focus: bool = False


class Path(NamedTuple):
    """Arrows from cell to cell. They are drawn on a ring alone."""

    cells: Sequence[int]
    legend: str
    is_dashed: bool = False


class Cells(NamedTuple):
    title: str
    legend: str
    cells: Sequence[Cell]
    is_cyclic: bool = False
    paths: Sequence[Path] = ()
    headings: tuple[str, str, str] = ("", "", "")
    """As text, the rows of labels, notes and looks have these names. One with none is left out."""

    @property
    def is_a_ring(self) -> bool:
        return self.is_cyclic and len(self.cells) <= _MOST_ON_A_RING

    @property
    def caption(self) -> str:
        of_paths = [path.legend for path in self.paths] if self.is_a_ring else []
        return " ".join([*of_paths, self.legend])

    def draw(self) -> Element:
        count, is_a_ring = len(self.cells), self.is_a_ring
        if is_a_ring:
            svg = canvas(self.title, WIDTH)
            add(svg, "circle", "faint", cx=WIDTH / 2, cy=WIDTH / 2, r=_RADIUS)
            for path in self.paths:
                for start, end in pairwise(path.cells):
                    _draw_arrow(svg, _on_the_ring(start, count), _on_the_ring(end, count), path)
        else:
            svg = canvas(self.title, ceil(count / _COLUMNS) * (_CELL + _GAP_FOR_A_TAG) + 4)
        for place, cell in enumerate(self.cells):
            centre = _on_the_ring(place, count) if is_a_ring else _in_rows(place)
            _draw_cell(svg, cell, centre, is_round=is_a_ring)
        return svg

    def sketch(self) -> str:
        columns = [(x.label, x.note, _SIGNS[x.look], x.tag) for x in self.cells]
        width = 1 + max(len(text) for column in columns for text in column)
        margin = max(map(len, self.headings))
        per_line = max(1, (_TEXT_WIDTH - margin) // width)
        lines = []
        for start in range(0, len(columns), per_line):
            rows = zip(*columns[start : start + per_line], strict=True)
            for heading, row in zip((*self.headings, " "), rows, strict=True):
                if heading and any(row):
                    lines.append(heading.ljust(margin) + "".join(x.rjust(width) for x in row))
        return "\n".join(line.rstrip() for line in lines)


def _on_the_ring(place: int, count: int) -> Point:
    angle = tau * place / count
    return WIDTH / 2 + _RADIUS * sin(angle), WIDTH / 2 - _RADIUS * cos(angle)


def _in_rows(place: int) -> Point:
    row, column = divmod(place, _COLUMNS)
    return (column + 0.5) * WIDTH / _COLUMNS, (row + 1) * (_CELL + _GAP_FOR_A_TAG) - _CELL / 2


def _draw_cell(svg: Element, cell: Cell, centre: Point, *, is_round: bool) -> None:
    x, y = centre
    look = f"cell {cell.look} focus" if cell.is_in_focus else f"cell {cell.look}"
    group = add(svg, "g", look, transform=f"translate({x:.0f} {y:.0f})")
    half = _CELL / 2
    fill = "#fff" if cell.look == "free" else colour(cell.difference)
    corner = half if is_round else 6
    add(group, "rect", x=-half, y=-half, width=_CELL, height=_CELL, rx=corner, fill=fill)
    add(group, "text", "label", cell.label, y=-7 if cell.note else 0)
    if cell.note:
        add(group, "text", "note long" if len(cell.note) > 5 else "note", cell.note, y=9)
    if cell.tag:
        # On a ring the tag stands outside, where no arrow goes.
        outward = (half + 15) / _RADIUS
        dx, dy = (outward * (z - WIDTH / 2) for z in centre) if is_round else (0, -half - 10)
        add(group, "text", "tag", cell.tag, x=dx, y=dy)


def _draw_arrow(svg: Element, start: Point, end: Point, path: Path) -> None:
    """Draws a curve that bends toward the centre, so that it passes under no other cell."""
    if start == end:
        return
    bend = _toward_the_centre(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), 0.55)
    if path.is_dashed:
        # The two paths of a collision may join the same cells.
        bend = _toward_the_centre(bend, 0.5)
    tail, head = _at_the_rim(start, bend), _at_the_rim(end, bend)
    group = add(svg, "g", "arrow dashed" if path.is_dashed else "arrow")
    add(group, "path", d="M{:.0f} {:.0f}Q{:.0f} {:.0f} {:.0f} {:.0f}".format(*tail, *bend, *head))
    angle = degrees(atan2(end[1] - bend[1], end[0] - bend[0]))
    place = f"translate({head[0]:.0f} {head[1]:.0f}) rotate({angle:.0f})"
    add(group, "polygon", points="0,0 -11,4.5 -11,-4.5", transform=place)


def _toward_the_centre(point: Point, share: float) -> Point:
    x, y = point
    return x + share * (WIDTH / 2 - x), y + share * (WIDTH / 2 - y)


def _at_the_rim(centre: Point, toward: Point) -> Point:
    share = (_CELL / 2 + 2) / dist(centre, toward)
    return centre[0] + share * (toward[0] - centre[0]), centre[1] + share * (toward[1] - centre[1])
