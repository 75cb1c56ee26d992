"""Hypothesis strategies for each problem.

    @given(oracle.strategies.instances(max_n=50))
    def test_solver(instance):
        n, values = instance
        oracle.check(n, values, solver(n, values))

Values are the residues 0 to n-1 unless `min_value` or `max_value` says otherwise. About half of
the examples come from the judge's families, and all shrink towards small n and zeros.
"""

from hypothesis import strategies as st

from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ, SUBSET_SUM, ZERO_SUM, Instance

__all__ = ["instances", "subset_sum_instances", "zero_sum_instances"]

# Past this, drawing each value by itself overruns what Hypothesis allows for one example.
_MOST_DRAWN_VALUES = 200


def instances(
    *,
    min_n: int = 1,
    max_n: int = 64,
    primes_only: bool = False,
    min_value: int | None = None,
    max_value: int | None = None,
) -> st.SearchStrategy[tuple[int, list[int]]]:
    """Draws pairs (n, values) for Theorem 1."""
    domain = Domain(EGZ, min_n, max_n, primes_only, min_value, max_value)
    return _instances(domain).map(Instance.arguments)


def subset_sum_instances(
    *, min_n: int = 2, max_n: int = 64, min_value: int | None = None, max_value: int | None = None
) -> st.SearchStrategy[tuple[int, list[int], int]]:
    """Draws triples (p, values, target) for Lemma 2, with p from `min_n` to `max_n`."""
    domain = Domain(SUBSET_SUM, min_n, max_n, True, min_value, max_value)
    return _instances(domain).map(Instance.arguments)


def zero_sum_instances(
    *, min_n: int = 1, max_n: int = 64, min_value: int | None = None, max_value: int | None = None
) -> st.SearchStrategy[tuple[int, list[int]]]:
    """Draws pairs (n, values) with n values, for the problem of section 9."""
    domain = Domain(ZERO_SUM, min_n, max_n, False, min_value, max_value)
    return _instances(domain).map(Instance.arguments)


@st.composite
def _instances(draw: st.DrawFn, domain: Domain) -> Instance:
    near = draw(st.integers(domain.min_n, domain.max_n))
    n = domain.next_size(near) or domain.previous_size(near) or near
    count = domain.problem.value_count(n)
    if count > _MOST_DRAWN_VALUES or draw(st.booleans()):
        family = draw(st.sampled_from(list(domain.problem.families)))
        return make_case(domain, family, n, draw(st.integers(0, 2**32))).instance
    low, high = domain.value_range(n)
    values = [draw(st.integers(low, high)) for _ in range(count)]
    return Instance(n, domain.usable(n, values), draw(st.sampled_from(domain.problem.targets(n))))
