"""Section 5: the packing phase, which grows a set S of reachable residues until it is Z_p."""

from egz_ref.binary_search import find_edge
from egz_ref.claims import Claim
from egz_ref.fillgap import fill
from egz_ref.marking import Marking
from egz_ref.reached import Reached
from egz_ref.sumset import Counts, Cover


def pack(marking: Marking) -> Cover:
    """Starts from 0 and the marked cells, and adds what is unmarked of each progression."""
    sumset = marking.sumset
    S = starting_set(marking)
    for b in sumset.differences():
        # W may exceed p - 1, so a length is cut to the room that is left.
        if k := min(sumset.A[b] - marking.C[b], S.room()):
            fill(S, b, k, sumset.inverse[b])
    return cover_from(S, marking)


def pack_one_by_one(marking: Marking) -> Cover:
    """The same from S = {0} with W = p - 1, by one binary search for each single value."""
    sumset = marking.sumset
    S = starting_set(marking)
    for b in sumset.differences():
        for _ in range(sumset.A[b]):
            S.extend(find_edge(S, b, sumset.inverse[b]), b)
    return cover_from(S, marking)


def starting_set(marking: Marking) -> Reached:
    p, run = marking.sumset.p, marking.sumset.run
    cells = [cell for cell in range(p) if cell == 0 or marking.mark[cell]]
    run.record("packing", size=len(cells))
    return Reached(p, cells, run)


def cover_from(S: Reached, marking: Marking) -> Cover:
    S.run.require(S.room() == 0, Claim.PACKING_COVERS_GROUP, p=S.p, missing=S.room())

    def construction(cell: int) -> Counts:
        start, path = S.walk_back(cell)
        counts = marking.construction(start)
        for b in path:
            counts[b] += 1
        return counts

    return construction
