"""How many of the faulty solvers in tests/zoo the judge catches, beside uniform random cases.

python evidence/zoo.py [ours] [uniform]

Both get the default budget, and the same runner, checker and limits. The uniform search is the
strongest that deserves the name: n is spread evenly over its orders of magnitude, from 1 on,
and each value is uniform over the solver's whole domain.
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from oracle.cases.domain import Domain
from oracle.cases.plan import plan_for
from oracle.cases.variations import Case
from oracle.judging.options import Options
from oracle.judging.search import run_search
from oracle.solvers.naming import solver_from

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.zoo.faults import ZOO, C, Fault


class Uniform(NamedTuple):
    domain: Domain
    core_size: int = 0

    def recipes(self, start: int, stop: int) -> Iterator[Case]:
        domain = self.domain
        for number in range(start, stop):
            rng = Random(number)
            near = int((domain.max_n + 1) ** rng.random())
            n = domain.next_size(near) or domain.previous_size(near) or near
            low, high = domain.value_range(n)
            bits, count = (high - low).bit_length() + 16, domain.problem.value_count(n)
            values = [low + rng.getrandbits(bits) % (high - low + 1) for _ in range(count)]
            yield Case(domain.instance(n, values, rng.randrange(n)), "uniform")


def seconds_to_catch(fault: Fault, solver: object, search: str) -> float | None:
    answer = "values" if fault.source == C else "indices"
    options = Options(**{"answer": answer, **fault.domain}, fail_fast=True, shrink_budget=0)
    source = plan_for(options.domain, 0) if search == "ours" else Uniform(options.domain)
    started = time.monotonic()
    found = run_search(
        solver_from(solver, options.domain.problem), options, source
    ).findings.confirmed()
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
