"""One module for each problem. The rest of the oracle asks the object, and never which it is."""

from oracle.inputs.problems.egz import Egz
from oracle.inputs.problems.problem import Problem
from oracle.inputs.problems.subset_sum import SubsetSum
from oracle.inputs.problems.zero_sum import ZeroSum
from oracle.truth.errors import InputError, brief
from oracle.truth.rules import Instance

__all__ = ["EGZ", "PROBLEMS", "SUBSET_SUM", "ZERO_SUM", "Instance", "Problem", "problem_named"]

EGZ, SUBSET_SUM, ZERO_SUM = Egz(), SubsetSum(), ZeroSum()
PROBLEMS = {problem.name: problem for problem in (EGZ, SUBSET_SUM, ZERO_SUM)}


def problem_named(name: object) -> Problem:
    if not isinstance(name, str) or name not in PROBLEMS:
        raise InputError(f"problem must be one of {', '.join(PROBLEMS)}, not {brief(name)}")
    return PROBLEMS[name]
