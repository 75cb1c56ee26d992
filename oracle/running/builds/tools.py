"""Runs a compiler or another tool, and ends it if we are told to stop."""

from collections.abc import Mapping, Sequence
from subprocess import DEVNULL, PIPE, STDOUT, Popen

from oracle.system import shells
from oracle.system.processes import kill, with_descendants
from oracle.system.programs import find_executable
from oracle.truth.errors import InputError

_OTHER_NAMES = {"cc": ("gcc", "clang"), "c++": ("g++", "clang++")}
"""On Windows, a compiler often comes without its general name."""
_running: set[Popen[bytes]] = set()


class BuildFailed(Exception):
    """A tool has failed. The text is what it said."""


def require_tool(tool: str, package: str, needed_by: str) -> str:
    """Returns the name under which the tool is installed."""
    for name in (tool, *_OTHER_NAMES.get(tool, ())):
        if find_executable(name):
            return name
    needs = f"{needed_by} needs {tool}, which is not on PATH"
    raise InputError(f"{needs}; on Debian or Ubuntu, run apt install {package}")


def run_tool(command: Sequence[str]) -> str:
    """Returns what the tool printed, or raises BuildFailed."""
    return _run(shells.for_popen([find_executable(command[0]) or command[0], *command[1:]]))


def run_script(script: str, names: Mapping[str, Sequence[str]]) -> str:
    """Does the same for a line of the user's shell, in which each name stands for its words."""
    return _run(*shells.for_the_shell(script, names))


def _run(command: str | list[str], variables: dict[str, str] | None = None) -> str:
    with Popen(command, env=variables, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT) as tool:
        _running.add(tool)
        try:
            output, _ = tool.communicate()
        except BaseException:
            kill(with_descendants(tool.pid))
            raise
        finally:
            _running.discard(tool)
    said = shells.text_of(output).strip()
    if tool.returncode:
        raise BuildFailed(said or f"it ended with status {tool.returncode}")
    return said


def stop_tools() -> None:
    """Ends the tools that other threads wait for. Only the main thread hears of Ctrl-C."""
    for tool in list(_running):
        kill(with_descendants(tool.pid))
