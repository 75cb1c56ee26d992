"""The work of `egz solve`, which needs no typer."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from egz_cli.display import Status, complain, emit
from egz_cli.waiting import ask_if_typed, is_typed, long_work, the_input
from oracle.inputs.problems import SUBSET_SUM, Problem
from oracle.tasks.layout import Layout
from oracle.tasks.reading_inputs import read_instances
from oracle.truth.errors import InputError

if TYPE_CHECKING:
    from egz_ref import Trace


def solve_by_reference(
    file: str,
    problem: Problem,
    layout: Layout,
    settings: tuple[str, str, str] = ("practical", "step", "paper"),
    transcript: Path | None = None,
    overwrite: bool = False,
) -> None:
    """`settings` names the method, the checks and the constants."""
    from egz_cli.checked_output import checked_output
    from egz_lab.methods import solve_instance
    from egz_ref import ClaimViolation

    advice = "" if transcript or problem == SUBSET_SUM else "; --method fast is much quicker"
    solutions = []
    try:
        with long_work() as stage:
            if not ask_if_typed(file, the_input(problem, layout)):
                stage("reading")
            instances = read_instances(file, problem, layout)
            if transcript and instances[1:]:
                raise InputError(f"a transcript is of one case, and the input has {len(instances)}")
            for instance in instances:
                stage(f"solving n = {instance.n}{advice}")
                with _recording(transcript, overwrite) as trace:
                    solutions.append(solve_instance(problem, instance, *settings, trace))
            stage("checking the answer")
            output = checked_output(problem, instances, solutions, layout)
    except ClaimViolation as violation:
        complain(str(violation))
        raise SystemExit(Status.WRONG) from None
    emit(output)


def solve_compiled(file: str, problem: Problem, layout: Layout) -> None:
    with long_work() as stage:
        if not ask_if_typed(file, the_input(problem, layout)):
            stage("loading the compiled solver, which compiles on its first run")
        # numba makes so many objects that collecting among them, now and at exit, is felt.
        gc.disable()
        from egz_cli.fast_files import solve_file

        gc.freeze()
        gc.enable()
        if not is_typed(file):
            stage("solving")
        answer = solve_file(file, problem, layout)
    emit(answer)


@contextmanager
def _recording(path: Path | None, overwrite: bool) -> Iterator["Trace | None"]:
    if path is None:
        yield None
        return
    from egz_ref import Trace
    from oracle.tasks.formats.files import atomic_file
    from oracle.tasks.formats.json_text import json_bytes

    with atomic_file(path, overwrite=overwrite) as file:
        yield Trace(lambda step: file.write(json_bytes(step)))
