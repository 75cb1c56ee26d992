"""Holds each picture, as reading.js has read it from the page, to the transcript."""

import re
from collections import Counter
from itertools import pairwise

import pytest

from egz_lab.claims.wording import WORDING
from tests.explaining.runs import states_after


def numbers(text):
    return [int(word) for word in re.findall(r"\d+", text)]


def widths(bar):
    return sum((Counter({look: width}) for look, _, width in bar["parts"]), Counter())


def assert_to_scale(bars, sizes):
    """`sizes` has for each bar the amount that each look should stand for."""
    drawn = [widths(bar) for bar in bars]
    unit = sum(x.total() for x in drawn) / max(1, sum(sum(x.values()) for x in sizes))
    for found, wanted in zip(drawn, sizes, strict=True):
        for look in ("filled", "dashed", "hollow"):
            assert found[look] == pytest.approx(unit * wanted.get(look, 0), rel=0.02, abs=0.3)


class Checks:
    """Has a check for each kind of picture, under the start of its title."""

    def __init__(self, steps, frame, state):
        self.steps, self.frame, self.state = steps, frame, state
        self.step = steps[frame["line"] - 1]
        self.by_title = {
            r"Z_\d+, with": self.ring,
            r"Z_\d+ in the order": self.ring_in_order,
            "The progressions": self.progressions,
            "The lengths": self.histogram,
            "The trade": self.trade,
            "The amounts": self.coins,
            "The stack": self.stack,
            "The calls": self.calls,
            "Multiples in play": self.pigeonholes,
            "The middle multiples": self.middle_multiples,
            "The stages so far": self.table_of_stages,
            "The way back": self.way_back,
            "The values": self.values,
            "The items in order": self.sorted_items,
            "The items modulo": self.items,
            "The pairs": self.pairs,
            "The differences": self.differences,
            "The levels": self.levels,
        }

    def check(self, figure):
        (check,) = (x for title, x in self.by_title.items() if re.match(title, figure["title"]))
        check(figure)
        return check.__name__

    def last(self, kind):
        return [step for step in self.steps[: self.frame["line"]] if step["step"] == kind][-1]

    def look_of(self, cell):
        if cell in self.state.packed:
            return "dashed"
        return "filled" if cell == 0 or cell in self.state.marks else "hollow"

    def totals(self):
        return [self.state.A.total(), len(+self.state.A)]

    def ring(self, figure):
        state = self.state
        assert numbers(figure["title"]) == [state.p, *self.totals()]
        notes = {x: f"{c}*{i}" for x, (c, i) in state.marks.items()}
        notes |= {x: f"+{b}" for x, b in state.packed.items()}
        assert [(x["label"], x["note"], x["look"], x["tag"]) for x in figure["cells"]] == [
            (str(x), notes.get(x, ""), self.look_of(x), "T" if x == state.aim else "")
            for x in range(state.p)
        ]
        if self.frame["kind"] == "collision":
            c, i, d, j = (self.steps[self.frame["line"]][field] for field in "cidj")
            assert [x["label"] for x in figure["cells"] if x["bold"]] == [str(c * i % state.p)]
            ways = ([k * x % state.p for k in range(times + 1)] for times, x in ((c, i), (d, j)))
            hops = [list(hop) for way in ways for hop in pairwise(way)]
            assert figure["arrows"] == (hops if state.p <= 19 else [])
        elif self.frame["kind"] == "construct" and state.p <= 19:
            taken = Counter((x - y) % state.p for x, y in figure["arrows"])
            assert taken == dict(self.step["counts"])

    def ring_in_order(self, figure):
        p, b = numbers(figure["title"])
        assert [(x["label"], x["note"], x["look"]) for x in figure["cells"]] == [
            (str(x), f"({x * b % p})", self.look_of(x * b % p)) for x in range(self.state.p)
        ]
        if self.frame["kind"] == "pack":
            bold = [x["note"] for x in figure["cells"] if x["bold"]]
            assert (bold, b) == ([f"({self.step['cell']})"], self.step["b"])

    def progressions(self, figure):
        A, sizes = self.state.A, []
        assert len(figure["bars"]) >= min(12, len(+A))
        for bar in figure["bars"]:
            i, length = numbers(bar["label"])
            marked = sum(j == i for _, j in self.state.marks.values())
            assert (length, numbers(bar["note"])) == (A[i], [i, marked])
            filled, dashed = min(marked, length), list(self.state.packed.values()).count(i)
            sizes.append({"filled": filled, "dashed": dashed, "hollow": length - filled - dashed})
        assert_to_scale(figure["bars"], sizes)

    def histogram(self, figure):
        assert numbers(figure["title"]) == self.totals()
        sizes = []
        for bar in figure["bars"]:
            least, most = numbers(bar["label"])[0], numbers(bar["label"])[-1]
            most = float("inf") if bar["label"].endswith("+") else most
            now, before = numbers(bar["note"])[0], numbers(bar["note"])[-1]
            assert now == sum(least <= length <= most for length in self.state.A.values())
            kept = min(now, before)
            sizes.append({"filled": kept, "dashed": now - kept, "hollow": before - kept})
        assert sum(x["filled"] + x["dashed"] for x in sizes) == self.totals()[1]
        assert_to_scale(figure["bars"], sizes)

    def trade(self, figure):
        step, A = self.step, self.state.A
        i, j, taken, given = step["i"], step["j"], *(step["times"] * step[x] for x in "cd")
        assert [numbers(bar["label"] + bar["note"]) for bar in figure["bars"]] == [
            [i, A[i] - taken, taken, A[i]],
            [j, A[j] + given, given, A[j]],
        ]
        sizes = [{"filled": A[i] - taken, "dashed": taken}, {"filled": A[j], "hollow": given}]
        assert_to_scale(figure["bars"], sizes)
        assert f"#{len(self.state.operations)}, " in self.frame["text"]

    def coins(self, figure):
        step, p = self.step, self.state.p
        z, t, s = step["z"], step["from_i"], step["from_j"]
        w, v = step["d"] // step["gcd"], step["c"] // step["gcd"]
        total, (left, _), (_, right) = t * w + s * v, figure["coins"][0][0], figure["coins"][1][-1]

        def amount_at(x):
            return (x - left) / (right - left) * total

        assert amount_at(figure["coins"][0][-1][1]) == pytest.approx(t * w, abs=total / 200)
        start, end, *progression = numbers(next(x for x in figure["texts"] if "become" in x))
        assert list(map(amount_at, figure["stretch"])) == pytest.approx(
            [start, end], abs=total / 200
        )
        assert (end - start, progression) == (step["length"], [z, step["length"]])
        assert numbers(figure["texts"][-1]) == [start, z, step["shift"]]
        assert (
            start * z % p == step["shift"]
            and f"#{len(self.state.operations)}," in self.frame["text"]
        )
        if total <= 64:
            payable = {x * w + y * v for x in range(t + 1) for y in range(s + 1)}
            drawn = [(is_a_dot, round(amount_at(x))) for is_a_dot, x in figure["amounts"]]
            assert drawn == [(amount in payable, amount) for amount in range(total + 1)]
            assert list(map(len, figure["coins"])) == [t, s] and start - 1 not in payable

    def stack(self, figure):
        gaps = [numbers(bar["label"]) for bar in figure["bars"]]
        assert [numbers(bar["note"]) for bar in figure["bars"]] == [[(x + y) // 2] for x, y in gaps]
        assert_to_scale(figure["bars"], [{"filled": y - x} for x, y in gaps])
        tags = {x["tag"]: int(x["label"]) for x in self.frame["figures"][0]["cells"]}
        x, y = gaps[-1]
        assert (tags["x"], tags["y"], tags.get("mid", (x + y) // 2)) == (x, y, (x + y) // 2)

    def calls(self, figure):
        (added, waiting), (k, logarithm) = (numbers(bar["note"]) for bar in figure["bars"])
        b = numbers(self.frame["stage"])[0]
        assert added == list(self.state.packed.values()).count(b)
        assert k == sum(step["step"] == "pack" and step["b"] == b for step in self.steps)
        assert 2 ** (logarithm - 1) < self.state.p <= 2**logarithm and waiting <= logarithm
        sizes = [{"filled": added, "hollow": waiting}, {"filled": k, "hollow": logarithm}]
        assert_to_scale(figure["bars"], sizes)

    def in_play(self):
        """Gives the number of middle multiples of each progression that has no pair yet."""
        told = self.steps[: self.frame["line"]]
        start = max(k for k, step in enumerate(told) if step.get("name") == "pairing") + 1
        k = next(step["c"] for step in reversed(told) if step["step"] == "mark")
        paired = {step[x] for step in told[start:] for x in "ij"}
        A = states_after(told, {start})[start].A
        middle = {i: sum(k <= 2 * c <= A[i] for c in range(A[i])) for i in +A if i not in paired}
        return middle, A

    def pigeonholes(self, figure):
        wanted = [sum(self.in_play()[0].values()), self.state.p - 1]
        assert [int(bar["note"]) for bar in figure["bars"]] == wanted
        assert ("must share a cell" in self.frame["why"]) <= (wanted[0] > wanted[1])

    def middle_multiples(self, figure):
        (middle, A), shown = self.in_play(), [numbers(bar["label"]) for bar in figure["bars"]]
        assert all(A[i] == length for i, length in shown)
        sizes = [{"filled": middle[i], "hollow": A[i] - middle[i]} for i, _ in shown]
        assert_to_scale(figure["bars"], sizes)

    def table_of_stages(self, figure):
        _, stage, k, s, W = figure["rows"][-1]
        assert [int(W), int(s)] == self.totals()
        if stage == "trim" and k:
            assert int(k) == self.last("mark")["c"]

    def way_back(self, figure):
        label, terms, total = figure["rows"][-1]
        counts = +Counter(self.state.counts)
        drawn = {int(i): int(k) for k, i in re.findall(r"(\d+)\*(\d+)", terms)}
        assert drawn == dict(sorted(counts.items())[:25])
        assert int(total) == sum(i * k for i, k in counts.items()) % self.state.p
        if self.frame["kind"] == "recover":
            assert numbers(label) == [self.step["operation"]]

    def drawn(self, figure):
        cells = figure["cells"]
        return [int(x["label"]) for x in cells], {numbers(x["note"])[0] for x in cells if x["bold"]}

    def values(self, figure):
        residues = [value % self.steps[0]["n"] for value in self.steps[0]["values"]]
        assert self.drawn(figure) == (residues, set(self.step.get("indices", ())))

    def residues_modulo(self, n):
        """Gives the items of the level at which n is left to solve."""
        levels, left = {self.steps[0]["n"]: self.steps[0]["values"]}, None
        for step in self.steps:
            if step["step"] == "split":
                levels[left := step["n"] // step["p"]] = []
            elif step["step"] == "group":
                levels[left].append(step["value"])
        return [item % n for item in levels[n]]

    def items(self, figure):
        (n,), (residues, chosen) = numbers(figure["title"]), self.drawn(figure)
        assert residues == self.residues_modulo(n)
        assert len(chosen) == (n if self.frame["kind"] == "way-back" else 0)
        assert sum(residues[k] for k in chosen) % n == 0

    def sorted_items(self, figure):
        split, items = self.last("split"), self.last("sort")["items"]
        residues, chosen = self.drawn(figure)
        assert residues == [self.residues_modulo(split["n"])[k] % split["p"] for k in items]
        assert self.frame["kind"] != "group" or chosen == set(self.step["items"])

    def pairs(self, figure):
        differences = [int(x["label"]) for x in figure["cells"]]
        assert differences == self.last("lemma-2")["values"]
        assert differences == [
            high - low for high, low in (numbers(x["note"]) for x in figure["cells"])
        ]
        swapped = [k for k, x in enumerate(figure["cells"]) if x["tag"]]
        assert swapped == self.step.get("indices", [])

    def differences(self, figure):
        assert self.drawn(figure) == (self.last("lemma-2")["values"], set(self.step["indices"]))

    def levels(self, figure):
        n, p = self.last("split")["n"], self.last("split")["p"]
        assert list(map(int, figure["rows"][-1])) == [n, 2 * n - 1, p, 2 * n // p - 1]


def check_every_picture(steps, frames):
    states = states_after(steps, {frame["line"] for frame in frames})
    checked = set()
    for frame in frames:
        assert frame["wording"] == WORDING[frame["statement"]]
        assert frame["code"].startswith(f"def {frame['function'].rpartition('.')[2]}(")
        checks = Checks(steps, frame, states[frame["line"]])
        checked |= set(map(checks.check, frame["figures"]))
    return checked
