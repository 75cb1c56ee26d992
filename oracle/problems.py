"""The three problems. Their rules are in truth/rules.py, and their families in inputs/problems."""

from oracle.inputs.problems import EGZ, PROBLEMS, SUBSET_SUM, ZERO_SUM, problem_named
from oracle.inputs.problems.problem import Problem
from oracle.truth.rules import Instance

__all__ = ["EGZ", "PROBLEMS", "SUBSET_SUM", "ZERO_SUM", "Instance", "Problem", "problem_named"]
