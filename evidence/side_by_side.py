"""This checkout against another install of egz-ref, in turns. Run it on an otherwise idle machine.

python evidence/side_by_side.py OTHER/.venv/bin [SECTION...]

Both need the extra `fast`. For the section `start`, install both from their wheels: an editable
install may compile its sources again on every run.
"""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from timing import COMMAND, ROOT, compared, process, run_sections, save, seconds_of

from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain

BINS = Path(COMMAND).parent, Path(sys.argv.pop(1)).absolute()
RATE = """
import oracle, sys, time
marks = []
solver = sys.argv[1] if ":" in sys.argv[1] else [sys.argv[1]]
progress = lambda cases, *_: marks.append((cases, time.perf_counter()))
assert oracle.judge(solver, max_n=8, budget=2.5, progress=progress).passed
(first, start), (last, end) = next(m for m in marks if m[0] > 150), marks[-1]
print((end - start) / (last - first))
"""
SOLVE = """
import egz_ref, time
values = list(map(int, open("values").read().split()))
started = time.perf_counter()
egz_ref.solve(len(values) // 2 + 1, values)
print(time.perf_counter() - started)
"""
N = 10**7


def rates() -> None:
    """The time for each small case, after the opening."""
    subprocess.run(["cc", "-O2", "-o", "solver", ROOT / "examples" / "solver.c"], check=True)
    for name, solver in (("C", "./solver"), ("Python", f"{ROOT}/tests/zoo/sound.py:solve")):
        commands = [(folder / "python", "-c", RATE, solver) for folder in BINS]
        print(f"{name}: {compared(lambda x: float(subprocess.check_output(x)), commands)}")


def start() -> None:
    """The whole of a command on five values, which is nearly all its start."""
    save("in", "gen", "uniform", 3)
    save("out", "solve", "in")
    for words in ("check in out", "check --protocol=oj --answer=values in out", "solve in"):
        commands = [(folder / "egz", *words.split()) for folder in BINS]
        print(f"{words}: {compared(seconds_of, commands, turns=251)}")


def files() -> None:
    save("in", "gen", "uniform", N)
    save("out", "solve", "--method=fast", "in")
    for words in (["check", "in", "out"], ["gen", "uniform", N]):
        commands = [(folder / "egz", *words) for folder in BINS]
        memory = " against ".join(f"{process(*command)[1]:.0f} MB" for command in commands)
        print(f"{words[0]}: {compared(seconds_of, commands)}; {memory}")


def _probes(key: int, slots: int) -> Iterator[int]:
    """The slots that CPython's dict tries for this key, in order."""
    slot, perturb = key % slots, key
    while True:
        yield slot
        perturb >>= 5
        slot = (5 * slot + perturb + 1) % slots


def colliding(p: int) -> list[int]:
    """An input for a prime n = p. Most of its differences in Lemma 2 are one value, and the
    others fill each slot that a dict would try for that value.
    """
    slots = 1 << (p.bit_length() - 1)
    blockers: set[int] = set()
    probes = _probes(p - 1, slots)
    while len(blockers) < min(p // 2, 2 * slots // 3 - 1):
        blockers.add(next(probes) or slots)
    start = [*[0] * (p - 1), 1, *sorted(blockers)]
    return start + [p - 1] * (2 * p - 1 - len(start))


def reference() -> None:
    """`egz_ref.solve` with its defaults, on some families and on keys that collide in a dict."""
    families = ("uniform", "packing", "plus-minus", "one-doubled", "two-values", "all-low")
    cases = {
        f"{name} at {n}": plain_case(Domain(), name, n, seed=0).instance.values
        for n in (499_979, 2**18)
        for name in families
    }
    for name, values in (cases | {"colliding": colliding(98_317)}).items():
        Path("values").write_text(" ".join(map(str, values)))
        commands = [[folder / "python", "-c", SOLVE] for folder in BINS]
        turns = [[float(subprocess.check_output(x)) for x in commands] for _ in range(5)]
        this, other = map(median, zip(*turns, strict=True))
        print(f"{name}: {this:.2f} s against {other:.2f} s ({this / other:.2f}x)")


if __name__ == "__main__":
    run_sections(rates, start, files, reference)
