"""Solvers for any layout, and their samples. Nothing here uses the oracle's own layouts."""

import subprocess
from itertools import permutations
from pathlib import Path
from typing import NamedTuple

SOURCE = Path(__file__).with_suffix(".c")
FIELDS = {"n": "{n}", "c": "{count}", "t": "{target}", "v": "{values}"}
FIELDS["V"] = "{values:one-per-line}"
ANSWERS = ("values", "indices", "indices1", "mask", "bits")
HEADS = ("", "", "", "$\n", "$\n", "$ ", "Yes\n", "YES\n$\n", "Case #@: ", "Case @:\n$\n", "$: ")
WAYS = ("tokens", "lines", "strict-lines", "all")
HABITS = ("", "", "", "", "banner", "remark", "list", "crlf", "blank-line")
"""What a solver prints besides. Only the blank line after each answer is part of its task."""


class Speaker(NamedTuple):
    """The arguments of any_layout.c."""

    problem: str = "egz"
    shape: str = "n\nv\n"
    """A letter of FIELDS for each field, and after it a space or a line break."""
    batch: str = "none"
    way: str = "strict-lines"
    head: str = ""
    """Before each answer: @ is the number of the case, and $ the length."""
    answer: str = "values"
    between: str = " "
    habit: str = ""
    fault: str = ""

    @property
    def has_spare(self):
        has_both = "n" in self.shape and "c" in self.shape.lower().partition("v")[0]
        return has_both and self.problem != "subset-sum"

    def settings(self):
        """As its user would state the task."""
        column = ":one-per-line" * (self.between == "\n" and self.answer != "bits")
        head = self.head.replace("@", "{case}").replace("$", "{length}")
        return {
            "problem": self.problem,
            "batch": self.batch,
            "input": "".join(FIELDS.get(letter, letter) for letter in self.shape),
            "output": f"{head}{{{self.answer}{column}}}\n" + "\n" * (self.habit == "blank-line"),
        }

    def sample(self, program, rng, sizes=(3, 4, 5, 6, 7)):
        """An input, and the output of the sound solver."""
        sizes = [n for n in sizes if self.problem != "subset-sum" or n in (3, 5, 7)]
        cases = [
            self._case(rng.choice(sizes), rng) for _ in range(2 if self.batch != "none" else 1)
        ]
        given = f"{len(cases)}\n" * (self.batch == "count") + "".join(cases)
        if self.batch == "zero":
            fields = self.shape[: self.shape.lower().index("v")]
            size = min(fields.index(letter) for letter in "nc" if letter in fields)
            line = fields[: (fields + "\n").index("\n", size)].rstrip()
            given += "".join("0" if letter in FIELDS else letter for letter in line) + "\n"
        sound = [program, *self._replace(habit=self.habit * (self.habit == "blank-line"), fault="")]
        run = subprocess.run(sound, input=given, capture_output=True, text=True, check=True)
        return given, run.stdout

    def _case(self, n, rng):
        count = {"egz": 2 * n - 1, "zero-sum": n, "subset-sum": n - 1}[self.problem]
        count += self.has_spare * rng.randint(1, 3)
        values = [str(rng.randrange(1, n) + n * rng.randrange(9)) for _ in range(count)]
        parts = {"n": n, "c": count, "t": rng.randrange(1, n)}
        parts |= {"v": " ".join(values), "V": "\n".join(values)}
        return "".join(str(parts.get(letter, letter)) for letter in self.shape)


def build(folder):
    subprocess.run(["cc", "-O2", "-w", "-o", folder / "any", SOURCE], check=True)
    return str(folder / "any")


def random_speaker(rng):
    """Half of them have one fault, which shows in their own task."""
    problem = rng.choice(("egz", "egz", "zero-sum", "zero-sum", "subset-sum"))
    sizes = rng.choice(("n", "n", "n", "nc", "nc", "c", ""))
    letters = sizes + "t" * (problem == "subset-sum")
    orders = ["".join(order) for order in permutations(letters + rng.choice("vvV"))]
    order = rng.choice([x for x in orders if x[-1] in "vV"] if rng.random() < 0.8 else orders)
    gaps = [rng.choice(" \n\n" if set(order[k : k + 2]) & set("vV") else "  \n") for k in range(4)]
    shape = "".join(map(str.__add__, order, [*gaps[: len(order) - 1], "\n"]))
    has_size_first = bool(set(order.lower().partition("v")[0]) & set("nc"))
    batch = rng.choice(("none", "count", "zero", "eof")) if has_size_first else "none"
    head, answer = rng.choice(HEADS), rng.choice(ANSWERS)
    is_delimited = head or batch == "none" or problem == "egz"
    speaker = Speaker(
        *(problem, shape, batch, rng.choice(WAYS) if has_size_first else "all", head, answer),
        between=rng.choice("  \n") if is_delimited else " ",
    )
    faults = ["drop", "rare", "last-unused", "shifted"]
    if batch != "none":
        faults += ["stale", "second-crash", *["case-number"] * ("@" in head)]
        # It is no fault in one that skips the rest of a line: the first values hold a solution.
        leaves_them = order[-1] == "V" or (order[-1] == "v" and speaker.way != "lines")
        faults += ["spare-unread"] * (speaker.has_spare and leaves_them)
    return speaker._replace(fault=rng.choice(faults) if rng.random() < 0.5 else "")
