"""egz replay"""

from typing import Annotated

from typer import Argument, Exit

from egz_cli.display import Status, say


def replay(
    transcript: Annotated[str, Argument(help="From `egz solve --transcript`, or your own solver.")],
) -> None:
    """Check every step of a run, with no code from the solver, and name the first bad one."""
    import oracle

    try:
        steps = oracle.replay(transcript)
    except oracle.BadStep as bad:
        say(f"bad step at {bad}")
        raise Exit(Status.WRONG) from None
    say(f"ok: each of the {steps} steps follows from those before it")
