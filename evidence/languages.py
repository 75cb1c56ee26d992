"""In each language, on the default budgets: is a pass complete, and is a failure shrunk?

python evidence/languages.py [SUFFIX...]
"""

import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
import oracle
from tests.zoo.in_each_language import SMALLEST, SOURCES, write

for suffix in sys.argv[1:] or sorted(SOURCES):
    with tempfile.TemporaryDirectory() as folder:
        sound = oracle.judge(write(folder, suffix), max_n=10_000)
        faulty = oracle.judge(write(folder, suffix, faulty=True), max_n=10_000, fail_fast=True)
    verdict = "FAILED" if not sound.passed else "complete" if sound.complete else sound.untried
    found = [(x.n, sorted(x.values)) for x in faulty.findings]
    shrunk = "the smallest input" if found == [SMALLEST] else found
    print(
        f"{suffix:6} {sound.cases:6} cases, {verdict}; {faulty.seconds:.0f} s, {shrunk}", flush=True
    )
