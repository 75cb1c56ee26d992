#!/usr/bin/env python3
"""The O(p log log log p) method, with constants small enough for growth and pairing to run."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from egz_ref import Constants
from egz_ref.constants import next_k
from egz_ref.growth import grow
from egz_ref.run import Run
from egz_ref.small_growth import pair_up_while_affordable
from egz_ref.sumset import Sumset
from egz_ref.trim import trim
from fuzz.decoding import decode_size, fold, to_words
from fuzz.differential import checked_run, show_instance
from fuzz.events import EventTrace
from fuzz.targets import Target, confirm
from oracle import dp
from oracle.inputs.domain import Domain
from oracle.inputs.problems import SUBSET_SUM, Instance

_PRIMES = Domain(SUBSET_SUM, min_n=101, max_n=1009)


class Case(NamedTuple):
    instance: Instance
    constants: Constants


def decode(data: bytes) -> Case:
    """A few words stand for many values: word w gives w, w * 2^e, w * 3^e and so on."""
    size, target, k, weight, cap, e, *words = to_words(data, 7)
    p, e = decode_size(size, _PRIMES), fold(e, -1, 5)
    laps = (divmod(position, len(words)) for position in range(p - 1))
    values = [fold(words[place], 1, p - 1) * pow(lap + 1, e, p) % p for lap, place in laps]
    constants = Constants(
        first_k=fold(k, 2, 7), growth_weight=fold(weight, 2, 4), cap_factor=2 ** fold(cap, 0, 8)
    )
    return Case(Instance(p, values, target % p), constants)


def check(case: Case) -> Iterable[object]:
    run = checked_run(SUBSET_SUM, case.instance, "theoretical", "step", case.constants)
    return run.events | _pair(case) | _grow(case)


def _grow(case: Case) -> set[tuple[object, ...]]:
    """No method reaches the paper's own step. With its weight of 10p, a small k will do too."""
    (p, values, _), k, trace = case.instance, case.constants.first_k, EventTrace()
    differences = set(values[: p // k])
    sumset = Sumset(p, list(differences) * (p // len(differences) + 1), Run(trace=trace))
    grow(sumset, k)
    few = sumset.W >= p and (sumset.s - 1) * next_k(k) < p
    confirm(few or max(sumset.A) >= p - 1, f"growth left W = {sumset.W} and s = {sumset.s}")
    return trace.events


def _pair(case: Case) -> set[tuple[object, ...]]:
    """Pairing is sound on any trimmed sumset, so it is also driven directly."""
    (p, values, _), k, trace = case.instance, case.constants.first_k, EventTrace()
    lengths = Counter(list(values[: 2 * case.constants.cap_factor]) * 4 * k)
    sumset = Sumset(p, list(lengths.elements()), Run("step", trace=trace))
    if sumset.W >= p and not trim(sumset, k).is_special_case():
        sumset.run.auditing = True  # too slow for trim, but not for this
        pair_up_while_affordable(sumset, k)
    after = {(x + sumset.shift) % p for x in dp.progression_sums(p, enumerate(sumset.A))}
    confirm(after == dp.progression_sums(p, lengths.items()), "pairing lost some residues")
    return trace.events


TARGET = Target(decode, check, lambda case: f"{case.constants}\n{show_instance(case.instance)}")


if __name__ == "__main__":
    from fuzz.harness import main

    main("growth")
