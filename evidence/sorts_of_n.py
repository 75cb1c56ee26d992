"""Whether the judge meets faults, and slowness, that show only at some sorts of n.

python evidence/sorts_of_n.py [SECTION...]
"""

import time
from collections import Counter, defaultdict
from pathlib import Path
from random import Random

from mutants import build, search
from sympy import factorint
from timing import ROOT, run_sections

import oracle

LIMIT, FAULTS, RAREST = 50_000, 20, 1000
SOUND = (ROOT / "examples/solver.c").read_text()
SOLVED = "    solve(n, residues, chosen);\n"


def form_of(n: int) -> tuple[object, ...]:
    """Its exponents, and the bits of its largest prime. The search has a definition of its own."""
    powers = factorint(n)
    return *sorted(powers.values()), max(powers).bit_length()


def planted(above: int, seeds: int) -> None:
    sizes = defaultdict(list)
    for n in range(2, LIMIT + 1):
        sizes[form_of(n)].append(n)
    forms = [x for x in sizes if len(sizes[x]) * RAREST >= LIMIT and sizes[x][-1] > above]
    for seed in range(seeds):
        times = []
        for form in Random(seed).sample(forms, FAULTS):
            cases = " ".join(f"case {n}:" for n in sizes[form] if n > above)
            fault = f"{SOLVED}switch (n) {{ {cases} return 1; }}\n"
            solver = build(Path("solver.c"), SOUND.replace(SOLVED, fault))
            found = search(solver, "judge", seed)
            times.append(found["seconds"] if found else float("inf"))
        caught = Counter(seconds <= 10 for seconds in times)[True]
        print(
            f"seed {seed}: {caught} of {FAULTS}, from {len(forms)} forms:",
            *sorted(times),
            flush=True,
        )


def forms() -> None:
    planted(above=0, seeds=3)


def forms_near_the_top() -> None:
    planted(above=LIMIT // 2, seeds=1)


def slowness() -> None:
    """It waits for n^2 over the largest prime factor of n, and breaks the limit at one n only."""
    for max_n in (100_000, 90_000, 70_000):
        costs = sorted((n * n / max(factorint(n)), n) for n in range(2, max_n + 1))
        seconds_a_step = 5 / ((costs[-1][0] + costs[-2][0]) / 2)
        wait = (
            "int rest = n, largest = 1;\n"
            "for (int d = 2; rest > 1; d++) while (rest % d == 0) rest /= largest = d;\n"
            f"double left = {seconds_a_step} * n * n / largest - 1.0 * clock() / CLOCKS_PER_SEC;\n"
            "if (left > 0) usleep(1e6 * left);\n"
        )
        source = "#include <time.h>\n#include <unistd.h>\n" + SOUND.replace(SOLVED, SOLVED + wait)
        Path("slow.c").write_text(source)
        started = time.monotonic()
        report = oracle.judge("slow.c", max_n=max_n, fail_fast=True)
        found = [(x.kind, x.n) for x in report.findings]
        seconds = time.monotonic() - started
        print(
            f"worst n {costs[-1][1]}, next {costs[-2][1]}: {found} in {seconds:.0f} s", flush=True
        )


def every_n() -> None:
    for max_n in (2000, 3000, 5000):
        report = oracle.judge(str(ROOT / "examples/solver.c"), max_n=max_n)
        print(max_n, "every n ran:", report.coverage.every_n, report.cases, "cases", flush=True)


if __name__ == "__main__":
    run_sections(forms, forms_near_the_top, slowness, every_n)
