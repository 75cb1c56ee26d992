"""The reference solver, called on the oracle's instances and with settings given by name."""

from collections.abc import Callable
from functools import partial

import egz_ref
from egz_lab.solving.padding import solve_padded
from oracle.problems import EGZ, SUBSET_SUM, ZERO_SUM, Instance, Problem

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
