"""What the judge needs of any solver."""

import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple, Self

from oracle.inputs.problems import Instance, Problem
from oracle.running.counting.work import Work
from oracle.running.workers.faults import Fault
from oracle.running.workers.limits import Limits
from oracle.running.workers.workspace import Workspace
from oracle.tasks.layout import Layout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.verdicts import Verdict

TRANSCRIPT_VARIABLE, PIECE_VARIABLE = "EGZ_TRANSCRIPT", "EGZ_PIECE"


class Reply(NamedTuple):
    """What a solver gave for one input."""

    result: Any
    """What a program printed, or what a function returned."""
    fault: Fault | None = None
    """It is set if the run went wrong, whatever the result says."""
    memory: int = 0
    """A lower bound on the peak bytes, for runs too short for the watchdog to see."""
    note: str = ""
    """What to add to the message if the answer is wrong."""
    is_silent: bool = False
    """It comes from a program, which printed nothing but white space."""
    transcript: bytes | None = None
    """The steps that it wrote, if it was asked for them and has made the file."""
    work: Work | None = None
    """It is there if the solver was made to count its work."""


class Solver(ABC):
    """A worker's `Program` that takes instances.

    `start`, `prepare`, `run` and `require_room` are called in a worker. The rest needs none.
    """

    name: str
    problem: Problem
    words: list[str] | None
    """How `egz judge` is told of this solver, if it can be."""
    in_process: bool
    is_function = False
    """It gets arguments and returns its answer, so of a layout only the answer's format matters."""
    argument_orders: list[tuple[int, ...]]
    """The values of `Layout.order` that a started Python function may want, the likeliest first."""
    stdout_allowance: int
    needs_new_interpreter = False
    has_sanitized_build = False
    language: str | None = None
    """Its name in a task's `time-factors`, if it is one of the slower languages."""
    fingerprint: str | None = None
    """It changes whenever the solver's code may have. Without one, no result may be kept."""
    notes: tuple[str, ...] = ()
    """Remarks for the report."""
    how_built = ""
    line_with_a_long: str | None = None
    """The first FILE:LINE of C or C++ with the type `long`, whose width depends on the system."""
    writes_transcripts = False
    piece = ""
    """If it names a piece of the paper, the solver gets a state of that in place of an instance."""

    def ask_for_steps(self, piece: str = "") -> None:
        self.writes_transcripts, self.piece = True, piece

    def for_a_new_interpreter(self) -> Self:
        return self

    def name_the_transcript(self, workspace: Workspace) -> None:
        """Sets the variables in a new worker, before any of the solver's code can read them."""
        if self.writes_transcripts:
            os.environ[TRANSCRIPT_VARIABLE] = str(workspace.transcript)
            os.environ[PIECE_VARIABLE] = self.piece
        else:
            # Thousands of runs must not pile up in a file that the user's shell happens to name.
            os.environ.pop(TRANSCRIPT_VARIABLE, None)
            os.environ.pop(PIECE_VARIABLE, None)

    def forget_the_last_steps(self, workspace: Workspace) -> None:
        if self.writes_transcripts:
            workspace.clear_transcript()

    def hold_to(self, limits: Limits, megabytes_to_see: float) -> None:  # noqa: B027
        """Tells the solver its limits, and above what size its memory has to be measured."""

    def require_domain(self, low: int, high: int) -> None:  # noqa: B027
        """Raises InputError if the solver's types cannot hold values from `low` to `high`."""

    @abstractmethod
    def start(self, workspace: Workspace) -> None:
        """Gets ready in a new worker."""

    @abstractmethod
    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        """Does the judge's share of a run, off the clock. Returns about the input's bytes."""

    @abstractmethod
    def run(self) -> Reply:
        """Runs the solver on the input that was prepared."""

    def require_room(self) -> None:  # noqa: B027
        """Raises OSError if the last run may have failed because it could not write."""

    @abstractmethod
    def verdict(
        self, reply: Reply, instances: Sequence[Instance], layout: Layout, forgives: Forgives
    ) -> Verdict:
        """Reads the answers in a reply, and checks them."""

    @abstractmethod
    def show(self, reply: Reply) -> str:
        """Writes what the solver answered, for a report."""

    def in_users_terms(self, said: str) -> str:
        """Rewrites the solver's stderr, with the user's files in place of any copies of ours."""
        return said

    def output_size(self, workspace: Workspace) -> int:
        return workspace.stdout.size()

    def may_have_lost_threads(self, fault: Fault, *, forked_beside_threads: bool) -> bool:
        """Whether a fault may come of running in a fork, and so not be the solver's own."""
        return False

    def avoid_the_fork(self) -> None:
        """Makes it run in a new interpreter from now on."""
        self.needs_new_interpreter = True
