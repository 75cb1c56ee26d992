"""How many mechanical mutants of sound C solvers the judge catches, beside uniform random cases.

python evidence/mutants.py [SOLVER...]    searches, for most of an hour a solver
python evidence/mutants.py again          repeats the judge's searches on those with a witness
python evidence/mutants.py table          prints the figures of docs/evidence.md

The results are kept in mutants.jsonl, and a mutant that is there is not searched again.

The search was tuned on the mutants of the solver that bisects, so the figures leave those out. Each
search has a time limit of 1 s, the same runner and the sanitizers. These mutants are the hardest:

merging-34-38  is missed on every seed. It needs a chain of over 42,950 large differences that are
               not all equal: at n = 49999, 49,997 zeros, 47000, 48000, and 49,998 times 49998.
merging-74-33  hangs on a group whose lowest p residues already sum to a multiple of p.
merging-41-9   needs a merge into a difference above 32767.
merging-42-9   needs a merge in which (c-1)(d-1) outgrows 32 bits.
"""

import json
import sys
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

from uniform import uniform_phases

from oracle.inputs.catalogue import phases_of
from oracle.inputs.problems import EGZ
from oracle.judging.options import Options
from oracle.judging.search.loop import run_search
from oracle.judging.subject import subject_with
from oracle.running.solvers.sources import BuildOptions, Source
from oracle.truth.errors import InputError

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.zoo.mutants import SOLVERS, WITNESSES, mutants_of

RESULTS = Path(__file__).with_suffix(".jsonl")
SEEN = "bisection"
"""The one solver whose mutants were looked at while the search was written."""
SEEDS, SECONDS, LONG_SECONDS = (0, 1, 2), 10, 30
SEARCHES = {"judge": phases_of, "uniform": uniform_phases}
# The sound solvers take about a quarter of this limit at most. Every hang waits it out twice.
SETTINGS = {"max_n": 50_000, "time_limit": 1, "fail_fast": True, "shrink_budget": 0}
LAYOUT = {"answer": "values", "batch": "none", "prefix": "", "counted": False}


def search(solver: Source, name: str, seed: int, **settings: object) -> dict | None:
    """What it found, and after how many seconds, without those that its repeats wait for."""
    options = Options(**{"budget": SECONDS, **SETTINGS, **LAYOUT, **settings}, seed=seed)
    started = time.monotonic()
    with patch("oracle.judging.runs.reruns.wait_for_the_next_second"):
        subject = subject_with(solver, options)
        found = run_search(subject, SEARCHES[name](options.domain, seed)).drafts
    if not found:
        return None
    failure, seconds = found[0].failure, round(time.monotonic() - started, 1)
    return {"seconds": seconds, "kind": failure.fault.kind, "n": failure.input.n}


def build(path: Path, source: str, *, sanitize: bool = True) -> Source:
    path.write_text(source)
    return Source(str(path), EGZ, None, BuildOptions(sanitize=sanitize))


def measure(path: Path, source: str, sound: bytes) -> dict:
    try:
        solver = build(path, source)
    except InputError:
        return {"status": "does not compile"}
    if Path(solver.program).read_bytes() == sound:
        return {"status": "same program"}
    judge = [search(solver, "judge", seed) for seed in SEEDS]
    uniform = [search(solver, "uniform", SEEDS[0])]
    long = None
    if not any(judge + uniform):
        long = search(solver, "judge", 99, budget=LONG_SECONDS)
        if not long:
            return {"status": "no witness"}
    uniform += [search(solver, "uniform", seed) for seed in SEEDS[1:]]
    plain = build(path, source, sanitize=False)
    is_gross = bool(search(plain, "uniform", 0, max_n=100, max_cases=200))
    return {"status": "faulty", "gross": is_gross, "judge": judge, "uniform": uniform, "long": long}


def results() -> list[dict]:
    return list(map(json.loads, RESULTS.read_text().splitlines())) if RESULTS.exists() else []


def run(solvers: list[str]) -> None:
    done = {result["name"] for result in results()}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "solver.c")
        for name in solvers:
            sound = Path(build(path, SOLVERS[name].read_text()).program).read_bytes()
            for mutant in mutants_of(name):
                if mutant.name not in done:
                    result = {"name": mutant.name, **measure(path, mutant.source, sound)}
                    with RESULTS.open("a") as file:
                        print(json.dumps(result), file=file)
                    print(mutant.name, result["status"], mutant.line, flush=True)


def again() -> None:
    sources = {mutant.name: mutant.source for name in SOLVERS for mutant in mutants_of(name)}
    rows = results()
    with tempfile.TemporaryDirectory() as folder:
        for row in rows:
            if row["status"] == "faulty":
                solver = build(Path(folder, "solver.c"), sources[row["name"]])
                row["judge"] = [search(solver, "judge", seed) for seed in SEEDS]
                print(row["name"], row["judge"], flush=True)
    RESULTS.write_text("".join(json.dumps(row) + "\n" for row in rows))


def table() -> None:
    def is_caught(found: dict | None) -> bool:
        return found is not None and found["seconds"] <= SECONDS

    unseen = [result for result in results() if not result["name"].startswith(SEEN)]
    for status in sorted({result["status"] for result in unseen}):
        print(status, sum(result["status"] == status for result in unseen))
    missed = {"gross": False, **{name: [None] * len(SEEDS) for name in SEARCHES}}
    faulty = [result for result in unseen if result["status"] == "faulty"]
    faulty += [{"name": name, **missed} for name in WITNESSES]
    subtle = [result for result in faulty if not result["gross"]]
    for title, rows in (("faulty", faulty), ("pass small uniform tests", subtle)):
        for name in SEARCHES:
            caught = [sum(is_caught(row[name][k]) for row in rows) for k in range(len(SEEDS))]
            print(f"{title}: {len(rows)}; {name} catches {caught}")
    for row in faulty:
        if not all(map(is_caught, row["judge"])):
            print("missed:", row)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["table"]:
            table()
        case ["again"]:
            again()
        case solvers:
            run(solvers or sorted(SOLVERS.keys() - {SEEN}))
