"""The search that the judge is compared with: the strongest that deserves the name uniform.

n is spread evenly over its orders of magnitude, from 1 on, and each value is uniform over the
whole domain. It has the judge's runner, checker, arrays and share of sanitized runs.
"""

from functools import partial
from random import Random

from oracle.inputs import large
from oracle.inputs.catalogue import Phase
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input, Recipe


def uniform_phases(domain: Domain, seed: int) -> list[Phase]:
    return [Phase("uniform", 1, partial(_recipe, domain, seed), [domain.smallest_n], lap=0)]


def _recipe(domain: Domain, seed: int, place: int) -> Recipe:
    rng = Random(f"{seed} {place}")
    near = int((domain.max_n + 1) ** rng.random())
    n = domain.next_size(near) or domain.previous_size(near) or near
    return Recipe(n, partial(_case, domain, n, rng.getrandbits(64)))


def _case(domain: Domain, n: int, seed: int) -> Input:
    count, (low, high) = domain.problem.value_count(n), domain.value_range(n)
    make = large.maker(seed, count, low, high)
    values = make.finish(make.anywhere(low, high, count))
    return Input(domain.instance(n, values, make.randrange(n)), "uniform")
