"""Chooses how a solver's work is measured."""

from typing import NamedTuple

from oracle.running.builds.languages import CPP, PYTHON, RUST, C
from oracle.running.counting.compiled import CountedSource
from oracle.running.counting.interpreted import CountedFunction, CountedScript
from oracle.running.solvers.base import Solver
from oracle.running.solvers.functions import Function
from oracle.running.solvers.sources import Source
from oracle.truth.errors import InputError

Counted = CountedSource | CountedFunction | CountedScript


class NotCounted(NamedTuple):
    reason: str


def counted_twin(solver: Solver) -> Counted | NotCounted:
    """Makes a solver that answers as this one does, and whose replies have their work."""
    if isinstance(solver, Function):
        return CountedFunction(solver)
    if not isinstance(solver, Source):
        return NotCounted("it is a command, and no source file")
    order = solver.built.order
    if order.language is PYTHON and not order.own_command:
        return CountedScript(solver)
    if order.language not in (C, CPP, RUST):
        return NotCounted("only C, C++, Rust and Python are counted")
    try:
        return CountedSource(solver)
    except InputError as error:
        return NotCounted(str(error).partition("\n")[0])
