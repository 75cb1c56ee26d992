"""Starts a command, waits for it, and learns how much memory it took.

Linux keeps each process's peak, but starts a child's at its parent's. So the figure says
nothing of a command that stays smaller than we are. Where the memory limit is that low, a shell
starts the command for us, because a shell is small.
"""

import fcntl
import os
import signal

from oracle.system.posix.orphans import adopts_orphans, end_what_we_started
from oracle.system.posix.resources import ending_of, least_peak_of_a_child
from oracle.system.processes import Ending, Environment
from oracle.truth.errors import InputError

# Python ignores these two signals, and a child would inherit that.
_IGNORED_BY_PYTHON = (signal.SIGPIPE, signal.SIGXFSZ)
# The command waits for the pipe on 8 to close, so that the shell has gone before it can end.
# It is then our own child. The shell tells its number on 9.
_THROUGH_A_SHELL = """exec 7<&0
(read -r _ <&8; exec "$0" "$@" <&7 7<&- 8<&-) 9>&- &
echo $! >&9"""


def spawn(
    program: str, command: list[str], environment: Environment, *copies: tuple[int, int]
) -> int:
    """Starts a program. Each of `copies` is a descriptor of ours, and its number over there."""
    actions = [(os.POSIX_SPAWN_DUP2, ours, theirs) for ours, theirs in copies]
    try:
        return os.posix_spawn(
            program, command, environment, file_actions=actions, setsigdef=_IGNORED_BY_PYTHON
        )
    except OSError as error:
        raise InputError(f"cannot run {command[0]}: {error.strerror}") from None


def run_command(
    program: str, command: list[str], environment: Environment, megabytes: float
) -> Ending:
    hidden_below = least_peak_of_a_child()
    if adopts_orphans() and megabytes * 2**20 < hidden_below:
        child, hidden_below = _spawn_through_a_shell(program, command, environment), 0
    else:
        child = spawn(program, command, environment)
    ending = ending_of(child, hidden_below)
    end_what_we_started()
    return ending


def _spawn_through_a_shell(program: str, command: list[str], environment: Environment) -> int:
    gate, opens_the_gate = os.pipe()
    news, tells_the_news = os.pipe()
    # Low numbers might be the very ones that the shell is to get.
    high = [fcntl.fcntl(fd, fcntl.F_DUPFD_CLOEXEC, 10) for fd in (gate, tells_the_news)]
    try:
        words = ["sh", "-c", _THROUGH_A_SHELL, program, *command[1:]]
        _, status = os.waitpid(spawn("/bin/sh", words, environment, (high[0], 8), (high[1], 9)), 0)
        if status:
            raise InputError(f"cannot run {command[0]}: the shell could not start it")
        return int(os.read(news, 32))
    finally:
        for fd in (gate, opens_the_gate, news, tells_the_news, *high):
            os.close(fd)
