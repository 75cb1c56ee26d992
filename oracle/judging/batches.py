"""Running cases in a worker: build each, run the solver on it, and check the answer."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import NamedTuple

from oracle.answers import as_integers
from oracle.cases.case import Case, Recipe
from oracle.cases.coverage import Tally
from oracle.errors import WrongAnswer
from oracle.judging.assessing import Failure, assess
from oracle.running.faults import MALFORMED, UNDEFINED_BEHAVIOUR, Fault, JudgeError
from oracle.running.limits import Limits, flood_fault
from oracle.running.processes import allow_stack
from oracle.running.site import INPUT_BYTES, RUNNING, Site
from oracle.running.worker import Stopped, Worker
from oracle.solvers.base import Reply, Solver
from oracle.tasks.layout import Dialect

_ENOUGH_VALUES_TO_TIME = 20_000
_SANITIZED_SLOWDOWN = 4
# Just after a solver has run, our own code is in no cache. So small, quick cases are built together
# and checked together.
_TOGETHER, _SMALL_N, _QUICK_SECONDS = 32, 16, 0.005


class Outcome(NamedTuple):
    """A batch ends early at its deadline, or at a failure."""

    taken: int
    """How many of its recipes were run or skipped."""
    tally: Tally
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


class _Run(NamedTuple):
    taken: int
    case: Case
    reply: Reply
    seconds: float
    stderr: str


@dataclass(frozen=True)
class Batch:
    """A request to a worker. `recipes` is called there, so building cases is parallel too."""

    recipes: Callable[[], Iterable[Recipe | Case]]
    dialects: tuple[Dialect, ...]
    """They share one layout of input. A case fails only if it is wrong in each of them."""
    limits: Limits
    deadline: float = math.inf
    admits: Callable[[int], bool] | None = None
    """Whether a case of this n is to be built now. If not, it is skipped."""
    keeps_reply: bool = False

    def __call__(self, solver: Solver, site: Site) -> Outcome:
        allow_stack(self.limits.megabytes)
        so_far, taken = Outcome(0, Tally()), 0
        unchecked: list[_Run] = []
        for taken, recipe in enumerate(_small_ones_built(self.recipes()), start=1):
            if self.admits and not self.admits(recipe.n):
                continue
            began = time.monotonic()
            unchecked.append(run := self._run(recipe.make(), taken, solver, site))
            is_quick = time.monotonic() < min(began + _QUICK_SECONDS, self.deadline)
            may_wait = is_quick and not (run.reply.fault or recipe.on_both_builds)
            if may_wait and len(unchecked) < _TOGETHER:
                continue
            so_far, unchecked = self._check(unchecked, so_far, solver), []
            if (size := len(run.case.instance.values)) >= _ENOUGH_VALUES_TO_TIME:
                pace = (time.monotonic() - began - run.seconds) / size
                so_far = so_far._replace(pace=max(so_far.pace, pace))
            if recipe.on_both_builds and not so_far.failure:
                so_far = so_far._replace(failure=self._sanitize(run, so_far.tally, solver, site))
            if so_far.failure or time.monotonic() > self.deadline:
                return so_far
        so_far = self._check(unchecked, so_far, solver)
        return so_far if so_far.failure else so_far._replace(taken=taken)

    def _run(self, case: Case, taken: int, solver: Solver, site: Site) -> _Run:
        site.gauge[INPUT_BYTES] = solver.prepare(case.instances, self.dialects[0], case.sanitized)
        # On the gauge, a recipe has an odd number, and the even one after it on the other build.
        site.gauge[RUNNING], started = 2 * taken - 1 + case.sanitized, time.monotonic()
        reply = solver.run()
        site.gauge[RUNNING], seconds = 0, time.monotonic() - started
        broken = flood_fault(solver, site) or self.limits.memory_fault(reply.memory)
        if broken and not case.sanitized:
            reply = reply._replace(fault=broken)
        return _Run(taken, case, reply, seconds, site.stderr.tail())

    def _check(self, runs: list[_Run], so_far: Outcome, solver: Solver) -> Outcome:
        """Up to the first failure. The runs after that count as not made."""
        if not runs:
            return so_far
        seconds = so_far.seconds
        for run in runs:
            so_far.tally.add(run.case, run.seconds)
            seconds += run.seconds
            if failure := self._failure_of(run, solver):
                break
        kept = _fit_to_send(run.reply) if self.keeps_reply else None
        return so_far._replace(
            taken=run.taken, failure=failure, seconds=seconds, memory=run.reply.memory, reply=kept
        )

    def _sanitize(self, run: _Run, tally: Tally, solver: Solver, site: Site) -> Failure | None:
        is_slow = run.seconds > self.limits.seconds / _SANITIZED_SLOWDOWN
        if is_slow or time.monotonic() > self.deadline:
            return None
        second = self._run(run.case._replace(sanitized=True), run.taken, solver, site)
        failure = self._failure_of(second, solver)
        tally.sanitized += bool(failure or not second.reply.fault)
        return failure

    def _failure_of(self, run: _Run, solver: Solver) -> Failure | None:
        # All but a sanitizer's report is for the optimised build to decide.
        is_report = run.reply.fault and run.reply.fault.kind == UNDEFINED_BEHAVIOUR
        if run.case.sanitized and not is_report:
            return None
        if (failure := assess(run.case, solver, run.reply, self.dialects)) is None:
            return None
        stderr = failure.fault.stderr or run.stderr
        return Failure(
            failure.case, failure.fault._replace(output=solver.show(run.reply), stderr=stderr)
        )

    def outcome(self, reply: Outcome | Stopped) -> Outcome:
        """In the parent. If the worker is gone, the case that it was on is built again."""
        if isinstance(reply, Outcome):
            return reply
        if not reply.run:
            # That is how the kernel ends a process when the machine has no memory left.
            if "SIGKILL" in reply.fault.cause:
                raise MemoryError
            raise JudgeError(f"a worker ended with {reply.fault.cause} between two runs")
        earlier, is_sanitized = divmod(reply.run - 1, 2)
        case, tally = next(islice(self.recipes(), earlier, None)).make(), Tally()
        tally.add(case)
        failure = None if is_sanitized else Failure(case, reply.fault)
        return Outcome(earlier + 1, tally, failure, lost=earlier)


def _small_ones_built(recipes: Iterable[Recipe | Case]) -> Iterator[Recipe | Case]:
    waiting = iter(recipes)
    while chunk := list(islice(waiting, _TOGETHER)):
        yield from [x if x.n > _SMALL_N or x.on_both_builds else x.make() for x in chunk]


def run_case(
    worker: Worker,
    case: Case,
    dialects: tuple[Dialect, ...],
    limits: Limits,
    *,
    keep_reply: bool = False,
) -> Outcome:
    batch = Batch(partial(iter, [case]), dialects, limits, keeps_reply=keep_reply)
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
