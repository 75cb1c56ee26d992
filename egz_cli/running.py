"""Runs a command, and turns each way of ending into an exit status."""

import signal
import sys

from egz_cli.display import Status, complain
from egz_cli.quick_check import ProtocolExit, check_if_well_formed
from oracle.errors import InputError, printable


def run(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    # Being told to stop gets the same clean-up as Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # To testlib, 2 would mean that the contestant's output is badly formed.
    for_testlib = "--protocol testlib" in " ".join(arguments).replace("=", " ")
    bad_input = Status.OUR_FAULT if for_testlib else Status.BAD_INPUT
    try:
        if arguments[:1] == ["check"]:
            check_if_well_formed(arguments[1:])
        from egz_cli.app import app

        app(arguments, prog_name="egz")
    except ProtocolExit as verdict:
        return verdict.status
    except SystemExit as ending:
        return bad_input if ending.code == Status.BAD_INPUT else int(ending.code or 0)
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except InputError as error:
        complain(str(error))
        return bad_input
    except MemoryError:
        complain("out of memory")
        return Status.OUR_FAULT
    except Exception:
        import traceback

        print(printable(traceback.format_exc()), file=sys.stderr)
        complain("this is a fault in egz, and not in your input or solver")
        return Status.OUR_FAULT
    return Status.OK
