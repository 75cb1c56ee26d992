"""From a file to a checked answer with the compiled solver."""

from array import array
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import egz_fast
from egz_cli.checked_output import checked_output
from egz_fast.compiling import Longs
from egz_fast.text import format_integers, parse_integers
from egz_lab.methods import fast_solver
from oracle.inputs.ceilings import MAX_N
from oracle.inputs.large.checking import check
from oracle.inputs.large.words import append
from oracle.inputs.problems import EGZ, Instance, Problem
from oracle.tasks.formats.files import display_name, read_bytes
from oracle.tasks.layout import Layout, OutputLayout, plain_input
from oracle.tasks.reading_inputs import parse_instances


def solve_file(path: str, problem: Problem, layout: Layout) -> bytes:
    """A clean file stays in arrays. Any other goes to the general reader, also for its error."""
    solve, data, answer = fast_solver(problem), read_bytes(path), layout.answer
    is_plain = layout == Layout(plain_input(EGZ), OutputLayout(answer)) and problem == EGZ
    is_plain &= answer != "bits"
    numbers = parse_integers(data) if is_plain and _starts_with_sane_n(data) else None
    if numbers is None or len(numbers) != 2 * int(numbers[0]):
        instances = parse_instances(data, display_name(path), problem, layout)
        needed = map(problem.without_spare, instances)
        found = [append(array("q"), np.asarray(solve(x.n, x.values))) for x in needed]
        return checked_output(problem, instances, found, layout)

    del data
    n, values = int(numbers[0]), numbers[1:]
    indices = egz_fast.solve(n, values)
    # The kernel that writes releases the GIL, so it works while the oracle checks.
    with ThreadPoolExecutor(1) as helper:
        text = helper.submit(_written, values, indices, answer)
        check(problem, Instance(n, values.data), indices.data, "indices")
    return text.result()


def _written(values: Longs, indices: Longs, answer: str) -> bytes:
    if answer == "values":
        return format_integers(values[indices])
    if answer == "mask":
        mask = np.zeros(len(values), np.int64)
        mask[indices] = 1
        return format_integers(mask)
    return format_integers(indices + 1 if answer == "indices1" else indices)


def _starts_with_sane_n(data: bytes) -> bool:
    head = data[:64].split()
    return len(head) > 1 and head[0].isdigit() and 1 <= int(head[0]) <= MAX_N
