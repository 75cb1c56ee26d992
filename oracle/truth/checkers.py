"""The public checkers. `Rules.check` does their work."""

from typing import Any

from oracle.truth.rules import EgzRules, SubsetSumRules, ZeroSumRules

EGZ, SUBSET_SUM, ZERO_SUM = EgzRules(), SubsetSumRules(), ZeroSumRules()


def check(
    n: Any, values: Any, indices: Any, *, answer: str = "indices", spare: bool = False
) -> None:
    """Raises WrongAnswer unless `indices` chooses n of the 2n-1 values and n divides their sum.

    `answer` says how the choice is written: "indices" (from 0), "indices1", "values", "mask",
    or "bits" for a mask such as "01101". A malformed instance raises ValueError or TypeError.
    With `spare`, there may be more values than the theorem needs.
    """
    EGZ.check(EGZ.instance(n, values, spare=spare), indices, answer)


def check_subset_sum(
    p: Any, values: Any, target: Any, indices: Any, *, answer: str = "indices"
) -> None:
    """Checks an answer for Lemma 2: any of the p-1 values, with the target as sum modulo p."""
    SUBSET_SUM.check(SUBSET_SUM.instance(p, values, target), indices, answer)


def check_zero_sum(
    n: Any, values: Any, indices: Any, *, answer: str = "indices", spare: bool = False
) -> None:
    """Checks an answer for section 9: at least one of the n values, with a sum that n divides.

    Here `answer` may also be "stretch" or "stretch1": the first and the last index of a row.
    """
    ZERO_SUM.check(ZERO_SUM.instance(n, values, spare=spare), indices, answer)
