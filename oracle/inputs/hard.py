"""The few cases on which searches blow up and shortcuts go wrong, alike at every n."""

from collections.abc import Callable
from functools import partial

from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.ports.cases import case_of, families_of
from oracle.inputs.ports.domain import PortDomain

AtAnySize = Callable[[int], Input]
"""From n to a case."""


def hard_cases(domain: Domain) -> list[AtAnySize]:
    """Lists makers of the hardest family in both directions, and then of each one shuffled.

    Whether a search starts from the front or the back, one direction puts the answer last. For a
    search that sorts first, the two seeds put it among the high values and among the low.
    """
    if isinstance(domain, PortDomain) and domain.piece:
        return [partial(case_of, domain, family, seed=1) for family in families_of(domain)]
    families = domain.problem.hard_families
    makers: list[AtAnySize] = [
        partial(plain_case, domain, families[0], seed=0, order=order)
        for order in ("ascending", "descending")
    ]
    return makers + [partial(plain_case, domain, family, seed=1) for family in families]
