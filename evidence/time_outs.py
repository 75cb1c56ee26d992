"""How close a reported time-out is to the smallest, and how long runs take beside their budgets.

python evidence/time_outs.py [smallest] [overshoot]

The smallest n is the first at which the family `unique` times out in any of its four sorted forms,
or in one of four disguises. Run it on an otherwise idle machine.
"""

import sys
from itertools import count, product
from pathlib import Path

from timing import ROOT, run_sections

import oracle
from oracle.inputs.disguises import make_case, plain_case
from oracle.inputs.domain import Domain

sys.path.insert(0, str(ROOT))
from tests.zoo.faults import EXPONENTIAL, PYTHON, C, compile_c


def times_out(solver: object, n: int, options: dict[str, object]) -> bool:
    forms = product((0, 1), ("ascending", "descending"))
    cases = [plain_case(Domain(), "unique", n, *form) for form in forms]
    cases += [make_case(Domain(), "unique", n, seed) for seed in range(4)]
    given = [case.instance.arguments() for case in cases]
    return not oracle.judge(
        solver, cases=given, budget=0, shrink_budget=0, fail_fast=True, **options
    )


def smallest() -> None:
    for fault in EXPONENTIAL:
        solver = fault.build(Path.cwd())
        report = oracle.judge(solver, **fault.domain)
        reported = min(finding.n for finding in report.findings if finding.kind == "time-limit")
        options = {**fault.domain, "answer": report.answer}
        least = next(n for n in count(max(2, reported - 3)) if times_out(solver, n, options))
        print(
            f"{fault.name:28} reported n = {reported}, smallest {least}; "
            f"{report.cases} cases in {report.seconds:.0f} s",
            flush=True,
        )


def overshoot() -> None:
    folder = Path.cwd()
    sound, brute_force = f"{PYTHON}:solve", EXPONENTIAL[1].build(folder)
    for name, solver, options in (
        ("sound, C", compile_c(C, folder), {"budget": 10, "max_n": 10**8}),
        ("sound, Python", sound, {"budget": 10, "max_n": 10**8}),
        ("sound, C", compile_c(C, folder), {"budget": 15, "max_n": 500_000}),
        ("brute force", brute_force, {"budget": 15}),
    ):
        report = oracle.judge(solver, **options)
        kinds = [finding.kind for finding in report.findings]
        print(f"{name}, {options}: {report.seconds:.1f} s, n up to {report.largest_n} {kinds}")


if __name__ == "__main__":
    run_sections(smallest, overshoot)
