"""Transcripts to explain, and their state after each line, worked out with no code of ours."""

import json
from collections import Counter
from copy import deepcopy
from functools import cache

import egz_ref
from egz_lab.explaining.examples import DEFAULTS, EXAMPLES, Example
from oracle.inputs.domain import Domain
from oracle.inputs.problems import SUBSET_SUM
from tests.oracle.test_transcripts import plain_case


def uniform(p, seed):
    arguments = plain_case(Domain(SUBSET_SUM), "uniform", p, seed=seed).instance.arguments()
    return Example("", "subset-sum", arguments, "theoretical", egz_ref.SMALL_CONSTANTS)


@cache
def steps_of(name):
    others = {"default": lambda: DEFAULTS["egz"], "in-rows": lambda: uniform(53, 49)}
    others["large"] = lambda: uniform(10007, 1)
    example = EXAMPLES[name] if name in EXAMPLES else others[name]()
    return [json.loads(line) for line in example.transcript().splitlines()]


class State:
    def __init__(self, step):
        self.p, self.aim, self.A = step["p"], step["target"], Counter(step["values"])
        self.marks, self.packed, self.counts, self.operations = {}, {}, {}, []

    def take(self, step):
        kind, A = step["step"], self.A
        if kind == "stage":
            self.marks = {}
        elif kind == "mark":
            self.marks[step["c"] * step["i"] % self.p] = (step["c"], step["i"])
        elif kind == "unmark":
            del self.marks[step["c"] * step["i"] % self.p]
        elif kind == "drop":
            A[step["i"]] = step["length"]
        elif kind == "operation-1":
            A.update({step["i"]: step["times"] * step["c"], step["j"]: -step["times"] * step["d"]})
        elif kind == "operation-2":
            A.subtract({step["i"]: step["from_i"], step["j"]: step["from_j"]})
            A[step["z"]] += step["length"]
            self.aim = (self.aim - step["shift"]) % self.p
        elif kind == "pack":
            self.packed[step["cell"]] = step["b"]
        elif kind in ("construct", "recover"):
            self.counts |= dict(step["counts"])
        if kind.startswith("operation"):
            self.operations.append(kind)


def states_after(steps, lines):
    """Maps each of these lines to the state of Lemma 2 after it."""
    states, state = {}, None
    for line, step in enumerate(steps, start=1):
        if step["step"] == "lemma-2":
            state = State(step)
        elif state:
            state.take(step)
        if line in lines:
            states[line] = deepcopy(state)
    return states
