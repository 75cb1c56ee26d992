"""Finds the command that the arguments name, reads its task, and runs it."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType

from egz_cli.display import Status, complain, say, table
from egz_cli.parsing import Call, help_text, parse
from oracle.tasks.task_files import NO_TASK, USUAL_FILE, TaskFile, read_task
from oracle.truth.errors import InputError, InputErrorInDetail, brief

COMMANDS = (
    *("solve", "check", "init", "judge", "gen", "package"),
    *("replay", "claims", "fuzz", "sweep", "explain", "bench"),
)
_HAVE_A_REPORT = ("judge", "fuzz", "sweep")
_HELP = """Usage: egz COMMAND [ARGUMENTS], egz COMMAND --help, or egz --version

The Erdős-Ginzburg-Ziv problem: of 2n-1 integers, choose n whose sum n divides.
An input file holds n, then the values. "-" is stdin.

Exit status: 0 all is well; 1 the answer, solver or claim is wrong; 2 bad usage
or input; 3 our own fault; 130 interrupted.
"""


def dispatch(arguments: Sequence[str]) -> int:
    """Runs a command, and returns its exit status. Only that command's module is imported."""
    name, *rest = arguments or [""]
    if name not in COMMANDS:
        return _without_a_command(name)
    command = _command(name)
    call = parse(name, command, rest)
    call = call._replace(file=_task_file(name, call))
    # A contest system takes stderr for the checker's message, and a report names the task itself.
    is_told = "task" in call.typed or "protocol" in call.typed or name in _HAVE_A_REPORT
    with _named_in_the_end(call.file, is_told=is_told):
        status: int = command.run(call)
    return status


def _command(name: str) -> ModuleType:
    return import_module(f"egz_cli.commands.{name}")


def _without_a_command(word: str) -> int:
    if word == "--version":
        from importlib.metadata import version

        say(f"egz {version('egz-ref')}")
        return Status.OK
    if word not in ("", "-h", "--help"):
        raise InputError(f"there is no command {brief(word)}; choose from {', '.join(COMMANDS)}")
    summaries = [(name, help_text(_command(name)).partition("\n")[0]) for name in COMMANDS]
    say(f"{_HELP}\n{table(summaries)}")
    return Status.OK if word else Status.BAD_INPUT


def _task_file(name: str, call: Call) -> TaskFile | None:
    """Reads the task's file. A task is one value, so egz.toml adds nothing to a named one."""
    if name == "init" or not any(flag.name == "problem" for flag in call.flags):
        return None
    if (named := call.typed.get("task")) is not None:
        return None if named == NO_TASK else read_task(named)
    return read_task(USUAL_FILE) if os.path.exists(USUAL_FILE) else None


@contextmanager
def _named_in_the_end(file: TaskFile | None, *, is_told: bool) -> Iterator[None]:
    """Keeps a forgotten egz.toml from changing a result in silence, or causing an error unnamed."""
    try:
        yield
    except InputError as error:
        if not file or not str(error):
            raise
        if isinstance(error, InputErrorInDetail):
            raise InputErrorInDetail(f"{error}\nThe task is {file}.") from None
        raise InputError(f"{error} (the task is {file})") from None
    if file and not is_told:
        complain(f"the task is {file}")
