"""The answer checkers. They need the standard library alone."""

from typing import Any

from oracle.answers import to_indices
from oracle.errors import WrongAnswer, brief, plural
from oracle.instance import Instance, egz_instance, subset_sum_instance


def check(n: Any, values: Any, indices: Any, *, answer: str = "indices") -> None:
    """Raises WrongAnswer unless `indices` chooses n of the 2n-1 values and n divides their sum.

    `answer` says how the choice is written: "indices" (from 0), "indices1", "values" or "mask".
    An instance that is not well formed raises ValueError or TypeError.
    """
    check_answer(egz_instance(n, values), indices, answer)


def check_subset_sum(
    p: Any, values: Any, target: Any, indices: Any, *, answer: str = "indices"
) -> None:
    """As `check`, for Lemma 2: any number of the p-1 values, with the target as sum modulo p."""
    check_answer(subset_sum_instance(p, values, target), indices, answer)


def check_answer(instance: Instance, written: Any, answer: str) -> None:
    n, values, target = instance
    indices = to_indices(values, written, answer)
    if target is None and len(indices) != n:
        raise WrongAnswer("count", f"{plural(len(indices), 'value')} chosen, not {n}")

    first = 1 if answer == "indices1" else 0
    size, total = len(values), 0
    unused = [True] * size
    for i in indices:
        if i < 0 or i >= size:
            span = f"{first} to {size - 1 + first}"
            raise WrongAnswer("range", f"index {brief(i + first)} is outside the range {span}")
        if not unused[i]:
            raise WrongAnswer("repeat", f"index {i + first} is used more than once")
        unused[i] = False
        total += values[i]

    total, wanted = total % n, (target or 0) % n
    if total != wanted:
        chosen = plural(len(indices), "chosen value")
        raise WrongAnswer("sum", f"the sum of the {chosen} is {total} (mod {n}), not {wanted}")
