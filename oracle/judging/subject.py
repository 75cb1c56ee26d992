"""A solver under a task. The judge, the sweep, the fuzzer and the benchmark all start from one."""

from dataclasses import dataclass, replace
from typing import Any

from oracle.inputs.domain import Domain
from oracle.judging.guessing.deciding import guess_layout
from oracle.judging.guessing.first_steps import after_a_look_at_its_steps
from oracle.judging.guessing.guess import Guess, Outcome
from oracle.judging.options import Options, options_from
from oracle.judging.runs.assessing import Conditions
from oracle.judging.runs.runner import Runner
from oracle.running.solvers.base import Solver
from oracle.running.solvers.naming import names_a_function, solver_from
from oracle.running.solvers.sources import BuildOptions
from oracle.running.workers.limits import Limits
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.settings import Settings
from oracle.tasks.slower_languages import time_factor

_MOST_KNOWN_FACTOR = 5
"""No site that we know gives a language more than this many times the stated time."""


@dataclass(frozen=True)
class Subject:
    solver: Solver
    options: Options
    guess: Guess
    """The layouts in which the solver is asked and read."""

    @property
    def domain(self) -> Domain:
        return self.options.domain

    @property
    def has_unknown_limits(self) -> bool:
        """Whether the task does not say what its site allows the solver's language."""
        return time_factor(self.options.time_factors, self.solver.language) is None

    @property
    def limits(self) -> Limits:
        """The limits that the solver must keep. Unknown ones are set wide, and only warned of."""
        options = self.options
        factor = time_factor(options.time_factors, self.solver.language)
        if factor is not None:
            return Limits(factor * options.time_limit, options.memory_limit)
        seconds = max(_MOST_KNOWN_FACTOR * options.time_limit, Options.time_limit)
        return Limits(seconds, max(options.memory_limit, Options.memory_limit))

    @property
    def forgives(self) -> Forgives:
        open_parts = set(self.options.stated.open_parts)
        if self.options.strict and "answer" not in open_parts:
            return Forgives.NOTHING
        if open_parts.isdisjoint(("answer", "prefix", "counted")):
            return Forgives.TEXT
        return Forgives.GUESSED_TEXT

    @property
    def conditions(self) -> Conditions:
        conditions = Conditions(self.guess.layouts, self.limits, self.forgives)
        if not self.options.is_for_a_port:
            return conditions
        reads_answers = not self.options.piece and not self.guess.is_unread
        return conditions._replace(replays=self.domain.problem, reads_answers=reads_answers)

    @property
    def fingerprint(self) -> str | None:
        """What a kept result must share with this solver, or None if no result may be kept."""
        return self.solver.fingerprint

    @property
    def takes_several(self) -> bool:
        return self.guess.layouts[0].batch != "none"

    def with_options(self, **changes: Any) -> "Subject":
        return replace(self, options=replace(self.options, **changes))

    def probed_by(self, runner: Runner) -> "Subject":
        """Guesses what the task leaves open of the layout, unless that has been done."""
        if self.guess.outcome is not Outcome.NOT_YET:
            return self
        if self.options.piece:
            guess = Guess(Outcome.STATED, self.guess.layouts)
        else:
            guess = guess_layout(runner, self.options.stated)
        if self.options.is_for_a_port:
            guess = after_a_look_at_its_steps(guess, runner, self.domain)
        return replace(self, guess=guess)


def subject_of(source: Any, keywords: Settings) -> Subject:
    """Finds or builds the solver that a user has named, under the judge's keywords."""
    options = options_from(keywords, for_a_function=names_a_function(source))
    return subject_with(
        solver_from(source, options.domain.problem, options.files, build_options(options)), options
    )


def build_options(options: Options) -> BuildOptions:
    has_spare = bool(options.domain.max_count)
    return BuildOptions(options.build, not options.no_sanitize, options.rebuild, has_spare)


def subject_with(solver: Solver, options: Options) -> Subject:
    task = options.stated
    subject = Subject(solver, options, Guess(Outcome.NOT_YET, (task.layout,), task.open_parts))
    if options.is_for_a_port:
        solver.ask_for_steps(options.piece or "")
    solver.hold_to(subject.limits, megabytes_to_see=options.memory_limit)
    solver.require_domain(*task.domain.value_range(task.domain.largest_n))
    return subject
