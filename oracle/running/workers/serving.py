"""The inside of a worker: start the program, then answer each request."""

import faulthandler
import io
import multiprocessing
import os
import pickle
import sys
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NoReturn

from oracle.interrupts import restore_stop_signals
from oracle.plain_names import our_modules
from oracle.running.workers.faults import JudgeError
from oracle.running.workers.site import Program, Site
from oracle.truth.errors import InputError

Request = Callable[[Any, Site], Any]
"""Sent to a worker, and called there with its program and its site."""

# It must run the very code that we run, whatever else is installed or on the path.
_BOOT = """import sys
sys.path.insert(0, sys.argv[1])
from oracle.running.workers.serving import resume
resume(int(sys.argv[2]))
"""


def serve(connection: Connection, program: Program, site: Site) -> NoReturn:
    def begin() -> None:
        site.attach()
        restore_stop_signals()
        if program.needs_new_interpreter:
            _become_new_interpreter(connection, program, site)
        # What the parent had set up for itself is not the program's.
        faulthandler.disable()
        multiprocessing.current_process().daemon = False
        sys.stdin, sys.stdout, sys.stderr = (
            io.TextIOWrapper(open(number, mode, closefd=False), errors="backslashreplace")  # noqa: SIM115
            for number, mode in enumerate(("rb", "wb", "wb"))
        )

    _answer(connection, program, site, begin)


def _become_new_interpreter(connection: Connection, program: Program, site: Site) -> NoReturn:
    site.memo.replace(pickle.dumps((connection.fileno(), sys.path, program, site)))
    for fd in (connection.fileno(), *(stream.fd for stream in site.files)):
        os.set_inheritable(fd, True)
    root = Path(__file__).resolve().parents[3]
    os.execv(sys.executable, [sys.executable, "-P", "-c", _BOOT, str(root), str(site.memo.fd)])


def resume(memo: int) -> NoReturn:
    fd, path, program, site = pickle.loads(os.pread(memo, os.fstat(memo).st_size, 0))
    site.memo.replace()
    sys.path[:] = path
    _answer(Connection(fd), program, site, lambda: None)


def _answer(
    connection: Connection, program: Program, site: Site, begin: Callable[[], None]
) -> NoReturn:
    def send(message: object) -> None:
        with our_modules():
            connection.send(message)

    try:
        begin()
        program.start(site)
        send(None)
        while True:
            with our_modules():
                request: Request = connection.recv()
            send(request(program, site))
    except (InputError, OSError) as error:
        send(error)
    except MemoryError:
        send(MemoryError())
    except EOFError:
        pass
    except BaseException:
        send(JudgeError(traceback.format_exc()))
    finally:
        os._exit(0)
