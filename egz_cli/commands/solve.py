"""egz solve"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from egz_cli import flags
from egz_cli.display import Status, complain, emit
from egz_cli.parsing import Call, Flag, Words
from egz_cli.waiting import ask_if_typed, is_typed, long_work, the_input
from oracle.inputs import large
from oracle.inputs.problems import SUBSET_SUM, Problem
from oracle.tasks.formats.files import atomic_file
from oracle.tasks.layout import Layout
from oracle.tasks.reading_inputs import read_instances
from oracle.tasks.settings import Settings, layout_from, problem_from
from oracle.truth.answers import STRETCHES
from oracle.truth.errors import InputError
from oracle.truth.replay.kinds import RECORDED

if TYPE_CHECKING:
    from egz_ref import Trace

WORDS = Words("[FILE]", 0, 1)
FLAGS = (
    *flags.TASK_AND_LAYOUT,
    flags.METHOD,
    flags.CHECKS,
    flags.CONSTANTS,
    Flag("transcript", flags.RESULTS, "Write every step here, for `egz replay`.", Path, "FILE"),
    flags.FORCE,
)


def run(call: Call) -> int:
    """Solve an input. The answer is checked before it is printed.

    The input is n, and then 2n-1 integers. Without a file, it comes from stdin.

    echo 3 4 -1 7 2 10 | egz solve
    """
    file, settings = call.words[0] if call.words else "-", call.settings()
    problem, layout = problem_from(settings), layout_from(settings)
    is_fast = settings["method"] == "fast"
    if settings["transcript"] and (is_fast or problem.name not in RECORDED):
        cause = "the method fast" if problem.name in RECORDED else f"the problem {problem.name}"
        raise InputError(f"{cause} has no transcript")
    if is_fast and layout.answer not in STRETCHES:
        flags.require_extra("fast", "--method fast")
        emit(_by_the_compiled_solver(file, problem, layout))
        return Status.OK
    from egz_ref import ClaimViolation

    try:
        output = _by_the_reference(file, problem, layout, settings)
    except ClaimViolation as violation:
        complain(str(violation))
        return Status.WRONG
    emit(output)
    return Status.OK


def _by_the_reference(file: str, problem: Problem, layout: Layout, settings: Settings) -> bytes:
    from egz_lab.methods import solve_instance

    transcript, solutions = settings["transcript"], []
    how = settings["method"], settings["checks"], settings["constants"]
    advice = "" if transcript or problem == SUBSET_SUM else "; --method fast is much quicker"
    with long_work() as stage:
        if not ask_if_typed(file, the_input(problem, layout)):
            stage("reading")
        instances = read_instances(file, problem, layout)
        if transcript and len(instances) > 1:
            raise InputError(f"a transcript is of one case, and the input has {len(instances)}")
        for instance in instances:
            stage(f"solving n = {instance.n}{advice}")
            if layout.answer in STRETCHES:
                # The paper's methods choose values from anywhere. Prefix sums give a stretch.
                solutions.append(large.right_answer(problem, instance))
                continue
            with _recording(transcript, overwrite=settings["force"]) as trace:
                solutions.append(solve_instance(problem, instance, *how, trace))
        stage("checking the answer")
        for instance, indices in zip(instances, solutions, strict=True):
            large.check(problem, instance, indices, "indices")
        return layout.write_output(instances, solutions)


def _by_the_compiled_solver(
    file: str, problem: Problem, layout: Layout
) -> list[bytes | memoryview]:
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
        return solve_file(file, problem, layout)


@contextmanager
def _recording(path: Path | None, *, overwrite: bool) -> Iterator["Trace | None"]:
    if path is None:
        yield None
        return
    from egz_ref import Trace
    from oracle.tasks.formats.json_text import json_bytes

    with atomic_file(path, overwrite=overwrite) as file:
        yield Trace(lambda step: file.write(json_bytes(step)))
