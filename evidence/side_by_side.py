"""This checkout against another install of egz-ref, in turns. Run it on an otherwise idle machine.

python evidence/side_by_side.py OTHER/.venv/bin [SECTION...]
"""

import subprocess
import sys
from pathlib import Path
from statistics import median

from large_cases import in_turns
from time_per_step import colliding_and_not
from timing import COMMAND, ROOT, run_sections

from oracle.cases.disguises import plain_case
from oracle.cases.domain import Domain

BINS = {"this": Path(COMMAND).parent, "other": Path(sys.argv.pop(1)).absolute()}
RATE = """
import oracle, sys, time
marks = []
solver = sys.argv[1] if ":" in sys.argv[1] else [sys.argv[1]]
progress = lambda cases, *_: marks.append((cases, time.perf_counter()))
assert oracle.judge(solver, max_n=8, budget=2.5, progress=progress).passed
(first, start), (last, end) = next(m for m in marks if m[0] > 150), marks[-1]
print((last - first) / (end - start))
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
    """Small cases a second, after the opening."""
    subprocess.run(["cc", "-O2", "-o", "solver", ROOT / "examples" / "solver.c"], check=True)
    for name, solver in (("C", "./solver"), ("Python", f"{ROOT}/tests/zoo/sound.py:solve")):
        commands = [[folder / "python", "-c", RATE, solver] for folder in BINS.values()]
        turns = [[float(subprocess.check_output(x)) for x in commands] for _ in range(9)]
        this, other = map(median, zip(*turns, strict=True))
        print(f"{name}: {this:.0f} against {other:.0f} a second ({this / other:.2f}x)")


def save(name: str, *words: object) -> None:
    with open(name, "wb") as file:
        subprocess.run([COMMAND, *map(str, words)], stdout=file, check=True)


def files() -> None:
    save("in", "gen", "uniform", N)
    save("out", "solve", "--method=fast", "in")
    for words in (["check", "in", "out"], ["gen", "uniform", N]):
        commands = {name: [folder / "egz", *words] for name, folder in BINS.items()}
        (this, ours), (other, theirs) = in_turns(commands, repeat=9).values()
        print(
            f"{words[0]}: {this:.2f} s against {other:.2f} s ({this / other:.2f}x); "
            f"{ours:.0f} MB against {theirs:.0f} MB"
        )


def layouts() -> None:
    """This checkout alone, with a layout that is not plain against the plain one."""
    given, answer = r"{count} {n}\n{values:one-per-line}\n", r"Case #{case}: {length}\n{values}"
    stated = {"plain": [], "laid-out": ["--batch=count", "--input", given, "--output", answer]}
    for name, flags in stated.items():
        save(f"{name}.in", "gen", "uniform", N, *flags)
        save(f"{name}.out", "solve", "--method=fast", f"{name}.in", *flags)
    for words in ("check {0}.in {0}.out", f"gen uniform {N}", "solve --method=fast {0}.in"):
        commands = {x: [COMMAND, *words.format(x).split(), *stated[x]] for x in stated}
        (plain, _), (other, _) = in_turns(commands, repeat=5).values()
        print(f"{words.split()[0]}: {other:.2f} s against {plain:.2f} s ({other / plain:.2f}x)")


def reference() -> None:
    """`egz_ref.solve` with its defaults, on some families and on keys that collide in a dict."""
    n = 499_979
    families = ("uniform", "packing", "plus-minus", "one-doubled", "two-values", "all-low")
    cases = {name: plain_case(Domain(), name, n, seed=0).instance.values for name in families}
    for name, values in (cases | {"colliding": colliding_and_not(98_317)[0]}).items():
        Path("values").write_text(" ".join(map(str, values)))
        commands = [[folder / "python", "-c", SOLVE] for folder in BINS.values()]
        turns = [[float(subprocess.check_output(x)) for x in commands] for _ in range(5)]
        this, other = map(median, zip(*turns, strict=True))
        print(f"{name}: {this:.2f} s against {other:.2f} s ({this / other:.2f}x)")


if __name__ == "__main__":
    run_sections(rates, files, layouts, reference)
