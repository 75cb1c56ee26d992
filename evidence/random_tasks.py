"""The judge on solvers with random layouts, with their task stated, learnt and guessed.

python evidence/random_tasks.py [COUNT [FIRST_SEED]]

The judge runs 100 cases with n up to 12. If `egz init` asks for a flag, it gets the true value. The
seeds from 9000 on were not used for tuning. Their one false finding is of a solver that reads a
count after its values. One case without that count does it no harm, so the guess leaves the count
out, and the solver then misreads a second case.
"""

import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.zoo.any_layout import HABITS, build
from tests.zoo.random_tasks import trial


def outcomes_of(program: str, seed: int) -> dict[str, str]:
    # None of these solvers knows the time, and waiting for it would double that of this run.
    no_waiting = patch("oracle.judging.runs.reruns.wait_for_the_next_second")
    with no_waiting, tempfile.TemporaryDirectory() as folder:
        result = trial(seed, HABITS[seed % len(HABITS)], program, Path(folder))
    if result.is_wrong():
        print(seed, result.speaker, result.outcomes, flush=True)
    return result.outcomes


def main(count: int = 1000, first: int = 0) -> None:
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor() as pool:
        results = pool.map(partial(outcomes_of, build(Path(folder))), range(first, first + count))
        counts = Counter(pair for outcomes in results for pair in outcomes.items())
    for (way, outcome), times in sorted(counts.items()):
        print(f"{way:16} {times:5}  {outcome}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
