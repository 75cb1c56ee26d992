"""Small cases that show how a solver talks."""

from collections.abc import Iterator, Sequence
from itertools import count, cycle, islice

from oracle import tuning
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input


def probes_for(domain: Domain) -> list[Input]:
    telling = domain.sizes_between(tuning.LEAST_TELLING_N, domain.max_n)
    sizes = list(islice(telling, tuning.SIZES_OF_PROBES)) or [domain.largest_n]
    wanted = tuning.PROBES if sizes[0] < tuning.COSTLY_N else 2
    return list(islice(_cases(domain, sizes, 0), wanted))


def further_probes(domain: Domain, n: int) -> list[Input]:
    """Makes more probes of one size, for a solver that may be right at this n alone."""
    wanted = tuning.FURTHER_PROBES if n < tuning.COSTLY_N else 0
    return list(islice(_cases(domain, [n], tuning.PROBES), wanted))


def _cases(domain: Domain, sizes: Sequence[int], first_seed: int) -> Iterator[Input]:
    """Yields cases with values as close to residues as may be, so that few faults get in the way.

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
        yield Input(domain.instance(n, values, target), "probe")
