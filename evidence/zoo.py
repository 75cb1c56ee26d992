"""How many of the faulty solvers in tests/zoo the judge catches, beside uniform random cases.

python evidence/zoo.py [ours] [uniform]

Both get the default budget.
"""

import sys
import tempfile
import time
from pathlib import Path

from uniform import uniform_phases

from oracle.inputs.catalogue import phases_of
from oracle.judging.search.loop import run_search
from oracle.judging.subject import subject_of

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.zoo.faults import ZOO, C, Fault


def seconds_to_catch(fault: Fault, solver: object, search: str) -> float | None:
    answer = "values" if fault.source == C else "indices"
    keywords = {"answer": answer, **fault.domain, "fail_fast": True, "shrink_budget": 0}
    subject = subject_of(solver, keywords | {"no_sanitize": True})
    phases = (phases_of if search == "ours" else uniform_phases)(subject.domain, 0)
    started = time.monotonic()
    found = run_search(subject, phases).drafts
    return time.monotonic() - started if found else None


def main() -> None:
    searches = sys.argv[1:] or ["ours", "uniform"]
    caught = dict.fromkeys(searches, 0)
    with tempfile.TemporaryDirectory() as folder:
        for fault in ZOO:
            solver, cells = fault.build(Path(folder)), []
            for search in searches:
                seconds = seconds_to_catch(fault, solver, search)
                caught[search] += seconds is not None
                cells.append(f"{search}: " + ("missed" if seconds is None else f"{seconds:4.1f} s"))
            print(f"{fault.name:36}", *cells, sep="  ", flush=True)
    print(*(f"{search}: {count} of {len(ZOO)}" for search, count in caught.items()), sep="; ")


if __name__ == "__main__":
    main()
