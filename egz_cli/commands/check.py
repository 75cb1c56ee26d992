"""egz check"""

import sys
from collections.abc import Sequence

from egz_cli import flags
from egz_cli.display import say
from egz_cli.parsing import Call, Flag, Words, values_of
from egz_cli.waiting import ask_if_typed, long_work, the_input
from egz_contest.protocols import PROTOCOLS, TESTLIB_OPTIONS
from oracle.tasks.settings import layout_from, problem_from
from oracle.truth.errors import printable

_SYSTEMS = [name for name in PROTOCOLS if name != "plain"]
_FILES_OF_A_SYSTEM = 3


def _is_the_systems_own(word: str, words: list[str], arguments: Sequence[str]) -> bool:
    """Lets a contest system put words of its own after the files, and testlib its two anywhere."""
    protocols = set(values_of("--protocol", arguments))
    if "testlib" in protocols and {word, *words[-1:]} & set(TESTLIB_OPTIONS):
        return True
    return bool(protocols & {"testlib", "kattis", "cms"}) and len(words) >= _FILES_OF_A_SYSTEM


WORDS = Words("INPUT OUTPUT", 1, None, _is_the_systems_own)
FLAGS = (
    *flags.TASK_AND_LAYOUT,
    Flag(
        "protocol",
        flags.RESULTS,
        "Take the arguments and exit codes of a contest system.",
        flags.one_of(_SYSTEMS),
        "SYSTEM",
    ),
)


def run(call: Call) -> int:
    """Check one answer.

    testlib  INPUT OUTPUT ANSWER [REPORT]  0 accepted, 1 wrong, 2 badly formed,
                                           3 a bad test
    kattis   INPUT ANSWER FEEDBACK_DIR     the output on stdin;
                                           42 accepted, 43 rejected
    oj       INPUT ACTUAL [EXPECTED]       0 accepted, 1 wrong;
                                           assumed for three files
    cms      INPUT ANSWER OUTPUT           prints the score, 1.0 or 0.0
    """
    files, settings = call.words, call.settings()
    problem, layout = problem_from(settings), layout_from(settings)
    protocol = settings["protocol"] or ("oj" if len(files) == 3 else "plain")
    with long_work() as stage:
        given, *answers = [*files, "-"] if protocol == "kattis" else files
        is_asking = ask_if_typed(given, the_input(problem, layout))
        if not (is_asking or any(ask_if_typed(file, "the answer") for file in answers)):
            stage("reading and checking")
        ending = PROTOCOLS[protocol](files, problem, layout)
    if ending.stdout:
        say(ending.stdout)
    if ending.stderr:
        print(printable(ending.stderr), file=sys.stderr)
    return ending.status
