"""Shapes, and what is said of their hardness, against brute force."""

from collections import Counter
from itertools import accumulate, product

import pytest

from oracle.inputs.disguises import make_case, plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ, PROBLEMS, SUBSET_SUM
from oracle.inputs.problems.rows import Maker
from oracle.inputs.problems.shapes.hardness import Runs
from oracle.inputs.problems.shapes.shape import Shape
from oracle.inputs.problems.shapes.traps import TRAPS, hard_shapes, is_set, runs_of

each_problem = pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
each_trap = pytest.mark.parametrize(
    ("problem", "trap"),
    [(problem, x) for problem in PROBLEMS.values() for x in TRAPS if x in problem.families],
    ids=lambda x: getattr(x, "name", x),
)


def is_right(runs, choice):
    total = sum(count * residue for count, residue in zip(choice, runs.residues, strict=True))
    size, is_enough = sum(choice), any(choice) or runs.problem.may_choose_nothing
    return (total - runs.target) % runs.n == 0 and is_enough and runs.size in (None, size)


def every_window(runs):
    row = [k for k, copies in enumerate(runs.copies) for _ in range(copies)]
    sizes = [runs.size] if runs.size else range(len(row) + 1)
    for start, size in product(range(len(row)), sizes):
        taken = Counter((row + row)[start : start + size])
        yield tuple(taken[k] for k in range(len(runs.copies)))


def changes(one, other):
    return sum(abs(a - b) for a, b in zip(one, other, strict=True))


def runs_in(problem, instance):
    n, values, _ = instance
    return Runs(problem, n, Counter(value % n for value in values), instance.wanted_sum)


@each_problem
def test_solutions_and_distances_are_those_of_brute_force(problem):
    traps = [trap for trap in TRAPS if trap in problem.families]
    shapes = [shape for trap in traps for shape in hard_shapes(problem, trap)[:2]]
    shapes += [problem.families["shape"].draw(Maker(seed)) for seed in range(20)]
    for shape, n in product(shapes, filter(problem.allows_size, (23, 24))):
        runs = runs_of(shape, problem, n)
        everything = product(*(range(copies + 1) for copies in runs.copies))
        solutions = {choice for choice in everything if is_right(runs, choice)}
        assert runs.is_a_shape and set(runs.solutions()) == solutions, shape
        nearest = min(changes(*pair) for pair in product(solutions, set(every_window(runs))))
        hardness = runs.hardness()
        assert hardness.rare_from_a_window <= hardness.from_a_window == nearest, shape
        assert hardness.from_nothing == min(map(sum, solutions))


@each_trap
def test_a_trap_found_at_a_small_n_is_set_at_every_large_prime(problem, trap):
    for shape, n in product(hard_shapes(problem, trap), (10_007, 499_979, 99_999_989)):
        assert is_set(trap, problem, n, shape.copies(problem, n), shape.target * shape.unit(n))


@pytest.mark.parametrize("problem", [EGZ, SUBSET_SUM], ids=lambda x: x.name)
def test_no_window_of_a_real_case_is_a_solution(problem):
    for seed in range(4):
        instance = plain_case(Domain(problem), "no-window", n := 1009, seed).instance
        size, sums = len(instance.values), [0, *accumulate(sorted(instance.values) * 2)]
        lengths = [n] if problem == EGZ else range(size + 1)
        found = {(sums[k + length] - sums[k]) % n for k in range(size) for length in lengths}
        assert instance.wanted_sum not in found


def test_a_disguise_takes_the_target_along():
    domain = Domain(SUBSET_SUM, min_value=-(10**9), max_value=10**9)
    for seed in range(30):
        runs = runs_in(SUBSET_SUM, make_case(domain, "far-end", 1009, seed).instance)
        assert min(map(sum, runs.solutions())) > 990


def test_a_spoilt_shape_is_no_trap():
    def is_hard(trap, copies, n=1009):
        return is_set(trap, EGZ, n, copies, 0)

    assert not is_hard("no-window", Shape(((0, 1), (1, 1)), (5,)).copies(EGZ, 1009))
    assert not is_hard("no-window", dict.fromkeys(range(1009), 2))
    assert not is_hard("off-centre", hard_shapes(EGZ, "off-centre")[0].copies(EGZ, 999), 999)
