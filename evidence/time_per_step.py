"""Whether the reference's counted steps stand for real work. Run it on an otherwise idle machine.

python evidence/time_per_step.py [SECTION...]
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import product
from random import Random
from statistics import median

from timing import best, run_sections

import egz_ref
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ

PROVED = ("practical", "linear", "theoretical")
PRIMES = (10_007, 100_003, 1_000_003)
COMPOSITES = (10**4, 10**5, 10**6)


def nanoseconds_per_step(n: int, method: str, *inputs: list[int]) -> list[tuple[float, int]]:
    """For each input, with its steps. Counting takes time too, so the timed runs do not count."""
    runs = [partial(egz_ref.solve, n, values, method=method, checks="off") for values in inputs]
    results = []
    for run, seconds in zip(runs, best(*runs, repeat=min(9, 1 + 200_010 // n)), strict=True):
        run(trace=(trace := egz_ref.Trace()))
        results.append((1e9 * seconds / trace.steps.total(), trace.steps.total()))
    return results


def _spread(times: list[float]) -> float:
    return max(times) / min(times)


def _families(method: str, sizes: tuple[int, ...]) -> None:
    times, most = {}, 0.0
    for family in EGZ.families:
        cases = [plain_case(Domain(), family, n, seed=0).instance for n in sizes]
        rows = [nanoseconds_per_step(x.n, method, x.values)[0] for x in cases]
        times[family] = row = [time for time, _ in rows]
        most = max(most, *(steps / n for (_, steps), n in zip(rows, sizes, strict=True)))
        print(method, family, *(f"{time:.0f}" for time in row), f"ns ({_spread(row):.2f}x)")
    spreads = sorted(map(_spread, times.values()))
    print(
        f"{method} at {sizes}, {len(times)} families: {min(map(min, times.values())):.0f} to "
        f"{max(map(max, times.values())):.0f} ns a step, at most {most:.0f}n steps; a family "
        f"varies by {median(spreads):.2f}x in the median, and at most {spreads[-1]:.2f}x"
    )


def primes() -> None:
    for method in PROVED:
        _families(method, PRIMES)


def composites() -> None:
    """Most of the work is in the reductions, which all methods share."""
    _families("practical", COMPOSITES)


def memory() -> None:
    """The yardstick: one line of Python that reads a list, in order and as a sort leaves it."""
    for name in ("in order", "shuffled"):
        times = []
        for n in PRIMES:
            values, places = list(range(2 * n)), list(range(2 * n))
            if name == "shuffled":
                Random(0).shuffle(places)
            (seconds,) = best(partial(_read, values, places), repeat=9)
            times.append(1e9 * seconds / len(places))
        print(name, *(f"{time:.0f}" for time in times), f"ns ({_spread(times):.1f}x)")


def _read(values: list[int], places: list[int]) -> list[int]:
    return [values[place] % 1009 for place in places]


def _probes(key: int, slots: int) -> Iterator[int]:
    """The slots that CPython's dict tries for this key, in order."""
    slot, perturb = key % slots, key
    while True:
        yield slot
        perturb >>= 5
        slot = (5 * slot + perturb + 1) % slots


def colliding_and_not(p: int) -> tuple[list[int], list[int]]:
    """Two inputs for a prime n = p, whose differences in Lemma 2 are the same but for one value.

    Most differences are that value, and the others fill each slot that a dict would try for it.
    In the second input it is a value whose first slot is free.
    """
    slots = 1 << (p.bit_length() - 1)
    blockers: set[int] = set()
    probes = _probes(p - 1, slots)
    while len(blockers) < min(p // 2, 2 * slots // 3 - 1):
        blockers.add(next(probes) or slots)
    free = next(key for key in range(p - 1, slots, -1) if key % slots not in blockers)
    start = [*[0] * (p - 1), 1, *sorted(blockers)]
    first, second = (start + [key] * (2 * p - 1 - len(start)) for key in (p - 1, free))
    return first, second


def colliding() -> None:
    for p in (*PRIMES[:2], 98_317):
        bad, good = best(*(partial(Counter, x[p:]) for x in colliding_and_not(p)), repeat=1)
        print(f"n={p}: a Counter of the differences takes {bad:.3f} s against {good:.3f} s")
    for method, p in product(PROVED, PRIMES):
        (bad, steps), (good, others) = nanoseconds_per_step(p, method, *colliding_and_not(p))
        print(
            f"{method} n={p}: {bad:.0f} against {good:.0f} ns a step ({bad / good:.2f}x); "
            f"{bad * steps / (good * others):.2f}x the time"
        )


if __name__ == "__main__":
    run_sections(memory, colliding, primes, composites)
