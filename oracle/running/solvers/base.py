"""What the judge needs of any solver."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from oracle.inputs.problems import Instance, Problem
from oracle.running.workers.faults import Fault
from oracle.running.workers.site import Site
from oracle.tasks.layout import Layout


class Reply(NamedTuple):
    """`memory` is a lower bound on the peak, for runs too short for the watchdog to see."""

    result: Any
    fault: Fault | None = None
    memory: int = 0
    note: str = ""


class Solver(ABC):
    """A `Program` that takes instances."""

    name: str
    problem: Problem
    words: list[str] | None
    """How `egz judge` is told of this solver, if it can be."""
    in_process: bool
    is_function = False
    """It gets arguments and returns its answer, so of a layout only the answer's format matters."""
    argument_orders: list[tuple[int, ...]]
    """Once it has started in a process of ours: as in `Layout.order`, the likeliest first."""
    stdout_allowance: int
    needs_new_interpreter = False
    has_sanitized_build = False
    notes: tuple[str, ...] = ()
    how_built = ""
    """Both are for the report."""

    @abstractmethod
    def start(self, site: Site) -> None: ...

    @abstractmethod
    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        """Does the judge's share of a run, off the clock. Returns about the input's bytes."""

    @abstractmethod
    def run(self) -> Reply: ...

    @abstractmethod
    def answers(self, reply: Reply, instances: Sequence[Instance], layout: Layout) -> Iterator[Any]:
        """One for each instance, for the checker. May raise WrongAnswer. Needs no worker."""

    @abstractmethod
    def show(self, reply: Reply) -> str:
        """What it answered, for a report. Needs no worker."""

    def in_users_terms(self, said: str) -> str:
        """Its stderr, with the user's files in place of any copies of ours."""
        return said

    def output_size(self, site: Site) -> int:
        return site.stdout.size()

    def may_have_lost_threads(self, fault: Fault, *, forked_beside_threads: bool) -> bool:
        """Whether a fault may come of running in a fork, and so not be the solver's own."""
        return False

    def avoid_the_fork(self) -> None:
        """From now on it runs in a new interpreter. Raises InputError if it would differ there."""
        self.needs_new_interpreter = True

    def require_domain(self, low: int, high: int) -> None:  # noqa: B027
        """Raises InputError if its types cannot hold such values."""
