"""The catalogue. docs/paper.md shows it as a table."""

from typing import NamedTuple

from egz_lab.claims import budgets, identities, properties
from egz_lab.claims.experiment import Experiment
from egz_ref.claims import Claim


class Statement(NamedTuple):
    """`code` is a name inside `egz_ref`. A check is a runtime claim or an experiment."""

    name: str
    says: str
    code: str
    checks: tuple[Claim | Experiment, ...]


def _entry(name: str, says: str, code: str, *checks: Claim | Experiment) -> Statement:
    return Statement(name, says, code, checks)


CATALOGUE = (
    _entry(
        "Theorem 1",
        "of 2n-1 integers, some n sum to a multiple of n",
        "reductions.choose_zero_sum",
        Claim.ANSWER_SUM_DIVIDES,
        properties.egz_has_solutions,
        properties.every_method_solves_both_problems,
    ),
    _entry(
        "Lemma 2",
        "p-1 nonzero residues reach every target",
        "methods.lemma_2",
        Claim.SUBSET_HITS_TARGET,
        properties.nonzero_residues_reach_everything,
    ),
    _entry(
        "Theorem 3", "Cauchy-Davenport", "e_transform.e_transform", properties.sumsets_are_large
    ),
    _entry(
        "Theorem 4",
        "Lemma 2 in O(p log log log p)",
        "methods.theoretical",
        budgets.theoretical_takes_p_log_log_log_p,
    ),
    _entry(
        "Corollary 5",
        "Theorem 1 in O(n log log log n)",
        "api.solve",
        budgets.theoretical_takes_p_log_log_log_p,
        budgets.reductions_add_linear_work,
    ),
    _entry(
        "Problem 6",
        "find a large part of A + B",
        "api.add_progression",
        properties.progressions_are_added,
        properties.general_sets_are_added,
    ),
    _entry(
        "Proposition 7",
        "Problem 6 for any B",
        "e_transform.e_transform",
        Claim.TRANSFORM_SHRINKS_B,
        properties.general_sets_are_added,
        budgets.e_transform_takes_b_squared,
    ),
    _entry(
        "Operation 0",
        "progressions split, merge and shorten",
        "operations.drop",
        Claim.TOTALS_MATCH,
        Claim.DROP_ONLY_SHORTENS,
        properties.progressions_split_and_merge,
        properties.drops_are_sound,
    ),
    _entry(
        "Proposition 8",
        "operation 1",
        "operations.operation_1",
        Claim.OPERATION_1_APPLIES,
        properties.operation_1_is_sound,
    ),
    _entry(
        "Proposition 9",
        "operation 2",
        "operations.operation_2",
        Claim.OPERATION_2_APPLIES,
        properties.operation_2_is_sound,
        identities.merged_length_is_the_papers,
    ),
    _entry(
        "Remark 10",
        "operation 2 gains v + w - 2",
        "operations.merged_length",
        Claim.OPERATION_2_GAINS,
        identities.operation_2_gains_linearly,
    ),
    _entry(
        "Proposition 11",
        "twice the lengths give 2vw",
        "operations.merged_length",
        identities.operation_2_gains_quadratically,
    ),
    _entry(
        "Corollary 12",
        "operation 2 when v and w share a factor",
        "operations.operation_2_not_coprime",
        properties.corollary_12_is_sound,
        identities.corollary_12_is_long_enough,
    ),
    _entry(
        "Definition 13",
        "trim",
        "trim.trim",
        Claim.PHASES_ASCEND,
        properties.phases_equal_smallest_first,
    ),
    _entry("Definition 14", "enrichment", "enrichment.enrich", budgets.enrichment_takes_rp),
    _entry(
        "Section 3.3.2",
        "the three invariants",
        "marking.Marking",
        Claim.MARK_NAMES_ITS_CELL,
        Claim.MULTIPLES_ARE_MARKED,
        Claim.MARKS_FIT_LENGTH,
    ),
    _entry(
        "Claim 1",
        "the next candidate takes O(1)",
        "trim.trim",
        budgets.trim_takes_min_of_p_log_k_and_sk,
        budgets.enrichment_takes_rp,
    ),
    _entry(
        "Claim 2",
        "collisions are coprime",
        "marking.Marking.try_next",
        Claim.COLLISIONS_ARE_COPRIME,
    ),
    _entry(
        "Claim 3",
        "W never falls",
        "trim.resolve",
        Claim.WEIGHT_NEVER_FALLS,
        Claim.OPERATION_2_GAINS,
    ),
    _entry("Claim 4", "marks are disjoint", "marking.Marking.place_next", Claim.MARKS_ARE_DISJOINT),
    _entry("Claim 5", "at most p-1 marks", "marking.Marking.place_next", Claim.MARKS_FIT_GROUP),
    _entry("Claim 6", "trim marks in ascending order", "trim.mark_in_phase", Claim.PHASES_ASCEND),
    _entry("Claim 7", "only the marker grows", "trim.resolve", Claim.ONLY_THE_MARKER_GROWS),
    _entry("Claim 8", "unmarking settles", "trim.resolve", Claim.UNMARKING_SETTLES),
    _entry("Claim 9", "settled stays settled", "audits.TrimAudit", Claim.SETTLED_STAYS_SETTLED),
    _entry(
        "Claim 10",
        "the process never gets stuck",
        "special_cases.stop_covered",
        Claim.MARKS_COVER_GROUP,
    ),
    _entry(
        "Proposition 15", "trim runs by phases", "trim.trim", properties.phases_equal_smallest_first
    ),
    _entry(
        "Special Case I",
        "one progression covers Z_p",
        "special_cases.stop_if_long",
        properties.special_case_1_covers,
    ),
    _entry(
        "Special Case II",
        "the marks cover Z_p",
        "special_cases.stop_covered",
        Claim.MARKS_COVER_GROUP,
        properties.special_case_2_covers,
    ),
    _entry(
        "Lemma 16",
        "enrichment reaches rp in O(rp)",
        "enrichment.enrich",
        Claim.GAIN_PAYS_FOR_UNMARKING,
        Claim.ENRICHMENT_KEEPS_DIVERSITY,
        identities.gain_pays_for_unmarking,
        budgets.enrichment_takes_rp,
    ),
    _entry(
        "Lemma 17",
        "trim removes short collisions",
        "trim.check_lemma_17",
        Claim.PHASE_IS_SMALL,
        Claim.TRIM_KEEPS_TOTALS,
        Claim.NO_SHORT_COLLISIONS,
        Claim.SHORT_ONES_ARE_LIGHT,
        budgets.trim_takes_min_of_p_log_k_and_sk,
    ),
    _entry(
        "Remark 18",
        "either step alone solves Lemma 2",
        "methods.trim_alone",
        budgets.trim_alone_takes_p_log_p,
        budgets.enrichment_alone_takes_p_squared,
    ),
    _entry(
        "Theorem 19",
        "the growth step",
        "growth.grow",
        Claim.PAIRS_ARE_LONG,
        Claim.COLLISIONS_LAST,
        Claim.FEW_PROGRESSIONS_REMAIN,
        identities.growth_constants_suffice,
        budgets.growth_takes_p,
    ),
    _entry(
        "Remark 20",
        "recovery of operation 2 is cheap",
        "operations.bezout_coefficient",
        budgets.euclid_takes_log,
    ),
    _entry(
        "Corollary 21",
        "p / log p progressions weigh p",
        "growth.concentrate",
        Claim.FEW_PROGRESSIONS_REMAIN,
        budgets.growth_rounds_are_few,
    ),
    _entry(
        "Proposition 22",
        "one new cell in O(log p)",
        "binary_search.find_edge",
        Claim.SEARCH_FINDS_EDGE,
        budgets.one_search_takes_log_p,
        budgets.binary_search_takes_p_log_p,
    ),
    _entry(
        "Lemma 23",
        "k new cells in O(log p + k)",
        "fillgap.fill",
        Claim.FILLGAP_STARTS_AT_GAP,
        Claim.FILLGAP_HALVES,
        Claim.FILLGAP_FILLS,
        Claim.CELL_EXTENDS_S,
        Claim.PACKED_CELLS_ARE_SUMS,
        properties.progressions_are_added,
        budgets.fillgap_takes_log_p_plus_k,
    ),
    _entry(
        "Remark 24", "fillgap may need log p calls", "fillgap.fill", budgets.fillgap_can_need_log_p
    ),
    _entry(
        "Corollary 25",
        "growth, then packing",
        "methods.theoretical",
        Claim.PACKING_COVERS_GROUP,
        budgets.theoretical_takes_p_log_log_log_p,
    ),
    _entry(
        "Theorem 26",
        "Lemma 2 in O(p log log p)",
        "methods.practical",
        Claim.PACKING_COVERS_GROUP,
        budgets.practical_takes_p_log_log_p,
    ),
    _entry(
        "Proposition 27",
        "prime n, by one call of Lemma 2",
        "reductions.prime_modulus",
        Claim.GROUP_SUM_DIVIDES,
        budgets.reductions_add_linear_work,
    ),
    _entry(
        "Proposition 28",
        "any n, by groups",
        "reductions.any_modulus",
        Claim.ANSWER_SUM_DIVIDES,
        identities.groups_leave_enough_values,
        budgets.reductions_add_linear_work,
    ),
    _entry(
        "Section 8.2",
        "all inverses in O(p)",
        "inverse_tables.inverse_table",
        Claim.INVERSES_INVERT,
        properties.both_routes_invert,
        identities.inverse_recurrence_holds,
    ),
    _entry(
        "Section 8.3",
        "S and its complement in O(1)",
        "reached.Reached",
        budgets.practical_takes_p_log_log_p,
    ),
    _entry(
        "Section 8.4",
        "counting sort",
        "reductions.counting_sort",
        properties.counting_sort_is_stable,
        budgets.reductions_add_linear_work,
    ),
    _entry(
        "Section 8.5",
        "recovery",
        "sumset.Sumset.recover",
        Claim.CONSTRUCTION_FITS,
        Claim.RECOVERY_KEEPS_SUM,
    ),
    _entry(
        "Section 9",
        "n-1 equal values, by prefix sums",
        "prefix_sums.choose_by_prefix_sums",
        properties.prefix_sums_solve_their_case,
    ),
    _entry(
        "Past the paper",
        "Lemma 2 in O(p)",
        "linear.linear",
        Claim.LINEAR_ORDER_HOLDS,
        budgets.linear_takes_p,
    ),
)

_KINDS = {
    properties.__name__: "property",
    identities.__name__: "identity",
    budgets.__name__: "budget",
}


def describe(check: Claim | Experiment) -> tuple[str, str]:
    """How a check works, and its name in the code."""
    if isinstance(check, Claim):
        return "runtime", check.name
    return _KINDS[check.__module__], check.__name__
