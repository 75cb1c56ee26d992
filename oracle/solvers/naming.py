"""From the way in which a user names a solver to the solver."""

import os
from typing import Any

from oracle.errors import InputError
from oracle.problems import Problem
from oracle.solvers.base import Solver
from oracle.solvers.commands import Command
from oracle.solvers.functions import Function


def solver_from(solver: Any, problem: Problem, files: tuple[str, str] | None = None) -> Solver:
    """From a function, a "FILE.py:FUNCTION" string, or a command as a list."""
    if isinstance(solver, list | tuple):
        if not solver:
            raise InputError("the command is empty")
        return Command([os.fspath(word) for word in solver], problem, files)
    if not isinstance(solver, str) and not callable(solver):
        raise TypeError(f"solver must be a function or a list, not {type(solver).__name__}")
    if files:
        raise InputError("files are for a command; a function gets arguments")
    return Function(solver, problem)
