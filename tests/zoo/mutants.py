"""Mechanical mutants of the sound C solvers: each rule, at each place where it applies."""

import re
from pathlib import Path
from typing import NamedTuple

SOLVERS = {path.stem: path for path in sorted(Path(__file__).with_name("c").glob("*.c"))}
WITNESSES = {"merging-34-38": (49999, [0] * 49997 + [47000, 48000] + [49998] * 49998)}
"""Built by reading a mutant that no search had caught."""
_DECLARED_LENGTH = r"(?<=\w\[)[^]]*MAX_N[^]]*(?=\])"
_RULES = {
    "narrower type": [
        (r"\blong long(?= \w)", "int"),
        (r"\buint64_t(?= \*?\w)", "uint32_t"),
        (r"\bint(?= (?!main)\w)", "short"),
    ],
    "dropped cast": [(r"\((?:long long|uint64_t)\)", "")],
    "dropped %": [(r" % [\w.]+", "")],
    "bound off by one": [(" < ", " <= "), (" <= ", " < "), (" > ", " >= "), (" >= ", " > ")],
    "array one too short": [(_DECLARED_LENGTH, r"\g<0> - 1")],
}


class Mutant(NamedTuple):
    name: str
    """The solver, with the line and column of the change."""
    rule: str
    line: str
    source: str


def mutants_of(solver):
    lines = SOLVERS[solver].read_text().splitlines(keepends=True)
    for row, line in enumerate(lines):
        for rule, edits in _RULES.items() if not line.startswith(("/*", "#")) else ():
            for pattern, new in edits:
                for match in re.finditer(pattern, line):
                    changed = line[: match.start()] + match.expand(new) + line[match.end() :]
                    source = "".join([*lines[:row], changed, *lines[row + 1 :]])
                    name = f"{solver}-{row + 1}-{match.start() + 1}"
                    yield Mutant(name, rule, changed.strip(), source)
