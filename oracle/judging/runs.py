"""Running cases in a worker: build each, run the solver on it, and check the answer."""

import math
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import NamedTuple

from oracle.answers import as_integers
from oracle.cases.coverage import Tally
from oracle.cases.variations import Case, Recipe
from oracle.errors import WrongAnswer
from oracle.formats.dialect import Dialect
from oracle.running.faults import MALFORMED, UNDEFINED_BEHAVIOUR, WRONG_ANSWER, Fault, JudgeError
from oracle.running.limits import Limits, flood_fault
from oracle.running.processes import allow_stack
from oracle.running.site import INPUT_BYTES, RUNNING, Site
from oracle.running.worker import Stopped, Worker
from oracle.solvers.base import Reply, Solver

_ENOUGH_VALUES_TO_TIME = 20_000
_SANITIZED_SLOWDOWN = 4


class Failure(NamedTuple):
    case: Case
    fault: Fault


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
        taken, tally, seconds, pace = 0, Tally(), 0.0, 0.0
        failure, reply = None, Reply(None)
        for taken, recipe in enumerate(self.recipes(), start=1):
            if self.admits and not self.admits(recipe.n):
                continue
            began, case = time.monotonic(), recipe.make()
            # On the gauge, a recipe's run is odd, and its second run on the other build is even.
            reply, spent, failure = self._run(case, 2 * taken - 1, solver, site)
            tally.add(case)
            seconds, now = seconds + spent, time.monotonic()
            if len(case.instance.values) >= _ENOUGH_VALUES_TO_TIME:
                pace = max(pace, (now - began - spent) / len(case.instance.values))
            has_time = spent < self.limits.seconds / _SANITIZED_SLOWDOWN and now < self.deadline
            if recipe.on_both_builds and has_time and not failure:
                checked, _, failure = self._run(
                    case._replace(sanitized=True), 2 * taken, solver, site
                )
                tally.sanitized += bool(failure or not checked.fault)
            if failure or time.monotonic() > self.deadline:
                break
        kept = _fit_to_send(reply) if self.keeps_reply else None
        return Outcome(taken, tally, failure, seconds, reply.memory, pace, reply=kept)

    def _run(
        self, case: Case, number: int, solver: Solver, site: Site
    ) -> tuple[Reply, float, Failure | None]:
        site.gauge[INPUT_BYTES] = solver.prepare(case.instances, self.dialects[0], case.sanitized)
        site.gauge[RUNNING], started = number, time.monotonic()
        reply = solver.run()
        site.gauge[RUNNING], spent = 0, time.monotonic() - started
        if not case.sanitized:
            broken = flood_fault(solver, site) or self.limits.memory_fault(reply.memory)
            reply = reply._replace(fault=broken) if broken else reply
        elif reply.fault is None or reply.fault.kind != UNDEFINED_BEHAVIOUR:
            # All else is for the optimised build to decide.
            return reply, spent, None
        if failure := assess(case, solver, reply, self.dialects):
            stderr = failure.fault.stderr or site.stderr.tail()
            fault = failure.fault._replace(output=solver.show(reply), stderr=stderr)
            failure = failure._replace(fault=fault)
        return reply, spent, failure

    def outcome(self, reply: Outcome | Stopped) -> Outcome:
        """In the parent. If the worker is gone, the case that it was on is built again."""
        if isinstance(reply, Outcome):
            return reply
        if not reply.run:
            # That is how the kernel ends a process when the machine has no memory left.
            if "SIGKILL" in reply.fault.cause:
                raise MemoryError
            raise JudgeError(f"a worker ended with {reply.fault.cause} between two runs")
        earlier, is_second_run = divmod(reply.run - 1, 2)
        case, tally = next(islice(self.recipes(), earlier, None)).make(), Tally()
        tally.add(case)
        failure = None if is_second_run or case.sanitized else Failure(case, reply.fault)
        return Outcome(earlier + 1, tally, failure, lost=earlier)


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


def assess(
    case: Case, solver: Solver, reply: Reply, dialects: tuple[Dialect, ...]
) -> Failure | None:
    """None if some dialect accepts the reply. Otherwise the failure of the closest reading."""
    if reply.fault:
        return Failure(case, reply.fault)
    failures = []
    for dialect in dialects:
        if (failure := _first_wrong_answer(case, solver, reply, dialect)) is None:
            return None
        failures.append(failure)
    return next((failure for failure in failures if failure.fault.cause == "sum"), failures[0])


def _first_wrong_answer(
    case: Case, solver: Solver, reply: Reply, dialect: Dialect
) -> Failure | None:
    """Its case ends with the instance whose answer is wrong."""
    instances = case.instances
    answers = solver.answers(reply, instances, dialect)
    for position, instance in enumerate(instances):
        try:
            solver.problem.check(instance, next(answers), dialect.answer)
        except WrongAnswer as wrong:
            kind = MALFORMED if wrong.reason == "not-integer" else WRONG_ANSWER
            seed = case.seed if instance is case.instance else None
            failed = case._replace(instance=instance, before=instances[:position], seed=seed)
            return Failure(failed, Fault(kind, wrong.reason, f"{wrong}{reply.note}"))
    return None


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
