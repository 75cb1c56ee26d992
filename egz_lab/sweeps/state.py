"""The state of a sweep: one small file for each shard that has passed.

A file is named by its shard and appears atomically. So whenever the sweep is killed, a shard is
either done or not, and none can be counted twice.
"""

from pathlib import Path
from typing import NamedTuple

from egz_lab.sweeps.dependencies import stamp
from egz_lab.sweeps.jobs import Job
from oracle.tasks.formats.files import require_folder, write_file
from oracle.tasks.formats.json_text import json_bytes, read_stored
from oracle.truth.errors import InputError
from oracle.truth.versions import LaterVersion

_FORMAT, _VERSION = "egz-sweep-shard", 1


class Passed(NamedTuple):
    instances: int
    code: str
    """The fingerprint of the code that passed."""
    lists_files: bool


class State:
    def __init__(self, folder: Path) -> None:
        require_folder(folder)
        self.folder = folder
        stamp.cache_clear()

    def load(self, job: Job) -> Passed | None:
        """None if the shard has to run: its record is missing or damaged, or a file has changed."""
        try:
            stored = read_stored(self._path(job), _FORMAT, _VERSION)
        except LaterVersion:
            raise
        except InputError:
            return None
        wanted = {**_identity(job), "instances": job.shard.size()}
        files = stored.get("files", {})
        if any(stored.get(key) != value for key, value in wanted.items()):
            return None
        if not isinstance(files, dict) or any(stamp(name) != old for name, old in files.items()):
            return None
        return Passed(stored["instances"], str(stored.get("code")), "files" in stored)

    def save(self, job: Job, instances: int, code: str, files: list[str]) -> None:
        record = {"format": _FORMAT, "version": _VERSION, **_identity(job)}
        record |= {"instances": instances, "code": code, "files": {f: stamp(f) for f in files}}
        write_file(self._path(job), json_bytes(record), overwrite=True)

    def _path(self, job: Job) -> Path:
        problem, n, number = job.shard
        return self.folder / problem.name / job.key / f"n{n}-{number}.json"


def _identity(job: Job) -> dict[str, object]:
    return {"subject": job.key, **job.shard._asdict(), "problem": job.shard.problem.name}
