"""An answer of ours is checked before anyone sees it."""

from collections.abc import Sequence

from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.layout import Layout


def checked_output(
    problem: Problem,
    instances: Sequence[Instance],
    solutions: Sequence[Sequence[int]],
    layout: Layout,
) -> bytes:
    for instance, indices in zip(instances, solutions, strict=True):
        large.check(problem, instance, indices, "indices")
    return layout.write_output(instances, solutions)
