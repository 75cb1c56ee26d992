"""`Problem.check` on arrays. It finds the same first mistake, and gives the same reason."""

from collections.abc import Sequence

import numpy as np

from oracle.inputs.large.words import Words, blocks, bounds, narrowed, view
from oracle.inputs.problems import Instance, Problem
from oracle.truth import answers

_FIRST_LOOK = 1 << 16
_COUNTED_SPAN = 2
"""Values are counted if their range is at most so many times their number, and else sorted."""


def check(problem: Problem, instance: Instance, written: Sequence[int], answer: str) -> None:
    answers.require_known_format(answer)
    n, values, numbers = instance.n, view(instance.values), view(written)
    if answer == "values":
        _require_among(values, chosen := numbers)
        problem.require_count(n, len(chosen))
    elif answer in answers.MASKS:
        answers.require_mask(len(values), len(numbers), _first(numbers[numbers >> 1 != 0]))
        problem.require_count(n, len(chosen := values[numbers == 1]))
    else:
        problem.require_count(n, len(numbers))
        first = int(answer == "indices1")
        # Numbers that are no indices at all soon repeat, and finding that among them all is slow.
        _distinct_indices(numbers[:_FIRST_LOOK], len(values), first)
        chosen = values[_distinct_indices(numbers, len(values), first)]
    # A block of residues cannot overflow: n is no more than the number of values, plus 1.
    total = sum(int((chosen[block] % n).sum()) for block in blocks(0, len(chosen)))
    problem.require_sum(instance, len(chosen), total)


def _first(words: Words) -> int | None:
    return int(words[0]) if len(words) else None


def _require_among(values: Words, chosen: Words) -> None:
    if (value := _first(_overdrawn(values, chosen))) is not None:
        used, given = (int(np.count_nonzero(row == value)) for row in (chosen, values))
        raise answers.overdrawn(value, used, given)


def _overdrawn(values: Words, chosen: Words) -> Words:
    """Lists those of the chosen, in their order, that are used more often than they are given."""
    low, high = bounds(np.array([bounds(values), bounds(chosen)]))
    if 0 <= low and high < _COUNTED_SPAN * len(values):
        spare = np.bincount(values, minlength=high + 1)
        np.subtract.at(spare, chosen, 1)
        return chosen[spare[chosen] < 0] if spare.min() < 0 else chosen[:0]
    given, used = narrowed(values, low, high), narrowed(chosen, low, high)
    given.sort()
    used.sort()
    # The k-th use of a value needs its k-th copy.
    is_last = np.append(used[1:] != used[:-1], True)
    distinct, uses = used[is_last], np.diff(np.flatnonzero(is_last), prepend=-1)
    last_copy = np.searchsorted(given, distinct) + uses - 1
    lacking = distinct[(last_copy >= len(given)) | (given.take(last_copy, mode="clip") != distinct)]
    return chosen[np.isin(chosen, lacking)] if len(lacking) else chosen[:0]


def _distinct_indices(numbers: Words, size: int, first: int) -> Words:
    outside = np.flatnonzero((numbers < first) | (numbers >= size + first))
    indices = numbers[: _first(outside)] - first
    is_used = np.zeros(size, bool)
    is_used[indices] = True
    if np.count_nonzero(is_used) < len(indices):
        places, first_use = np.arange(len(indices)), np.empty(size, np.int64)
        first_use[indices] = len(indices)
        np.minimum.at(first_use, indices, places)
        raise answers.repeated(int(numbers[np.argmax(first_use[indices] < places)]))
    if len(outside):
        raise answers.outside(int(numbers[outside[0]]), size, first)
    return indices
