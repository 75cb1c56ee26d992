"""What a sweep or a benchmark runs: one of our methods, or a user's solver."""

import re
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple, Self

from egz_lab.solving.dependencies import digest, with_local_imports
from oracle.problems import Problem
from oracle.solvers.base import Solver
from oracle.solvers.loading import portable_spec, split_spec
from oracle.solvers.naming import names_a_function, solver_from
from oracle.tasks.layout import Dialect


class Subject(NamedTuple):
    """Plain data, so that it can be sent to another machine."""

    name: str
    key: str
    """Names its results on disk. For a user's function it changes with the code."""
    dialect: Dialect = Dialect("indices")
    checks: str = "step"
    source: str | tuple[str, ...] | None = None
    files: tuple[str, str] | None = None

    @classmethod
    def method(cls, name: str, checks: str) -> Self:
        return cls(name, name if name == "fast" else f"{name}.{checks}", checks=checks)

    @classmethod
    def users(cls, source: str | list[str], dialect: Dialect) -> Self:
        if not isinstance(source, str):
            return cls(" ".join(source), "command", dialect, source=tuple(source))
        if not names_a_function(source):
            return cls(source, "command", dialect, source=source)
        path, function = split_spec(source)
        code = digest(with_local_imports(path))
        key = re.sub(r"[^\w.-]", "_", f"{path.stem}.{function}.{dialect.answer}.{code}")
        return cls(source, key, dialect, source=portable_spec(source))

    def solver(self, problem: Problem) -> Solver:
        if self.source:
            return solver_from(self.source, problem, self.files)
        if self.name == "fast":
            from egz_lab.solving.fast_files import fast_solver

            return solver_from(fast_solver(problem), problem)
        from egz_lab.solving.reference import reference_solver

        method = partial(reference_solver(problem), method=self.name, checks=self.checks)
        return solver_from(method, problem)

    def fingerprint(self) -> str:
        """Of the source code."""
        if isinstance(self.source, str):
            return digest(with_local_imports(split_spec(self.source)[0]))
        spec = find_spec("egz_fast" if self.name == "fast" else "egz_ref")
        assert spec is not None and spec.origin is not None
        return digest(sorted(Path(spec.origin).parent.glob("*.py")))
