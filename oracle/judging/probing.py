"""Working out how a solver writes its answers."""

from collections.abc import Iterator
from itertools import cycle, islice

from oracle.answers import FORMATS
from oracle.cases.domain import Domain
from oracle.cases.variations import Case, make_case
from oracle.errors import InputError
from oracle.running.faults import Fault

_PROBES = 12
Readings = dict[str, Fault | None]


def probe_cases(domain: Domain) -> Iterator[Case]:
    """Small, easy cases with repeated values, on which no answer is right in two formats."""
    sizes = list(
        islice(filter(domain.allows_size, range(max(3, domain.min_n), domain.max_n + 1)), 4)
    )
    sizes = sizes or [domain.previous_size(2) or 1]
    families = cycle(domain.problem.easy_families)
    for seed, n, family in zip(range(_PROBES if sizes[0] < 10**5 else 2), cycle(sizes), families):
        values = make_case(domain, family, n, seed).instance.values
        # No target is 0, because the empty answer looks the same in three formats.
        yield Case(domain.instance(n, values, 1 + seed % max(1, n - 1)), "probe")


def formats_to_hold(readings: list[Readings]) -> tuple[str, ...]:
    """The format that explains the probes best, or all four if none explains them.

    An answer with a wrong sum or a repeat still has the shape of its format, which counts too. With
    all four, a case fails only if it is wrong in each, as every probe was.
    """
    right = {name: sum(faults[name] is None for faults in readings) for name in FORMATS}
    shaped = {name: sum(_has_shape(faults[name]) for faults in readings) for name in FORMATS}
    flawless = [name for name in FORMATS if right[name] == len(readings)]
    if readings and len(flawless) > 1:
        raise InputError(
            f"cannot tell the answer format: the probes fit {' and '.join(flawless)}; pass --answer"
        )
    ranked = sorted(FORMATS, key=lambda name: -right[name] - shaped[name])
    best, second = ranked[:2]
    if right[best] or shaped[best] > max(shaped[second], len(readings) // 2):
        return (best,)
    return FORMATS if not any(right.values()) else (max(FORMATS, key=right.__getitem__),)


def _has_shape(fault: Fault | None) -> bool:
    return fault is None or fault.cause in ("sum", "repeat")
