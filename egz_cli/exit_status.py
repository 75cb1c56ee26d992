"""Runs a command, and turns each way of ending into an exit status."""

import os
import sys
from contextlib import suppress

from egz_cli.dispatch import dispatch
from egz_cli.display import Status, complain
from egz_cli.parsing import values_of
from oracle.system.interrupts import treat_every_stop_as_ctrl_c
from oracle.truth.errors import InputError, InputErrorInDetail, printable


def run(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    treat_every_stop_as_ctrl_c()
    try:
        return int(dispatch(arguments))
    except SystemExit as ending:
        return int(ending.code or 0)
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except Exception as error:
        return _after_an_error(error, arguments)
    finally:
        _drop_unwritten_output()


def _after_an_error(error: Exception, arguments: list[str]) -> int:
    status, complaint = Status.BAD_INPUT, str(error)
    if isinstance(error, MemoryError):
        complaint = "out of memory"
    elif isinstance(error, OSError):
        # The machine has run out of something, or has refused us.
        place = f"{error.filename}: " if error.filename else ""
        complaint = f"{place}{error.strerror or error}"
    elif not isinstance(error, InputError):
        import traceback

        print(printable(traceback.format_exc()), file=sys.stderr)
        status = Status.OUR_FAULT
        complaint = "this is a fault in egz, and not in your input or solver"
    if complaint:
        complain(complaint, in_lines=isinstance(error, InputErrorInDetail))
    if arguments[:1] == ["judge"]:
        from egz_cli.commands.judge import record_error

        record_error(arguments, complaint or "bad usage")
    # To testlib, 2 would mean that the contestant's output is badly formed.
    return Status.OUR_FAULT if "testlib" in values_of("--protocol", arguments) else status


def _drop_unwritten_output() -> None:
    """Drops what cannot be written. Python would try again at exit, and change the status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
