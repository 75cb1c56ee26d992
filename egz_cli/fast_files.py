"""From a file to a checked answer with the compiled solver."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from egz_fast.compiling import Longs
from egz_fast.text import format_integers, parse_integers
from egz_lab.methods import fast_solver
from oracle.inputs import large
from oracle.inputs.large.words import view
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.formats.files import display_name, read_bytes
from oracle.tasks.layout import Layout, OutputLayout
from oracle.tasks.reading_inputs import parse_instances

_BYTES_FOR_A_NUMBER = 4


def solve_file(path: str, problem: Problem, layout: Layout) -> list[bytes | memoryview]:
    """Returns the output in pieces. In a large, clean file, the numbers stay in arrays."""
    solve = fast_solver(problem)
    instances = parse_instances(read_bytes(path), display_name(path), problem, layout, _integers_in)
    solutions = []
    for n, values, _ in map(problem.without_spare, instances):
        solutions.append(np.asarray(solve(n, values if type(values) is list else view(values))))
    # The kernel that writes releases the GIL, so it works while the oracle checks.
    with ThreadPoolExecutor(1) as helper:
        output = helper.submit(_output, instances, solutions, layout.output)
        for instance, indices in zip(instances, solutions, strict=True):
            large.check(problem, instance, indices.data, "indices")
    return output.result()


def _integers_in(data: bytes) -> Sequence[int] | None:
    """Any file that this does not take goes to the general reader, also for its error."""
    numbers = parse_integers(data) if large.pays_for(len(data) // _BYTES_FOR_A_NUMBER) else None
    return None if numbers is None else numbers.data


def _output(
    instances: list[Instance], solutions: list[Longs], layout: OutputLayout
) -> list[bytes | memoryview]:
    pieces: list[bytes | memoryview] = []
    for case, (instance, indices) in enumerate(zip(instances, solutions, strict=True), start=1):
        numbers = large.from_indices(instance.values, indices.data, layout.answer)
        if isinstance(instance.values, memoryview) and isinstance(numbers, memoryview):
            body = format_integers(view(numbers), layout.between_numbers.encode())
            pieces += layout.start(len(numbers), case).encode(), body, layout.end.encode()
        else:
            pieces.append(layout.write(numbers, case))
    return pieces
