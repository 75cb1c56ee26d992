"""A source file with a second build that reports its coverage, and forks for each input."""

import os
import shutil
import socket
import struct
import subprocess
from pathlib import Path

from fuzz.native.feedback import SIZES, Feedback
from oracle.errors import InputError, InputErrorInDetail
from oracle.judging.options import Options
from oracle.solvers.builds import sanitizers
from oracle.solvers.builds.cache import FOLDER, BuildFailed, Job, build, cached, identify
from oracle.solvers.builds.languages import C
from oracle.solvers.sources import Source

RUNTIME = Path(__file__).with_name("runtime.c")
_COVERAGE = "-fsanitize-coverage=trace-pc,trace-cmp"


class Instrumented(Source):
    """`prepare(..., sanitized=True)` chooses the second build."""

    def __init__(self, spec: str, options: Options) -> None:
        checks = ("-O1",) if options.no_sanitize else sanitizers.FLAGS
        super().__init__(
            spec,
            options.domain.problem,
            options.files,
            options.memory_limit,
            sanitize=True,
            build_command=options.build,
            spare=bool(options.domain.max_count),
            rebuild=options.rebuild,
            second_flags=(*checks, _COVERAGE, str(_runtime(options.rebuild))),
        )
        if self.built.checked is None:
            raise InputError(f"cannot see into {self.path.name}, as {self.built.why_one_build}")

    def serve(self, feedback: Feedback) -> None:
        assert self.built.checked is not None
        self.channel, far_end = socket.socketpair()
        descriptors = feedback.file.fd, far_end.fileno()
        with far_end:
            self.server = subprocess.Popen(
                [self.built.checked.folder / "program"],
                env={**self.environment_for_checks, b"EGZ_FUZZ": b"%d %d" % descriptors},
                pass_fds=descriptors,
            )

    def execute(self) -> tuple[int, int]:
        if not self.checked:
            # The usual way would end every child of ours, and so the server too.
            return os.waitpid(self.spawn(), 0)[1], 0
        self.channel.send(b"r")
        (status,) = struct.unpack("i", self.channel.recv(4, socket.MSG_WAITALL))
        return status, 0


def _runtime(rebuild: bool) -> Path:
    if shutil.which("cc") is None:
        raise InputError(
            f"this needs cc, which is not on PATH; on Debian or Ubuntu, run apt install {C.install}"
        )
    sizes = [f"-D{name}={size}" for name, size in SIZES.items()]
    command = ["cc", "-O2", "-fPIC", "-c", *sizes, str(RUNTIME), "-o", f"{FOLDER}/runtime.o"]
    job = Job(command, [RUNTIME], identify("cc", C.version_flag))
    try:
        return ((None if rebuild else cached(job)) or build(job)).folder / "runtime.o"
    except BuildFailed as error:
        raise InputErrorInDetail(f"cc cannot build the fuzzer's runtime:\n{error}") from None
