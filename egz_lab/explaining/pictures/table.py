"""Rows of numbers, of which the last is the newest."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from egz_lab.explaining.pictures.svg import add


class Table(NamedTuple):
    title: str
    caption: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]

    def draw(self) -> Element:
        table = Element("table", {"aria-label": self.title})
        head = add(table, "tr")
        for heading in self.headings:
            add(head, "th", text=heading, scope="col")
        for row in self.rows:
            line = add(table, "tr")
            for text in row:
                add(line, "td", text=text)
        return table

    def sketch(self) -> str:
        rows = [self.headings, *self.rows]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
