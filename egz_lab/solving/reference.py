"""The reference solver, called on the oracle's instances and with settings given by name."""

from collections.abc import Callable

import egz_ref
from oracle.problems import EGZ, SUBSET_SUM, Instance, Problem

REFERENCE: dict[Problem, Callable[..., list[int]]] = {
    EGZ: egz_ref.solve,
    SUBSET_SUM: egz_ref.subset_sum,
}
CONSTANTS = {"paper": egz_ref.PAPER_CONSTANTS, "small": egz_ref.SMALL_CONSTANTS}


def solve_instance(
    problem: Problem,
    instance: Instance,
    method: str,
    checks: str = "step",
    constants: str = "paper",
    trace: egz_ref.Trace | None = None,
) -> list[int]:
    return REFERENCE[problem](
        *instance.arguments(),
        method=method,
        checks=checks,
        constants=CONSTANTS[constants],
        trace=trace,
    )
