"""egz check"""

import sys
from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from egz_cli import flags
from oracle.errors import printable


class Protocol(StrEnum):
    TESTLIB = "testlib"
    KATTIS = "kattis"
    OJ = "oj"


class ProtocolExit(Exception):
    """A status that is a verdict. Each contest system gives the numbers its own meaning."""

    def __init__(self, status: int) -> None:
        self.status = status


def check(
    files: Annotated[list[str], Argument(metavar="INPUT OUTPUT", show_default=False)],
    answer: flags.Answer = flags.FormatName.VALUES,
    problem: flags.Problem = flags.ProblemName.EGZ,
    protocol: Annotated[
        Protocol | None, Option(help="Take the arguments and exit codes of a contest system.")
    ] = None,
) -> None:
    """Check one answer.

    \b
    testlib  INPUT OUTPUT ANSWER        0 accepted, 1 wrong, 2 badly formed, 3 a bad test
    kattis   INPUT ANSWER FEEDBACK_DIR  the output on stdin; 42 accepted, 43 rejected
    oj       INPUT ACTUAL [EXPECTED]    0 accepted, 1 wrong; assumed if three files are given
    """
    from oracle.protocols import PROTOCOLS

    name = protocol.value if protocol else "oj" if len(files) == 3 else "plain"
    verdict = PROTOCOLS[name](files, problem.value, answer.value)
    print(printable(verdict.message), file=sys.stderr if name == "testlib" else sys.stdout)
    raise ProtocolExit(verdict.status)
