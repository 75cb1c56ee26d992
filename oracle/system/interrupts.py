"""Being told to stop, by Ctrl-C, `kill` or a terminal that closes."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

STOP_SIGNALS = [
    getattr(signal, name)
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
    if hasattr(signal, name)
]
HAS_ALARMS = hasattr(signal, "setitimer")


def treat_every_stop_as_ctrl_c() -> None:
    """Gives each signal to stop the clean-up of Ctrl-C. Under nohup, one stays ignored."""
    for number in STOP_SIGNALS:
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)


def restore_stop_signals() -> None:
    """Undoes that in a child, and lets every signal through again."""
    for number in STOP_SIGNALS:
        if number != signal.SIGINT and signal.getsignal(number) is signal.default_int_handler:
            signal.signal(number, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_SETMASK, [])


if sys.platform == "win32":

    @contextmanager
    def no_interrupts() -> Iterator[None]:
        """Makes a signal to stop wait until the block has ended. Only the main thread gets one."""
        from threading import current_thread, main_thread

        heard: list[int] = []
        handlers = {}
        for number in STOP_SIGNALS if current_thread() is main_thread() else ():
            if callable(signal.getsignal(number)):
                handlers[number] = signal.signal(number, lambda sent, _: heard.append(sent))
        try:
            yield
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)
            for number in heard:
                signal.raise_signal(number)

else:

    @contextmanager
    def no_interrupts() -> Iterator[None]:
        """Makes a signal to stop wait until the block has ended."""
        before = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)
