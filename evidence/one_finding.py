"""How many findings one fault gives, and whether each is true, for the zoo and the forms.

python evidence/one_finding.py [NAME...]
"""

import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.zoo.surveying import SOLVERS, survey


def counts_of(name: str) -> tuple[int, int, int]:
    with tempfile.TemporaryDirectory() as folder:
        findings, untrue = survey(name, Path(folder))
    print(
        name,
        [(x.title, x.cause, *["flaky"] * x.flaky) for x in findings],
        *["UNTRUE"] * len(untrue),
        flush=True,
    )
    return len(findings) == 1, sum(x.flaky for x in findings), len(untrue)


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(counts_of, sys.argv[1:] or SOLVERS))
    single, flaky, untrue = map(sum, zip(*results, strict=True))
    print(f"{single} of {len(results)} have one finding; {flaky} are flaky, and {untrue} untrue")
