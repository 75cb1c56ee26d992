"""Runs a command, and turns each way of ending into an exit status."""

import os
import sys
from contextlib import suppress

from egz_cli.contest_calls import protocol_in, with_system_words_last
from egz_cli.display import Status, complain
from egz_cli.quick import run_if_usual
from egz_cli.task_file import named_in_the_end, task_file_of
from egz_cli.verdict import VerdictExit
from oracle.interrupts import treat_every_stop_as_ctrl_c
from oracle.tasks.task_files import TaskFile
from oracle.truth.errors import InputError, InputErrorInDetail, printable


def run(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    treat_every_stop_as_ctrl_c()
    try:
        status, complaint = _ending_of(with_system_words_last(arguments))
    except VerdictExit as verdict:
        return verdict.status
    if str(complaint):
        complain(str(complaint), in_lines=isinstance(complaint, InputErrorInDetail))
    _drop_unwritten_output()
    if arguments[:1] == ["judge"] and status in (Status.BAD_INPUT, Status.OUR_FAULT):
        from egz_cli.commands.judge import record_error

        record_error(arguments, str(complaint) or "bad usage")
    # To testlib, 2 would mean that the contestant's output is badly formed.
    for_testlib = protocol_in(arguments) == "testlib"
    return Status.OUR_FAULT if for_testlib and status == Status.BAD_INPUT else status


def _run_command(arguments: list[str], file: TaskFile | None) -> None:
    run_if_usual(arguments, file)
    from egz_cli.app import app

    defaults = dict.fromkeys(arguments[:1], file.settings if file else {})
    app(arguments, prog_name="egz", default_map=defaults, obj=file)


def _ending_of(arguments: list[str]) -> tuple[int, str | InputError]:
    try:
        with named_in_the_end(file := task_file_of(arguments), arguments):
            _run_command(arguments, file)
    except VerdictExit:
        raise
    except SystemExit as ending:
        return int(ending.code or 0), ""
    except KeyboardInterrupt:
        return Status.INTERRUPTED, ""
    except InputError as error:
        return Status.BAD_INPUT, error
    except MemoryError:
        return Status.BAD_INPUT, "out of memory"
    except OSError as error:
        # The machine has run out of something, or has refused us.
        place = f"{error.filename}: " if error.filename else ""
        return Status.BAD_INPUT, f"{place}{error.strerror or error}"
    except Exception:
        import traceback

        print(printable(traceback.format_exc()), file=sys.stderr)
        return Status.OUR_FAULT, "this is a fault in egz, and not in your input or solver"
    return Status.OK, ""


def _drop_unwritten_output() -> None:
    """Python would try it again on the way out, and end with a status of its own."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
