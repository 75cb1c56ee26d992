"""Finds statements and errata by a name such as "Lemma 23", however it is typed."""

import re
from difflib import get_close_matches

from egz_lab.claims.errata import ERRATA, Erratum
from egz_lab.claims.wording import WORDING
from oracle.truth.errors import InputError, brief

_MOST_SUGGESTIONS = 4


def named(asked: str) -> tuple[list[str], list[Erratum]]:
    """Gives the names of the statements that are meant, and their errata."""
    statements = [name for name in WORDING if _is_meant(name, asked)]
    errata = [erratum for erratum in ERRATA if _is_meant(erratum.where, asked)]
    if not statements and not errata:
        raise InputError(f"no statement or erratum is named {brief(asked)}; {_advice(asked)}")
    return statements, errata


def _plain(name: str) -> str:
    return re.sub(r"[\s,_-]|section", "", name.lower())


def _is_meant(name: str, asked: str) -> bool:
    """The name "Lemma 23" also means "Lemma 23, proof", and "Proposition 22, Lemma 23"."""
    return _plain(asked) in map(_plain, [name, *name.split(",")])


def _advice(asked: str) -> str:
    """Suggests statements with the same number, with that word in them, or with a like name."""
    words, numbers = asked.lower().strip(), re.findall(r"[\d.]+", asked)
    alike = [name for name in WORDING if numbers and re.findall(r"[\d.]+", name) == numbers]
    alike = [name for name, text in WORDING.items() if words and words in text.lower()] + alike
    alike = alike or get_close_matches(asked, WORDING)
    if not alike:
        return 'a name is such as "Lemma 23", and `egz claims` lists them all'
    return f"try {' or '.join(alike[:_MOST_SUGGESTIONS])}"
