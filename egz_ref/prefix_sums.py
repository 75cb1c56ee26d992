"""Section 9: when n-1 values are equal, Theorem 1 needs no Lemma 2."""

from itertools import accumulate

from egz_ref.reductions import checked_answer, flags
from egz_ref.run import Run


def choose_by_prefix_sums(n: int, residues: list[int], run: Run) -> list[int]:
    """Subtracts the common value v from the other n, and finds a stretch that sums to 0.

    Their n+1 prefix sums cannot all differ. Copies of v fill the stretch up to n values.
    """
    copies = [0] * n
    for residue in residues:
        copies[residue] += 1
    v = max(residues, key=copies.__getitem__)
    if copies[v] < n - 1:
        raise ValueError(f"{n - 1} values must be equal modulo {n}, and at most {copies[v]} are")
    spare = [index for index, residue in enumerate(residues) if residue == v][: n - 1]
    reserved = flags(len(residues), spare)
    others = [index for index in range(len(residues)) if not reserved[index]]
    prefix = [x % n for x in accumulate((residues[i] - v for i in others), initial=0)]
    last_seen = [0] * n
    for position, total in enumerate(prefix):
        last_seen[total] = position
    start = next(at for at, total in enumerate(prefix) if last_seen[total] > at)
    stretch = others[start : last_seen[prefix[start]]]
    return checked_answer(n, residues, stretch + spare[: n - len(stretch)], run)
