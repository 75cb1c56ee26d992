"""Mutation testing with mutmut, and what the runtime checks are worth. `make mutation` runs this.

python evidence/mutation.py [--report]    with --report, the results of the last run are reused

Fails if a mutant survives that survivors.toml does not explain, or if it explains one that is gone.
"""

import json
import resource
import subprocess
import sys
import tomllib
from collections import Counter
from difflib import ndiff
from pathlib import Path

from mutmut.mutation.diff_apply import read_functions_from_index
from mutmut.stats import status_by_exit_code

ROOT = Path(__file__).resolve().parents[1]
MUTANTS = ROOT / "mutants"


def limit_memory() -> None:
    """Some mutants append without end."""
    resource.setrlimit(resource.RLIMIT_AS, (6 << 30, 6 << 30))


def results() -> dict[str, tuple[Path, str]]:
    found = {}
    for meta in sorted(MUTANTS.rglob("*.py.meta")):
        source = meta.relative_to(MUTANTS).with_suffix("")
        for name, code in json.loads(meta.read_text())["exit_code_by_key"].items():
            found[name] = source, status_by_exit_code[code]
    return found


def change_of(name: str, source: Path) -> str:
    """The mutated lines. Unlike a mutant's number, they do not move when other code does."""
    import libcst

    original, mutant = (
        libcst.Module([function]).code.splitlines()[1:]
        for function in read_functions_from_index(name, source)
    )
    lines = [line for line in ndiff(original, mutant) if line[0] in "+-" and "mutmut" not in line]
    added = [line[2:].strip() for line in lines if line[0] == "+"]
    return " ".join(added) or "removed: " + " ".join(line[2:].strip() for line in lines)


def report() -> bool:
    recorded = tomllib.loads((ROOT / "evidence" / "survivors.toml").read_text("utf-8"))["survivors"]
    explained = {change: group["kind"] for group in recorded for change in group["mutants"]}
    totals = {"egz_ref": Counter(), "oracle": Counter()}
    gone = set(explained)
    for name, (source, status) in results().items():
        if status in ("killed", "timeout", "segfault"):
            status = "killed"
        elif status == "survived":
            change = f"{source.stem}: {change_of(name, source)}"
            status = explained.get(change, "UNEXPLAINED")
            gone.discard(change)
            if status == "UNEXPLAINED":
                print(f"{name}\n    {change}")
        totals[source.parts[0]][status] += 1
    for change in sorted(gone):
        print(f"no such mutant survives: {change}")
    for package, counts in totals.items():
        share = 100 * counts["killed"] / counts.total()
        print(f"{package}: {counts.total()} mutants, {share:.1f}% killed, {dict(counts)}")
    fine = {"killed", "equivalent"}
    return not gone and all(counts.keys() <= fine for counts in totals.values())


if __name__ == "__main__":
    if "--report" not in sys.argv:
        subprocess.run(
            [Path(sys.executable).with_name("mutmut"), "run"],
            cwd=ROOT,
            check=True,
            preexec_fn=limit_memory,
        )
        worth = [sys.executable, ROOT / "evidence" / "worth_of_checks.py"]
        subprocess.run(worth, check=True, preexec_fn=limit_memory)
    sys.exit(0 if report() else 1)
