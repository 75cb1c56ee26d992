"""What the catalogue's experiments have in common."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping

from egz_ref import PAPER_CONSTANTS, Constants, Trace
from egz_ref.run import Run
from egz_ref.sumset import Sumset
from oracle import dp
from oracle.errors import WrongAnswer

Trials = Iterator[tuple[bool, object]]
"""For each trial, whether the statement held, and on what."""

Experiment = Callable[[], Trials]


def traced_sumset(
    p: int, lengths: Mapping[int, int], checks: str = "step", constants: Constants = PAPER_CONSTANTS
) -> tuple[Sumset, Counter[str]]:
    """A sumset, and the counts of the steps that will be made on it."""
    trace = Trace()
    return Sumset(p, lengths, Run(checks, constants, trace)), trace.steps


def cells(sumset: Sumset) -> set[int]:
    """The sumset as a set, shift included, by the oracle's DP."""
    sums = dp.progression_sums(sumset.p, enumerate(sumset.A))
    return {(cell + sumset.shift) % sumset.p for cell in sums}


def accepted(check: Callable[..., None], *arguments: object) -> bool:
    try:
        check(*arguments)
    except WrongAnswer:
        return False
    return True
