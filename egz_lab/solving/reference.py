"""The reference solver, called on the oracle's instances and with settings given by name."""

import egz_ref
from oracle.instance import Instance

CONSTANTS = {"paper": egz_ref.PAPER_CONSTANTS, "small": egz_ref.SMALL_CONSTANTS}


def solve_instance(
    instance: Instance,
    method: str,
    checks: str = "step",
    constants: str = "paper",
    trace: egz_ref.Trace | None = None,
) -> list[int]:
    n, values, target = instance
    chosen = CONSTANTS[constants]
    if target is None:
        return egz_ref.solve(n, values, method=method, checks=checks, constants=chosen, trace=trace)
    return egz_ref.subset_sum(
        n, values, target, method=method, checks=checks, constants=chosen, trace=trace
    )
