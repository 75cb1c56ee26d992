"""How fast `egz fuzz` runs a C solver beside AFL++, and how soon it finds a hidden fault.

python evidence/fuzzing.py [SECTION...]     needs Debian's afl++
"""

import os
import re
import shutil
import subprocess
import time
from pathlib import Path
from statistics import median

from timing import COMMAND, ROOT, run_sections

SECONDS, TURNS, MAX_N = 15, 3, 30
LAYOUT = ["--answer", "values", "--batch", "none", "--prefix", "", "--no-counted"]
AFL = {
    **dict.fromkeys(("AFL_USE_ASAN", "AFL_USE_UBSAN", "AFL_NO_UI", "AFL_SKIP_CPUFREQ"), "1"),
    "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES": "1",
}


def ours(source: Path, *flags: object, seed: int, before: tuple[str, ...] = ()) -> str:
    shutil.rmtree("egz-fuzz", ignore_errors=True)
    command = [*before, COMMAND, "fuzz", source, *LAYOUT, "--seed", seed, *flags]
    return subprocess.run(list(map(str, command)), capture_output=True, text=True).stdout


def our_rate(seed: int, *before: str) -> float:
    said = ours(Path("solver.c"), "--max-n", MAX_N, "--budget", SECONDS, seed=seed, before=before)
    return int(re.search(r"(\d+) a second", said)[1])


def afls_rate(seed: int) -> float:
    """It binds itself to one core. Most of its inputs are no cases, and end before any solving."""
    shutil.rmtree("out", ignore_errors=True)
    command = f"afl-fuzz -i in -o out -s {seed} -V {SECONDS} -- ./afl".split()
    subprocess.run(command, env=os.environ | AFL, capture_output=True, check=True)
    return float(
        re.search(r"execs_per_sec +: (\S+)", Path("out/default/fuzzer_stats").read_text())[1]
    )


def rate() -> None:
    source = (ROOT / "examples/solver.c").read_text()
    Path("solver.c").write_text(source.replace("n < 1)", f"n < 1 || n > {MAX_N})"))
    build = ["afl-clang-fast", "-O1", "solver.c", "-o", "afl"]
    subprocess.run(build, env=os.environ | AFL, capture_output=True, check=True)
    Path("in").mkdir()
    for n in (3, 12, MAX_N):
        Path(f"in/{n}").write_bytes(subprocess.check_output([COMMAND, "gen", "uniform", str(n)]))
    ways = {
        "AFL++": afls_rate,
        "egz fuzz": our_rate,
        "egz fuzz, kept to one core": lambda seed: our_rate(seed, "taskset", "-c", "1"),
    }
    rates = [[way(seed) for way in ways.values()] for seed in range(TURNS)]
    for name, own in zip(ways, zip(*rates, strict=True), strict=True):
        print(f"{name:28} {median(own):6.0f} runs a second, of", *(f"{x:.0f}" for x in own))


def hidden() -> None:
    for seed in range(5):
        started = time.monotonic()
        said = ours(
            ROOT / "examples/hidden_fault.c", "--max-value", "1e9", "--budget", 120, seed=seed
        )
        print(seed, f"{time.monotonic() - started:.0f} s", said.splitlines()[-1][-40:], flush=True)


if __name__ == "__main__":
    run_sections(rate, hidden)
