"""The verdict on running time: on the reference, on ruined solvers, and on sound ones.

python evidence/running_time.py [SECTION...]

The ruined solvers were all written before any ran, and every other one was held out. One counts as
caught if it fails within 60 s, and the finding names its slow line. The one that passes takes each
merge from the front of a list. That is slow only with far more than the square root of p merges,
and we know no input that makes so many.
"""

import os
import subprocess
import sys
import time
from functools import partial
from itertools import product
from pathlib import Path

from timing import ROOT, run_sections

import egz_ref
import oracle
from egz_contest.packages.programs import program
from egz_contest.packages.terms import Terms
from oracle.inputs.domain import Domain
from oracle.tasks.settings import layout_from

sys.path.insert(0, str(ROOT))
from tests.zoo.slow import HELD_OUT, TRUE_BOUNDS, TUNED

SEEDS, SECONDS = (0, 1, 2), 60


def verdict_on(name, solver, bound, **options):
    """Prints the verdict. The search for wrong answers is cut short, and the count is not."""
    started = time.monotonic()
    report = oracle.judge(solver, bound=bound, max_cases=1, no_sanitize=True, **options)
    seconds, measured = time.monotonic() - started, report.running_time
    top = {row["kind"]: row["n"] for row in measured["most_work"]}
    said = f"{measured['verdict']} in {seconds:.0f} s, {measured['runs']} runs to {[*top.values()]}"
    for finding in report.findings:
        curve = [row["per_element"] for row in finding.work]
        said += f"; {finding.kind}, {finding.cause}, {finding.family}, {finding.lines}, {curve}"
    print(f"{name} under {bound}: {said}", *report.warnings, flush=True)
    return report, seconds


def reference():
    methods = ("binary-search", "practical", "theoretical", "linear")
    for bound, method in product(("n log log n", "n log n"), methods):
        verdict_on(method, partial(egz_ref.solve, method=method), bound)


def model():
    terms = Terms(Domain(), layout_from({}), "Title")
    Path("model.cpp").write_text(program("model.cpp", terms))
    verdict_on("model.cpp", "model.cpp", "n", max_n=2**20)
    verdict_on("model.cpp at powers of two", "model.cpp", "n", max_n=2**20, sizes="powers-of-two")


def ruined(variants):
    caught = 0
    for name, variant in variants.items():
        solver, guilty = variant.write(Path.cwd())
        report, seconds = verdict_on(name, solver, "n log log n")
        is_named = any(guilty.intersection(finding.lines) for finding in report.findings)
        caught += is_named and seconds <= SECONDS
        if not is_named:
            print("  MISSED:", *guilty)
    print(f"{caught} of {len(variants)} fail within {SECONDS} s, and their line is named")


def tuned():
    ruined(TUNED)


def held_out():
    ruined(HELD_OUT)


def sound():
    """Keep the other core busy for this."""
    for seed, (solver, (bound, options)) in product(SEEDS, TRUE_BOUNDS.items()):
        verdict_on(f"{solver}, seed {seed},", f"{ROOT}/{solver}", bound, seed=seed, **options)


def quadratic():
    """The port that scans from 0 for each outsider, with no bound, and with every core busy."""
    solver, _ = TUNED["cpp: scan from 0 for each outsider"].write(Path.cwd())
    spin = [sys.executable, "-c", "while True: pass"]
    spinners = [subprocess.Popen(spin) for _ in os.sched_getaffinity(0)]
    try:
        for seed in SEEDS:
            report = oracle.judge(solver, max_n=500_000, seed=seed, fail_fast=True)
            found = [(finding.title, finding.family) for finding in report.findings]
            print(f"seed {seed}: {found or 'PASSES'} after {report.seconds:.0f} s", flush=True)
    finally:
        for spinner in spinners:
            spinner.kill()


if __name__ == "__main__":
    run_sections(reference, model, tuned, held_out, sound, quadratic)
