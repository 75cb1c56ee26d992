"""What a package's tests catch.

python evidence/packages.py

The package is for n up to 50000, with seed 0, and no test was added or changed for a mutant. Most
mutants that only the sanitizers catch go one place past an array. mutants.py names the hardest.
"""

from pathlib import Path

from mutants import SEEN, SETTINGS, SOLVERS, WITNESSES, build, mutants_of, results, search
from timing import run_sections

from egz_contest.packages.choosing import choose_tests
from egz_contest.packages.terms import Terms
from oracle.inputs.input import Input
from oracle.judging.options import Options
from oracle.judging.runs.assessing import Conditions
from oracle.judging.runs.runner import Runner
from oracle.running.workers.limits import Limits
from oracle.tasks.settings import layout_from

PLAIN = layout_from({})


def fails(source: str, cases: list[Input], *, sanitized: bool) -> bool:
    solver = build(Path("solver.c"), source, sanitize=sanitized)
    conditions = Conditions((PLAIN,), Limits(SETTINGS["time_limit"], 2048))
    runner = Runner(solver, conditions)
    with runner.worker:
        return any(runner.run(case._replace(sanitized=sanitized)).failure for case in cases)


def catches() -> None:
    """As a contest runs a submission, with -O2 alone. The sanitizers get what is left."""
    terms = Terms(Options(max_n=SETTINGS["max_n"]).domain, PLAIN, "Title")
    cases = [test.case for test in choose_tests(terms)]
    faulty = {row["name"] for row in results() if row["status"] == "faulty"} | WITNESSES.keys()
    left = []
    for solver in sorted(SOLVERS.keys() - {SEEN}):
        assert not fails(SOLVERS[solver].read_text(), cases, sanitized=False)
        mutants = (mutant for mutant in mutants_of(solver) if mutant.name in faulty)
        left += [x for x in mutants if not fails(x.source, cases, sanitized=False)]
    print(f"{len(cases)} tests catch {len(faulty) - len(left)} of {len(faulty)} with -O2 alone")
    for mutant in left:
        plain = build(Path("solver.c"), mutant.source, sanitize=False)
        others = {
            "the tests with sanitizers": fails(mutant.source, cases, sanitized=True),
            "the judge without": search(plain, "judge", seed=0),
        }
        print(mutant.name, "is caught by", [name for name in others if others[name]], flush=True)


if __name__ == "__main__":
    run_sections(catches)
