"""From the way in which a user names a solver to the solver."""

import os
from typing import Any

from oracle.inputs.problems import Problem
from oracle.running.builds.tools import BuildFailed, run_script
from oracle.running.solvers.base import Solver
from oracle.running.solvers.commands import Command
from oracle.running.solvers.functions import Function
from oracle.running.solvers.loading import is_function_spec
from oracle.running.solvers.sources import BuildOptions, Source, is_source_spec
from oracle.truth.errors import InputError, InputErrorInDetail


def names_a_function(solver: Any) -> bool:
    if isinstance(solver, str):
        return is_function_spec(solver) and not is_source_spec(solver)
    return callable(solver)


def solver_from(
    solver: Any, problem: Problem, files: tuple[str, str] | None, options: BuildOptions
) -> Solver:
    """Takes a function, the name of one, the name of a source file, or a command as a list."""
    build = options.command
    solver = os.fspath(solver) if isinstance(solver, os.PathLike) else solver
    if isinstance(solver, list | tuple):
        if not solver:
            raise InputError("the command is empty")
        if build:
            _run_build(build)
        command = Command([os.fspath(word) for word in solver], problem, files)
        command.how_built = f"with {build}" if build else ""
        return command
    if not isinstance(solver, str) and not callable(solver):
        raise TypeError(f"solver must be a function or a list, not {type(solver).__name__}")
    if not names_a_function(solver) and (build or is_source_spec(solver)):
        return Source(solver, problem, files, options)
    if files or build:
        wrong = "files are" if files else "build is"
        raise InputError(f"{wrong} for a command or a source file; a function gets arguments")
    return Function(solver, problem)


def _run_build(command: str) -> None:
    try:
        run_script(command, {})
    except BuildFailed as error:
        raise InputErrorInDetail(f"the build failed:\n{error}") from None
