"""The two ports, as they are and with one edit. The evidence uses these too."""

from pathlib import Path
from typing import NamedTuple

from oracle.tasks.helpers import BY_LANGUAGE
from tests.processes import ROOT

SOURCES = {
    "cpp": ROOT / "examples" / "port.cpp",
    "python": Path(__file__).with_name("other_port.py"),
}


def edited(text, edits):
    """Each edit is a text that occurs once, and what replaces it."""
    for old, new in edits:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text


def write_port(folder, language, *edits):
    """Writes a port beside its helpers."""
    text = SOURCES[language].read_text().replace("oracle.tasks.helpers.egz_port", "egz_port")
    text = edited(text, edits)
    helpers = BY_LANGUAGE[language]
    (folder / helpers.name).write_bytes(helpers.content())
    (path := folder / f"port{SOURCES[language].suffix}").write_text(text)
    return path


def solver_for(path, piece=None, problem="egz"):
    if path.suffix == ".cpp":
        return str(path)
    return f"{path}:{'piece' if piece else 'solve' if problem == 'egz' else 'subset_sum'}"


class AsPrinted(NamedTuple):
    erratum: str
    language: str
    edits: list[tuple[str, str]]


AS_PRINTED = {
    "corollary-12": AsPrinted(
        "Corollary 12",
        "cpp",
        [("Int z = i * sumset.inverse[w] % p;", "Int z = i * sumset.inverse[d] % p;")],
    ),
    "step-2a": AsPrinted(
        "3.3.3, step 2(a)", "cpp", [("marking.try_next(i);  // Step 2(a)", "// Step 2(a)")]
    ),
    "step-2a-by-phase": AsPrinted(
        "3.3.3, step 2(a)",
        "python",
        [
            (
                "sumset.clean_up(holder[1])\n",
                "sumset.clean_up(holder[1])\n                continue\n",
            )
        ],
    ),
    "step-2b": AsPrinted(
        "3.3.3, step 2(b)",
        "cpp",
        [
            (
                "    sumset.add(z, length);\n",
                "    if (z != i && z != j) sumset.add(z, length);\n",
            )
        ],
    ),
    "lemma-16-unmarking": AsPrinted(
        "Lemma 16, proof",
        "python",
        [
            (
                "            sumset.clean_up(i)\n",
                "            kept, sumset.A[z] = sumset.A[z], 0 if z in (i, j) else sumset.A[z]\n"
                "            sumset.clean_up(z)\n"
                "            sumset.A[z] = kept\n"
                "            sumset.clean_up(i)\n",
            )
        ],
    ),
    "lemma-16-coins": AsPrinted(
        "Lemma 16, proof",
        "cpp",
        [
            (
                "return replace(sumset, collision, sumset.A[i],",
                "return replace(sumset, {sumset.A[i], i, sumset.A[j], j}, sumset.A[i],",
            )
        ],
    ),
    "definition-14": AsPrinted(
        "Definition 14",
        "python",
        [
            (
                "        if (c := sumset.C[i] + 1) > sumset.A[i]:\n",
                "        free = [c for c in range(1, sumset.A[i] + 1) if (c, i) not in sumset.mark.values()]\n"
                "        if not (c := max(free, default=0)):\n",
            )
        ],
    ),
    "proposition-15": AsPrinted(
        "Proposition 15", "cpp", [("|| phase > sumset.A[i])", "|| i > sumset.A[i])")]
    ),
    "lemma-23": AsPrinted(
        "Lemma 23, proof",
        "cpp",
        [
            (
                "    if (S.size < wanted_size && !S.has((y - 1) * b)) fillgap(S, b, wanted_size, middle, y - 1);\n",
                "",
            )
        ],
    ),
    "theorem-26-zero": AsPrinted(
        "Theorem 26, proof", "python", [("[0, *sumset.mark]", "sumset.mark or [0]")]
    ),
    "theorem-26-room": AsPrinted(
        "Theorem 26, proof",
        "cpp",
        [("std::min(sumset.A[b] - marking.C[b], p - S.size)", "sumset.A[b] - marking.C[b]")],
    ),
}


class Found(NamedTuple):
    name: str
    way: str
    """A piece, or the method of a whole run."""
    p: int
    statement: str
    kind: str = "bad-step"
    is_least: bool = True
    """If not, the search gets down to this p, and a smaller one may show the fault too."""


FOUND_IN = [
    Found("corollary-12", "growth", 29, "Corollary 12", is_least=False),
    Found("corollary-12", "recovery", 11, "Corollary 12"),
    Found("step-2a", "practical", 7, "Lemma 17"),
    Found("step-2a", "trim", 7, "Lemma 17"),
    Found("step-2a-by-phase", "practical", 11, "Lemma 17"),
    Found("step-2a-by-phase", "trim", 7, "Lemma 17"),
    Found("step-2b", "theoretical", 5, "Special Case II"),
    Found("step-2b", "enrichment", 7, "Lemma 16"),
    Found("lemma-16-unmarking", "theoretical", 101, "Lemma 16", "over-bound", is_least=False),
    Found("lemma-16-unmarking", "enrichment", 101, "Lemma 16", "over-bound", is_least=False),
    Found("lemma-16-coins", "theoretical", 5, "Proposition 9"),
    Found("lemma-16-coins", "enrichment", 5, "Proposition 9"),
    Found("definition-14", "theoretical", 5, "Section 3.3.2"),
    Found("definition-14", "enrichment", 5, "Section 3.3.2"),
    Found("proposition-15", "practical", 3, "Section 3.3.2"),
    Found("proposition-15", "trim", 3, "Lemma 17"),
    Found("lemma-23", "practical", 7, "Lemma 23"),
    Found("lemma-23", "fillgap", 5, "Lemma 23"),
    Found("theorem-26-zero", "practical", 5, "Lemma 23"),
    Found("theorem-26-room", "practical", 7, "Theorem 26", "time-limit"),
]
WITH_GROWTH = ("#include <algorithm>", "#define FIRST_K 3\n#include <algorithm>")
"""This edit makes the port in C++ theoretical. That in Python reads the variable PORT_METHOD."""


def options_for(way):
    if way in ("practical", "theoretical"):
        return {"transcripts": True}
    return {"piece": way, "constants": "small" if way == "growth" else None}


def port_as_printed(folder, row):
    _, language, edits = AS_PRINTED[row.name]
    if row.way == "theoretical" and language == "cpp":
        edits = [*edits, WITH_GROWTH]
    return solver_for(write_port(folder, language, *edits), options_for(row.way).get("piece"))
