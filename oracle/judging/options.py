"""The judge's options, checked once."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.ports.domain import Piece, for_a_piece, for_whole_runs
from oracle.tasks.bounds import bound_named
from oracle.tasks.formats.files import require_folder
from oracle.tasks.formats.states import read_state, state_of_numbers
from oracle.tasks.layout import Layout, plain_input
from oracle.tasks.reading_inputs import read_instances
from oracle.tasks.settings import Settings, overridden, require_long_bits
from oracle.tasks.slower_languages import require_time_factors
from oracle.tasks.task import Task, task_from
from oracle.tasks.task_files import NO_TASK, TaskFile, read_task
from oracle.truth.errors import InputError, brief
from oracle.truth.integers import integer

PathLike = str | os.PathLike[str]
MAX_JOBS = 256


@dataclass(frozen=True, kw_only=True)
class Options:
    """They are the flags of `egz judge`, whose help describes each."""

    task: TaskFile | None = None
    """Where some of the others came from. `options_from` takes its name."""
    problem: str = "egz"
    input: str | None = None
    output: str | None = None
    answer: str | None = None
    batch: str | None = None
    prefix: str | None = None
    counted: bool | None = None
    min_n: int = 1
    max_n: int = 100_000
    primes_only: bool = False
    sizes: str | Iterable[int] | None = None
    min_value: int | None = None
    max_value: int | None = None
    max_count: int | None = None
    max_cases_per_input: int | None = None
    max_total_n: int | None = None
    time_limit: float = 5
    memory_limit: float = 2048
    time_factors: Mapping[str, float] | None = None
    """How many times the time limit each slower language gets. It comes from a task's file."""
    long_bits: int = 64
    """The width of C's `long` on the task's site. It comes from a task's file."""
    transcripts: bool = False
    piece: str | None = None
    constants: str | None = None
    bound: str | None = None
    budget: float = 30
    max_cases: int | None = None
    shrink_budget: float = 10
    fail_fast: bool = False
    strict: bool = False
    seed: int = 0
    jobs: int = 1
    files: tuple[str, str] | None = None
    build: str | None = None
    rebuild: bool = False
    no_sanitize: bool = False
    cases: PathLike | Iterable[Any] | None = None
    repeat: int = 1
    repeat_for: float = 0
    out: PathLike | None = None
    progress: Callable[[int, int, str], object] | None = None
    """Called with the numbers of cases and findings so far, and what is being done."""
    on_finding: Callable[[Any], object] | None = None
    """Called with each `Finding` as soon as it is shrunk."""
    stated: Task = field(init=False)
    """The task, as far as the options above state it."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "stated", self._task())
        for name in ("seed", "jobs", "repeat"):
            object.__setattr__(self, name, integer(name, getattr(self, name)))
        for name in ("time_limit", "memory_limit", "budget", "shrink_budget", "repeat_for"):
            may_be_zero = name not in ("time_limit", "memory_limit")
            amount = require_amount(name.replace("_", "-"), getattr(self, name), zero=may_be_zero)
            object.__setattr__(self, name, amount)
        if self.max_cases is not None:
            object.__setattr__(self, "max_cases", integer("max_cases", self.max_cases))
            require_amount("max-cases", self.max_cases)
        if self.build is not None and not self.build.strip():
            raise InputError("build must be a command")
        if self.bound is not None:
            object.__setattr__(self, "bound", bound_named(self.bound).name)
            if self.is_for_a_port:
                raise InputError("a bound needs larger n than transcripts allow, so use two runs")
        require_jobs(self.jobs)
        require_amount("repeat", self.repeat)
        require_time_factors(self.time_factors or {})
        require_long_bits(self.long_bits)
        if self.budget == 0 and self.cases is None:
            raise InputError("a budget of 0 would test nothing; give some cases or some time")
        if self.files is not None:
            _require_file_names(self.files)
        if self.out is not None:
            require_folder(Path(self.out))

    def _task(self) -> Task:
        task = task_from(vars(self))
        if self.constants is not None and self.piece != "growth":
            raise InputError("constants are for the piece growth alone")
        if self.piece is not None:
            domain = for_a_piece(task.domain, self.piece, self.constants)
            return Task(domain, Layout(plain_input(domain.problem), piece=Piece(self.piece)), {})
        return task._replace(domain=for_whole_runs(task.domain)) if self.transcripts else task

    @property
    def is_for_a_port(self) -> bool:
        return self.transcripts or self.piece is not None

    @property
    def domain(self) -> Domain:
        return self.stated.domain

    def given_inputs(self) -> list[Input]:
        """Reads `cases`: a file, a folder of .in files, tuples of arguments, or lists of those."""
        if self.cases is None:
            return []
        problem, layout = self.domain.problem, self.stated.layout
        if isinstance(self.cases, str | os.PathLike):
            path = Path(self.cases)
            paths = sorted(path.glob("*.in")) if path.is_dir() else [path]
            if not paths:
                raise InputError(f"there are no cases to run: {path} holds no .in file")
            if self.piece:
                inputs = [(file.name, [read_state(file, self.piece)]) for file in paths]
            else:
                inputs = [(file.name, read_instances(file, problem, layout)) for file in paths]
        elif self.piece:
            states: Iterable[Any] = self.cases
            inputs = [("given", [state_of_numbers(self.piece, x)]) for x in states]
        else:
            several, spare = layout.batch != "none", bool(self.max_count)
            lists = (x if several and isinstance(x[0], tuple) else [x] for x in self.cases)
            inputs = [
                ("given", [problem.instance(*given, spare=spare) for given in each])
                for each in lists
            ]
        cases = [Input(each[-1], name, before=tuple(each[:-1])) for name, each in inputs]
        if not cases and self.budget == 0:
            raise InputError("there are no cases to run, and a budget of 0 runs nothing else")
        return cases


def options_from(keywords: Settings, *, for_a_function: bool = False) -> Options:
    """Makes the options. The keywords override the settings of the task that one of them names."""
    if (task := keywords.get("task")) in (None, NO_TASK):
        return Options(**{name: value for name, value in keywords.items() if name != "task"})
    task = task if isinstance(task, TaskFile) else read_task(task)
    known = {option.name for option in fields(Options)}
    below = {name: value for name, value in task.settings.items() if name in known}
    settings = {**keywords, **overridden(below, keywords), "task": task}
    # The files of a task are for its programs, and a function does without them.
    if for_a_function and list(settings.get("files") or ()) == below.get("files"):
        settings["files"] = None
    return Options(**settings)


def require_amount(name: str, amount: Any, *, zero: bool = False) -> float:
    """Returns the amount as one of Python's own numbers, or raises an error that names it."""
    if isinstance(amount, bool) or not isinstance(amount, Real):
        raise TypeError(f"{name} must be a number, not {type(amount).__name__}")
    number = int(amount) if isinstance(amount, Integral) else float(amount)
    if not 0 <= number < 1e300 or (number == 0 and not zero):
        raise InputError(f"{name} must be a number {'from' if zero else 'above'} 0, not {number}")
    return number


def require_jobs(jobs: int) -> None:
    if not 1 <= integer("jobs", jobs) <= MAX_JOBS:
        raise InputError(f"jobs must be 1 to {MAX_JOBS}, not {brief(jobs)}")


def _require_file_names(files: tuple[str, str]) -> None:
    plain = all(name == Path(name).name and name not in ("", "..") for name in files)
    are_same = len(set(files)) == 1 and files[0] != "-"
    if isinstance(files, str) or are_same or len(files) != 2 or not plain:
        raise InputError(f"files must be two different names without a folder, not {brief(files)}")
