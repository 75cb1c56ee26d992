#!/usr/bin/env python3
"""The problem of section 9 by every method, beside the oracle's two solutions."""

from collections.abc import Iterable
from functools import partial

import egz_ref
from fuzz.decoding import decode_instance
from fuzz.differential import check_every_method, show_instance
from fuzz.targets import Target
from oracle.inputs.domain import Domain
from oracle.inputs.large import right_answer
from oracle.inputs.problems import EGZ, ZERO_SUM, Instance

DOMAIN = Domain(ZERO_SUM, max_n=24, min_value=-(2**63), max_value=2**63 - 1)


def check(instance: Instance) -> Iterable[object]:
    n, values, _ = instance
    ZERO_SUM.check(instance, ZERO_SUM.ground_truth(instance), "indices")
    right_answer(ZERO_SUM, instance)
    padded = Instance(n, [*values, *[0] * (n - 1)])
    chosen = egz_ref.solve_by_prefix_sums(*padded.arguments())
    ZERO_SUM.check(instance, [i for i in chosen if i < n], "indices")
    return check_every_method(EGZ, padded)


TARGET = Target(partial(decode_instance, domain=DOMAIN), check, show_instance, DOMAIN)


if __name__ == "__main__":
    from fuzz.harness import main

    main("zero-sum")
