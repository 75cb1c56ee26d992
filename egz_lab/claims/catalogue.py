"""Each statement of the paper, with its code and evidence. docs/paper.md shows it as a table."""

from egz_lab.claims import budgets, identities, properties
from egz_lab.claims.statements import Runtime, Statement
from egz_ref import METHODS
from egz_ref.claims import Claim

TRIMMING = ("trim", "practical", "theoretical")
MERGING = ("enrichment", "theoretical", "linear")
MARKING = ("trim", "enrichment", "practical", "theoretical", "linear")
PRACTICAL, THEORETICAL = ("practical",), ("theoretical",)


def made_in(workloads: tuple[str, ...], *claims: Claim) -> list[Runtime]:
    return [Runtime(claim, workloads) for claim in claims]


_FOR_THREE_METHODS = "The proofs are for the practical, linear and theoretical methods"

CATALOGUE = (
    Statement(
        "Theorem 1",
        "of 2n-1 integers, some n sum to a multiple of n",
        "reductions.choose_zero_sum",
        [*made_in(METHODS, Claim.ANSWER_SUM_DIVIDES), properties.every_method_finds_a_zero_sum],
        ("Main.python_solves",),
        _FOR_THREE_METHODS,
    ),
    Statement(
        "Lemma 2",
        "p-1 nonzero residues reach every target",
        "methods.lemma_2",
        [*made_in(METHODS, Claim.SUBSET_HITS_TARGET), properties.every_method_reaches_every_target],
        ("Lemma2.lemma_2", "Linear.linear_takes_p", "Theoretical.theorem_4"),
        _FOR_THREE_METHODS,
    ),
    Statement(
        "Theorem 3", "Cauchy-Davenport", "e_transform.e_transform", [properties.sumsets_are_large]
    ),
    Statement(
        "Theorem 4",
        "Lemma 2 in O(p log log log p)",
        "methods.theoretical",
        [budgets.theoretical_takes_p_log_log_log_p],
        ("Theoretical.theorem_4",),
    ),
    Statement(
        "Corollary 5",
        "Theorem 1 in O(n log log log n)",
        "api.solve",
        [budgets.solving_takes_n_log_log_log_n],
        ("Main.python_solves", "Solving.theoretical_solves"),
    ),
    Statement(
        "Problem 6",
        "find a large part of A + B",
        "api.add_progression",
        [properties.progressions_are_added],
    ),
    Statement(
        "Proposition 7",
        "Problem 6 for any B",
        "e_transform.e_transform",
        [
            *made_in(("add_set",), Claim.TRANSFORM_SHRINKS_B),
            properties.general_sets_are_added,
            budgets.e_transform_takes_b_squared,
        ],
    ),
    Statement(
        "Operation 0",
        "progressions split, merge and shorten",
        "operations.drop",
        [
            *made_in(THEORETICAL, Claim.DROP_ONLY_SHORTENS),
            *made_in(MARKING, Claim.TOTALS_MATCH),
            properties.progressions_split_and_merge,
            properties.drops_are_sound,
        ],
        ("Operations.operation_0", "Operations.drop_is_sound"),
    ),
    Statement(
        "Proposition 8",
        "operation 1",
        "operations.operation_1",
        [*made_in(TRIMMING, Claim.OPERATION_1_APPLIES), properties.operation_1_is_sound],
        ("Operations.proposition_8",),
    ),
    Statement(
        "Proposition 9",
        "operation 2",
        "operations.operation_2",
        [
            *made_in((*MERGING, "pair_up"), Claim.OPERATION_2_APPLIES),
            properties.operation_2_is_sound,
            identities.merged_length_is_the_papers,
        ],
        ("Merging.proposition_9", "Coins.pay_is_within_supply"),
    ),
    Statement(
        "Remark 10",
        "operation 2 gains v + w - 2",
        "operations.merged_length",
        [*made_in(MERGING, Claim.OPERATION_2_GAINS), identities.operation_2_gains_linearly],
        ("Merging.remark_10",),
    ),
    Statement(
        "Proposition 11",
        "twice the lengths give 2vw",
        "operations.merged_length",
        [identities.operation_2_gains_quadratically],
        ("Merging.proposition_11",),
    ),
    Statement(
        "Corollary 12",
        "operation 2 when v and w share a factor",
        "operations.operation_2_not_coprime",
        [properties.corollary_12_is_sound, identities.corollary_12_is_long_enough],
        ("Merging.corollary_12",),
    ),
    Statement("Definition 13", "trim", "trim.trim", [properties.phases_equal_smallest_first]),
    Statement(
        "Definition 14",
        "enrichment",
        "enrichment.enrich",
        [properties.enrichment_stops_at_its_target],
    ),
    Statement(
        "Section 3.3.2",
        "the three invariants",
        "marking.Marking.place_next",
        [
            *made_in(
                MARKING,
                Claim.MARK_NAMES_ITS_CELL,
                Claim.MULTIPLES_ARE_MARKED,
                Claim.MARKS_FIT_LENGTH,
            )
        ],
        (
            "Marking.invariants_of_3_3_2",
            "Trim.marking_keeps_the_invariants",
            "Advance.advance_keeps_the_invariants",
        ),
        "The merge that ends enrichment may break the third, as it removes no marks",
    ),
    Statement(
        "Claim 1",
        "the next candidate takes O(1)",
        "trim.trim",
        [budgets.trim_takes_min_of_p_log_k_and_sk, budgets.enrichment_takes_rp],
        ("Phases.lemma_17", "Enrichment.lemma_16"),
        "The bounds are for all candidates together",
    ),
    Statement(
        "Claim 2",
        "collisions are coprime",
        "marking.Marking.try_next",
        [*made_in(MARKING, Claim.COLLISIONS_ARE_COPRIME)],
        ("Laid.claim_2",),
    ),
    Statement(
        "Claim 3",
        "W never falls",
        "trim.resolve",
        [*made_in(TRIMMING, Claim.WEIGHT_NEVER_FALLS), *made_in(MERGING, Claim.OPERATION_2_GAINS)],
        ("Trim.claim_3", "Merging.remark_10"),
    ),
    Statement(
        "Claim 4",
        "marks are disjoint",
        "marking.Marking.try_next",
        [*made_in(MARKING, Claim.MARKS_ARE_DISJOINT)],
        ("Laid.claim_4",),
    ),
    Statement(
        "Claim 5",
        "at most p-1 marks",
        "marking.Marking.clean_up",
        [*made_in(MARKING, Claim.MARKS_FIT_GROUP)],
        ("Laid.claim_5",),
    ),
    Statement(
        "Claim 6",
        "trim marks in ascending order",
        "trim.trim",
        [*made_in(TRIMMING, Claim.PHASES_ASCEND)],
        ("Phases.claim_6",),
    ),
    Statement(
        "Claim 7",
        "only the marker grows",
        "trim.resolve",
        [*made_in(TRIMMING, Claim.ONLY_THE_MARKER_GROWS)],
        ("Trim.claim_7",),
    ),
    Statement(
        "Claim 8",
        "unmarking settles",
        "trim.resolve",
        [*made_in(TRIMMING, Claim.UNMARKING_SETTLES)],
        ("Trim.claim_8",),
    ),
    Statement(
        "Claim 9",
        "settled stays settled",
        "trim.mark_in_phase",
        [*made_in(TRIMMING, Claim.SETTLED_STAYS_SETTLED)],
        ("Trim.claim_9",),
    ),
    Statement(
        "Claim 10",
        "the process never gets stuck",
        "marking.Marking.is_special_case",
        [*made_in(MARKING, Claim.MARKS_COVER_GROUP)],
        ("SpecialCases.claim_10",),
    ),
    Statement(
        "Proposition 15",
        "trim runs by phases",
        "trim.trim",
        [properties.phases_equal_smallest_first],
    ),
    Statement(
        "Special Case I",
        "one progression covers Z_p",
        "special_cases.special_case_1",
        [properties.special_case_1_covers],
        ("SpecialCases.special_case_1_covers",),
    ),
    Statement(
        "Special Case II",
        "the marks cover Z_p",
        "special_cases.special_case_2",
        [properties.special_case_2_covers],
        ("SpecialCases.special_case_2_covers",),
    ),
    Statement(
        "Lemma 16",
        "enrichment reaches rp without raising s",
        "enrichment.merge",
        [
            *made_in(MERGING, Claim.GAIN_PAYS_FOR_UNMARKING, Claim.ENRICHMENT_KEEPS_DIVERSITY),
            identities.gain_pays_for_unmarking,
            budgets.enrichment_takes_rp,
        ],
        ("Enrichment.lemma_16",),
    ),
    Statement(
        "Lemma 17",
        "trim removes short collisions",
        "trim.trim",
        [
            *made_in(
                (*PRACTICAL, *THEORETICAL),
                Claim.NO_SHORT_COLLISIONS,
                Claim.TRIM_KEEPS_TOTALS,
                Claim.SHORT_ONES_ARE_LIGHT,
            ),
            *made_in(TRIMMING, Claim.PHASE_IS_SMALL),
            budgets.trim_takes_min_of_p_log_k_and_sk,
        ],
        ("Phases.lemma_17", "Phases.trimmed_is_spread", "Phases.few_outlast_a_phase"),
    ),
    Statement(
        "Remark 18",
        "either step alone solves Lemma 2",
        "methods.trim_alone",
        [budgets.trim_alone_takes_p_log_p, budgets.enrichment_alone_takes_p_squared],
    ),
    Statement(
        "Theorem 19",
        "a growth step leaves p/k^(4/3) progressions",
        "growth.grow",
        [
            properties.growth_leaves_fewer_progressions,
            properties.growth_pairs_when_none_is_long,
            identities.growth_constants_suffice,
            budgets.growth_takes_p,
        ],
        ("Growth.theorem_19",),
        "No method reaches this step below p = 2^1000, so the checks call it directly",
    ),
    Statement(
        "Theorem 19, pairing",
        "the pairs are long, and there are enough",
        "pairing.Pairing.find_partner",
        [
            *made_in(
                ("pair_up", *THEORETICAL), Claim.PAIRS_ARE_LONG, Claim.PAIRING_MARKS_ARE_EXACT
            ),
            *made_in(("pair_up",), Claim.COLLISIONS_LAST),
        ],
        ("Pairing.pairing_finds_enough",),
    ),
    Statement(
        "Remark 20",
        "recovery after pairing is cheap",
        "coins.euclid",
        [budgets.pairs_are_undone_in_log_k_each, budgets.euclid_takes_log],
        ("Growth.remark_20",),
        "The proof gives O(p) for a growth step. The O(log k) for each pair is only tested",
    ),
    Statement(
        "Corollary 21",
        "p / log p progressions weigh p",
        "concentration.concentrate",
        [
            *made_in(THEORETICAL, Claim.FEW_PROGRESSIONS_REMAIN, Claim.GROWTH_LEAVES_FEWER),
            budgets.growth_rounds_are_few,
        ],
        ("Concentration.corollary_21",),
        "The proof has the paper's constants, and the checks have small ones",
    ),
    Statement(
        "Proposition 22",
        "a binary search finds a new cell",
        "binary_search.find_edge",
        [
            *made_in(("binary-search", "add_set"), Claim.SEARCH_FINDS_EDGE),
            budgets.one_search_takes_log_p,
            budgets.binary_search_takes_p_log_p,
        ],
    ),
    Statement(
        "Lemma 23",
        "k new cells, in k + log p calls of fillgap",
        "fillgap.fill",
        [
            *made_in(
                (*PRACTICAL, *THEORETICAL),
                Claim.FILLGAP_STARTS_AT_GAP,
                Claim.FILLGAP_HALVES,
                Claim.FILLGAP_FILLS,
                Claim.CELL_EXTENDS_S,
            ),
            *made_in(PRACTICAL, Claim.PACKED_CELLS_ARE_SUMS),
            properties.progressions_are_added,
            budgets.fillgap_takes_log_p_plus_k,
        ],
        ("Fillgap.lemma_23",),
    ),
    Statement(
        "Remark 24",
        "fillgap may need log p calls",
        "fillgap.fill",
        [budgets.fillgap_can_need_log_p],
    ),
    Statement(
        "Corollary 25",
        "growth, then packing, covers Z_p",
        "methods.theoretical",
        [
            *made_in(THEORETICAL, Claim.PACKING_COVERS_GROUP),
            budgets.theoretical_takes_p_log_log_log_p,
        ],
        ("Theoretical.corollary_25",),
        "The proof has the paper's constants, and the checks that reach packing have small ones",
    ),
    Statement(
        "Theorem 26",
        "trim, then packing, covers Z_p",
        "methods.practical",
        [*made_in(PRACTICAL, Claim.PACKING_COVERS_GROUP), budgets.practical_takes_p_log_log_p],
        ("Practical.theorem_26", "Solving.practical_solves"),
    ),
    Statement(
        "Proposition 27",
        "prime n, by one call of Lemma 2",
        "reductions.prime_modulus",
        [*made_in(METHODS, Claim.GROUP_SUM_DIVIDES), budgets.reductions_add_linear_work],
        ("Pools.proposition_27",),
    ),
    Statement(
        "Proposition 28",
        "any n, by groups",
        "reductions.any_modulus",
        [properties.groups_use_up_the_values, budgets.reductions_add_linear_work],
        ("Reductions.proposition_28",),
    ),
    Statement(
        "Section 8.2",
        "a table of all inverses",
        "inverse_tables.by_recurrence",
        [*made_in(METHODS, Claim.INVERSES_INVERT), properties.both_routes_invert],
        ("Inverses.inverses_invert",),
        "The proof is for the recurrence",
    ),
    Statement(
        "Section 8.3",
        "a residue outside S in amortised O(1)",
        "reached.Reached.outsider",
        [budgets.outsiders_take_p_in_all],
        ("Fillgap.lemma_23", "Packing.packing_covers"),
    ),
    Statement(
        "Section 8.4",
        "counting sort",
        "reductions.counting_sort",
        [
            properties.counting_sort_is_stable,
            budgets.sorting_uses_each_key_twice,
            budgets.solving_sorts_by_counting,
        ],
        ("Sorting.counting_sort_sorts",),
    ),
    Statement(
        "Section 8.5",
        "recovery",
        "sumset.Sumset.recover",
        [*made_in(MARKING, Claim.RECOVERY_KEEPS_SUM), *made_in(METHODS, Claim.CONSTRUCTION_FITS)],
        (
            "Operations.operation_1_stays_recoverable",
            "Merging.proposition_9",
            "Merging.corollary_12",
            "Packing.packing_covers",
        ),
    ),
    Statement(
        "Section 9",
        "n-1 equal values, by prefix sums",
        "prefix_sums.choose_by_prefix_sums",
        [properties.prefix_sums_solve_their_case],
    ),
    Statement(
        "Growth with small constants",
        "the conclusion of Theorem 19, past the paper",
        "small_growth.grow_with_any_constants",
        [
            *made_in(THEORETICAL, Claim.GROWTH_LEAVES_FEWER),
            budgets.small_growth_takes_p_times_a_root_of_k,
        ],
    ),
    Statement(
        "The linear order",
        "Lemma 2 in O(p), past the paper",
        "linear.linear",
        [*made_in(("linear",), Claim.LINEAR_ORDER_HOLDS), budgets.linear_takes_p],
        ("Linear.any_order_takes_p", "Linear.linear_takes_p", "Solving.linear_solves"),
    ),
)
