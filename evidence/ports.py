"""The judge on ports of the paper: with an erratum as printed, and with mutants made by rule.

python evidence/ports.py errata
python evidence/ports.py mutants [COUNT [FIRST]]
python evidence/ports.py tiling

Two errata are not found at the least p: Corollary 12 in growth, which shows at 23, and the
unmarking of Lemma 16, which passes its bound only after a long series of merges.

With the paper's constants, pairing needs the first k multiples of the differences to cover a share
9/k^(1/3) of Z_p without overlap. Primes are the best differences that we know. By the prime number
theorem, they are enough from about k = 6e6 and p = 3e14.
"""

import os
import re
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from math import log
from pathlib import Path
from random import Random
from statistics import median

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
import oracle
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import all_instances
from oracle.inputs.ports.cases import small_cases
from oracle.inputs.ports.differences import spread_out
from oracle.inputs.ports.domain import for_a_piece
from oracle.inputs.problems import EGZ
from oracle.truth.replay.states import PIECES
from tests.ports.variants import (
    FOUND_IN,
    SOURCES,
    WITH_GROWTH,
    options_for,
    port_as_printed,
    write_port,
)

SECONDS = 10
RULES = [
    *((" < ", " <= "), (" <= ", " < "), (" > ", " >= "), (" >= ", " > ")),
    *((" == ", " != "), (" != ", " == "), (" && ", " || "), (" || ", " && ")),
    *((" + ", " - "), (" - ", " + "), (" * ", " + "), (" / ", " * "), (" % ", " / ")),
    *((" += ", " -= "), (" -= ", " += "), ("::min", "::max"), ("::max", "::min")),
]
NUMBER = re.compile(r"(?<![\w.])\d+(?![\w.])")
STATEMENT = re.compile(r" +(?:[\w.\[\]*% >-]+(?: [-+]?= |\(|\+\+|--).*|if \(.*\) .*);")
ONLY_FOR_GROWTH = re.compile(
    r"\b(?:next_k|drop|replace|merge|paired_length|pair_off|undo_merge|inverse_modulo|enrich"
    r"|weight_of|long_ones|keep_only|pair_up|grow|concentrate)\("
)


def timed(solver, **options):
    """Returns the finding, and the seconds from the end of the build to its failure and its end."""
    moments = {}

    def note(cases, findings, activity):
        moments.setdefault(activity.split()[0], time.monotonic())

    findings = oracle.judge(solver, fail_fast=True, max_n=1000, progress=note, **options).findings
    if not findings:
        return None, None, None
    return (
        findings[0],
        moments["shrinking"] - moments["loading"],
        time.monotonic() - moments["loading"],
    )


def errata():
    for row in FOUND_IN:
        os.environ["PORT_METHOD"], options = row.way, options_for(row.way)
        with tempfile.TemporaryDirectory() as folder:
            solver = port_as_printed(Path(folder), row)
            finding, found, shown = timed(solver, **options)
            below = nothing_smaller_fails(solver, options, finding.n)
        said = f"{finding.kind} at {finding.n}{below}, {finding.statement}, {finding.erratum}"
        print(f"{row.name:20} {row.way:12} {found:4.1f} s {shown:4.1f} s  {said}", flush=True)


def nothing_smaller_fails(solver, options, p):
    """Runs every multiset or small state at each smaller prime, if those are few enough."""
    if p > 11:
        return ""
    primes = [q for q in (2, 3, 5, 7) if q < p]
    if piece := options.get("piece"):
        domain = for_a_piece(Domain(), piece, options["constants"])
        cases = [[q, *case.instance.values] for q in primes for case in small_cases(domain, q)]
    else:
        cases = [instance.arguments() for q in primes for instance in all_instances(EGZ, q)]
    report = oracle.judge(solver, cases=cases, budget=0, no_sanitize=True, **options)
    return " (the least)" if report.passed else " (NOT the least)"


def all_mutants():
    """Yields each change to one line of the algorithm, and whether only growth runs that line."""
    lines, is_for_growth = SOURCES["cpp"].read_text().splitlines(), False
    for number, line in enumerate(lines):
        if line.startswith("Int read_number"):
            return
        code = line.partition("//")[0].rstrip()
        if re.match(r"\w", code):
            is_for_growth = bool(ONLY_FOR_GROWTH.search(code))
        if "egz_" in code or code.startswith("#"):
            continue
        changes = [(m, new) for old, new in RULES for m in re.finditer(re.escape(old), code)]
        changes += [(m, str(int(m[0]) + 1)) for m in NUMBER.finditer(code)]
        mutants = [code[: m.start()] + new + code[m.end() :] for m, new in changes]
        if STATEMENT.fullmatch(code) and not re.match(r" +(?:Int|Row|const|return|auto|std)", code):
            mutants.append(";")
        yield from ((number, mutant, is_for_growth) for mutant in mutants)


def judge_a_mutant(mutant):
    number, new, is_for_growth = mutant
    with tempfile.TemporaryDirectory() as folder:
        path = write_port(Path(folder), "cpp")
        lines = path.read_text().splitlines()
        text = "\n".join([*lines[:number], new, *lines[number + 1 :]])
        path.write_text(text.replace(*WITH_GROWTH) if is_for_growth else text)
        stated = {"output": "{indices}\n", "input": "{n}\n{values}\n", "budget": SECONDS}
        try:
            by_steps = timed(str(path), transcripts=True, **stated)
        except oracle.InputError as error:
            return None if "cannot build" in str(error) else sys.exit(str(error))
        by_answers = timed(str(path), **stated)
        others = [{"transcripts": True, **stated, "seed": 1, "budget": 2 * SECONDS}]
        pieces = (
            ("enrichment", "growth", "recovery")
            if is_for_growth
            else ("trim", "fillgap", "recovery")
        )
        others = [options_for(piece) | {"budget": 4} for piece in pieces] + others
        shown_by = "whole" if by_steps[0] or by_answers[0] else ""
        for options in others:
            if not shown_by and timed(str(path), shrink_budget=0, **options)[0]:
                shown_by = options.get("piece", "a longer search")
    steps, answers = (
        x.n if x and found <= SECONDS else None for x, found, _ in (by_steps, by_answers)
    )
    outcome = f"steps {steps}, answers {answers}, {shown_by or 'passes'}"
    print(f"line {number + 1}: {outcome}: {new.strip()}", flush=True)
    return steps, answers, shown_by


def mutants(count=120, first=120):
    """Takes a stretch of the shuffled mutants. The first 120 have been looked at."""
    every = list(all_mutants())
    chosen = Random(0).sample(every, len(every))[int(first) :][: int(count)]
    with ProcessPoolExecutor() as pool:
        built = list(filter(None, pool.map(judge_a_mutant, chosen)))
    faulty = [result for result in built if result[2]]
    print(f"{len(built)} mutants build, and some search shows {len(faulty)} to be faulty")
    print(f"{sum(result[2] in PIECES for result in faulty)} of those fail only as a piece")
    for name, column in (("--transcripts", 0), ("answers alone", 1)):
        sizes = [result[column] for result in faulty if result[column]]
        print(f"{name}: {len(sizes)} within {SECONDS} s, with a median n of {median(sizes)}")


def tiling(k=1000):
    """Says how much of Z_p the first k multiples of a state can cover. Pairing needs 9/k^(1/3)."""
    for p in (10_007, 100_003, 1_000_003):
        print(f"p = {p}: a greedy choice covers {k * len(spread_out(p, k, Random(0))) / p:.1%}")
    # The primes from k to 10k have no small ratio, and at p = 10k^2 they cover about 0.9/ln(10k).
    enough = next(k for k in range(10**5, 10**8, 10**5) if 0.9 / log(10 * k) >= 9 / k ** (1 / 3))
    print(f"primes as differences are enough from about k = {enough:.0e}, p = {10 * enough**2:.0e}")


if __name__ == "__main__":
    {"errata": errata, "mutants": mutants, "tiling": tiling}[sys.argv[1]](*sys.argv[2:])
