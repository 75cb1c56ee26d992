"""Faulty solvers. Each is a sound one, in Python or C, with one realistic mistake edited in."""

import subprocess
from pathlib import Path
from typing import NamedTuple

PYTHON = Path(__file__).with_name("sound.py")
C = Path(__file__).parents[2] / "examples" / "solver.c"
MILLION = {"max_value": 10**6}
INT = {"max_value": 2**31 - 1}
LONG = {"max_value": 10**18}
SIGNED = {"min_value": -(10**9), "max_value": 10**9}
ENTRY = "    return choose(n, values)"


class Fault(NamedTuple):
    name: str
    source: Path
    edits: dict[str, str]
    kind: str
    smallest_n: int | None = None
    """Given where the fault exists at n <= 6."""
    domain: dict = {}  # noqa: RUF012

    def build(self, folder):
        """Returns what `oracle.judge` takes as a solver."""
        text = self.source.read_text()
        for old, new in self.edits.items():
            assert old in text, old
            text = text.replace(old, new)
        path = folder / f"{self.name.replace('-', '_')}{self.source.suffix}"
        path.write_text(text)
        if self.source == PYTHON:
            return f"{path}:{'subset_sum' if self.domain.get('problem') else 'solve'}"
        return compile_c(path, folder)


def compile_c(path, folder):
    """Overflow wraps and an index out of bounds traps, so that a fault shows the same each time."""
    program = folder / path.stem
    flags = ["-O1", "-w", "-fwrapv", "-fsanitize=bounds", "-fsanitize-undefined-trap-on-error"]
    subprocess.run(["cc", *flags, "-o", program, path], check=True)
    return [str(program)]


WRONG, CRASH, SLOW = "wrong-answer", "crash", "time-limit"

RANDOM_SEARCH = """    import random
    rng = random.Random(1)
    while n < 24:
        chosen = rng.sample(range(2 * n - 1), n)
        if sum(values[i] for i in chosen) % n == 0:
            return chosen
"""
SLIDING_WINDOW = """    order = sorted(range(2 * n - 1), key=lambda i: values[i] % n)
    if len(set(values)) <= 3 and n > 3:
        sums = {sum(values[i] for i in order[k : k + n]) % n: k for k in range(n)}
        return order[sums[0] : sums[0] + n] if 0 in sums else None
"""
RECURSIVE_TRACE = """    if cell:
        return [came_by[cell], *trace_back(came_by, steps, (cell - steps[came_by[cell]]) % p, p)]
    used = []
"""
CACHED_INVERSE = "    return inverse.__dict__.setdefault(str(a), pow(a, -1, p))"

ZOO = [
    Fault(
        "base-case-returns-the-value",
        PYTHON,
        {ENTRY: "    return values if n == 1 else choose(n, values)"},
        WRONG,
        1,
        MILLION,
    ),
    Fault(
        "no-base-case", PYTHON, {ENTRY: "    return choose(n, values) if n > 1 else []"}, WRONG, 1
    ),
    Fault(
        "shortcut-takes-every-copy",
        PYTHON,
        {"order[i : i + p]": "[j for j in order if values[j] % p == a[i]]"},
        WRONG,
        2,
    ),
    Fault(
        "shortcut-fires-one-early",
        PYTHON,
        {"a[i] == a[i + p - 1]": "a[i] == a[i + p - 1 - (p > 7)]"},
        WRONG,
    ),
    Fault(
        "shortcut-misses-the-last-window",
        PYTHON,
        {"for i in range(p):": "for i in range(p - 1):"},
        CRASH,
        2,
    ),
    Fault(
        "division-by-zero-at-two",
        PYTHON,
        {"pow(a, -1, p)": "pow(a, (p * p - 4) // (p + 2), p) + 0 // (p - 2)"},
        CRASH,
        2,
        {"problem": "subset-sum"},
    ),
    Fault(
        "residues-for-values",
        PYTHON,
        {ENTRY: "    return [values[i] % n for i in choose(n, values)]"},
        WRONG,
        1,
        {**MILLION, "answer": "values"},
    ),
    Fault(
        "sorts-before-reducing",
        PYTHON,
        {"key=lambda i: values[i] % p": "key=lambda i: values[i]"},
        WRONG,
        3,
        {**MILLION, "primes_only": True},
    ),
    Fault("indices-of-the-sorted-list", PYTHON, {ENTRY: "    values.sort()\n" + ENTRY}, WRONG, 2),
    Fault(
        "index-of-the-first-copy",
        PYTHON,
        {
            ENTRY: "    first = {v: i for i, v in enumerate(values)}\n    return [first[values[i]] for i in choose(n, values)]"
        },
        WRONG,
        2,
        LONG,
    ),
    Fault(
        "fermat-primality-test",
        PYTHON,
        {"    d = 2\n": "    if pow(2, n - 1, n) == 1:\n        return n\n    d = 2\n"},
        CRASH,
    ),
    Fault("square-taken-for-a-prime", PYTHON, {"d * d <= n": "d * d < n or d == 2 < n"}, CRASH),
    Fault("short-table-of-primes", PYTHON, {"d * d <= n": "d * d <= n and d < 100"}, CRASH),
    Fault(
        "mean-in-floating-point",
        PYTHON,
        {"sum(values[i] for i in group) // p": "int(sum(values[i] for i in group) / p)"},
        WRONG,
        4,
        LONG,
    ),
    Fault(
        "mean-reduced-by-the-wrong-modulus",
        PYTHON,
        {"for i in group) // p)": "for i in group) // p % p)"},
        WRONG,
        6,
    ),
    Fault("recursion-too-deep", PYTHON, {"    used = []\n": RECURSIVE_TRACE}, CRASH),
    Fault(
        "empty-subset-taken-for-failure",
        PYTHON,
        {
            "    for i in swaps:": "    if not swaps and p > 100:\n        return None\n    for i in swaps:"
        },
        CRASH,
    ),
    Fault(
        "random-search-for-small-n",
        PYTHON,
        {ENTRY: RANDOM_SEARCH + ENTRY},
        SLOW,
        None,
        {"time_limit": 1, "max_n": 5000},
    ),
    Fault("greedy-for-few-values", PYTHON, {ENTRY: SLIDING_WINDOW + ENTRY}, WRONG, 4),
    Fault("cache-ignores-the-modulus", PYTHON, {"    return pow(a, -1, p)": CACHED_INVERSE}, CRASH),
    Fault(
        "table-of-n-squared",
        PYTHON,
        {ENTRY: "    table = b'x' * (n * n // 16)\n" + ENTRY},
        "memory-limit",
        None,
        {"memory_limit": 256},
    ),
    Fault(
        "last-step-never-used",
        PYTHON,
        {"enumerate(steps)": "enumerate(steps[: -1 if p > 11 else None])"},
        CRASH,
    ),
    Fault("product-overflows-int", C, {"middle * gap % p": "(int)(middle * gap) % p"}, CRASH),
    Fault(
        "sum-overflows-int",
        C,
        {
            "integer target = 0": "int target = 0",
            "target = (target + w[i].key) % p;": "target += w[i].key;\n    target = (target % p + p) % p;",
        },
        WRONG,
    ),
    Fault(
        "shifted-value-overflows-int",
        C,
        {"(values[i] % n + n) % n": "((int)values[i] + n) % n"},
        WRONG,
        3,
        INT,
    ),
    Fault(
        "values-read-as-int",
        C,
        {"(values[i] % n + n) % n": "((int)values[i] % n + n) % n"},
        WRONG,
        3,
        LONG,
    ),
    Fault("negative-remainder", C, {"(values[i] % n + n) % n": "values[i] % n"}, CRASH, 3, SIGNED),
    Fault(
        "absolute-value", C, {"(values[i] % n + n) % n": "llabs(values[i]) % n"}, WRONG, 3, SIGNED
    ),
    Fault(
        "array-one-too-short",
        C,
        {
            "integer *values = allocate(2 * n - 1, sizeof *values);": "static integer values[199998];",
            "free(values), ": "",
        },
        CRASH,
    ),
    Fault(
        "index-in-a-short", C, {"{ int key, item; }": "{ int key; unsigned short item; }"}, WRONG
    ),
    Fault(
        "counter-in-a-byte",
        C,
        {
            "    solve(n, residues, chosen);": "    unsigned char top = 0;\n    for (int i = 0; i < 2 * n - 1; i++) top += residues[i] == residues[0];\n    if (top == 0) return 3;\n    solve(n, residues, chosen);"
        },
        CRASH,
    ),
    Fault(
        "mask-for-powers-of-two",
        C,
        {"sum / p % rest": "p == 2 && rest % 64 == 0 ? sum / p & (rest - 1) : sum / p % rest"},
        WRONG,
    ),
    Fault(
        "debug-print-on-a-rare-path",
        C,
        {
            "    free(values), ": '    if (n > 20 && n % 2 && residues[chosen[0]] == n - 1) puts("odd!");\n    free(values), '
        },
        "malformed-output",
    ),
]
NEEDS_N_UP_TO = {
    "counter-in-a-byte": 1000,
    "empty-subset-taken-for-failure": 1000,
    "fermat-primality-test": 700,
    "last-step-never-used": 1000,
    "recursion-too-deep": 20_000,
    "short-table-of-primes": 12_000,
    "square-taken-for-a-prime": 1000,
}


COMBINATIONS = """    from itertools import combinations
    return next(c for c in combinations(range(2 * n - 1), n) if sum(values[i] for i in c) % n == 0)
"""
DEPTH_FIRST = """    def search(i, need, total):
        if need == 0:
            return [] if total % n == 0 else None
        if len(values) - i < need:
            return None
        for take in {}:
            rest = search(i + 1, need - take, total + take * values[i])
            if rest is not None:
                return [i] * take + rest
    return search(0, n, 0)
"""
BIT_MASKS = """    for mask in range(1 << 2 * n - 1):
        if mask.bit_count() == n:
            chosen = [i for i in range(2 * n - 1) if mask >> i & 1]
            if sum(values[i] for i in chosen) % n == 0:
                return chosen
"""
MEET_IN_THE_MIDDLE = """    def subsets(indices):
        found = [((), 0)]
        for i in indices:
            found += [((*chosen, i), (total + values[i]) % n) for chosen, total in found]
        return found
    left = {(len(chosen), total): chosen for chosen, total in subsets(range(n))}
    for chosen, total in subsets(range(n, 2 * n - 1)):
        if (key := (n - len(chosen), -total % n)) in left:
            return left[key] + chosen
"""
DEPTH_FIRST_IN_C = """static int search(int n, const int *a, int i, int need, int total, int *chosen) {
    if (!need) return total == 0;
    if (2 * n - 1 - i < need) return 0;
    chosen[need - 1] = i;
    return search(n, a, i + 1, need - 1, (total + a[i]) % n, chosen) || search(n, a, i + 1, need, total, chosen);
}
int main(void) {"""

# Right answers, in exponential time. They are apart because each costs seconds to catch.
EXPONENTIAL = [
    *(fault for fault in ZOO if fault.kind == SLOW),
    Fault("combinations", PYTHON, {ENTRY: COMBINATIONS}, SLOW),
    Fault("take-first", PYTHON, {ENTRY: DEPTH_FIRST.format((1, 0))}, SLOW, None, {"max_n": 400}),
    Fault("skip-first", PYTHON, {ENTRY: DEPTH_FIRST.format((0, 1))}, SLOW, None, {"max_n": 400}),
    Fault("bit-masks", PYTHON, {ENTRY: BIT_MASKS}, SLOW),
    Fault(
        "meet-in-the-middle",
        PYTHON,
        {ENTRY: MEET_IN_THE_MIDDLE},
        SLOW,
        None,
        {"memory_limit": 8192},
    ),
    Fault(
        "depth-first-in-c",
        C,
        {
            "int main(void) {": DEPTH_FIRST_IN_C,
            "solve(n, residues, chosen);": "search(n, residues, 0, n, 0, chosen);",
        },
        SLOW,
    ),
]
