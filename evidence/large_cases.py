"""What a user waits for. Run it on an otherwise idle machine.

python evidence/large_cases.py [SECTION...]
"""

import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from statistics import median

from sympy import nextprime
from timing import COMMAND, ROOT, best, process, run_sections

import egz_ref
import oracle
from oracle.inputs import large
from oracle.inputs.catalogue import phases_of
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ
from oracle.inputs.sizes import top_tenth
from oracle.judging.report.assembling import report_of
from oracle.judging.report.describing import Describer
from oracle.judging.report.verdict import Caller
from oracle.judging.search.loop import run_search
from oracle.judging.subject import subject_of

sys.path.insert(0, str(ROOT))
from tests.zoo.mutants import SOLVERS


def in_turns(commands: dict[str, list[object]], repeat: int) -> dict[str, tuple[float, float]]:
    """The median seconds and the most megabytes of each."""
    rounds = [[process(*command) for command in commands.values()] for _ in range(repeat)]
    runs = dict(zip(commands, zip(*rounds, strict=True), strict=True))
    return {name: (median(s for s, _ in x), max(m for _, m in x)) for name, x in runs.items()}


def files() -> None:
    for n in (2 * 10**6, 10**7):
        for name, words in (
            ("in", ["gen", "uniform", n]),
            ("out", ["solve", "--method=fast", "in"]),
        ):
            with open(name, "wb") as file:
                subprocess.run([COMMAND, *map(str, words)], stdout=file, check=True)
        Path("wrong").write_bytes(b"%d " % n + Path("out").read_bytes().partition(b" ")[2])
        load = "import numpy; numpy.loadtxt('in', numpy.int64, skiprows=1)"
        commands = {
            "loadtxt": [sys.executable, "-c", load],
            "check": [COMMAND, "check", "in", "out"],
            "check of a wrong answer": [COMMAND, "check", "in", "wrong"],
            "gen": [COMMAND, "gen", "uniform", n],
        }
        results = in_turns(commands, repeat=7)
        for name, (seconds, megabytes) in results.items():
            ratio = seconds / results["loadtxt"][0]
            print(f"n={n} {name}: {seconds:.2f} s ({ratio:.2f}x), {megabytes:.0f} MB")


def small() -> None:
    Path("in").write_text("3\n4 -1 7 2 10\n")
    Path("out").write_text("4 7 10\n")
    commands = {"check": [COMMAND, "check", "in", "out"], "solve": [COMMAND, "solve", "in"]}
    print({name: f"{seconds:.3f} s" for name, (seconds, _) in in_turns(commands, 11).items()})


def composite() -> None:
    for n in (2**16, 2**18, 510510):
        cases = (
            plain_case(Domain(), "uniform", m, seed=0).instance for m in (n, int(nextprime(n)))
        )
        ours, prime = best(*(partial(egz_ref.solve, *x.arguments()) for x in cases), repeat=2)
        print(f"n={n}: {ours:.1f} s, {ours / prime:.2f} times as long as at the next prime")


def share() -> None:
    subprocess.run(["cc", "-O2", "-DMAX_N=500000", "-o", "linear", SOLVERS["merging"]], check=True)
    for max_n in (500_000, 100_000):
        started, subject = time.perf_counter(), subject_of(["./linear"], {"max_n": max_n})
        result = run_search(subject, phases_of(subject.domain, 0))
        report = report_of(result, Describer(), Caller.COMMAND, started)
        seconds = result.tally.seconds
        at_top = sum(seconds[key] for key in seconds if key[0] in top_tenth(subject.domain))
        print(
            f"max-n {max_n}: {report.cases} cases, complete: {report.complete}; the solver had "
            f"{sum(seconds.values()) / report.seconds:.0%} of {report.seconds:.1f} s, and spent "
            f"{at_top / sum(seconds.values()):.0%} of that in the top tenth"
        )


def overflows() -> None:
    """A 32-bit product, and a difference in 16 bits."""
    sound = SOLVERS["bisection"].read_text()
    for old, new in (("(long long)target *", "target *"), ("int gap =", "short gap =")):
        Path("faulty.c").write_text(sound.replace(old, new))
        settings = {"max_n": 50_000, "budget": 10, "shrink_budget": 0, "fail_fast": True}
        for limit in (1, 5):
            runs = (
                oracle.judge("faulty.c", **settings, time_limit=limit, seed=k) for k in range(10)
            )
            found = [(x.seconds, x.findings[0].kind) if x.findings else "missed" for x in runs]
            print(new, f"with a time limit of {limit} s:", *found)


def right_answer() -> None:
    for n in (499_979, 500_000, 701 * 709):
        cases = [plain_case(Domain(), family, n, seed=0) for family in EGZ.families]
        times = best(*(partial(large.right_answer, EGZ, x.instance) for x in cases), repeat=1)
        print(f"n={n}: median {median(times):.2f} s, at most {max(times):.2f} s")


if __name__ == "__main__":
    run_sections(files, small, composite, share, overflows, right_answer)
