"""`egz check` without typer, which takes longer to start than a check takes to run.

A contest system starts the checker once for every test. Help, and any mistake in the
arguments, are left to the full command in `check.py`.
"""

import sys
from typing import Any, NoReturn

from egz_cli.display import say
from oracle.answers import FORMATS
from oracle.contests.protocols import PROTOCOLS
from oracle.errors import printable
from oracle.formats.dialect import BATCHES, Dialect
from oracle.problems import PROBLEMS

_CHOICES = {
    "--answer": FORMATS,
    "--batch": BATCHES,
    "--problem": PROBLEMS,
    "--protocol": ("testlib", "kattis", "oj"),
}


class ProtocolExit(Exception):
    """A status that is a verdict. Each contest system gives the numbers its own meaning."""

    def __init__(self, status: int) -> None:
        self.status = status


def check_if_well_formed(arguments: list[str], task: dict[str, Any]) -> None:
    words, files, flags = iter(arguments), [], dict(task)
    for word in words:
        flag, equals, value = word.partition("=")
        if word == "-" or not word.startswith("-"):
            files.append(word)
        elif word == "--counted":
            flags["counted"] = True
        elif flag == "--prefix" and (value := value if equals else next(words, "")):
            flags["prefix"] = value
        elif flag in _CHOICES and (value := value if equals else next(words, "")) in _CHOICES[flag]:
            flags[flag[2:]] = value
        else:
            return
    if files:
        dialect = Dialect(**{name: flags[name] for name in Dialect._fields if name in flags})
        check_and_exit(
            files, dialect.validated(), flags.get("problem", "egz"), flags.get("protocol")
        )


def check_and_exit(
    files: list[str], dialect: Dialect, problem: str, protocol: str | None
) -> NoReturn:
    protocol = protocol or ("oj" if len(files) == 3 else "plain")
    verdict = PROTOCOLS[protocol](files, PROBLEMS[problem], dialect)
    if protocol == "testlib":
        print(printable(verdict.message), file=sys.stderr)
    else:
        say(verdict.message)
    raise ProtocolExit(verdict.status)
