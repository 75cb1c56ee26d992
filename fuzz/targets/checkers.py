#!/usr/bin/env python3
"""The answer checkers, against the definition written out naively, on damaged right answers."""

from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

from fuzz.decoding import decode_instance, to_words
from fuzz.targets import Target, confirm
from oracle import WrongAnswer, check, check_subset_sum
from oracle.inputs.domain import Domain
from oracle.inputs.large import right_answer
from oracle.inputs.problems import EGZ, SUBSET_SUM, Instance
from oracle.truth.answers import from_indices

# Stored inputs keep their meaning, so this list and that of the problems cannot grow.
_FORMATS = ("values", "indices", "indices1", "mask")
_DAMAGE_WORDS = 4
_ODDITIES = (True, False, 1.0, None, "1", -1, 2**64)


class Case(NamedTuple):
    instance: Instance
    answer: str
    written: list[Any]


def decode(data: bytes) -> Case:
    kind, *damages = to_words(data[: 8 * _DAMAGE_WORDS], _DAMAGE_WORDS)
    domain = Domain((EGZ, SUBSET_SUM)[kind % 2], max_n=7, min_value=-20, max_value=20)
    instance = decode_instance(data[8 * _DAMAGE_WORDS :], domain)
    answer = _FORMATS[kind // 2 % len(_FORMATS)]
    written: list[Any] = from_indices(
        instance.values, right_answer(domain.problem, instance), answer
    )
    for damage in damages:
        how, where, what = damage % 8, (damage >> 8) % (len(written) + 1), (damage >> 16) % 41 - 20
        old = written[where : where + 1]
        moved = [x + what * instance.n if type(x) is int else x for x in old]
        odd = _ODDITIES[what % len(_ODDITIES)]
        choices: tuple[list[Any], ...] = (
            old,
            [],
            [what],
            [*old, what],
            old * 2,
            moved,
            [odd],
            written[:1],
        )
        written[where : where + 1] = choices[how]
    return Case(instance, answer, written)


def is_right(case: Case) -> bool:
    (n, values, target), answer, written = case
    if any(type(x) is not int and not (answer == "mask" and type(x) is bool) for x in written):
        return False
    if answer == "values":
        valid, chosen = not Counter(written) - Counter(values), written
    elif answer == "mask":
        valid = len(written) == len(values) and set(written) <= {0, 1}
        chosen = [value for value, bit in zip(values, written, strict=False) if bit]
    else:
        numbered = enumerate(values, start=1 if answer == "indices1" else 0)
        chosen = [value for number, value in numbered if number in written]
        valid = len(chosen) == len(written)
    if target is None:
        return valid and len(chosen) == n and sum(chosen) % n == 0
    return valid and (sum(chosen) - target) % n == 0


def compare(case: Case) -> Iterable[object]:
    checker: Any = check if case.instance.target is None else check_subset_sum
    reason = None
    try:
        checker(*case.instance.arguments(), case.written, answer=case.answer)
    except WrongAnswer as wrong:
        reason = wrong.reason
    confirm(is_right(case) == (reason is None), f"the checker's verdict is {reason or 'ok'}")
    return [(checker.__name__, case.answer, reason)]


TARGET = Target(decode, compare)


if __name__ == "__main__":
    from fuzz.harness import main

    main("checkers")
