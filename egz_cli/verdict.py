"""The work of `egz check`, which needs no typer."""

import sys
from typing import NoReturn

from egz_cli.display import say
from egz_cli.waiting import ask_if_typed, long_work, the_input
from egz_contest.protocols import PROTOCOLS
from oracle.inputs.problems import Problem
from oracle.tasks.layout import Layout
from oracle.truth.errors import printable


class VerdictExit(Exception):
    """A status that is a verdict, and no error. A contest system gives it its own meaning."""

    def __init__(self, status: int) -> None:
        self.status = status


def check_and_exit(
    files: list[str], layout: Layout, problem: Problem, protocol: str | None
) -> NoReturn:
    protocol = protocol or ("oj" if len(files) == 3 else "plain")
    with long_work() as stage:
        given, *answers = files + ["-"] * (protocol == "kattis")
        is_asking = ask_if_typed(given, the_input(problem, layout))
        if not (is_asking or any(ask_if_typed(file, "the answer") for file in answers)):
            stage("reading and checking")
        verdict = PROTOCOLS[protocol](files, problem, layout)
    if verdict.stdout:
        say(verdict.stdout)
    if verdict.stderr:
        print(printable(verdict.stderr), file=sys.stderr)
    raise VerdictExit(verdict.status)
