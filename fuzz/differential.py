"""One run of the reference, held to everything that the oracle can say about it."""

from collections.abc import Iterable
from functools import partial

import egz_ref
import oracle
from fuzz.decoding import decode_instance
from fuzz.events import Event, EventTrace
from fuzz.targets import Target, confirm
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ, Instance, Problem
from oracle.tasks.formats.instances import format_instance


def checked_run(
    problem: Problem, instance: Instance, method: str, checks: str, constants: egz_ref.Constants
) -> EventTrace:
    solver = egz_ref.solve if problem == EGZ else egz_ref.subset_sum
    trace = EventTrace()
    indices = solver(
        *instance.arguments(), method=method, checks=checks, constants=constants, trace=trace
    )
    problem.check(instance, indices, "indices")
    confirm(indices == sorted(indices), f"{method} returned indices out of order")
    oracle.replay(trace.transcript)
    return trace


def check_every_method(problem: Problem, instance: Instance) -> Iterable[Event]:
    n, values, _ = instance
    problem.check(instance, problem.ground_truth(instance), "indices")
    runs = [(method, egz_ref.PAPER_CONSTANTS) for method in egz_ref.METHODS]
    events: set[Event] = set()
    for method, constants in [*runs, ("theoretical", egz_ref.SMALL_CONSTANTS)]:
        events |= checked_run(problem, instance, method, "full", constants).events
    residues = [value % n for value in values]
    if problem == EGZ and max(map(residues.count, residues)) >= n - 1:
        problem.check(instance, egz_ref.solve_by_prefix_sums(n, values), "indices")
    return events


def show_instance(instance: Instance) -> str:
    return format_instance(instance).decode()


def all_methods_target(problem: Problem, max_n: int) -> Target:
    domain = Domain(problem, max_n=max_n, min_value=-(2**63), max_value=2**63 - 1)
    return Target(
        partial(decode_instance, domain=domain),
        partial(check_every_method, problem),
        show_instance,
        domain,
    )
