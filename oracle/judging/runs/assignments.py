"""What a worker is asked to do: build inputs, run the solver on each, and check the replies."""

import math
import re
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.coverage import Tally
from oracle.inputs.input import Input, Recipe
from oracle.judging.runs.assessing import (
    Conditions,
    Failure,
    assess,
    failure_of_a_stopped_run,
    held_to,
)
from oracle.running.counting.work import Work, timed
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import FROM_A_SANITIZER, MALFORMED, TIME_LIMIT, Fault, JudgeError
from oracle.running.workers.worker import Stopped
from oracle.running.workers.workspace import INPUT_BYTES, RUNNING, Workspace
from oracle.system.endings import KILLED
from oracle.system.native import allow_stack, cpu_seconds
from oracle.truth.answers import as_integers
from oracle.truth.errors import WrongAnswer, brief


@dataclass
class Results:
    """What came of an assignment, which ends early at its deadline or at a failure."""

    taken: int = 0
    """How many of its recipes were run or skipped."""
    lost: int = 0
    """How many recipes came before one that took the worker down. The tally lacks them."""
    tally: Tally = field(default_factory=Tally)
    """It counts the inputs that ran, with the one that failed."""
    failure: Failure | None = None
    seconds: float = 0.0
    """The solver's own time, for all the runs."""
    pace: float = 0.0
    """Our own seconds for each value of a large case, if there was one."""
    reply: Reply | None = None
    work: Work | None = None
    """The reply and the work of the last run, each if the assignment asks for it."""


@dataclass(frozen=True)
class Assignment:
    recipes: Callable[[], Iterable[Recipe]]
    """It is called in the worker, so that building the inputs is parallel too."""
    conditions: Conditions
    deadline: float = math.inf
    admits: Callable[[int], bool] | None = None
    """It says whether an input of this n is to be built now. If not, it is skipped."""
    keeps_reply: bool = False
    keeps_work: bool = False
    """If the solver does not count its work, its CPU time is kept."""

    def __call__(self, solver: Solver, workspace: Workspace) -> Results:
        return _AssignmentInProgress(self, solver, workspace).do()

    def results_of(self, answer: Results | Stopped) -> Results:
        """Takes a worker's answer. If the worker is gone, the input it was on is built again."""
        if isinstance(answer, Results):
            return answer
        if not answer.run:
            if answer.fault.exit_code == KILLED:
                raise MemoryError
            raise JudgeError(f"a worker ended with {answer.fault.cause} between two runs")
        place, was_sanitized = divmod(answer.run - 1, 2)
        given = next(islice(self.recipes(), place, None)).make()
        results = Results(taken=place + 1, lost=place)
        if was_sanitized:
            results.tally.add(given)
            results.tally.add_sanitized(answer.fault.message)
        else:
            has_timed_out = answer.fault.kind == TIME_LIMIT
            results.tally.add(given, self.conditions.limits.seconds if has_timed_out else 0)
            fault, transcript = answer.fault, answer.transcript
            results.failure = failure_of_a_stopped_run(given, fault, transcript, self.conditions)
        return results


def _number_of_a_run(place: int, given: Input) -> int:
    """Gives the number by which the watchdog knows a run. `results_of` takes it apart again."""
    return 2 * place + (2 if given.sanitized else 1)


class _Run(NamedTuple):
    place: int
    input: Input
    reply: Reply
    seconds: float
    stderr: str


class _AssignmentInProgress:
    """One assignment, inside its worker."""

    def __init__(self, assignment: Assignment, solver: Solver, workspace: Workspace) -> None:
        self.assignment, self.conditions = assignment, assignment.conditions
        self.solver, self.workspace = solver, workspace
        self.results = Results()
        self.unchecked: list[_Run] = []

    def do(self) -> Results:
        assignment, results, place = self.assignment, self.results, -1
        allow_stack(self.conditions.limits.megabytes)
        for place, (recipe, built) in enumerate(_with_tiny_ones_built(assignment.recipes())):
            if assignment.admits and not recipe.is_core and not assignment.admits(recipe.n):
                continue
            began = time.perf_counter()
            run = self._run(built or recipe.make(), place)
            self.unchecked.append(run)
            if not recipe.on_both_builds and self._may_be_checked_later(run, began):
                continue
            self._check_runs()
            self._note_our_pace(run, began)
            if recipe.on_both_builds and not results.failure:
                self._run_sanitized_too(run)
            if results.failure or time.perf_counter() > assignment.deadline:
                return results
        self._check_runs()
        if not results.failure:
            results.taken = place + 1
        return results

    def _run(self, given: Input, place: int) -> _Run:
        solver, gauge, layout = self.solver, self.workspace.gauge, self.conditions.layouts[0]
        gauge[INPUT_BYTES] = solver.prepare(given.instances, layout, given.sanitized)
        gauge[RUNNING], started = _number_of_a_run(place, given), time.perf_counter()
        if self.assignment.keeps_work:
            reply = _run_with_its_work(solver, gauge[INPUT_BYTES])
        else:
            reply = solver.run()
        gauge[RUNNING], seconds = 0, time.perf_counter() - started
        if not given.sanitized:
            reply = held_to(self.conditions.limits, reply, solver, self.workspace)
        return _Run(place, given, reply, seconds, self.workspace.stderr.tail())

    def _may_be_checked_later(self, run: _Run, began: float) -> bool:
        is_quick = time.perf_counter() < min(began + tuning.QUICK_SECONDS, self.assignment.deadline)
        return is_quick and not run.reply.fault and len(self.unchecked) < tuning.CHECKED_TOGETHER

    def _check_runs(self) -> None:
        """Checks the waiting runs up to the first failure. Those after it count as not made."""
        results, runs, self.unchecked = self.results, self.unchecked, []
        for run in runs:
            results.tally.add(run.input, run.seconds)
            results.seconds += run.seconds
            results.taken = run.place + 1
            if self.assignment.keeps_reply:
                results.reply = _fit_to_send(run.reply)
            results.work = run.reply.work
            results.failure = self._failure_of(run)
            if results.failure:
                return

    def _note_our_pace(self, run: _Run, began: float) -> None:
        size = len(run.input.instance.values)
        if size >= tuning.VALUES_WORTH_TIMING:
            pace = (time.perf_counter() - began - run.seconds) / size
            self.results.pace = max(self.results.pace, pace)

    def _run_sanitized_too(self, run: _Run) -> None:
        is_slow = run.seconds > self.conditions.limits.seconds / tuning.SANITIZED_SLOWDOWN
        if not is_slow and time.perf_counter() <= self.assignment.deadline:
            second = self._run(run.input._replace(sanitized=True), run.place)
            self.results.failure = self._failure_of(second)

    def _failure_of(self, run: _Run) -> Failure | None:
        tally, fault = self.results.tally, run.reply.fault
        if run.input.sanitized:
            # All but a sanitizer's report is for the optimised build to decide.
            if fault is None or fault.kind not in FROM_A_SANITIZER:
                tally.add_sanitized(_last_words(run.stderr) or fault.message if fault else "")
                return None
            tally.add_sanitized("")
        else:
            tally.peak_memory = max(tally.peak_memory, run.reply.memory)
        failure, leftover, replay = assess(run.input, run.reply, self.solver, self.conditions)
        if replay:
            tally.add_steps(run.input, replay.parts, replay.stage_names)
        if failure is None:
            if leftover and not tally.leftover:
                tally.leftover = brief(leftover)
            return None
        self.solver.require_room()
        output, stderr = self.solver.show(run.reply), failure.fault.stderr or run.stderr
        return failure._replace(fault=failure.fault._replace(output=output, stderr=stderr))


def _run_with_its_work(solver: Solver, input_bytes: int) -> Reply:
    before = cpu_seconds()
    reply = solver.run()
    work = reply.work or timed(cpu_seconds() - before)
    # A function inside the worker reads and writes no text.
    if not solver.in_process:
        work = work._replace(bytes_read=input_bytes, bytes_written=len(reply.result))
    return reply._replace(work=work)


def _last_words(stderr: str) -> str:
    """Finds the line in which a sanitizer that cannot start says why."""
    lines = [line for line in stderr.splitlines() if line.strip() and "ABORTING" not in line]
    return re.sub(r"==\d+==", "", lines[-1]) if lines else ""


def _with_tiny_ones_built(recipes: Iterable[Recipe]) -> Iterator[tuple[Recipe, Input | None]]:
    waiting = iter(recipes)
    while group := list(islice(waiting, tuning.CHECKED_TOGETHER)):
        yield from [(x, x.make() if x.n <= tuning.TINY_N else None) for x in group]


def _fit_to_send(reply: Reply) -> Reply:
    """Makes a reply of plain data. What a function returns may be impossible to pickle."""
    if isinstance(reply.result, bytes | str | int | None):
        return reply
    try:
        numbers = as_integers(reply.result, booleans=True)
    except WrongAnswer as wrong:
        return reply._replace(result=None, fault=Fault(MALFORMED, wrong.reason, str(wrong)))
    with suppress(WrongAnswer):
        return reply._replace(result=as_integers(reply.result))
    return reply._replace(result=list(map(bool, numbers)))
