"""Section 3.3.5: the two states in which every residue is reached without packing."""

from egz_ref.claims import Claim
from egz_ref.marking import Marking
from egz_ref.sumset import Counts, Cover, Sumset


def special_case(marking: Marking) -> Cover:
    """For a marking process that has ended in one of the two."""
    if marking.sumset.spanning:
        return special_case_1(marking.sumset)
    return special_case_2(marking)


def special_case_1(sumset: Sumset) -> Cover:
    """p-1 copies of one difference reach every residue, as p is prime."""
    i = sumset.spanning
    sumset.run.record("special-case-1", i=i)

    def construction(cell: int) -> Counts:
        counts = [0] * sumset.p
        counts[i] = cell * sumset.inverse[i] % sumset.p
        return counts

    return construction


def special_case_2(marking: Marking) -> Cover:
    """The marks cover Z_p, so each residue is a multiple of one difference."""
    p, run = marking.sumset.p, marking.sumset.run
    run.require(marking.marked == p - 1, Claim.MARKS_COVER_GROUP, p=p, marked=marking.marked)
    run.record("special-case-2")
    return marking.construction
