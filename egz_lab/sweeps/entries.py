"""A subject as it is entered in a sweep: under a name on disk, and fit to go to another machine."""

import os
import re
from dataclasses import dataclass, replace
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Self

from egz_lab.subjects import method_function
from oracle.judging.guessing.guess import Guess
from oracle.judging.options import Options
from oracle.judging.subject import Subject, build_options, subject_with
from oracle.running.solvers.functions import Function
from oracle.running.solvers.imports import digest, with_local_imports
from oracle.running.solvers.loading import portable_spec, split_spec
from oracle.running.solvers.naming import names_a_function, solver_from
from oracle.running.solvers.sources import split_source_spec
from oracle.tasks.settings import long_forms


@dataclass(frozen=True, eq=False)
class Entry:
    subject: Subject
    name: str
    key: str
    """The folder of its shards. It is part of the stored format."""
    spec: str | None = None
    """It names a user's solver from any folder. Our own methods have none."""
    checks: str = ""

    @classmethod
    def of_a_method(cls, subject: Subject, checks: str) -> Self:
        name = subject.solver.name
        return cls(subject, name, name if name == "fast" else f"{name}.{checks}", checks=checks)

    @classmethod
    def of_a_users_solver(cls, subject: Subject) -> Self:
        name, layouts, options = subject.solver.name, subject.guess.layouts, subject.options
        if names_a_function(name):
            (path, function), spec = split_spec(name), portable_spec(name)
            form = "indices" if len(layouts) > 1 else layouts[0].answer
        else:
            path, function = split_source_spec(spec := os.path.abspath(name))
            files = tuple(options.files) if options.files else None
            asked = [long_forms(layout) for layout in layouts], files, options.build
            form = path.suffix[1:] + sha256(repr(asked).encode()).hexdigest()[:8]
        key = re.sub(r"[^\w.-]", "_", f"{path.stem}.{function}.{form}.{_code_at(path)}")
        return cls(subject, name, key, spec)

    @property
    def may_resume(self) -> bool:
        """Whether shards of an earlier run may count. They do if a cached build would."""
        has_a_fingerprint = self.spec is None or self.subject.fingerprint is not None
        return has_a_fingerprint and not self.subject.options.rebuild

    def code(self) -> str:
        """Digests the source code alone. Unlike a fingerprint, that is alike on all machines."""
        if self.spec:
            split = split_spec if names_a_function(self.spec) else split_source_spec
            return _code_at(split(self.spec)[0])
        package = find_spec("egz_fast" if self.name == "fast" else "egz_ref")
        assert package is not None and package.origin is not None
        return digest(sorted(Path(package.origin).parent.glob("*.py")))

    def __reduce__(self) -> tuple[Any, ...]:
        """Sends no solver. Another machine has to build its own."""
        options = replace(self.subject.options, rebuild=False)
        guess = self.subject.guess._replace(results=())
        return _entered_again, (options, guess, self.name, self.key, self.spec, self.checks)


def _entered_again(
    options: Options, guess: Guess, name: str, key: str, spec: str | None, checks: str
) -> Entry:
    problem = options.domain.problem
    if spec:
        solver = solver_from(spec, problem, options.files, build_options(options))
    else:
        solver = Function(method_function(name, checks, problem), problem)
    return Entry(replace(subject_with(solver, options), guess=guess), name, key, spec, checks)


def _code_at(path: Path) -> str:
    return digest(with_local_imports(path) if path.suffix == ".py" else [path])
