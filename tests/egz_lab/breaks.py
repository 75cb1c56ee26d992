"""For each statement of the catalogue, one edit to the code that it names."""

import inspect
import linecache
import pkgutil
import textwrap

BREAKS = {
    "Theorem 1": ("any_modulus(n, residues, method, run)", "range(n)"),
    "Lemma 2": ("(target - sumset.shift) % p", "target"),
    "Theorem 3": ("moved += outside", "moved += outside[:1]"),
    "Theorem 4": ("concentrate(sumset)", "binary_search(sumset)"),
    "Corollary 5": ("(n, numbers, method, run)", "(n, numbers, 'binary-search', run)"),
    "Problem 6": ("fill(S, b % p, k, pow(b, -1, p))", "fill(S, 1, k, 1)"),
    "Proposition 7": ("(c + cell) % p", "cell"),
    "Operation 0": ("sumset.set_length(i, length)", "sumset.A[i] = length"),
    "Proposition 8": ("A[a] + times * y", "A[a] + times * y + 1"),
    "Proposition 9": ("collision, 1, t", "collision, 1, 1 + t"),
    "Remark 10": ("2 * frobenius(v, w)", "2 * frobenius(v, w) - 1"),
    "Proposition 11": ("2 * frobenius(v, w)", "3 * frobenius(v, w)"),
    "Corollary 12": ("paired_length(v, w, g))", "2 * paired_length(v, w, g))"),
    "Definition 13": ("phase < last_phase", "phase <= last_phase"),
    "Definition 14": ("sumset.W < target_weight", "sumset.W < target_weight - 100"),
    "Section 3.3.2": ("self.mark[cell] = (c, i)", "self.mark[cell] = (1, i)"),
    "Claim 1": ("[i for i in candidates if not marking.is_settled(i)]", "candidates"),
    "Claim 2": ("d, j = holder", "d, j = (c, i) if c > 1 else holder"),
    "Claim 3": ("new = sumset.A[j]", "sumset.set_length(j, new := 0); sumset.set_length(i, 0)"),
    "Claim 4": ("if holder is None:", "if holder is None or holder[0] == 2:"),
    "Claim 5": ("self.marked -= 1", "pass"),
    "Claim 6": (
        "mark_in_phase(marking, i, phase)",
        "[mark_in_phase(marking, i, c) for c in (1, 2)[: sumset.A[i]]]",
    ),
    "Claim 7": ("new = sumset.A[j]", "sumset.set_length(j, new := old + 1)"),
    "Claim 8": ("marking.clean_up(j)", "pass"),
    "Claim 9": ("    if audit:", "    marking.C[0] = 1\n    if audit:"),
    "Claim 10": ("self.marked == self.sumset.W", "self.marked >= self.sumset.W - 1"),
    "Proposition 15": ("for i in candidates:", "for i in candidates[::-1]:"),
    "Special Case I": ("sumset.inverse[i]", "i"),
    "Special Case II": ("marking.construction", "lambda cell: [0, cell]"),
    "Lemma 16": (
        "marking.clean_up(collision.i, collision.j)",
        "marking.clean_up(collision.i, collision.j); sumset.W = W - 2",
    ),
    "Lemma 17": ("phase < last_phase", "phase < last_phase - 1"),
    "Remark 18": ("special_case(trim(sumset, last_phase=sumset.p))", "binary_search(sumset)"),
    "Theorem 19": ("enrich_and_trim(", "return; enrich_and_trim("),
    "Theorem 19, pairing": ("self.unmark(j, self.A[j] // 2)", "pass"),
    "Remark 20": ("a, b = b, a % b", "a, b = (a - b, b) if a >= b else (b, a)"),
    "Corollary 21": ("    growth_step(sumset, k)", "    pass"),
    "Proposition 22": ("y > x + 1", "y > x + 2"),
    "Lemma 23": ("fillgap(mid, y - 1, depth + 1)", "pass"),
    "Remark 24": ("fillgap(x, y, depth=0)", "fillgap(x, x + 1, depth=0)"),
    "Corollary 25": ('pack(Marking(sumset, "packing"))', "trim_alone(sumset)"),
    "Theorem 26": ("sumset.p.bit_length()", "sumset.p"),
    "Proposition 27": ("-sum(a", "sum(a"),
    "Proposition 28": ("range(p - 1, len(items), p)", "[*range(p - 1, len(items) - p, p), p - 1]"),
    "Section 8.2": ("-(p // i)", "(p // i)"),
    "Section 8.3": ("while self._pointer in", "self._pointer = 0\n    while self._pointer in"),
    "Section 8.4": ("return ordered", "return sorted(range(len(keys)), key=keys.__getitem__)"),
    "Section 8.5": ("range(len(self.history), 0, -1)", "range(1, len(self.history) + 1)"),
    "Section 9": (
        "checked_answer(n, residues, stretch + spare[: n - len(stretch)], run)",
        "stretch",
    ),
    "Growth with small constants": (
        "p, constants = sumset.p, sumset.run.constants",
        "return",
    ),
    "The linear order": ("active = merge(", "merge("),
}


def break_code(monkeypatch, name, old, new):
    """Edits the function itself, so that every module that has imported it is affected."""
    function = pkgutil.resolve_name(f"egz_ref.{name}")
    source = textwrap.dedent(inspect.getsource(function))
    assert source.count(old) == 1
    # The counter of work reads a function's source again, so the edited one has to be found.
    edited, file, defined = source.replace(old, new), f"egz_ref.{name} with {new!r}", {}
    linecache.cache[file] = (len(edited), None, edited.splitlines(keepends=True), file)
    exec(compile(edited, file, "exec"), function.__globals__, defined)
    monkeypatch.setattr(function, "__code__", defined[function.__name__].__code__)
