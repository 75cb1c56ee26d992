"""Section 9: when n-1 values are equal, Theorem 1 needs no Lemma 2."""

from collections import Counter
from itertools import accumulate

from egz_ref.reductions import checked_answer
from egz_ref.run import Run


def choose_by_prefix_sums(n: int, residues: list[int], run: Run) -> list[int]:
    """Subtracts the common value v from the other n, and finds a stretch that sums to 0.

    Their n+1 prefix sums cannot all differ. Copies of v fill the stretch up to n values.
    """
    v, copies = Counter(residues).most_common(1)[0]
    if copies < n - 1:
        raise ValueError(f"{n - 1} values must be equal modulo {n}, and at most {copies} are")
    spare = [index for index, residue in enumerate(residues) if residue == v][: n - 1]
    reserved = set(spare)
    others = [index for index in range(len(residues)) if index not in reserved]
    prefix = [total % n for total in accumulate((residues[i] - v for i in others), initial=0)]
    last_seen = {total: position for position, total in enumerate(prefix)}
    start = next(position for position, total in enumerate(prefix) if last_seen[total] > position)
    stretch = others[start : last_seen[prefix[start]]]
    run.count("scan", len(residues))
    return checked_answer(n, residues, stretch + spare[: n - len(stretch)], run)
