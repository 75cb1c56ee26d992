"""Tries every shape at n = 101, and keeps the hardest for each trap.

python evidence/shapes.py    writes oracle/inputs/problems/shapes/hard.json
"""

import json
from collections.abc import Iterator
from itertools import combinations_with_replacement, product

from oracle.inputs.problems import PROBLEMS, Problem
from oracle.inputs.problems.shapes.hardness import MIDDLE, Hardness
from oracle.inputs.problems.shapes.shape import SMALL, TURNS, Shape, ways_to_fall_short
from oracle.inputs.problems.shapes.traps import CATALOGUE, TRAPS, runs_of

FEW, MOST_RARE, KEPT = 3, 6, 12
SMALLER = range(-3, 5)
"""With more than a few rare values, a larger one would be a solution by itself."""
LARGE_PRIMES = (19_997, 20_011)
"""One leaves 1 modulo 3 and the other 2. A shape is kept only if it is as hard at both."""


def all_shapes(problem: Problem) -> Iterator[Shape]:
    """Blocks that are 3 apart have solutions at a third of the way between them."""
    for count, step in product(range(1, MOST_RARE + 1), (1, 3)):
        if count > FEW and step > 1:
            continue
        targets = [t for t in SMALL if t] if problem.targets(2)[1:] else [0]
        for shorts in ways_to_fall_short(problem, count):
            residues = (0, step)[-len(shorts) :]
            others = [r for r in (SMALL if count <= FEW else SMALLER) if r not in residues]
            others = [r for r in others if abs(r) >= problem.least_residue]
            for rare, target in product(combinations_with_replacement(others, count), targets):
                yield Shape(tuple(zip(residues, shorts, strict=True)), rare, target)


def in_every_order(shape: Shape) -> list[Shape]:
    """One turn for each order of its residues. The other half of the turns mirror these."""
    residues = {*shape.rare, *(residue for residue, _ in shape.blocks)}
    turns = {
        tuple(sorted(residues, key=lambda r: r * max(turn, 1) % TURNS)): turn
        for turn in reversed(range(TURNS // 2 + 1))
    }
    return [shape._replace(turn=turn) for turn in sorted(turns.values())]


def measured(problem: Problem) -> Iterator[tuple[Shape, Hardness]]:
    for shape in all_shapes(problem):
        runs = runs_of(shape, problem)
        if MIDDLE not in runs.places(list(runs.solutions())):
            yield shape, (hardness := runs.hardness())
            # If a solution has none of the rare values, or all, their order does not matter.
            if hardness.rare_from_a_block and shape.blocks[-1][0] == 1:
                for turned in in_every_order(shape)[1:]:
                    yield turned, runs_of(turned, problem).hardness()


def hardest(problem: Problem, trap: str, found: list[tuple[Shape, Hardness]]) -> list[Shape]:
    _, places, measure = TRAPS[trap]
    fitting = [(shape, measure(x)) for shape, x in found if x.places <= places]
    for level in sorted({level for _, level in fitting}, reverse=True):
        kept = [
            shape
            for shape, own in fitting
            if own == level
            for large in [[runs_of(shape, problem, n).hardness() for n in LARGE_PRIMES]]
            if all(x.places <= places and measure(x) >= level for x in large)
        ]
        if kept:
            print(f"{problem.name} {trap}: {len(kept)} of {len(found)} reach {level}", flush=True)
            return kept[:: -(-len(kept) // KEPT)]
    raise AssertionError(f"no shape sets {trap}")


def catalogue() -> str:
    problems = []
    for problem in PROBLEMS.values():
        found = list(measured(problem))
        traps = [
            f'  "{trap}": [\n'
            + ",\n".join(f"   {json.dumps(shape)}" for shape in hardest(problem, trap, found))
            + "\n  ]"
            for trap in TRAPS
            if trap in problem.families
        ]
        problems.append(f' "{problem.name}": {{\n' + ",\n".join(traps) + "\n }")
    return "{\n" + ",\n".join(problems) + "\n}\n"


if __name__ == "__main__":
    CATALOGUE.write_text(catalogue())
