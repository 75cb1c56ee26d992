"""One module for each problem. The rest of the oracle asks the object, and never which it is."""

from oracle.errors import InputError, brief
from oracle.problems.egz import Egz
from oracle.problems.problem import Instance, Problem
from oracle.problems.subset_sum import SubsetSum
from oracle.problems.zero_sum import ZeroSum

__all__ = ["EGZ", "PROBLEMS", "SUBSET_SUM", "ZERO_SUM", "Instance", "Problem", "problem_named"]

EGZ, SUBSET_SUM, ZERO_SUM = Egz(), SubsetSum(), ZeroSum()
PROBLEMS = {problem.name: problem for problem in (EGZ, SUBSET_SUM, ZERO_SUM)}


def problem_named(name: object) -> Problem:
    if not isinstance(name, str) or name not in PROBLEMS:
        raise InputError(f"problem must be one of {', '.join(PROBLEMS)}, not {brief(name)}")
    return PROBLEMS[name]
