"""What a sweep or a benchmark runs: one of our methods, or a user's solver."""

import os
import re
from functools import partial
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple, Self

from egz_lab.sweeps.dependencies import digest, with_local_imports
from oracle.inputs.problems import Problem
from oracle.running.solvers.base import Solver
from oracle.running.solvers.loading import portable_spec, split_spec
from oracle.running.solvers.naming import names_a_function, solver_from
from oracle.running.solvers.sources import split_source_spec
from oracle.tasks.layout import Layout
from oracle.tasks.settings import long_forms


class Subject(NamedTuple):
    """Plain data, so that it can be sent to another machine."""

    name: str
    key: str
    """Names its results on disk. For a user's solver it changes with the code."""
    layouts: tuple[Layout, ...]
    """Several if the answer's format is unknown."""
    checks: str = "step"
    source: str | tuple[str, ...] | None = None
    files: tuple[str, str] | None = None
    build: str | None = None

    @classmethod
    def method(cls, name: str, checks: str, layout: Layout) -> Self:
        key = name if name == "fast" else f"{name}.{checks}"
        return cls(name, key, (layout.with_answer("indices"),), checks)

    @classmethod
    def users(
        cls,
        source: str | list[str],
        layouts: tuple[Layout, ...],
        files: tuple[str, str] | None = None,
        build: str | None = None,
    ) -> Self:
        if not isinstance(source, str):
            return cls(" ".join(source), "command", layouts, source=tuple(source), files=files)
        if names_a_function(source):
            (path, function), portable, files = split_spec(source), portable_spec(source), None
            form = "indices" if layouts[1:] else layouts[0].answer
        else:
            portable = os.path.abspath(source)
            path, function = split_source_spec(portable)
            asked = [long_forms(layout) for layout in layouts], files, build
            form = path.suffix[1:] + sha256(repr(asked).encode()).hexdigest()[:8]
        key = re.sub(r"[^\w.-]", "_", f"{path.stem}.{function}.{form}.{_code_of(path)}")
        return cls(source, key, layouts, source=portable, files=files, build=build)

    def solver(self, problem: Problem) -> Solver:
        if self.source:
            return solver_from(self.source, problem, self.files, build=self.build)
        if self.name == "fast":
            from egz_lab.methods import fast_solver

            return solver_from(fast_solver(problem), problem)
        from egz_lab.methods import reference_solver

        method = partial(reference_solver(problem), method=self.name, checks=self.checks)
        return solver_from(method, problem)

    def fingerprint(self) -> str:
        """Of the source code."""
        if isinstance(self.source, str):
            split = split_spec if names_a_function(self.source) else split_source_spec
            return _code_of(split(self.source)[0])
        spec = find_spec("egz_fast" if self.name == "fast" else "egz_ref")
        assert spec is not None and spec.origin is not None
        return digest(sorted(Path(spec.origin).parent.glob("*.py")))


def _code_of(path: Path) -> str:
    return digest(with_local_imports(path) if path.suffix == ".py" else [path])
