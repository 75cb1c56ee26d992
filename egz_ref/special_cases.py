"""Section 3.3.5: the two states in which the whole algorithm ends early."""

from collections import Counter
from typing import NoReturn

from egz_ref.claims import Claim
from egz_ref.sumset import Cover, Sumset


class SpecialCase(Exception):
    """Not an error: leaves every step at once, with a way to reach each residue."""

    def __init__(self, cover: Cover) -> None:
        self.cover = cover


def stop_if_long(sumset: Sumset, i: int) -> None:
    """Special Case I: p-1 copies of one difference reach every residue, as p is prime."""
    p = sumset.p
    if sumset.A[i] >= p - 1:
        sumset.run.record("special-case-1", i=i)
        raise SpecialCase(lambda cell: Counter({i: cell * sumset.inverse(i) % p}))


def stop_covered(sumset: Sumset, marked: int, by_marks: Cover) -> NoReturn:
    """Special Case II: the marks cover Z_p, so each residue is a multiple of one difference."""
    p, run = sumset.p, sumset.run
    run.require(marked == p - 1, Claim.MARKS_COVER_GROUP, p=p, marked=marked)
    run.record("special-case-2")
    raise SpecialCase(by_marks)
