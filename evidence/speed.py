"""The figures of docs/performance.md. Run it on an otherwise idle machine.

python evidence/speed.py [SECTION...]
"""

import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from random import Random

import numpy as np
from timing import COMMAND, ROOT, best, process, run_sections

import egz_ref
import oracle
from egz_lab.claims.budgets import method_budget, overspent
from egz_lab.methods import solve_instance
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.large.making import ArrayMaker
from oracle.inputs.problems import EGZ, SUBSET_SUM
from oracle.tasks.formats.instances import format_instance

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.zoo.forms import FORMS

FAST_SIZES = (1_000_003, 2**20, 1009 * 1013, 10_000_019, 2**23, 3163 * 3167)


def write_uniform(n: int) -> str:
    values = np.random.default_rng(n).integers(0, n, 2 * n - 1)
    Path(f"{n}.in").write_text(f"{n}\n{' '.join(map(str, values.tolist()))}\n")
    return f"{n}.in"


def reference() -> None:
    for n, family in (
        (1_000_003, "uniform"),
        (1_000_003, "one-doubled"),
        (10**6, "uniform"),
        (2**20, "uniform"),
    ):
        instance = plain_case(Domain(), family, n, seed=0).instance
        off, step = best(
            *(partial(solve_instance, EGZ, instance, "practical", c) for c in ("off", "step")),
            repeat=2,
        )
        Path("case").write_bytes(format_instance(instance))
        seconds, megabytes = process(COMMAND, "solve", "case")
        print(
            f"n={n} {family}: off {off:.1f} s, step {step:.1f} s ({step / off:.2f}x); "
            f"egz solve {seconds:.1f} s, {megabytes:.0f} MB"
        )


def checker() -> None:
    import egz_fast

    n, rng = 1_000_003, Random(0)
    values = [rng.randrange(n) for _ in range(2 * n - 1)]
    in_order = egz_fast.solve(n, values).tolist()
    for name, indices in (("sorted", in_order), ("shuffled", rng.sample(in_order, n))):
        plain, check = best(
            lambda i=indices: sum(values[k] for k in i),
            partial(oracle.check, n, values, indices),
            repeat=9,
        )
        print(
            f"{name} indices: sum {plain * 1e3:.0f} ms, check {check * 1e3:.0f} ms "
            f"({check / plain:.1f}x)"
        )


def reading() -> None:
    script = (
        "import sys; from oracle.tasks.reading_inputs import read_instances as r;"
        "from oracle.inputs.problems import EGZ; from oracle.tasks.settings import layout_from;"
        "r(sys.argv[1], EGZ, layout_from({}))"
    )
    head, line = Path(write_uniform(10**6)).read_text().splitlines()
    forms = {
        "clean": f"{head}\n{line}\n",
        "commas, title, comment": f"Test\n{head} # n\n[{line.replace(' ', ', ')}]\n",
    }
    for name, text in forms.items():
        Path("form").write_text(text)
        seconds, megabytes = process(sys.executable, "-c", script, "form")
        print(f"n={head} {name}: {seconds:.1f} s, peak {megabytes:.0f} MB")


def judge() -> None:
    subprocess.run(["cc", "-O2", "-o", "solver", ROOT / "examples" / "solver.c"], check=True)

    def bare_loop() -> float:
        started = time.perf_counter()
        for _ in range(1000):
            subprocess.run(["./solver"], input=b"3\n0 1 2 2 1\n", stdout=subprocess.PIPE)
        return 1000 / (time.perf_counter() - started)

    def rate(solver: object, **options: object) -> float:
        """After the opening, in which every case also runs under the sanitizers."""
        marks = []
        options["progress"] = lambda cases, *_: marks.append((cases, time.perf_counter()))
        assert oracle.judge(solver, max_n=8, budget=2.5, **options).passed
        (first, start), (last, end) = next(m for m in marks if m[0] > 150), marks[-1]
        return (last - first) / (end - start)

    source = f"{ROOT}/examples/solver.c"
    for name, solver, options in (
        ("C command", ["./solver"], {}),
        ("C command, two jobs", ["./solver"], {"jobs": 2}),
        ("C source, no sanitizers", source, {"no_sanitize": True}),
        ("C source", source, {}),
        ("Python", f"{ROOT}/tests/zoo/sound.py:solve", {}),
    ):
        # The machine's speed drifts, so the two take turns.
        pairs = [(rate(solver, **options), bare_loop()) for _ in range(9)]
        ours, bare = sorted(pairs, key=lambda pair: pair[0] / pair[1])[4]
        print(f"{name}: {ours:.0f} a second, {ours / bare:.2f} of the bare loop's {bare:.0f}")
    stated = {"answer": "values", "batch": "none", "prefix": "", "counted": False}
    for name, form in FORMS.items():
        if form.spec == "s.c" and not form.options:
            solver = form.write(Path.cwd(), faulty=False)
            run = partial(oracle.judge, solver, max_n=8, max_cases=1)
            detected, told = best(run, partial(run, **stated | form.detected), repeat=3)
            print(f"detection of {name}: {detected - told:.2f} s")
    hostile = {"fork": "sleep 99 & sleep 99", "flood": "yes", "memory": "tail /dev/zero"}
    for name, script in hostile.items():
        probe = (
            "import oracle, resource, sys; r = oracle.judge(['sh', '-c', "
            "sys.argv[1]], answer='values', time_limit=1, memory_limit=256, fail_fast=True);"
            "print([f.kind for f in r.findings], resource.getrusage(0).ru_maxrss >> "
            "10, 'MB in the judge')"
        )
        launcher = ["sh", "-c", '"$@"; true', "sh", sys.executable, "-c", probe, script]
        print(name, subprocess.check_output(launcher, text=True).strip())


def steps() -> None:
    for p in (1009, 10007, 100_003, 1_000_003):
        marks, spent = {}, {}
        for family in SUBSET_SUM.families:
            instance = plain_case(Domain(SUBSET_SUM), family, p, seed=0).instance
            solve_instance(SUBSET_SUM, instance, "linear", "off", trace=(linear := egz_ref.Trace()))
            solve_instance(
                SUBSET_SUM, instance, "practical", "off", trace=(practical := egz_ref.Trace())
            )
            marks[family] = (linear.steps["mark"] + linear.steps["unmark"]) / p
            spent[family] = sum(practical.steps[kind] for kind in ("mark", "unmark", "pack")) / p
            if excess := overspent(practical.steps, method_budget("practical", p)):
                sys.exit(f"practical is over its budget on {family} at p={p}: {excess}")
        worst = (f"{max(x.values()):.2f}p ({max(x, key=x.__getitem__)})" for x in (marks, spent))
        print("p={}, {} families: linear {}, practical {}".format(p, len(marks), *worst))


def fast() -> None:
    import egz_fast

    for n in FAST_SIZES:
        uniform = np.random.default_rng(0).integers(0, n, 2 * n - 1)
        count, solve = best(
            partial(np.bincount, uniform, minlength=n),
            partial(egz_fast.solve, n, uniform),
            repeat=9,
        )
        ratios = {}
        for family, make in EGZ.families.items():
            values = np.random.default_rng(0).permutation(make(n, ArrayMaker(0)) % n)
            usual, this = best(
                *(partial(egz_fast.solve, n, v) for v in (uniform, values)), repeat=3
            )
            ratios[family] = this / usual
        worst = max(ratios, key=ratios.__getitem__)
        print(
            f"n={n}: bincount {count * 1e3:.1f} ms, solve {solve * 1e3:.1f} ms "
            f"({solve / count:.1f}x); slowest family {worst} ({ratios[worst]:.1f}x uniform)"
        )


def fast_memory() -> None:
    script = (
        "import sys, numpy, psutil, resource, egz_fast; v = numpy.load('v.npy'); n = "
        "len(v) // 2 + 1;"
        "before = psutil.Process().memory_info().rss; egz_fast.solve(n, v);"
        "print((resource.getrusage(0).ru_maxrss * 1024 - before) / n)"
    )
    for n in FAST_SIZES[3:]:
        used = {}
        for family, make in EGZ.families.items():
            np.save("v.npy", make(n, ArrayMaker(0)) % n)
            launcher = ["sh", "-c", '"$@"; true', "sh", sys.executable, "-c", script]
            used[family] = float(subprocess.check_output(launcher))
        worst = max(used, key=used.__getitem__)
        print(f"n={n}: {used['uniform']:.0f} bytes per n; at most {used[worst]:.0f} ({worst})")


if __name__ == "__main__":
    run_sections(judge, checker, reference, reading, steps, fast, fast_memory)
