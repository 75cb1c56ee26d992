"""Checkers for Problem 6: a part of A + B as large as Cauchy-Davenport promises."""

from collections.abc import Iterable

from oracle.truth.answers import as_integers
from oracle.truth.errors import WrongAnswer, brief, plural
from oracle.truth.integers import integer, integers


def check_added_progression(
    p: int, cells: Iterable[int], b: int, k: int, added: Iterable[int]
) -> None:
    """Checks Lemma 23: `added` must be k residues of A + AP(b, k) outside A, which is `cells`."""
    p, b, k = integer("p", p), integer("b", b), integer("k", k)
    A = _residues("cells", cells, p)
    _check_new_cells(p, A, {c * b % p for c in range(k + 1)}, A, added, k)


def check_added_set(
    p: int, cells: Iterable[int], summands: Iterable[int], shift: int, added: Iterable[int]
) -> None:
    """Checks Proposition 7: shift + A and the |B| - 1 `added` must be disjoint parts of A + B."""
    p = integer("p", p)
    A, B = _residues("cells", cells, p), _residues("summands", summands, p)
    (shift,) = as_integers([shift])
    moved = {(shift + a) % p for a in A}
    _check_new_cells(p, A, B, moved, added, len(B) - 1)
    _check_sums(p, A, B, sorted(moved))


def _residues(name: str, numbers: Iterable[int], p: int) -> set[int]:
    if p < 2:
        raise ValueError(f"p must be at least 2, not {p}")
    residues = {number % p for number in integers(name, list(numbers))}
    if not residues:
        raise ValueError(f"{name} must not be empty")
    return residues


def _check_new_cells(
    p: int, A: set[int], B: set[int], base: set[int], added: Iterable[int], count: int
) -> None:
    T = as_integers(added)
    if len(T) != count:
        raise WrongAnswer("count", f"{plural(len(T), 'cell')} added, not {count}")
    seen = set(base)
    for cell in T:
        if not 0 <= cell < p:
            raise WrongAnswer("range", f"{brief(cell)} is not a residue modulo {p}")
        if cell in seen:
            raise WrongAnswer("repeat", f"{cell} is in the set already")
        seen.add(cell)
    _check_sums(p, A, B, T)


def _check_sums(p: int, A: set[int], B: set[int], cells: list[int]) -> None:
    for cell in cells:
        if all((cell - b) % p not in A for b in B):
            raise WrongAnswer("not-in-sumset", f"{cell} is not in A + B")
