"""egz replay"""

import oracle
from egz_cli.display import Status, say
from egz_cli.parsing import Call, Words

WORDS = Words("TRANSCRIPT", 1, 1)
FLAGS = ()


def run(call: Call) -> int:
    """Check every step of a run, and name the first bad one.

    The transcript comes from `egz solve --transcript`, or from your own solver.
    The check uses no code of either.
    """
    try:
        steps = oracle.replay(call.words[0])
    except oracle.BadStep as bad:
        say(f"bad step at {bad}")
        return Status.WRONG
    say(f"ok: each of the {steps} steps follows from those before it")
    return Status.OK
