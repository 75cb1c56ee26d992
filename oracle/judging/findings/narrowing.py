"""The three ways in which shrinking narrows a thing down: a ladder, bisection and stretches."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import TypeVar

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.sizes import prime_from
from oracle.truth.arithmetic import is_prime

Item = TypeVar("Item")


def rungs(ladder: tuning.Ladder, domain: Domain, start: int, top: int) -> Iterator[int]:
    """Yields rising sizes from `start` to below `top`. The higher ones are like `top`."""
    n = domain.next_size(start)
    while n and n < top:
        yield n
        wanted = n + 1 if n < ladder.every_n_up_to else size_like(top, int(n * ladder.factor))
        n = domain.next_size(wanted)


def size_like(model: int, n: int) -> int:
    """Finds the least size from n on that is prime if the model is, and else of its parity."""
    if is_prime(model):
        return prime_from(n)
    return next(m for m in count(n) if not is_prime(m) and (m - model) % 2 == 0)


def go_as_far_as_works(too_far: int, works: Callable[[int], bool]) -> None:
    """Bisects between 0, which works, and `too_far`. The test keeps what it finds."""
    far_enough = 0
    while too_far - far_enough > 1:
        middle = (far_enough + too_far) // 2
        if works(middle):
            far_enough = middle
        else:
            too_far = middle


def rewrite_stretches(
    items: Sequence[Item],
    rewrite: Callable[[Sequence[Item]], Sequence[Item]],
    still_fails: Callable[[Sequence[Item]], bool],
    least: int = 0,
) -> Sequence[Item]:
    """Rewrites ever shorter stretches, from the end first, and keeps each change that still fails.

    The longest stretch spares `least` items, and no change leaves fewer than that. Each length
    gets few tries in vain, so a fault that needs many items costs few runs.
    """
    length = len(items) - least
    while length:
        end, in_vain = len(items), 0
        while end > 0 and in_vain < tuning.TRIES_IN_VAIN:
            start = max(0, end - length)
            old = list(items[start : start + length])
            new = list(rewrite(old))
            if len(items) - len(old) + len(new) < least:
                break
            if new != old:
                changed = [*items[:start], *new, *items[start + length :]]
                if still_fails(changed):
                    items = changed
                else:
                    in_vain += 1
            end = start
        length = (length + 1) // 2 if length > 1 else 0
    return items


def leave_out(
    items: Sequence[Item], still_fails: Callable[[Sequence[Item]], bool], least: int
) -> Sequence[Item]:
    return rewrite_stretches(items, lambda stretch: [], still_fails, least)
