"""The judge's options, checked once."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from oracle.answers import FORMATS
from oracle.cases.domain import Domain
from oracle.cases.variations import Case
from oracle.errors import InputError, brief
from oracle.formats.files import require_folder
from oracle.formats.instances import read_instance
from oracle.integers import integer
from oracle.problems import problem_named

PathLike = str | os.PathLike[str]
MAX_JOBS = 256


@dataclass(frozen=True, kw_only=True)
class Options:
    """docs/judging.md describes each. They are the flags of `egz judge`."""

    problem: str = "egz"
    answer: str | None = None
    min_n: int = 1
    max_n: int = 100_000
    primes_only: bool = False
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
    cases: PathLike | Iterable[Any] | None = None
    repeat: int = 1
    out: PathLike | None = None
    progress: Callable[[int, int, str], object] | None = None
    """Called with the numbers of cases and findings so far, and what is being done."""
    domain: Domain = field(init=False)

    def __post_init__(self) -> None:
        limits = (self.min_n, self.max_n, self.primes_only, self.min_value, self.max_value)
        object.__setattr__(self, "domain", Domain(problem_named(self.problem), *limits))
        for name in ("seed", "jobs", "repeat", *["max_cases"] * (self.max_cases is not None)):
            object.__setattr__(self, name, integer(name, getattr(self, name)))
        require_format(self.answer)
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

    def given_cases(self) -> list[Case]:
        """From a file, a folder of .in files, or tuples of arguments."""
        if self.cases is None:
            return []
        if isinstance(self.cases, str | os.PathLike):
            path = Path(self.cases)
            paths = sorted(path.glob("*.in")) if path.is_dir() else [path]
            if not paths:
                raise InputError(f"there are no cases to run: {path} holds no .in file")
            cases = [Case(read_instance(file, self.domain.problem), file.name) for file in paths]
        else:
            cases = [Case(self.domain.problem.instance(*given), "given") for given in self.cases]
        if not cases and self.budget == 0:
            raise InputError("there are no cases to run, and a budget of 0 runs nothing else")
        return cases


def require_format(answer: str | None) -> None:
    if answer not in (None, *FORMATS):
        raise InputError(f"answer must be one of {', '.join(FORMATS)}, not {brief(answer)}")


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
