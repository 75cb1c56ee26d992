"""The command that runs a finding again."""

import os
import shlex
from dataclasses import fields
from typing import Any

from oracle.judging.options import Options
from oracle.problems import Instance


def replay_command(
    instance: Instance,
    path: str | None,
    options: Options,
    answer: str | None,
    words: list[str] | None,
    repeat: int,
) -> str:
    """For a shell if there can be one, and a line of Python otherwise."""
    defaults = {field.name: field.default for field in fields(Options)} | {"out": "egz-findings"}
    settings: dict[str, Any] = {"budget": 0, "shrink_budget": 0, "answer": answer}
    for name in ("problem", "time_limit", "memory_limit", "files", "out"):
        if str(value := getattr(options, name)) != str(defaults[name]) and value != defaults[name]:
            settings[name] = os.fspath(value) if isinstance(value, os.PathLike) else value
    if repeat > 1:
        settings["repeat"] = repeat
    settings = {name: value for name, value in settings.items() if value is not None}
    if path is None or words is None:
        small = len(instance.values) <= 100
        cases = repr(path) if path else repr([instance.arguments()]) if small else "[(n, values)]"
        keywords = ", ".join(f"{name}={value!r}" for name, value in settings.items())
        return f"oracle.judge(solver, cases={cases}, {keywords})"
    flags = ["--cases", path]
    for name, value in settings.items():
        flags += ["--" + name.replace("_", "-"), *(value if name == "files" else [str(value)])]
    return shlex.join(["egz", "judge", *flags, *words])
