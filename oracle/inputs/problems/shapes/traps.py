"""The families that are made of shapes. A trap is one way in which a shape can be hard.

evidence/shapes.py tries every shape at a small n, and lists the hardest for each trap in hard.json.
"""

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from oracle.inputs.problems.families import Family
from oracle.inputs.problems.problem import Problem
from oracle.inputs.problems.rows import Maker, Row
from oracle.inputs.problems.shapes.hardness import BETWEEN, HIGH, LOW, Hardness, Runs
from oracle.inputs.problems.shapes.shape import SMALL, TURNS, Shape, ways_to_fall_short

ANY_SHAPE = "shape"
CATALOGUE = Path(__file__).with_name("hard.json")
_ANY_PURPOSE = (
    "One or two residues almost n times, and a few rare ones, all near 0 or n. "
    "Special cases that stop one value short, and long chains that overflow."
)


class Trap(NamedTuple):
    purpose: str
    places: set[str]
    """Where its solutions may lie. None is ever in the middle, where chance would find it."""
    measure: Callable[[Hardness], tuple[int, ...]]


TRAPS = {
    "no-window": Trap(
        "No stretch of the sorted residues is a solution, even round the end, and chance finds "
        "none. Windows, shuffles, random swaps, and small repairs of them.",
        {LOW, HIGH},
        lambda x: (x.from_a_window, x.rare_from_a_block),
    ),
    "no-stirred-window": Trap(
        "Every solution needs rare values that no stretch of the sorted residues has together. "
        "Windows that are tried again after each random swap.",
        {LOW, HIGH},
        lambda x: (x.rare_from_a_window,),
    ),
    "off-centre": Trap(
        "Every solution takes a third or two thirds of the copies of a residue. Searches that keep "
        "near none, half or all of them, and tables that are cut short.",
        {BETWEEN},
        lambda x: (x.from_a_window, x.rare_from_a_block),
    ),
    "far-end": Trap(
        "Every solution takes nearly all of the values, and never all. Tables that are cut short, "
        "greedy choices, and chance.",
        {HIGH},
        lambda x: (x.rare_from_a_block,),
    ),
    "near-end": Trap(
        "Every solution is a handful of values, with a rare one among them. Pairs, prefixes of "
        "sorted orders and of shuffles, random swaps, and greedy choices.",
        {LOW},
        lambda x: (x.from_an_end > 0, x.from_nothing > 2, x.rare_from_a_block),
    ),
}


class ShapeFamily:
    def __init__(self, problem: Problem, name: str) -> None:
        self.problem, self.name = problem, name
        self.__doc__ = TRAPS[name].purpose if name in TRAPS else _ANY_PURPOSE

    def __call__(self, n: int, make: Maker) -> Row:
        return self.draw(make).residues(self.problem, n, make)

    def draw(self, make: Maker) -> Shape:
        if self.name in TRAPS:
            return make.choice(hard_shapes(self.problem, self.name))
        rare = tuple(make.choices(SMALL, k=make.randint(1, 4)))
        shorts = make.choice(ways_to_fall_short(self.problem, len(rare)))
        residues = make.sample(make.choice((range(-1, 2), SMALL)), len(shorts))
        return Shape(tuple(zip(residues, shorts, strict=True)), rare, make.choice(SMALL))


def shape_families(problem: Problem, *traps: str) -> dict[str, Family]:
    return {name: ShapeFamily(problem, name) for name in (ANY_SHAPE, *traps)}


@cache
def hard_shapes(problem: Problem, trap: str) -> list[Shape]:
    import json

    listed = json.loads(CATALOGUE.read_bytes())[problem.name][trap]
    return [Shape(tuple(map(tuple, blocks)), tuple(rare), *rest) for blocks, rare, *rest in listed]


def is_set(trap: str, problem: Problem, n: int, copies: Mapping[int, int], target: int) -> bool:
    """Whether an input is as hard as the trap's shapes. A tiny n or a narrow range spoils them."""
    runs, (_, places, measure) = Runs(problem, n, copies, target), TRAPS[trap]
    if not runs.is_a_shape:
        return False
    found, wanted = runs.hardness(), runs_of(hard_shapes(problem, trap)[0], problem).hardness()
    return found.places <= places and measure(found) >= measure(wanted)


def runs_of(shape: Shape, problem: Problem, n: int = TURNS) -> Runs:
    target = problem.target_from(n, shape.target * shape.unit(n))
    return Runs(problem, n, shape.copies(problem, n), target or 0)
