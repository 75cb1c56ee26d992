"""The gallery of cheats against a package's tests, and against the judge.

python evidence/cheats.py [SECTION...] [--tuned | --held-out]

But for `filed`, a cheat gets a whole second here, four times what it has in a package.

The traps were tuned on one half of the gallery. A package catches a cheat if the cheat fails two
tests in the top tenth of the range of n. The six packages are for n up to 20000 and 500000, with
three seeds each. These cheats get past some or all of them:

windows_then_scaled_windows, for egz and for subset-sum, multiplies by random numbers until the
rare values are neighbours again. For subset-sum, we know no input that defeats it.

few_values_then_equal_values_then_prefixes is defeated by only some shapes of `no-window`.

prefixes, for zero-sum, gets past at n = 20000. On any input, at least one shuffle in n has a prefix
that is a solution, and a second allows thousands.

few_values_then_short_table_then_prefixes and short_stretches_then_greedy_then_prefixes also get
past the judge. Each of our shapes has a pair, a short stretch or a likely prefix that solves it.
"""

import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from itertools import count, islice, product
from pathlib import Path

from timing import ROOT, process, run_sections

import oracle
from egz_contest.packages.choosing import ContestTest, choose_tests
from egz_contest.packages.gallery import GALLERY, Cheat
from egz_contest.packages.programs import program
from egz_contest.packages.terms import Terms
from egz_contest.verdicts import contest_fault
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ, PROBLEMS, Instance, Problem
from oracle.inputs.problems.rows import Maker
from oracle.inputs.problems.shapes.traps import hard_shapes
from oracle.inputs.sizes import top_tenth
from oracle.tasks.settings import layout_from
from oracle.truth.arithmetic import is_prime

SIZES, SEEDS, ENOUGH = (20_000, 500_000), (0, 1, 2), 2


def terms_of(problem: Problem, max_n: int, seed: int = 0) -> Terms:
    domain = Domain(problem, max_n=max_n, max_value=10**9)
    return Terms(domain, layout_from({"problem": problem.name}), "Title", seed=seed)


def cheats_of(problem: Problem) -> list[Cheat]:
    left_out = {"--tuned": True, "--held-out": False}
    halves = {False, True} - {left_out[flag] for flag in left_out if flag in sys.argv}
    return [x for x in GALLERY[problem.name] if x.gives_up and x.is_held_out in halves]


@cache
def built(problem: Problem, name: str, source: str) -> Path:
    (path := Path(f"{problem.name}-{name}.cpp").absolute()).write_text(source)
    subprocess.run(["c++", "-O2", "-std=c++17", path, "-o", path.with_suffix("")], check=True)
    return path.with_suffix("")


def failed_tests(terms: Terms, tests: list[ContestTest], cheat: Cheat) -> Iterator[ContestTest]:
    problem = terms.domain.problem
    command = [built(problem, cheat.name, cheat.source(terms, seconds=1))]
    for test in sorted(tests, key=lambda test: (test.trap != cheat.trap, not test.trap)):
        output = subprocess.run(command, input=test.input, capture_output=True, check=True).stdout
        if contest_fault(problem, test.case.instances, output, terms.layout):
            yield test


def first_failures(terms: Terms, tests: list[ContestTest], cheat: Cheat) -> list[str]:
    return [test.case.family for test in islice(failed_tests(terms, tests, cheat), ENOUGH)]


def packages() -> None:
    """Each cheat runs until it has failed two tests in the top tenth of the range of n."""
    for problem, max_n, seed in product(PROBLEMS.values(), SIZES, SEEDS):
        terms, cheats = terms_of(problem, max_n, seed), cheats_of(problem)
        tests = [x for x in choose_tests(terms) if x.case.n in top_tenth(terms.domain)]
        with ThreadPoolExecutor(2) as pool:
            failed = pool.map(partial(first_failures, terms, tests), cheats)
        for cheat, families in zip(cheats, failed, strict=True):
            verdict = "caught" if len(families) == ENOUGH else "SURVIVES"
            print(problem.name, max_n, seed, verdict, cheat.name, *families, flush=True)


def filed() -> None:
    """A cheat that a package files has to fail on every shape of its trap, at its least n."""
    for problem in PROBLEMS.values():
        for cheat in (x for x in cheats_of(problem) if x.trap):
            terms, passed = terms_of(problem, 2 * cheat.from_n), []
            command = [built(problem, f"filed-{cheat.name}", cheat.source(terms, seconds=0.25))]
            primes = islice(filter(is_prime, count(cheat.from_n)), 3)
            for n, shape in product(primes, hard_shapes(problem, cheat.trap)):
                values = Maker(n).mix(shape.residues(problem, n, Maker(0)))
                case = Instance(n, values, problem.target_from(n, shape.target * shape.unit(n)))
                given = terms.layout.write_input([case])
                output = subprocess.run(command, input=given, capture_output=True).stdout
                passed.append(not contest_fault(problem, [case], output, terms.layout))
            print(problem.name, cheat.name, f"passes {sum(passed)} of {len(passed)}", flush=True)


def judge() -> None:
    """The time to the report, with the task stated. Most of it goes on running a finding again."""
    layout = {"answer": "values", "batch": "none", "prefix": "", "counted": False}
    settings = {"min_n": 5000, "budget": 10, "shrink_budget": 0, "fail_fast": True, **layout}
    for problem in PROBLEMS.values():
        for cheat in cheats_of(problem):
            command = [built(problem, cheat.name, cheat.source(terms_of(problem, 2), seconds=1))]
            report = oracle.judge(command, problem=problem.name, **settings)
            found = [(x.kind, x.n) for x in report.findings] or "SURVIVES"
            print(problem.name, cheat.name, found, f"{report.seconds:.1f} s", flush=True)


def right_methods() -> None:
    """The slowest test of a package at n = 500000, for solvers that are right."""
    terms = terms_of(EGZ, SIZES[-1])
    sources = {x: (ROOT / "tests/zoo/c" / f"{x}.c") for x in ("bisection", "bitset")}
    commands = {"model": str(built(EGZ, "model", program("model.cpp", terms)))}
    for name, path in sources.items():
        Path(f"{name}.c").write_text(path.read_text().replace("50000", "500000"))
        subprocess.run(["cc", "-O2", f"{name}.c", "-o", name], check=True)
        commands[name] = f"./{name}"
    Path("second.py").write_text(program("submission.py", terms))
    commands |= {name: f"{name} second.py" for name in ("pypy3", "python3")}
    times: dict[str, list[tuple[float, str]]] = {name: [] for name in commands}
    for test in choose_tests(terms):
        if test.case.n in top_tenth(terms.domain):
            Path("in").write_bytes(test.input)
            for name, command in commands.items():
                seconds, _ = process("sh", "-c", f"exec timeout 20 {command} <in >out")
                wrong = contest_fault(
                    EGZ, test.case.instances, Path("out").read_bytes(), terms.layout
                )
                times[name].append((round(seconds, 2), test.name + " WRONG" * bool(wrong)))
    for name, taken in times.items():
        print(name, max(taken), sum("WRONG" in test for _, test in taken), "wrong")


if __name__ == "__main__":
    run_sections(packages, filed, judge, right_methods)
