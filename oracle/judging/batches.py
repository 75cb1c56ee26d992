"""Running cases in a worker: build each, run the solver on it, and check the answer."""

import math
import re
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import NamedTuple, Self

from oracle.inputs.case import Case, Recipe
from oracle.inputs.coverage import Tally
from oracle.judging.assessing import Failure, assess
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import FROM_A_SANITIZER, MALFORMED, TIME_LIMIT, Fault, JudgeError
from oracle.running.workers.limits import Limits, flood_fault
from oracle.running.workers.processes import allow_stack
from oracle.running.workers.site import INPUT_BYTES, RUNNING, Site
from oracle.running.workers.worker import Stopped, Worker
from oracle.tasks.layout import Layout
from oracle.tasks.stray_text import first_stray_line
from oracle.truth.answers import as_integers
from oracle.truth.errors import WrongAnswer, brief

_ENOUGH_VALUES_TO_TIME = 20_000
_SANITIZED_SLOWDOWN = 4
# Just after a solver has run, our own code is in no cache. So small, quick cases are built together
# and checked together.
_TOGETHER, _SMALL_N, _QUICK_SECONDS = 32, 16, 0.005


@dataclass
class Outcome:
    """A batch ends early at its deadline, or at a failure."""

    taken: int = 0
    """How many of its recipes were run or skipped."""
    tally: Tally = field(default_factory=Tally)
    """The cases that ran, with the one that failed."""
    failure: Failure | None = None
    seconds: float = 0.0
    """The solver's own time, over the batch."""
    memory: int = 0
    """A lower bound on the peak bytes of its last run."""
    pace: float = 0.0
    """Our own seconds for each value of a large case, if there was one."""
    lost: int = 0
    """How many recipes came before one that took the worker down. The tally lacks them."""
    reply: Reply | None = None
    """Of the last run, if the batch asks for it."""


class _RunId(NamedTuple):
    """Which run of a batch is under way. The watchdog sees it as one number above 0."""

    place: int
    """Of its recipe, from 0."""
    sanitized: bool

    @property
    def on_the_gauge(self) -> int:
        return 1 + 2 * self.place + self.sanitized

    @classmethod
    def from_the_gauge(cls, number: int) -> Self:
        place, sanitized = divmod(number - 1, 2)
        return cls(place, bool(sanitized))


class _Run(NamedTuple):
    place: int
    case: Case
    reply: Reply
    seconds: float
    stderr: str


@dataclass(frozen=True)
class Batch:
    """A request to a worker. `recipes` is called there, so building cases is parallel too."""

    recipes: Callable[[], Iterable[Recipe | Case]]
    layouts: tuple[Layout, ...]
    """They share one layout of input. A case fails only if it is wrong in each of them."""
    limits: Limits
    deadline: float = math.inf
    admits: Callable[[int], bool] | None = None
    """Whether a case of this n is to be built now. If not, it is skipped."""
    keeps_reply: bool = False

    def __call__(self, solver: Solver, site: Site) -> Outcome:
        return _Execution(self, solver, site).run()

    def outcome(self, reply: Outcome | Stopped) -> Outcome:
        """In the parent. If the worker is gone, the case that it was on is built again."""
        if isinstance(reply, Outcome):
            return reply
        if not reply.run:
            # That is how the kernel ends a process when the machine has no memory left.
            if "SIGKILL" in reply.fault.cause:
                raise MemoryError
            raise JudgeError(f"a worker ended with {reply.fault.cause} between two runs")
        place, sanitized = _RunId.from_the_gauge(reply.run)
        case, tally = next(islice(self.recipes(), place, None)).make(), Tally()
        has_timed_out = reply.fault.kind == TIME_LIMIT and not sanitized
        tally.add(case, self.limits.seconds * has_timed_out)
        if sanitized:
            tally.add_sanitized(reply.fault.message)
        failure = None if sanitized else Failure(case, reply.fault)
        return Outcome(place + 1, tally, failure, lost=place)


class _Execution:
    """One batch inside its worker: make each case, run it, check it."""

    def __init__(self, batch: Batch, solver: Solver, site: Site) -> None:
        self.batch, self.solver, self.site = batch, solver, site
        self.outcome = Outcome()
        self.unchecked: list[_Run] = []

    def run(self) -> Outcome:
        batch, outcome, place = self.batch, self.outcome, -1
        allow_stack(batch.limits.megabytes)
        for place, recipe in enumerate(_small_ones_built(batch.recipes())):
            if batch.admits and not batch.admits(recipe.n):
                continue
            began = time.monotonic()
            self.unchecked.append(run := self._run_one(recipe.make(), place))
            if not recipe.on_both_builds and self._may_wait(run, began):
                continue
            self._check()
            self._note_our_pace(run, began)
            if recipe.on_both_builds and not outcome.failure:
                self._sanitize(run)
            if outcome.failure or time.monotonic() > batch.deadline:
                return outcome
        self._check()
        if not outcome.failure:
            outcome.taken = place + 1
        return outcome

    def _run_one(self, case: Case, place: int) -> _Run:
        solver, gauge = self.solver, self.site.gauge
        gauge[INPUT_BYTES] = solver.prepare(case.instances, self.batch.layouts[0], case.sanitized)
        gauge[RUNNING], started = _RunId(place, case.sanitized).on_the_gauge, time.monotonic()
        reply = solver.run()
        gauge[RUNNING], seconds = 0, time.monotonic() - started
        broken = flood_fault(solver, self.site) or self.batch.limits.memory_fault(reply.memory)
        if broken and not case.sanitized:
            reply = reply._replace(fault=broken)
        return _Run(place, case, reply, seconds, self.site.stderr.tail())

    def _may_wait(self, run: _Run, began: float) -> bool:
        is_quick = time.monotonic() < min(began + _QUICK_SECONDS, self.batch.deadline)
        return is_quick and not run.reply.fault and len(self.unchecked) < _TOGETHER

    def _check(self) -> None:
        """Up to the first failure. The runs after that count as not made."""
        outcome, runs, self.unchecked = self.outcome, self.unchecked, []
        for run in runs:
            outcome.tally.add(run.case, run.seconds)
            outcome.seconds += run.seconds
            outcome.taken, outcome.memory = run.place + 1, run.reply.memory
            outcome.failure = self._failure_of(run)
            if self.batch.keeps_reply:
                outcome.reply = _fit_to_send(run.reply)
            if outcome.failure:
                return
            self._note_stray_text(run)

    def _note_stray_text(self, run: _Run) -> None:
        tally, layout = self.outcome.tally, self.batch.layouts[0].output
        if not (tally.stray_line or self.solver.is_function or run.case.sanitized):
            line = first_stray_line(layout, run.reply.result, len(run.case.instances))
            tally.stray_line = line and brief(line)

    def _note_our_pace(self, run: _Run, began: float) -> None:
        if (size := len(run.case.instance.values)) >= _ENOUGH_VALUES_TO_TIME:
            pace = (time.monotonic() - began - run.seconds) / size
            self.outcome.pace = max(self.outcome.pace, pace)

    def _sanitize(self, run: _Run) -> None:
        is_slow = run.seconds > self.batch.limits.seconds / _SANITIZED_SLOWDOWN
        if is_slow or time.monotonic() > self.batch.deadline:
            return
        second = self._run_one(run.case._replace(sanitized=True), run.place)
        self.outcome.failure = self._failure_of(second)

    def _failure_of(self, run: _Run) -> Failure | None:
        # All but a sanitizer's report is for the optimised build to decide.
        if run.case.sanitized:
            fault = run.reply.fault
            is_report = fault and fault.kind in FROM_A_SANITIZER
            self.outcome.tally.add_sanitized(_ending(run, fault) if fault and not is_report else "")
            if not is_report:
                return None
        if (failure := assess(run.case, self.solver, run.reply, self.batch.layouts)) is None:
            return None
        output, stderr = self.solver.show(run.reply), failure.fault.stderr or run.stderr
        return failure._replace(fault=failure.fault._replace(output=output, stderr=stderr))


def _ending(run: _Run, fault: Fault) -> str:
    """A sanitizer that cannot start says why in its last line."""
    lines = [line for line in run.stderr.splitlines() if line.strip() and "ABORTING" not in line]
    return re.sub(r"==\d+==", "", lines[-1]) if lines else fault.message


def _small_ones_built(recipes: Iterable[Recipe | Case]) -> Iterator[Recipe | Case]:
    waiting = iter(recipes)
    while chunk := list(islice(waiting, _TOGETHER)):
        yield from [x if x.n > _SMALL_N or x.on_both_builds else x.make() for x in chunk]


def run_case(
    worker: Worker,
    case: Case,
    layouts: tuple[Layout, ...],
    limits: Limits,
    *,
    keep_reply: bool = False,
) -> Outcome:
    batch = Batch(partial(iter, [case]), layouts, limits, keeps_reply=keep_reply)
    return batch.outcome(worker.ask(batch, limits))


def _fit_to_send(reply: Reply) -> Reply:
    """A function may return things that cannot be pickled. No such thing is an answer."""
    if isinstance(reply.result, bytes | str | int | None):
        return reply
    try:
        numbers = as_integers(reply.result, booleans=True)
    except WrongAnswer as wrong:
        return reply._replace(result=None, fault=Fault(MALFORMED, wrong.reason, str(wrong)))
    with suppress(WrongAnswer):
        return reply._replace(result=as_integers(reply.result))
    return reply._replace(result=list(map(bool, numbers)))
