"""Solvers whose answers are right, and whose running time one edit has ruined.

Each comes from a solver in O(n), or from the port in O(n log log n). The word SLOW marks the guilty
lines and their callers. In each language they were written in one go, and every other one was held
out: those ran only after the search for slow inputs had been tuned on the rest.
"""

from typing import NamedTuple

from oracle.tasks.helpers import BY_LANGUAGE
from tests.ports.variants import edited
from tests.processes import ROOT

SOUND = {suffix: ROOT / "tests/zoo/linear" / f"solver.{suffix}" for suffix in ("c", "rs", "py")}
SOUND["cpp"] = ROOT / "examples" / "port.cpp"


class Variant(NamedTuple):
    suffix: str
    edits: list[tuple[str, str]]
    function: str = ""

    def write(self, folder):
        """Returns the name under which the judge takes it, and its guilty lines."""
        text = edited(SOUND[self.suffix].read_text(), self.edits)
        (path := folder / f"solver.{self.suffix}").write_text(text)
        (folder / "egz_port.h").write_bytes(BY_LANGUAGE["cpp"].content())
        lines = enumerate(text.splitlines(), start=1)
        guilty = {f"{path.name}:{number}" for number, line in lines if "SLOW" in line}
        return f"{path}:{self.function}" if self.function else str(path), guilty


def before(line, new):
    return line, new + line


SORTED_POOL = "    items = counting_sort(items, values, p);\n"
FILL_A_GAP = "        fillgap(S, b, wanted_size, x, y > x ? y : y + S.p);\n"
CPP = {
    "binary search for each cell": [(FILL_A_GAP, "        if (y < x) y += S.p;\n        while (y > x + 1) (S.has((x + y) / 2 * b) ? x : y) = (x + y) / 2;  // SLOW\n        S.added_by[y * b % S.p] = b, S.size++;\n")],
    "sort by comparisons": [(SORTED_POOL, "    std::sort(items.begin(), items.end(), [&](Int x, Int y) { return values[x] % p < values[y] % p; });  // SLOW\n")],
    "scan from 0 for each outsider": [("        while (has(pointer)) pointer++;\n", "        for (pointer = 0; has(pointer);) pointer++;  // SLOW\n")],
    "Euclid for each inverse": [("inverse[i] = (p - p / i) * inverse[p % i] % p;", "inverse[i] = inverse_modulo(i, p);  // SLOW")],
    "insert at the front": [("chosen.insert(chosen.end(), groups[k].begin(), groups[k].end());", "chosen.insert(chosen.begin(), groups[k].begin(), groups[k].end());  // SLOW")],
    "a tree for the marks": [before("#include <numeric>\n", "#include <map>\n"), ("    std::vector<Multiple> mark;\n    Int marked", "    mutable std::map<Int, Multiple> mark;\n    Int marked"), ("C(of.p), mark(of.p) {", "C(of.p) {"), ("mark[c * i % sumset.p];", "mark[c * i % sumset.p];  // SLOW"), ("if (marking.mark[x].c != 0) cells.push_back(x);", "if (marking.mark[x].c != 0) cells.push_back(x);  // SLOW"), ("mark[C[i] * i % sumset.p] = {};", "mark[C[i] * i % sumset.p] = {};  // SLOW")],
    "Lemma 16 as printed": [before("#include <algorithm>\n", "#define FIRST_K 3\n"), before("            marking.clean_up(collision->i);\n", "            for (Int &c = marking.C[i]; c > 0; c--) marking.mark[c * i % sumset.p] = {}, marking.marked--;  // SLOW\n"), ("        Int i = waiting.front();\n        waiting.pop();\n        if (marking.is_settled(i)) continue;\n        if (auto collision = marking.try_next(i)) {", "        Int i = waiting.front();  // SLOW\n        if (marking.is_settled(i) && (waiting.pop(), true)) continue;  // SLOW\n        if (auto collision = marking.try_next(i)) {  // SLOW"), ("        }\n        waiting.push(i);", "            waiting.push(waiting.front()), waiting.front() = i;\n        }")],
    "every difference in every phase": [("        for (Int i : candidates) {\n", "        for (Int i = 1; i < sumset.p; i++) {  // SLOW\n"), ("phase > sumset.A[i]) continue;", "phase > sumset.A[i] || marking.C[i] != phase - 1) continue;  // SLOW")],
}  # fmt: skip
C = {
    "qsort": [before("static void put_in_order(", "static const Int *keys;\nstatic int modulus;\nstatic int by_key(const void *a, const void *b) { return keys[*(int *)a] % modulus - keys[*(int *)b] % modulus; }\n"), ("    put_in_order(p, pool, values);\n", "    keys = values, modulus = p, qsort(pool, 2 * p - 1, sizeof *pool, by_key);  // SLOW\n")],
    "clear the whole table for each group": [before("        move_a_group_first(p, pool + group * p, values);\n", "        memset(marked, 0, n * sizeof *marked);  // SLOW\n")],
    "strlen for each number": [("        end = write_number(end, chosen[k]);\n", "        end = write_number(text + strlen(text), chosen[k]);  // SLOW\n")],
    "scan the ring to unmark": [("    for (; marked[i] > 0; marked[i]--) owner[marked[i] * i % p] = 0;\n", "    for (Int x = marked[i] = 0; x < p; x++) if (owner[x] == i) owner[x] = 0;  // SLOW\n")],
    "search from 1 for the next difference": [("            i = upcoming++;\n", "            for (i = 1; marked[i] == length[i];) i++;  // SLOW\n")],
    "a Fenwick tree for the counts": [("starts[values[pool[k]] % p + 1]++;\n    for (int r = 0; r < p; r++) starts[r + 1] += starts[r];\n", "\n        for (int r = values[pool[k]] % p + 1; r <= p; r += r & -r) starts[r]++;  // SLOW\n    for (int r = 1; r <= p; r++) starts[r] += starts[r - (r & -r)];\n")],
}  # fmt: skip
IN_ORDER = "    *pool = in_order(p, std::mem::take(pool), values);\n"
RUST = {
    "sort_by_key": [(IN_ORDER, "    pool.sort_by_key(|&item| values[item] % p); // SLOW\n")],
    "remove the first of a vector": [("    for item in pool {\n", "    let mut pool = pool;\n    while !pool.is_empty() {\n        let item = pool.remove(0); // SLOW\n")],
    "copy the values for each group": [("groups.push(take_a_group(p, &mut pool, values));", "groups.push(take_a_group(p, &mut pool, &values.to_vec())); // SLOW")],
    "a tree for the buckets": [("vec![vec![]; p];", "std::collections::BTreeMap::<usize, Vec<usize>>::new();"), ("buckets[values[item] % p].push(item);", "buckets.entry(values[item] % p).or_default().push(item); // SLOW"), ("buckets.concat()", "buckets.into_values().flatten().collect()")],
    "contains for each index": [("    let chosen = solve(numbers[0], &numbers[1..]);\n", "    let found = solve(numbers[0], &numbers[1..]);\n    let chosen: Vec<usize> = (0..numbers.len()).filter(|k| found.contains(k)).collect(); // SLOW\n")],
    "a heap for the pool": [(IN_ORDER, "    let mut heap: std::collections::BinaryHeap<_> = pool.drain(..).map(|item| (p - values[item] % p, item)).collect();\n    while let Some((_, item)) = heap.pop() { pool.push(item) } // SLOW\n")],
}  # fmt: skip
PYTHON = {
    "sorted": [("    pool = in_order(p, pool, values)\n", "    pool = sorted(pool, key=lambda item: values[item] % p)  # SLOW\n")],
    "a list's +": [("        chosen += groups[k]\n", "        chosen = chosen + groups[k]  # SLOW\n")],
    "pop the first": [("    while merges:\n", "    merges.reverse()\n    while merges:\n"), ("merges.pop()\n", "merges.pop(0)  # SLOW\n")],
    "pow for each inverse": [before("    i = upcoming = 1\n", "    inverse = [0] + [pow(x, -1, p) for x in range(1, p)]  # SLOW\n"), ("pow(i, -1, p)", "inverse[i]")],
    "in a list": [("    return chosen\n", "    return [k for k in range(2 * n - 1) if k in chosen]  # SLOW\n")],
    "a bit set for the marks": [("    i = upcoming = 1\n", "    i = upcoming = seen = 1\n"), before("            owner[cell], times[cell], marked[i] = i, c, c\n", "            seen |= 1 << cell  # SLOW\n")],
}  # fmt: skip

TUNED, HELD_OUT = {}, {}
for suffix, table in (("cpp", CPP), ("c", C), ("rs", RUST), ("py", PYTHON)):
    for place, (name, edits) in enumerate(table.items()):
        # Of the Python, the first pair and the last are functions, and the middle one scripts.
        function = "solve" if suffix == "py" and place // 2 != 1 else ""
        (HELD_OUT if place % 2 else TUNED)[f"{suffix}: {name}"] = Variant(suffix, edits, function)

NO_SLOW_INPUT = {"py: pop the first"}
"""It needs far more than sqrt(p) merges, and we know no input that makes so many."""
UP_TO_50000 = {"max_n": 50_000}
TRUE_BOUNDS = {
    "tests/zoo/linear/solver.c": ("n", {}),
    "tests/zoo/linear/solver.rs": ("n", {}),
    "tests/zoo/linear/solver.py": ("n", {}),
    "tests/zoo/linear/solver.py:solve": ("n", {}),
    "tests/zoo/sound.py:zero_sum": ("n", {"problem": "zero-sum"}),
    "tests/zoo/c/merging.c": ("n", UP_TO_50000),
    "tests/zoo/c/bisection.c": ("n log n", UP_TO_50000),
    "tests/zoo/sound.py:solve": ("n log n", {}),
    "tests/zoo/c/bitset.c": ("n^2", UP_TO_50000),
    **{f"tests/zoo/languages/solver.{x}": ("n^2", {"max_n": 10_000}) for x in ("c", "cpp", "rs", "py")},
}  # fmt: skip
"""The sound solvers of the zoo whose work can be counted, each with the limits that it has."""
