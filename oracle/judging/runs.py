"""Running cases in a worker: build each, run the solver on it, and check the answer."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import NamedTuple

from oracle.cases.coverage import Tally
from oracle.cases.variations import Case, Recipe
from oracle.errors import WrongAnswer
from oracle.problems import Instance
from oracle.running.faults import MALFORMED, WRONG_ANSWER, Fault, JudgeError
from oracle.running.limits import Limits, flood_fault
from oracle.running.processes import allow_stack
from oracle.running.site import INPUT_BYTES, RUNNING, Site
from oracle.running.worker import Stopped, Worker
from oracle.solvers.base import Reply, Solver

_ENOUGH_VALUES_TO_TIME = 20_000


class Failure(NamedTuple):
    case: Case
    fault: Fault


class Outcome(NamedTuple):
    """A batch ends early at its deadline, or at a case that some format rejects."""

    taken: int
    """How many of its recipes were run or skipped."""
    tally: Tally
    """The cases that ran, with the rejected one."""
    case: Case | None = None
    """The rejected case."""
    faults: dict[str, Fault | None] = {}  # noqa: RUF012
    """What is wrong with it in each format."""
    seconds: float = 0.0
    """The solver's own time, over the batch."""
    memory: int = 0
    """A lower bound on the peak bytes of its last run."""
    pace: float = 0.0
    """Our own seconds for each value of a large case, if there was one."""
    lost: int = 0
    """How many recipes came before one that took the worker down. The tally lacks them."""

    @property
    def failure(self) -> Failure | None:
        """None if some format accepts the answer. Otherwise the fault of the closest reading."""
        found = [fault for fault in self.faults.values() if fault]
        if self.case is None or len(found) < len(self.faults):
            return None
        return Failure(self.case, next((f for f in found if f.cause == "sum"), found[0]))


@dataclass(frozen=True)
class Batch:
    """A request to a worker. `recipes` is called there, so building cases is parallel too."""

    recipes: Callable[[], Iterable[Recipe | Case]]
    formats: tuple[str, ...]
    limits: Limits
    deadline: float = math.inf
    admits: Callable[[int], bool] | None = None
    """Whether a case of this n is to be built now. If not, it is skipped."""

    def __call__(self, solver: Solver, site: Site) -> Outcome:
        allow_stack(self.limits.megabytes)
        taken, tally, seconds, memory, pace = 0, Tally(), 0.0, 0, 0.0
        for taken, recipe in enumerate(self.recipes(), start=1):
            if self.admits and not self.admits(recipe.n):
                continue
            began, case = time.monotonic(), recipe.make()
            site.gauge[INPUT_BYTES] = solver.prepare(case.instance)
            site.gauge[RUNNING] = taken
            started = time.monotonic()
            reply = solver.run()
            spent = time.monotonic() - started
            site.gauge[RUNNING] = 0
            seconds, memory = seconds + spent, reply.memory
            tally.add(case)
            faults = self._faults(case.instance, reply, solver, site)
            now = time.monotonic()
            if len(case.instance.values) >= _ENOUGH_VALUES_TO_TIME:
                pace = max(pace, (now - began - spent) / len(case.instance.values))
            if any(faults.values()):
                return Outcome(taken, tally, case, faults, seconds, memory, pace)
            if now > self.deadline:
                break
        return Outcome(taken, tally, seconds=seconds, memory=memory, pace=pace)

    def _faults(
        self, instance: Instance, reply: Reply, solver: Solver, site: Site
    ) -> dict[str, Fault | None]:
        fault = flood_fault(solver, site) or self.limits.memory_fault(reply.memory) or reply.fault
        faults = {name: fault or assess(instance, solver, reply, name) for name in self.formats}
        if not any(faults.values()):
            return faults
        output, stderr = solver.show(reply), site.stderr.tail()
        return {
            name: found and found._replace(output=output, stderr=found.stderr or stderr)
            for name, found in faults.items()
        }

    def outcome(self, reply: Outcome | Stopped) -> Outcome:
        """In the parent. If the worker is gone, the case that it was on is built again."""
        if isinstance(reply, Outcome):
            return reply
        if not reply.run:
            # That is how the kernel ends a process when the machine has no memory left.
            if "SIGKILL" in reply.fault.cause:
                raise MemoryError
            raise JudgeError(f"a worker ended with {reply.fault.cause} between two runs")
        case, tally = next(islice(self.recipes(), reply.run - 1, None)).make(), Tally()
        tally.add(case)
        faults: dict[str, Fault | None] = dict.fromkeys(self.formats, reply.fault)
        return Outcome(reply.run, tally, case, faults, lost=reply.run - 1)

    def run(self, worker: Worker) -> Outcome:
        return self.outcome(worker.ask(self, self.limits))


def run_case(worker: Worker, case: Case, formats: tuple[str, ...], limits: Limits) -> Outcome:
    return Batch(partial(iter, [case]), formats, limits).run(worker)


def assess(instance: Instance, solver: Solver, reply: Reply, answer: str) -> Fault | None:
    try:
        solver.problem.check(instance, solver.read(reply, answer), answer)
    except WrongAnswer as wrong:
        kind = MALFORMED if wrong.reason == "not-integer" else WRONG_ANSWER
        return Fault(kind, wrong.reason, f"{wrong}{reply.note}")
    return None
