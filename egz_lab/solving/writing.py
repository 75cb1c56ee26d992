"""An answer of ours is checked before anyone sees it."""

from oracle import large
from oracle.answers import from_indices
from oracle.problems import Instance, Problem
from oracle.tasks.layout import Dialect


def checked_answer(
    problem: Problem, instance: Instance, indices: list[int], dialect: Dialect
) -> bytes:
    written = from_indices(instance.values, indices, dialect.answer)
    large.check(problem, instance, written, dialect.answer)
    return dialect.write_answer(instance.values, indices)
