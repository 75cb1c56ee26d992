#!/usr/bin/env python3
"""The compiled solver. Its code gives no coverage, so the reference's `linear` steers."""

import re
from collections.abc import Iterable

from egz_ref import PAPER_CONSTANTS
from fuzz.decoding import decode_instance
from fuzz.differential import checked_run, show_instance
from fuzz.targets import Target, confirm, turn_on_bounds_checks
from oracle import check
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ, Instance
from oracle.truth.arithmetic import prime_factors

_DOMAIN = Domain(max_n=255, min_value=-(2**63), max_value=2**63 - 1)


def compare(instance: Instance) -> Iterable[object]:
    import numpy as np

    import egz_fast
    from egz_fast.text import parse_integers

    n, values, _ = instance
    indices = egz_fast.solve(n, np.array(values, np.int64)).tolist()
    check(n, values, indices)
    confirm(indices == sorted(indices), "the indices are out of order")
    huge = [value + n * 2**70 for value in values]
    confirm(egz_fast.solve(n, huge).tolist() == indices, "congruent values give another answer")

    text = b"".join(b"%d" % v if v % 5 else b" - \n\t\0+"[v % 7 :][:1] for v in values[:12])
    parsed = parse_integers(text)
    if parsed is not None:
        confirm(re.fullmatch(rb"(\s*-?\d+(?!\S))*\s*", text) is not None, f"{text!r} is accepted")
        confirm(parsed.tolist() == list(map(int, text.split())), f"{text!r} is misread")
    return {*checked_run(EGZ, instance, "linear", "off", PAPER_CONSTANTS).events, *prime_factors(n)}


TARGET = Target(lambda data: decode_instance(data, _DOMAIN), compare, show_instance, _DOMAIN)


if __name__ == "__main__":
    from fuzz.harness import main

    turn_on_bounds_checks()
    main("fast")
