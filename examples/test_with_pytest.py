"""How a library keeps its solver honest. Run it with `pytest examples/test_with_pytest.py`."""

from hypothesis import given, settings

import oracle
from egz_ref import solve  # Your solver goes here.


def test_the_solver_passes_the_judge():
    oracle.assert_correct(solve, max_n=1000, min_value=-(10**18), max_value=10**18, budget=3)


@settings(derandomize=True, deadline=None)
@given(oracle.strategies.instances(max_n=50))
def test_the_solver_on_generated_instances(instance):
    n, values = instance
    oracle.check(n, values, solve(n, values))
