"""egz check"""

from enum import StrEnum
from typing import Annotated, Any

from typer import Argument, Option

from egz_cli.task_flags import LAYOUT, takes_a_task
from egz_cli.verdict import check_and_exit
from oracle.tasks.settings import layout_from, problem_from


class Protocol(StrEnum):
    TESTLIB = "testlib"
    KATTIS = "kattis"
    OJ = "oj"
    CMS = "cms"


@takes_a_task(*LAYOUT)
def check(
    files: Annotated[list[str], Argument(metavar="INPUT OUTPUT", show_default=False)],
    task: dict[str, Any],
    protocol: Annotated[
        Protocol | None, Option(help="Take the arguments and exit codes of a contest system.")
    ] = None,
) -> None:
    """Check one answer.

    \b
    testlib  INPUT OUTPUT ANSWER [REPORT]  0 accepted, 1 wrong, 2 badly formed,
                                           3 a bad test
    kattis   INPUT ANSWER FEEDBACK_DIR     the output on stdin;
                                           42 accepted, 43 rejected
    oj       INPUT ACTUAL [EXPECTED]       0 accepted, 1 wrong;
                                           assumed for three files
    cms      INPUT ANSWER OUTPUT           prints the score, 1.0 or 0.0
    """
    check_and_exit(files, layout_from(task), problem_from(task), protocol and protocol.value)
