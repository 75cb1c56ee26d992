"""Runs a compiler or another tool, and ends it if we are told to stop."""

import shutil
from collections.abc import Sequence
from subprocess import DEVNULL, PIPE, STDOUT, Popen

from oracle.running.workers.processes import kill_with_descendants
from oracle.truth.errors import InputError

_running: set[Popen[bytes]] = set()


class BuildFailed(Exception):
    """A tool has failed. The text is what it said."""


def require_tool(tool: str, package: str, needed_by: str) -> None:
    if shutil.which(tool) is None:
        needs = f"{needed_by} needs {tool}, which is not on PATH"
        raise InputError(f"{needs}; on Debian or Ubuntu, run apt install {package}")


def run_tool(command: Sequence[str]) -> str:
    """Returns what the tool printed, or raises BuildFailed."""
    with Popen(command, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT) as tool:
        _running.add(tool)
        try:
            output, _ = tool.communicate()
        except BaseException:
            kill_with_descendants(tool.pid)
            raise
        finally:
            _running.discard(tool)
    said = output.decode(errors="replace").strip()
    if tool.returncode:
        raise BuildFailed(said or f"it ended with status {tool.returncode}")
    return said


def stop_tools() -> None:
    """Ends the tools that other threads wait for. Only the main thread hears of Ctrl-C."""
    for tool in list(_running):
        kill_with_descendants(tool.pid)
