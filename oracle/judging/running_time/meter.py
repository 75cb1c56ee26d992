"""Measures a solver's work on one input at a time: by a count if it can, and else by CPU time."""

from typing import Any, Self

from oracle import tuning
from oracle.inputs.disguises import plain_case
from oracle.inputs.input import Input
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.runner import Runner
from oracle.judging.subject import Subject
from oracle.running.counting.choosing import Counted, NotCounted, counted_twin
from oracle.running.counting.compiled import CountedSource
from oracle.running.counting.work import WHOLE_RUN, Work, timed
from oracle.running.workers.faults import TIME_LIMIT
from oracle.running.workers.limits import Limits
from oracle.tasks.helpers import BY_LANGUAGE
from oracle.truth.errors import InputError


class Meter:
    def __init__(self, subject: Subject) -> None:
        """Tries the count on a small input. A solver that does not survive that is timed."""
        self.subject, domain = subject, subject.domain
        self.trial_n = domain.previous_size(1 << tuning.COUNTED_BITS[0]) or domain.smallest_n
        self.counted: Counted | None = None
        self.why_timed = ""
        twin = counted_twin(subject.solver)
        if isinstance(twin, NotCounted):
            self.why_timed = twin.reason
        else:
            self.why_timed = self._try_to_count(twin)
        if self.why_timed:
            self.counted, self.runner = None, Runner(subject.solver, subject.conditions)

    def _try_to_count(self, twin: Counted) -> str:
        """Returns why the twin is of no use, if it is not."""
        # A long count is cut by its steps. These limits only end a run that does not count.
        seconds, megabytes = self.subject.limits
        seconds = max(seconds, tuning.SECONDS_FOR_A_COUNT)
        limits = Limits(seconds, megabytes + tuning.MEGABYTES_FOR_A_COUNT)
        trial = plain_case(self.subject.domain, "uniform", self.trial_n, seed=0)
        self.counted = twin
        self.runner = Runner(twin, self.subject.conditions._replace(limits=limits))
        try:
            with self.runner.worker:
                outcome = self.measure(trial)
        except InputError as error:
            return str(error)
        if isinstance(outcome, Failure):
            return f"it fails when it is counted: {outcome.fault.message.splitlines()[0]}"
        # NumPy's work shows in the arrays that it makes.
        if unseen := [library for library in outcome.unseen if library != "numpy"]:
            return f"it works through {unseen[0]}, which we cannot see into"
        is_seen = outcome.steps and WHOLE_RUN not in outcome.steps
        return "" if is_seen else "its work is in code that we cannot count"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.runner.worker.stop()

    @property
    def unit(self) -> str:
        if self.counted is None:
            return "microseconds"
        return "blocks" if isinstance(self.counted, CountedSource) else "steps"

    def measure(self, given: Input) -> Work | Failure:
        """Every answer is checked, since the work of a wrong one says nothing."""
        results = self.runner.measure(given)
        work, failure = results.work, results.failure
        if failure is None or (work and work.is_cut):
            assert work is not None
            return work
        has_computed_too_long = failure.fault.kind == TIME_LIMIT and not failure.fault.deadlocked
        if self.counted is None and has_computed_too_long:
            return timed(self.runner.limits.seconds, is_cut=True)
        return failure

    def lines_of(self, stack: Any) -> list[str]:
        """Names the solver's own lines in a stack, from the inside outwards."""
        lines = self.counted.lines_of(stack) if self.counted and stack else []
        ours = tuple(f"{helpers.name}:" for helpers in BY_LANGUAGE.values())
        return [line for line in dict.fromkeys(lines) if not line.startswith(ours)]
