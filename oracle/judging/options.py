"""The judge's options, checked once."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from oracle.cases.case import Case
from oracle.cases.domain import Domain
from oracle.errors import InputError, brief
from oracle.formats.amounts import sizes_from
from oracle.formats.files import require_folder
from oracle.integers import integer
from oracle.problems import problem_named
from oracle.tasks.layout import Dialect
from oracle.tasks.reading_inputs import read_instances

PathLike = str | os.PathLike[str]
MAX_JOBS = 256


@dataclass(frozen=True, kw_only=True)
class Options:
    """docs/judging.md describes each. They are the flags of `egz judge`."""

    problem: str = "egz"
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
    time_limit: float = 5
    memory_limit: float = 2048
    budget: float = 30
    max_cases: int | None = None
    shrink_budget: float = 10
    fail_fast: bool = False
    strict: bool = False
    seed: int = 0
    jobs: int = 1
    files: tuple[str, str] | None = None
    build: str | None = None
    no_sanitize: bool = False
    cases: PathLike | Iterable[Any] | None = None
    repeat: int = 1
    out: PathLike | None = None
    progress: Callable[[int, int, str], object] | None = None
    """Called with the numbers of cases and findings so far, and what is being done."""
    domain: Domain = field(init=False)

    def __post_init__(self) -> None:
        limits = (
            self.min_n,
            self.max_n,
            self.primes_only,
            self.min_value,
            self.max_value,
            sizes_from(self.sizes),
        )
        object.__setattr__(self, "domain", Domain(problem_named(self.problem), *limits))
        for name in ("seed", "jobs", "repeat", *["max_cases"] * (self.max_cases is not None)):
            object.__setattr__(self, name, integer(name, getattr(self, name)))
        Dialect(**self.stated_dialect()).validated()
        if self.build is not None and not self.build.strip():
            raise InputError("build must be a command")
        for name in ("time_limit", "memory_limit", "budget", "shrink_budget"):
            amount = require_amount(
                name.replace("_", "-"), getattr(self, name), zero="budget" in name
            )
            object.__setattr__(self, name, amount)
        require_jobs(self.jobs)
        require_amount("repeat", self.repeat)
        if self.max_cases is not None:
            require_amount("max-cases", self.max_cases)
        if self.budget == 0 and self.cases is None:
            raise InputError("a budget of 0 would test nothing; give some cases or some time")
        if self.files is not None:
            _require_file_names(self.files)
        if self.out is not None:
            require_folder(Path(self.out))

    def stated_dialect(self) -> dict[str, Any]:
        """The parts of it that need not be worked out."""
        parts = {name: getattr(self, name) for name in ("answer", "batch", "prefix", "counted")}
        return {name: value for name, value in parts.items() if value is not None}

    def given_cases(self) -> list[Case]:
        """From a file, a folder of .in files, or tuples of arguments, or lists of such tuples."""
        if self.cases is None:
            return []
        problem, batch = self.domain.problem, self.batch or "none"
        if isinstance(self.cases, str | os.PathLike):
            path = Path(self.cases)
            paths = sorted(path.glob("*.in")) if path.is_dir() else [path]
            if not paths:
                raise InputError(f"there are no cases to run: {path} holds no .in file")
            inputs = [(file.name, read_instances(file, problem, batch)) for file in paths]
        else:
            lists = (x if batch != "none" and isinstance(x[0], tuple) else [x] for x in self.cases)
            inputs = [("given", [problem.instance(*given) for given in each]) for each in lists]
        cases = [Case(each[-1], name, before=tuple(each[:-1])) for name, each in inputs]
        if not cases and self.budget == 0:
            raise InputError("there are no cases to run, and a budget of 0 runs nothing else")
        return cases


def require_amount(name: str, amount: Any, *, zero: bool = False) -> float:
    """Returns it as one of Python's own numbers."""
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
    if isinstance(files, str) or len(set(files)) != 2 or len(files) != 2 or not plain:
        raise InputError(f"files must be two different names without a folder, not {brief(files)}")
