"""Our two quick solvers from file to answer, beside a program that only reads and writes.

python evidence/whole_processes.py [SECTION...]

Run it on an otherwise idle machine. All input is uniform.
"""

import subprocess
from pathlib import Path

from timing import COMMAND, ROOT, compared, process, run_sections, save, seconds_of

from egz_contest.packages.programs import program
from egz_contest.packages.terms import Terms
from oracle.inputs.domain import Domain
from oracle.tasks.settings import layout_from

SMALL, LARGE = (1_000_003, 2**20), (10_000_019, 2**23)
TURNS = 15
FAST = COMMAND, "solve", "--method=fast"
LAYOUTS = {
    "a count, a value on each line, numbered cases": [
        "--batch=count",
        r"--input={count} {n}\n{values:one-per-line}\n",
        r"--output=Case #{case}: {length}\n{values:one-per-line}\n",
    ],
    "a closing 0, a prefix, indices from 1": ["--batch=zero", "--prefix=Yes", "--answer=indices1"],
    "n last, a mask": [r"--input={values}\n{n}\n", "--answer=mask"],
    "bits": ["--answer=bits"],
}


def built(source):
    subprocess.run(["c++", "-O2", "-std=c++17", source, "-o", Path(source).stem], check=True)
    return "sh", "-c", f"exec ./{Path(source).stem} <in"


def beside_the_yardstick(solver, sizes):
    yardstick = built(ROOT / "evidence" / "reads_and_writes.cpp")
    for n in sizes:
        save("in", "gen", "uniform", n, "--plain")
        Path("out").write_bytes(subprocess.check_output(solver))
        subprocess.run([COMMAND, "check", "in", "out"], check=True, stdout=subprocess.DEVNULL)
        seconds, megabytes = process(*solver)
        ratio = compared(seconds_of, [solver, yardstick], TURNS)
        print(f"n = {n}: {ratio}; one run took {seconds:.2f} s and {megabytes:.0f} MB", flush=True)


def model():
    Path("model.cpp").write_text(program("model.cpp", Terms(Domain(), layout_from({}), "Title")))
    beside_the_yardstick(built("model.cpp"), SMALL + LARGE)


def fast():
    beside_the_yardstick((*FAST, "in"), LARGE)


def layouts():
    """Each against the plain layout."""
    save("plain.in", "gen", "uniform", LARGE[0], "--plain")
    for name, flags in LAYOUTS.items():
        save("in", "gen", "uniform", LARGE[0], "--plain", *flags)
        commands = [(*FAST, "in", *flags), (*FAST, "plain.in")]
        print(f"{name}: {compared(seconds_of, commands, turns=7)}", flush=True)


if __name__ == "__main__":
    run_sections(model, fast, layouts)
