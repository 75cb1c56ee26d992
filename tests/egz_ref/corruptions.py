"""For each runtime check, a state that is corrupted for it, and the values it must then show.

Run as a module, this prints how each one ends. That is how the checks are tried under python -O.
"""

from unittest.mock import patch

import egz_ref
from egz_lab.claims.experiment import recovered, sumset_with
from egz_ref import audits, operations
from egz_ref.binary_search import find_edge
from egz_ref.claims import Claim
from egz_ref.concentration import concentrate
from egz_ref.e_transform import e_transform
from egz_ref.enrichment import enrich
from egz_ref.fillgap import fill
from egz_ref.inverse_tables import ROUTES
from egz_ref.linear import linear
from egz_ref.marking import Marking
from egz_ref.operations import Collision, drop, operation_1, operation_2, operation_2_not_coprime
from egz_ref.packing import pack
from egz_ref.pairing import Pairing, pair_up
from egz_ref.reached import Reached
from egz_ref.reductions import checked_answer
from egz_ref.run import Run
from egz_ref.special_cases import special_case
from egz_ref.trim import check_lemma_17, mark_in_phase, trim

CORRUPTIONS = []


def fires(claim, *cases):
    """Each case is the arguments of the decorated function, then the state that must be shown."""

    def register(corrupt):
        for *arguments, state in cases:
            name = f"{corrupt.__name__}{tuple(arguments) or ''}"
            CORRUPTIONS.append((name, lambda a=arguments: corrupt(*a), claim, state))
        return corrupt

    return register


def sumset(lengths, p=11, checks="step", on=None, tamper=None):
    """`tamper` gets the sumset at each step of the kind `on`."""
    trace = egz_ref.Trace(lambda step: step["step"] == on and tamper(made))
    made = sumset_with(p, lengths, Run(checks, trace=trace))
    return made


def marked(lengths, *differences, **settings):
    marking = Marking(sumset(lengths, **settings), "test")
    for i in differences:
        marking.place_next(i)
    return marking


def reached(*cells, checks="step"):
    return Reached(11, cells, Run(checks))


@fires(Claim.INVERSES_INVERT, (1, "p=5, wrong=[1]"), (4, "p=5, wrong=[4]"))
def wrong_inverse(i):
    table = [0, 1, 3, 2, 4]
    table[i] = 2
    with patch.dict(ROUTES, recurrence=lambda p: table):
        egz_ref.inverses(5)


@fires(Claim.CONSTRUCTION_FITS, (3, "i=1, count=3, length=2"), (-1, "i=1, count=-1, length=2"))
def construction_out_of_range(count):
    recovered(sumset({1: 2}), {1: count})


@fires(Claim.CONSTRUCTION_FITS, ("i=2, count=2, length=1",))
def history_misremembers_a_length():
    traded = sumset({1: 2, 2: 2})
    operation_1(traded, Collision(2, 1, 1, 2))
    traded.history[0].before[2] = 1
    recovered(traded, {1: 6})


@fires(Claim.RECOVERY_KEEPS_SUM, ("moved=0, shift=3",))
def history_misremembers_a_shift():
    traded = sumset({1: 2, 2: 2})
    operation_1(traded, Collision(2, 1, 1, 2))
    traded.history[0] = traded.history[0]._replace(shift=3)
    recovered(traded, {1: 6})


@fires(Claim.DROP_ONLY_SHORTENS, (3, "i=1, length=3, old=2"), (-1, "i=1, length=-1, old=2"))
def drop_to(length):
    drop(sumset({1: 2}), 1, length)


@fires(
    Claim.OPERATION_1_APPLIES,
    ((2, 1, 1, 3), "collision=Collision(c=2, i=1, d=1, j=3), Ai=3, Aj=1"),
    ((1, 2, 2, 1), "collision=Collision(c=1, i=2, d=2, j=1), Ai=1, Aj=3"),
    ((4, 1, 2, 2), "collision=Collision(c=4, i=1, d=2, j=2), Ai=3, Aj=1"),
    ((3, 5, 2, 2), "collision=Collision(c=3, i=5, d=2, j=2), Ai=3, Aj=1"),
    ((11, 7, 0, 2), "collision=Collision(c=11, i=7, d=0, j=2), Ai=12, Aj=1"),
    ((12, 7, 1, 7), "collision=Collision(c=12, i=7, d=1, j=7), Ai=12, Aj=12"),
    ((11, 7, 11, 8), "collision=Collision(c=11, i=7, d=11, j=8), Ai=12, Aj=11"),
)
def operation_1_on(collision):
    operation_1(sumset({1: 3, 2: 1, 3: 1, 5: 3, 7: 12, 8: 11}), Collision(*collision))


@fires(
    Claim.OPERATION_2_APPLIES,
    ((2, 1, 1, 3), "collision=Collision(c=2, i=1, d=1, j=3), from_i=4, from_j=1"),
    ((4, 1, 2, 2), "collision=Collision(c=4, i=1, d=2, j=2), from_i=4, from_j=2"),
    ((5, 1, 1, 5), "collision=Collision(c=5, i=1, d=1, j=5), from_i=4, from_j=1"),
    ((1, 5, 5, 1), "collision=Collision(c=1, i=5, d=5, j=1), from_i=1, from_j=4"),
    ((1, 1, 1, 1), "collision=Collision(c=1, i=1, d=1, j=1), from_i=4, from_j=4"),
    ((0, 1, 1, 0), "collision=Collision(c=0, i=1, d=1, j=0), from_i=4, from_j=1"),
    ((1, 0, 0, 1), "collision=Collision(c=1, i=0, d=0, j=1), from_i=1, from_j=4"),
)
def operation_2_on(collision):
    operation_2(sumset({0: 1, 1: 4, 2: 2, 3: 1, 5: 1}), Collision(*collision))


@fires(
    Claim.OPERATION_2_APPLIES,
    ((2, 1, 1, 2), "collision=Collision(c=2, i=1, d=1, j=2), from_i=4, from_j=2"),
    ((1, 2, 2, 1), "collision=Collision(c=1, i=2, d=2, j=1), from_i=2, from_j=4"),
)
def corollary_12_without_twice_the_length(collision):
    operation_2_not_coprime(sumset({1: 3, 2: 2}), Collision(*collision))


@fires(Claim.OPERATION_2_APPLIES, ("collision=Collision(c=2, i=1, d=1, j=2), from_i=4, from_j=2",))
def corollary_12_promising_too_much():
    with patch.object(operations, "paired_length", return_value=9):
        operation_2_not_coprime(sumset({1: 4, 2: 2}), Collision(2, 1, 1, 2))


@fires(Claim.OPERATION_2_GAINS, ("gain=2, v=3, w=2",))
def operation_2_one_short():
    with patch.object(operations, "merged_length", return_value=7):
        operation_2(sumset({2: 3, 3: 2}), Collision(3, 2, 2, 3))


@fires(
    Claim.TOTALS_MATCH, ("W", "stored=(8, 2), actual=(2, 2)"), ("s", "stored=(2, 9), actual=(2, 2)")
)
def stale_total(name):
    stale = sumset({1: 2, 5: 1}, checks="full")
    setattr(stale, name, 9)
    drop(stale, 1, 1)


@fires(
    Claim.MARK_NAMES_ITS_CELL,
    ((1, 3), "cell=2, mark=(1, 3), length=1"),
    ((2, 1), "cell=2, mark=(2, 1), length=1"),
    ((-9, 1), "cell=2, mark=(-9, 1), length=1"),
)
def collision_with_false_mark(holder):
    marking = marked({1: 1, 2: 1, 3: 1})
    marking.mark[2] = holder
    marking.try_next(2)


@fires(Claim.COLLISIONS_ARE_COPRIME, ("c=4, i=1, d=2, j=2",))
def multiples_skipped():
    marking = marked({1: 4, 2: 2})
    marking.C[1], marking.mark[4] = 3, (2, 2)
    marking.try_next(1)


@fires(Claim.MARKS_FIT_LENGTH, ("i=1, marks=3, length=2",))
def mark_past_the_end():
    marked({1: 2}, 1, 1, 1)


@fires(Claim.MARKS_ARE_DISJOINT, ("cell=2, marks=((1, 2), (2, 1))",))
def mark_on_a_mark():
    marked({1: 2, 2: 1}, 1, 1, 2)


@fires(Claim.MARKS_FIT_GROUP, ("p=11, marked=11",))
def too_many_marks():
    marking = marked({1: 2})
    marking.marked = 10
    marking.place_next(1)


@fires(Claim.MULTIPLES_ARE_MARKED, ("c=2, i=1, mark=(1, 2)",))
def unmark_a_stranger():
    marking = marked({1: 2}, 1, 1)
    marking.mark[2], marking.sumset.A[1] = (1, 2), 0
    marking.clean_up(1)


@fires(Claim.MARKS_COVER_GROUP, ("p=11, marked=9",))
def too_little_weight_to_cover():
    special_case(trim(sumset({1: 9}), last_phase=10))


@fires(Claim.PHASE_IS_SMALL, ("p=11, phase=11, left=1",))
def phase_that_marks_nothing():
    with patch("egz_ref.trim.mark_in_phase"):
        trim(sumset({1: 9}), last_phase=20)


@fires(Claim.PHASES_ASCEND, ("c=1, i=1, phase=2",))
def phase_skipped():
    mark_in_phase(marked({1: 3}), 1, 2)


def trim_with_a_bad_trade(change_i, change_j):
    def trade(traded, collision):
        traded.set_length(1, traded.A[1] + change_i)
        traded.set_length(2, traded.A[2] + change_j)

    with patch("egz_ref.trim.operation_1", trade):
        trim(sumset({1: 2, 2: 3}), last_phase=2)


fires(Claim.WEIGHT_NEVER_FALLS, (0, -1, "before=5, after=4"))(trim_with_a_bad_trade)
fires(Claim.ONLY_THE_MARKER_GROWS, (0, 1, "marker=1, j=2, before=3, after=4"))(
    trim_with_a_bad_trade
)
fires(Claim.UNMARKING_SETTLES, (0, 0, "j=2, marks=1, length=3"))(trim_with_a_bad_trade)


@fires(
    Claim.TRIM_KEEPS_TOTALS,
    ("W", 4, "before=(5, 1), after=(4, 1)"),
    ("s", 2, "before=(5, 1), after=(5, 2)"),
)
def trim_that_changes_a_total(name, value):
    trim(sumset({1: 5}, on="mark", tamper=lambda it: setattr(it, name, value)), last_phase=1)


@fires(Claim.NO_SHORT_COLLISIONS, ("k=2, behind=[3]",))
def trim_stopped_early():
    check_lemma_17(marked({3: 5}, 3), k=2, W=5, s=1)


@fires(Claim.SHORT_ONES_ARE_LIGHT, ("p=11, k=7, weight=11",))
def short_progressions_that_overlap():
    marking = marked({1: 5, 2: 6, 3: 7})
    marking.C = marking.sumset.A.copy()
    check_lemma_17(marking, k=7, W=18, s=3)


@fires(Claim.ENRICHMENT_KEEPS_DIVERSITY, ("before=2, after=3",))
def merge_that_adds_a_difference():
    enrich(sumset({1: 2, 2: 1}, on="operation-2", tamper=lambda it: setattr(it, "s", 3)), 22)


@fires(Claim.GAIN_PAYS_FOR_UNMARKING, ("gain=-1, unmarked=1",))
def merge_that_loses_its_gain():
    enrich(sumset({1: 2, 2: 1}, on="unmark", tamper=lambda it: setattr(it, "W", 2)), 22)


@fires(Claim.LINEAR_ORDER_HOLDS, ("active=6, j=1",))
def settled_progression_lengthened():
    def lengthen(it):
        if it.run.trace.steps["mark"] == 2:
            it.set_length(1, 2)

    linear(sumset({1: 1, 6: 2}, on="mark", tamper=lengthen))


@fires(Claim.PAIRS_ARE_LONG, ("k=2, collision=Collision(c=1, i=2, d=2, j=1)",))
def pairing_without_trim():
    pair_up(sumset({1: 4, 2: 4}, p=101), k=2)


@fires(Claim.COLLISIONS_LAST, ("p=101, weight=20",))
def pairing_with_too_few_multiples():
    pair_up(sumset({2: 10, 5: 10}, p=101), k=3)


@fires(
    Claim.PAIRING_MARKS_ARE_EXACT, ("wrong=[(4, (2, 2)), (6, (3, 2)), (8, (4, 2)), (10, (5, 2))]",)
)
def pairing_that_leaves_its_marks():
    with patch.object(Pairing, "unmark"):
        pair_up(sumset({2: 10, 5: 10}, p=101, checks="full"), k=3)


@fires(Claim.PAIRING_MARKS_ARE_EXACT, ("wrong=[(96, (2, 48))]",))
def pairing_that_marks_nothing():
    with patch.object(Pairing, "mark_until_collision", return_value=None):
        pair_up(sumset({48: 4}, p=101, checks="full"), k=3)


def concentrated(lengths, k):
    """With no step that does anything."""
    idle = sumset(lengths)
    idle.run.constants = egz_ref.Constants(first_k=k)
    steps = ("enrich_and_trim", "keep_only", "grow_with_any_constants")
    with patch.multiple("egz_ref.concentration", **dict.fromkeys(steps, lambda *_: marked({1: 1}))):
        concentrate(idle)


fires(
    Claim.FEW_PROGRESSIONS_REMAIN,
    ({1: 5, 2: 5}, 6, "p=11, k=6, W=10, s=2"),
    ({1: 4, 2: 4, 3: 4}, 6, "p=11, k=6, W=12, s=3"),
)(concentrated)
fires(Claim.GROWTH_LEAVES_FEWER, ({1: 3, 2: 3, 3: 3, 4: 2}, 3, "p=11, k=5, W=11, s=4"))(
    concentrated
)


@fires(Claim.CELL_EXTENDS_S, (1, "cell=1, b=1"), (3, "cell=3, b=1"))
def extend_by(cell):
    reached(0, 1).extend(cell, 1)


@fires(Claim.SEARCH_FINDS_EDGE, ((0, 1), "cell=1, b=1"), ((2, 3), "cell=3, b=1"))
def search_from_a_false_gap(gap):
    S = reached(0, 1)
    S.gap = lambda inverse: gap
    find_edge(S, 1, 1)


def fill_from(gap):
    S = reached(0, 1)
    S.gap = lambda inverse: gap
    fill(S, 1, 1, 1)


fires(Claim.FILLGAP_STARTS_AT_GAP, ((0, 1), "x=0, y=1, b=1"), ((2, 3), "x=2, y=3, b=1"))(fill_from)
fires(Claim.FILLGAP_HALVES, ((0, 13), "gap=13, depth=0, p=11"), ((11, 2), "gap=-9, depth=0, p=11"))(
    fill_from
)


@fires(Claim.FILLGAP_FILLS, ("y=1, b=1, added=1, k=2",))
def set_that_forgets():
    S = reached(0)
    S.extend = lambda cell, b: None
    fill(S, 1, 2, 1)


@fires(
    Claim.PACKED_CELLS_ARE_SUMS,
    ({4, 3}, 2, "b=2, k=2, added=2, stray=[3]"),
    ({2, 6}, 2, "b=2, k=2, added=2, stray=[6]"),
    ({2}, 2, "b=2, k=2, added=1, stray=[]"),
)
def packed(cells, k):
    audits.audit_packed(reached(0, *cells), {0}, 2, k)


@fires(Claim.PACKED_CELLS_ARE_SUMS, ("b=1, k=1, added=2, stray=[7]",))
def fill_that_adds_too_much():
    S = reached(0, checks="full")
    S.extend = lambda cell, b: (S.add(cell), S.add(7))
    fill(S, 1, 1, 1)


@fires(Claim.PACKING_COVERS_GROUP, ("p=11, missing=1",))
def too_little_weight_to_pack():
    pack(marked({1: 9}))


@fires(Claim.TRANSFORM_SHRINKS_B, (1, "e=0, before=2, after=2"), (5, "e=4, before=2, after=0"))
def transform_at_a_false_edge(edge):
    with patch("egz_ref.e_transform.find_edge", return_value=edge):
        e_transform(reached(0, 1), [0, 1])


@fires(Claim.SUBSET_HITS_TARGET, ("p=3, total=1, target=2",))
def wrong_indices():
    with patch("egz_ref.methods.first_copies", return_value=[0]):
        egz_ref.subset_sum(3, [1, 1], 2)


@fires(Claim.GROUP_SUM_DIVIDES, ([0, 1], "p=2, size=2, total=1"), ([0], "p=2, size=1, total=0"))
def wrong_group(group):
    with patch("egz_ref.reductions.prime_modulus", return_value=(group, [2])):
        egz_ref.solve(2, [0, 1, 1])


@fires(Claim.ANSWER_SUM_DIVIDES, ([0, 1], "n=2, size=2, total=1"), ([0, 0], "n=2, size=1, total=0"))
def wrong_answer(chosen):
    checked_answer(2, [0, 1, 1], chosen, Run("step"))


def audit_after(C, marks, total=2):
    """The sound state is 1 and 2 marked as the multiples of 1."""
    marking = marked({1: 2, 2: 1, 3: 1}, 1, 1)
    for i, count in C.items():
        marking.C[i] = count
    for cell, holder in marks.items():
        marking.mark[cell] = holder
    marking.marked = total
    marking.sumset.run.auditing = True
    marking.clean_up()


fires(Claim.MARKS_FIT_LENGTH, ({1: 3}, {}, "differences=[1]"))(audit_after)
fires(
    Claim.MARK_NAMES_ITS_CELL,
    ({}, {5: (1, 3)}, "cells=[5]"),
    ({}, {6: (2, 3)}, "cells=[6]"),
    ({}, {0: (0, 3)}, "cells=[0]"),
)(audit_after)
fires(Claim.MARKS_ARE_DISJOINT, ({2: 1}, {}, "multiples=3, cells=2"))(audit_after)
fires(Claim.MULTIPLES_ARE_MARKED, ({}, {1: None}, "missing=[(1, 1)]"))(audit_after)
fires(
    Claim.MARKS_FIT_GROUP,
    ({}, {3: (1, 3)}, "sum=2, cells=3, marked=2"),
    ({}, {}, 3, "sum=2, cells=2, marked=3"),
)(audit_after)


@fires(Claim.MARKS_FIT_GROUP, ("sum=1, cells=1, marked=5",))
def marking_is_audited():
    marking = marked({1: 2}, checks="full")
    marking.marked = 4
    marking.place_next(1)


@fires(Claim.PHASES_ASCEND, ("c=1, i=5, highest=2",))
def mark_below_an_earlier_one():
    mark_in_phase(marked({1: 3, 5: 1}, 1, 1, checks="full"), 5, 1)


def bystander_changed(array, value):
    """While 1 is marked. 5 is settled, and 7 is not."""
    marking = marked({1: 3, 5: 1, 7: 3}, 5, 7, checks="full")
    place_next = marking.place_next

    def place_and_tamper(i):
        place_next(i)
        for j, entry in value.items():
            (marking.C if array == "C" else marking.sumset.A)[j] = entry

    marking.place_next = place_and_tamper
    mark_in_phase(marking, 1, 1)


fires(Claim.ONLY_THE_MARKER_GROWS, ("A", {7: 4}, "marker=1, grown=[7]"))(bystander_changed)
fires(Claim.UNMARKING_SETTLES, ("C", {7: 0}, "differences=[7]"))(bystander_changed)
fires(Claim.SETTLED_STAYS_SETTLED, ("A", {5: 0}, "differences=[5]"))(bystander_changed)


def violation_of(corrupt):
    try:
        corrupt()
    except egz_ref.ClaimViolation as violation:
        return violation
    return None


if __name__ == "__main__":
    for _, corrupt, _, _ in CORRUPTIONS:
        print(violation_of(corrupt))
