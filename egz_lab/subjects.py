"""Our own methods as subjects, so that sweeps and benchmarks run them like any user's solver."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from egz_lab.methods import fast_solver, reference_solver, require_steps
from egz_ref import Trace
from oracle.inputs.problems import Problem
from oracle.judging.guessing.guess import Guess, Outcome
from oracle.judging.options import options_from
from oracle.judging.subject import Subject, subject_with
from oracle.running.solvers.base import TRANSCRIPT_VARIABLE
from oracle.running.solvers.functions import Function
from oracle.tasks.formats.json_text import json_bytes
from oracle.tasks.settings import Settings


def method_function(name: str, checks: str, problem: Problem) -> Callable[..., Any]:
    if name == "fast":
        return fast_solver(problem)
    return partial(_solve_and_tell, reference_solver(problem), method=name, checks=checks)


def _solve_and_tell(solve: Callable[..., Any], *arguments: Any, **settings: Any) -> Any:
    """Writes a transcript if the judge has asked for one, as any port would."""
    if not (path := os.environ.get(TRANSCRIPT_VARIABLE)):
        return solve(*arguments, **settings)
    with open(path, "ab") as file:
        return solve(*arguments, **settings, trace=Trace(lambda step: file.write(json_bytes(step))))


def method_subject(name: str, checks: str, keywords: Settings) -> Subject:
    """Puts one of our methods under the task that the judge's keywords state."""
    options = options_from({**keywords, "answer": "indices"})
    problem = options.domain.problem
    if options.transcripts:
        require_steps(name)
    solver = Function(method_function(name, checks, problem), problem)
    solver.name = name
    stated = Guess(Outcome.STATED, (options.stated.layout,))
    return replace(subject_with(solver, options), guess=stated)
