"""The command that runs a finding again."""

import os
import shlex
from dataclasses import fields
from typing import Any

from oracle.inputs.case import Case
from oracle.inputs.domain import Domain
from oracle.judging.options import Options
from oracle.judging.search.loop import Search
from oracle.judging.search.probes import probe_cases
from oracle.tasks.settings import flag_words, long_forms
from oracle.tasks.task_files import NO_TASK

_DEFAULTS = {field.name: field.default for field in fields(Options)} | {"out": "egz-findings"}
_CARRIED_OVER = ("problem", "time_limit", "memory_limit", "files", "build", "no_sanitize", "out")


def replay_command(search: Search, case: Case, path: str | None, repeats: dict[str, int]) -> str:
    """For a shell if there can be one, and a line of Python otherwise. It reads no task's file."""
    options, words = search.options, search.trials.solver.words
    layout = _settled(search)
    settings: dict[str, Any] = {"budget": 0, "shrink_budget": 0, **layout}
    for name in _CARRIED_OVER:
        if (
            str(value := getattr(options, name)) != str(_DEFAULTS[name])
            and value != _DEFAULTS[name]
        ):
            settings[name] = os.fspath(value) if isinstance(value, os.PathLike) else value
    if "output" not in layout:
        settings |= _limits(search)
    settings |= {"max_count": options.domain.max_count, **repeats}
    settings = {name: value for name, value in settings.items() if value is not None}
    if path is None or words is None:
        given = [instance.arguments() for instance in case.instances]
        small = sum(len(instance.values) for instance in case.instances) <= 100
        literal = repr([given] if case.before else given) if small else "[(n, values)]"
        cases = repr(path) if path else literal
        keywords = ", ".join(f"{name}={value!r}" for name, value in settings.items())
        return f"oracle.judge(solver, cases={cases}, {keywords})"
    flags = flag_words({"cases": path, "task": NO_TASK, **settings})
    return shlex.join(["egz", "judge", *flags, *words])


def _settled(search: Search) -> dict[str, Any]:
    """The layout, as far as a replay should not have to guess it again from a faulty solver."""
    guess, solver, task = search.guess, search.trials.solver, search.options.stated
    forms: dict[str, Any] = long_forms(guess.layouts[0])
    if guess.answer is None or guess.layouts[1:] or solver.is_function:
        del forms["output"]
        forms = {"answer": guess.answer, **({} if solver.is_function else task.stated), **forms}
    if forms["batch"] == "none":
        del forms["batch"]
    if solver.in_process and "input" not in task.stated:
        del forms["input"]
    return forms


def _limits(search: Search) -> dict[str, Any]:
    """A replay that probes the solver, or asks for its types, must stay where it claims to work."""
    domain, usual, solver = search.domain, Domain(search.domain.problem), search.trials.solver
    has_types = solver.is_function and not solver.in_process
    if not has_types and all(domain.contains(probe.instance) for probe in probe_cases(usual)):
        return {}
    return {
        name: ",".join(map(str, limit)) if isinstance(limit, tuple) else limit
        for name, limit in domain.as_options().items()
        if limit != usual.as_options().get(name)
    }
