"""Our own solvers, called on the oracle's instances and with settings given by name."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import egz_ref
from oracle.inputs.problems import EGZ, SUBSET_SUM, ZERO_SUM, Instance, Problem
from oracle.truth.errors import InputError

CONSTANTS = {"paper": egz_ref.PAPER_CONSTANTS, "small": egz_ref.SMALL_CONSTANTS}


def reference_solver(problem: Problem) -> Callable[..., list[int]]:
    solvers: dict[Problem, Callable[..., list[int]]] = {
        EGZ: egz_ref.solve,
        SUBSET_SUM: egz_ref.subset_sum,
        ZERO_SUM: partial(solve_padded, egz_ref.solve),
    }
    return solvers[problem]


def solve_instance(
    problem: Problem,
    instance: Instance,
    method: str,
    checks: str = "step",
    constants: str = "paper",
    trace: egz_ref.Trace | None = None,
) -> list[int]:
    return reference_solver(problem)(
        *problem.without_spare(instance).arguments(),
        method=method,
        checks=checks,
        constants=CONSTANTS[constants],
        trace=trace,
    )


def require_steps(method: str) -> None:
    if method == "fast":
        raise InputError("the method fast records no steps; linear is the same algorithm")


def fast_solver(problem: Problem) -> Callable[..., Any]:
    import egz_fast

    if problem == SUBSET_SUM:
        raise InputError(f"the method fast does not solve {problem.name}")
    return egz_fast.solve if problem == EGZ else partial(solve_padded, egz_fast.solve)


def solve_padded(
    solve: Callable[..., Iterable[Any]], n: int, values: list[int], **settings: Any
) -> list[int]:
    """Section 9: beside n-1 zeros, any n values with a zero sum include one of the given."""
    return [int(i) for i in solve(n, [*values, *[0] * (n - 1)], **settings) if i < n]
