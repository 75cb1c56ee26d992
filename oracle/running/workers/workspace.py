"""What a worker shares with the process that watches it."""

import os
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Protocol

from oracle.running.workers.streams import Stream
from oracle.system.shared import SharedFile

RUNNING, INPUT_BYTES = range(2)
_GAUGE_BYTES = 16
_TRANSCRIPT_BYTES, _TRANSCRIPT_BYTES_PER_INPUT_BYTE = 1 << 20, 1 << 12
"""That is over a hundred steps for each value. Our slowest method takes about ten."""


class Workspace:
    """Three standard streams, a scratch folder, and a gauge that costs nothing to write to.

    `gauge[RUNNING]` numbers the run that is under way, from 1. It is 0 while our own code works.
    In `memo` a worker can leave what the watcher should know if it dies. A program may write to
    the file `transcript`.
    """

    def __init__(self, more_files: Sequence[SharedFile] = ()) -> None:
        self.more_files = more_files
        """The worker gets these too. They are their owner's to close."""
        self.scratch = Path(tempfile.mkdtemp(prefix="egz-"))
        self.transcript = self.scratch / ".egz-transcript"
        self.files = [Stream() for _ in range(5)]
        self.stdin, self.stdout, self.stderr, self.memo, shared = self.files
        shared.replace(bytes(_GAUGE_BYTES))
        self._map_gauge()

    def _map_gauge(self) -> None:
        self.gauge = memoryview(self.files[-1].mapped()).cast("q")

    def __getstate__(self) -> dict[str, Any]:
        """Packs the workspace for a new interpreter, which inherits the files."""
        return {name: value for name, value in vars(self).items() if name != "gauge"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._map_gauge()

    def attach(self) -> None:
        """Makes the streams this process's own, and so those of whatever it starts."""
        for number, stream in enumerate((self.stdin, self.stdout, self.stderr)):
            os.dup2(stream.fd, number)

    @property
    def transcript_allowance(self) -> int:
        return _TRANSCRIPT_BYTES + _TRANSCRIPT_BYTES_PER_INPUT_BYTE * self.gauge[INPUT_BYTES]

    def transcript_size(self) -> int:
        try:
            return self.transcript.stat().st_size
        except OSError:
            return 0

    def read_transcript(self) -> bytes | None:
        """Reads no more than the allowance. Gives None if the program has made no such file."""
        if not self.transcript.is_file():
            return None
        with self.transcript.open("rb") as file:
            return file.read(min(self.transcript_size(), self.transcript_allowance))

    def clear_transcript(self) -> None:
        """Empties the file, and does not remove it: a program that lives on may hold it open."""
        if self.transcript_size():
            os.truncate(self.transcript, 0)

    def close(self) -> None:
        self.gauge.release()
        for stream in self.files:
            stream.close()
        shutil.rmtree(self.scratch, ignore_errors=True)


class Program(Protocol):
    """What a worker runs."""

    name: str
    in_process: bool
    """It runs inside the worker, and not as a child of it."""
    needs_new_interpreter: bool
    """It cannot run in a fork, even where there is one."""
    stdout_allowance: int
    """How much it may print, beyond a few times its input."""

    @property
    def writes_transcripts(self) -> bool: ...

    def for_a_new_interpreter(self) -> "Program":
        """Gives a twin that can be pickled. Raises InputError if there can be none."""

    def start(self, workspace: Workspace) -> None:
        """Gets ready, once in each new worker."""

    def output_size(self, workspace: Workspace) -> int: ...
