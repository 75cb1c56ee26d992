"""The state of a sweep: one small file for each shard that has passed.

A file is named by its shard and appears atomically. So whenever the sweep is killed, a shard is
either done or not, and none can be counted twice.
"""

from pathlib import Path
from typing import Any, NamedTuple

from egz_lab.sweeps.dependencies import stamp
from egz_lab.sweeps.jobs import Done, ShardJob
from oracle.judging.options import Options
from oracle.judging.subject import Subject
from oracle.tasks.formats.files import require_folder, write_file
from oracle.tasks.formats.json_text import json_bytes, read_stored
from oracle.truth.errors import InputError
from oracle.truth.versions import LaterVersion

_FORMAT, _VERSION = "egz-sweep-shard", 1


class Passed(NamedTuple):
    instances: int
    code: str
    """The digest of the code that passed."""
    lists_files: bool
    lists_limits: bool


class State:
    def __init__(self, folder: Path) -> None:
        require_folder(folder)
        self.folder = folder
        stamp.cache_clear()

    def load(self, job: ShardJob) -> Passed | None:
        """Reads a shard's record. It gives None if the shard has to run, for whatever reason."""
        try:
            stored = read_stored(self._path(job), _FORMAT, _VERSION)
        except LaterVersion:
            raise
        except InputError:
            return None
        wanted = {**_identity(job), "instances": job.shard.size()}
        if not job.entry.may_resume or any(stored.get(key) != x for key, x in wanted.items()):
            return None
        files = stored.get("files", {})
        if not isinstance(files, dict) or any(stamp(name) != old for name, old in files.items()):
            return None
        if not _was_held_to_as_much(stored, job.entry.subject):
            return None
        lists_files, lists_limits = "files" in stored, "milliseconds" in stored
        return Passed(stored["instances"], str(stored.get("code")), lists_files, lists_limits)

    def save(self, done: Done, code: str) -> None:
        job, results, files = done
        limits = job.entry.subject.limits
        record = {
            "format": _FORMAT,
            "version": _VERSION,
            **_identity(job),
            "instances": results.tally.cases,
            "code": code,
            "files": {file: stamp(file) for file in files},
            "milliseconds": round(1000 * limits.seconds),
            "bytes": round(2**20 * limits.megabytes),
            "transcripts": job.entry.subject.options.transcripts,
            "program": _how_a_program_ran(job.entry.subject),
        }
        write_file(self._path(job), json_bytes(record), overwrite=True)

    def _path(self, job: ShardJob) -> Path:
        problem, n, number = job.shard
        return self.folder / problem.name / job.key / f"n{n}-{number}.json"


def _identity(job: ShardJob) -> dict[str, object]:
    problem, n, number = job.shard
    return {"subject": job.key, "problem": problem.name, "n": n, "number": number}


def _how_a_program_ran(subject: Subject) -> dict[str, object] | None:
    if subject.solver.in_process:
        return None
    return {
        "fingerprint": subject.fingerprint,
        "sanitized": subject.solver.has_sanitized_build,
        "forgives": subject.forgives.name.lower(),
    }


def _was_held_to_as_much(stored: dict[str, Any], subject: Subject) -> bool:
    """Whether a shard passed under limits that are no wider, with this build and these checks.

    A record of release 0.3.0 or earlier has neither. A function is then taken to have had the
    default limits. A program runs again, as nothing tells which compiler built it.
    """
    milliseconds = stored.get("milliseconds", round(1000 * Options.time_limit))
    memory = stored.get("bytes", round(2**20 * Options.memory_limit))
    if type(milliseconds) is not int or type(memory) is not int:
        return False
    had_no_more_time = milliseconds <= round(1000 * subject.limits.seconds)
    had_no_more_memory = memory <= round(2**20 * subject.limits.megabytes)
    is_the_same_build = stored.get("program") == _how_a_program_ran(subject)
    was_replayed = stored.get("transcripts") is True or not subject.options.transcripts
    return had_no_more_time and had_no_more_memory and is_the_same_build and was_replayed
