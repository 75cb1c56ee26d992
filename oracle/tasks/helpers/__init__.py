"""The files with which a port writes its steps. `egz init --port` copies one for the user."""

from pathlib import Path
from typing import NamedTuple


class Helpers(NamedTuple):
    name: str
    how_to_use: str
    example: str = "egz_mark(c, i)"

    def content(self) -> bytes:
        return Path(__file__).with_name(self.name).read_bytes()


_FOR_C = Helpers("egz_port.h", 'Put #include "egz_port.h" into your port.')
_FOR_THE_JVM = Helpers("Egz.java", "Keep it beside your port.", "Egz.mark(c, i)")
BY_LANGUAGE = {
    "c": _FOR_C,
    "cpp": _FOR_C,
    "c++": _FOR_C,
    "python": Helpers("egz_port.py", "Put `from egz_port import *` into your port."),
    "rust": Helpers("egz_port.rs", "Put `mod egz_port; use egz_port::*;` into your port."),
    "java": _FOR_THE_JVM,
    "kotlin": _FOR_THE_JVM,
}
