"""A source file with a second build that reports its coverage, and serves input after input."""

import os
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

from fuzz.native.feedback import SIZES, Feedback
from oracle.judging.options import Options
from oracle.judging.subject import build_options
from oracle.running.builds import sanitizers
from oracle.running.builds.cache import FOLDER
from oracle.running.builds.languages import C
from oracle.running.builds.our_code import folder_with
from oracle.running.solvers.sources import Source
from oracle.system.posix.spawning import spawn
from oracle.system.processes import Ending
from oracle.truth.errors import InputError

_RUNTIME = [Path(__file__).with_name(name) for name in ("server.c", "hooks.c")]
_WRAPPED = "-Wl,--wrap=main,--wrap=exit,--wrap=_ZNSt8ios_base15sync_with_stdioEb"
_FRESH, _AGAIN, _STOP = b"f", b"a", b"s"
_COVERAGE = "-fsanitize-coverage=trace-pc,trace-cmp"


class Instrumented(Source):
    """`prepare(..., sanitized=True)` chooses the second build."""

    reuses_a_process = may_have_a_lasting_child = False

    def __init__(self, spec: str, options: Options) -> None:
        checks = ("-O1",) if options.no_sanitize else sanitizers.FLAGS
        flags = (*checks, _COVERAGE, _WRAPPED, str(_runtime(options.rebuild)))
        build = build_options(options)._replace(sanitize=True, second_flags=flags)
        super().__init__(spec, options.domain.problem, options.files, build)
        if self.built.checked is None:
            raise InputError(f"cannot see into {self.path.name}, as {self.built.why_one_build}")

    def serve(self, feedback: Feedback) -> None:
        assert self.built.checked is not None
        self.cores = os.sched_getaffinity(0)
        self.channel, far_end = socket.socketpair()
        descriptors = feedback.file.fd, far_end.fileno()
        environment = self.environment_for_checks | {"EGZ_FUZZ": " ".join(map(str, descriptors))}
        # Else each child does this work anew. It is the judge that reports a fault in full.
        environment["LD_BIND_NOW"] = "1"
        environment["ASAN_OPTIONS"] += ":malloc_context_size=0"
        with far_end:
            self.server = subprocess.Popen(
                [self.built.checked.program],
                env=environment,
                pass_fds=descriptors,
            )

    @contextmanager
    def choosing_a_core(self) -> Iterator[None]:
        """We and the program take turns, and waking another core costs more than a small run.

        So both keep to one. Inside this block the system is free to move us to an idler one.
        """
        os.sched_setaffinity(0, self.cores)
        yield
        core = psutil.Process().cpu_num()
        for process in (0, self.server.pid):
            os.sched_setaffinity(process, [core])

    def execute(self) -> Ending:
        return Ending(os.waitstatus_to_exitcode(self._status_of_a_run()))

    def _status_of_a_run(self) -> int:
        if not self.checked:
            # The usual way would end every child of ours, and so the server too.
            return os.waitpid(spawn(self.program, self.command, self.environment), 0)[1]
        if self.may_have_a_lasting_child and not self.reuses_a_process:
            self._ask(_STOP)
        self.may_have_a_lasting_child = self.reuses_a_process
        return self._ask(_AGAIN if self.reuses_a_process else _FRESH)

    def _ask(self, request: bytes) -> int:
        self.channel.send(request)
        return int.from_bytes(self.channel.recv(4, socket.MSG_WAITALL), sys.byteorder)


def _runtime(rebuild: bool) -> Path:
    sizes = [f"-D{name}={size}" for name, size in SIZES.items()]
    command = ["cc", "-O2", "-fPIC", "-c", *sizes, str(_RUNTIME[0]), "-o", f"{FOLDER}/runtime.o"]
    return folder_with(command, _RUNTIME, C, rebuild=rebuild) / "runtime.o"
