"""The reference as a port: each method as a whole, and each of its stages as a piece."""

import json
import os
from contextlib import contextmanager

import egz_ref
from egz_lab.claims.experiment import sumset_with
from egz_ref.enrichment import enrich
from egz_ref.fillgap import fill
from egz_ref.growth import grow
from egz_ref.operations import Collision, operation_1, operation_2, operation_2_not_coprime
from egz_ref.reached import Reached
from egz_ref.run import Run
from egz_ref.small_growth import grow_with_any_constants
from egz_ref.trim import trim


@contextmanager
def tracing():
    with open(os.environ["EGZ_TRANSCRIPT"], "w") as file:
        yield egz_ref.Trace(lambda step: print(json.dumps(step), file=file))


def whole(method, constants=egz_ref.PAPER_CONSTANTS):
    def solve(n, values):
        with tracing() as trace:
            return egz_ref.solve(n, values, method=method, constants=constants, trace=trace)

    return solve


def piece(p, *state):
    name = os.environ["EGZ_PIECE"]
    is_small = name == "growth" and state[0] < 1000
    with tracing() as trace:
        run = Run("step", egz_ref.SMALL_CONSTANTS if is_small else egz_ref.PAPER_CONSTANTS, trace)
        if name == "fillgap":
            b, k, S = state
            fill(Reached(p, S, run), b, k, pow(b, -1, p))
        elif name == "recovery":
            A, operations, counts = state
            sumset = sumset_with(p, dict(enumerate(A)), run)
            for kind, *collision in operations:
                make = (operation_1, operation_2, operation_2_not_coprime)[kind - 1]
                make(sumset, Collision(*collision))
            sumset.recover(counts)
        else:
            goal, A = state
            growth = grow_with_any_constants if is_small else grow
            stage = {"trim": trim, "enrichment": enrich, "growth": growth}[name]
            stage(sumset_with(p, dict(enumerate(A)), run), goal)
