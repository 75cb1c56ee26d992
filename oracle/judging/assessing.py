"""Whether a reply is right, and if not, which case it fails on."""

from typing import NamedTuple

from oracle.inputs import large
from oracle.inputs.case import Case
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import MALFORMED, WRONG_ANSWER, Fault
from oracle.tasks.layout import Layout
from oracle.truth.errors import WrongAnswer


class Failure(NamedTuple):
    case: Case
    """The whole input that was run, so that the fault's output is this input's."""
    fault: Fault
    blamed: int | None = None
    """The place of the first case whose answer is wrong. A crash or a hang does not say."""

    @property
    def n(self) -> int:
        return (self.case if self.blamed is None else self.case.instances[self.blamed]).n


def assess(case: Case, solver: Solver, reply: Reply, layouts: tuple[Layout, ...]) -> Failure | None:
    """None if some layout accepts the reply. Otherwise the failure of the closest reading."""
    if reply.fault:
        return Failure(case, reply.fault)
    failures = []
    for layout in layouts:
        if (failure := _first_wrong_answer(case, solver, reply, layout)) is None:
            return None
        failures.append(failure)
    return next((failure for failure in failures if failure.fault.cause == "sum"), failures[0])


def _first_wrong_answer(case: Case, solver: Solver, reply: Reply, layout: Layout) -> Failure | None:
    instances = case.instances
    answers = solver.answers(reply, instances, layout)
    for position, instance in enumerate(instances):
        try:
            large.check(solver.problem, instance, next(answers), layout.answer)
        except WrongAnswer as wrong:
            kind = MALFORMED if wrong.reason == "not-integer" else WRONG_ANSWER
            is_silent = isinstance(reply.result, bytes) and not reply.result.strip()
            cause = "it printed nothing" if is_silent else wrong
            return Failure(case, Fault(kind, wrong.reason, f"{cause}{reply.note}"), position)
    return None
