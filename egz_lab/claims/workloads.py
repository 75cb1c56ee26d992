"""The runs during which the runtime checks are counted. Each method has a tally of its own."""

from collections.abc import Callable
from functools import partial

import egz_ref
from egz_lab.claims.experiment import (
    PACKING_CONSTANTS,
    growing_then_packing,
    spread_out,
    sumset_with,
    uniform,
)
from egz_lab.methods import reference_solver, solve_instance
from egz_ref.e_transform import e_transform
from egz_ref.pairing import pair_up
from egz_ref.reached import Reached
from egz_ref.run import Run
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ, SUBSET_SUM

_SIZES = ((SUBSET_SUM, 53, "full"), (EGZ, 30, "full"), (EGZ, 31, "full"), (SUBSET_SUM, 503, "step"))


def _every_family(method: str, trace: egz_ref.Trace) -> None:
    for problem, n, checks in _SIZES:
        for family in problem.families:
            instance = plain_case(Domain(problem), family, n, seed=n).instance
            solve_instance(problem, instance, method, checks, "small", trace)


def _theoretical(trace: egz_ref.Trace) -> None:
    """The families are too small to get through a growth step, so larger inputs follow."""
    _every_family("theoretical", trace)
    solve = partial(reference_solver(SUBSET_SUM), method="theoretical", trace=trace)
    for instance in growing_then_packing():
        solve(*instance.arguments(), constants=PACKING_CONSTANTS)
        solve(*instance.arguments(), constants=egz_ref.SMALL_CONSTANTS)
    solve(*uniform(211, seed=0).arguments(), constants=egz_ref.SMALL_CONSTANTS, checks="full")


def _add_set(trace: egz_ref.Trace) -> None:
    e_transform(Reached(101, [0, 1, 5, 40], Run(trace=trace)), [3, 9, 27, 81, 41])


def _pairing(trace: egz_ref.Trace) -> None:
    """The paper's own pass, on a sumset built to have multiples to spare."""
    p, k = 20011, 12
    pair_up(sumset_with(p, spread_out(p, k, length=100), Run("full", trace=trace)), k)


WORKLOADS: dict[str, Callable[[egz_ref.Trace], None]] = {
    **{method: partial(_every_family, method) for method in egz_ref.METHODS},
    "theoretical": _theoretical,
    "add_set": _add_set,
    "pair_up": _pairing,
}
