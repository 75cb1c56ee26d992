"""Small cases that show how a solver talks."""

from collections.abc import Iterator, Sequence
from itertools import count, cycle, islice

from oracle.inputs.case import Case
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain

LEAST_TELLING_N = 3
"""Below it, luck alone makes half of all replies right."""
_PROBES, _SIZES, _FURTHER_PROBES = 12, 4, 9
_SLOW_TO_BUILD = 10**5


def probe_cases(domain: Domain) -> list[Case]:
    sizes = list(islice(domain.sizes_between(LEAST_TELLING_N, domain.max_n), _SIZES))
    sizes = sizes or [domain.largest_n]
    return list(islice(_cases(domain, sizes, 0), _PROBES if sizes[0] < _SLOW_TO_BUILD else 2))


def further_probes(domain: Domain, n: int) -> list[Case]:
    """For a solver that may be right at this n alone."""
    return list(islice(_cases(domain, [n], _PROBES), _FURTHER_PROBES * (n < _SLOW_TO_BUILD)))


def _cases(domain: Domain, sizes: Sequence[int], first_seed: int) -> Iterator[Case]:
    """The values are as close to residues as they may be, so that few faults get in the way.

    Every third case needs both its first value and its last. A solver that misreads the input by
    one number is often right by luck, but not there.
    """
    families = cycle(domain.problem.easy_families)
    for seed, n in zip(count(first_seed), cycle(sizes)):
        if seed % 3 == 1:
            _, residues, target = domain.problem.tight(n, unit=1 if seed % 2 else -1)
            values = domain.represent(n, residues)
        else:
            values = plain_case(domain, next(families), n, seed).instance.values
            # No target is 0, because the empty answer looks the same in three formats.
            target = 1 + seed % max(1, n - 1)
        yield Case(domain.instance(n, values, target), "probe")
