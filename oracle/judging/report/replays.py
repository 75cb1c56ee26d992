"""The command that runs a finding again."""

import os
import shlex
from dataclasses import fields
from typing import Any

from oracle.cases.case import Case
from oracle.cases.domain import Domain
from oracle.judging.options import Options
from oracle.judging.search.probes import probe_cases
from oracle.tasks.settings import flag_words


def replay_command(
    case: Case,
    path: str | None,
    options: Options,
    layout: dict[str, Any],
    words: list[str] | None,
    repeat: int,
) -> str:
    """For a shell if there can be one, and a line of Python otherwise."""
    defaults = {field.name: field.default for field in fields(Options)} | {"out": "egz-findings"}
    settings: dict[str, Any] = {"budget": 0, "shrink_budget": 0, **layout}
    for name in ("problem", "time_limit", "memory_limit", "files", "build", "no_sanitize", "out"):
        if str(value := getattr(options, name)) != str(defaults[name]) and value != defaults[name]:
            settings[name] = os.fspath(value) if isinstance(value, os.PathLike) else value
    # A replay may probe the solver, and must do so where it claims to work.
    domain, usual = options.domain, Domain(options.domain.problem)
    if not all(domain.contains(probe.instance) for probe in probe_cases(usual)):
        for name, limit in domain.as_options().items():
            if limit != usual.as_options().get(name):
                settings[name] = ",".join(map(str, limit)) if isinstance(limit, tuple) else limit
    settings["max_count"] = domain.max_count
    if repeat > 1:
        settings["repeat"] = repeat
    settings = {name: value for name, value in settings.items() if value is not None}
    if path is None or words is None:
        given = [instance.arguments() for instance in case.instances]
        small = sum(len(instance.values) for instance in case.instances) <= 100
        literal = repr([given] if case.before else given) if small else "[(n, values)]"
        cases = repr(path) if path else literal
        keywords = ", ".join(f"{name}={value!r}" for name, value in settings.items())
        return f"oracle.judge(solver, cases={cases}, {keywords})"
    return shlex.join(["egz", "judge", "--cases", path, *flag_words(settings), *words])
