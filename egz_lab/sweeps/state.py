"""The state of a sweep: one small file for each shard that has passed.

A file is named by its shard and appears atomically. So whenever the sweep is killed, a shard is
either done or not, and none can be counted twice.
"""

from pathlib import Path
from typing import NamedTuple

from egz_lab.sweeps.jobs import Job
from oracle.errors import InputError
from oracle.formats.files import require_folder, write_file
from oracle.formats.json_text import json_bytes, read_stored

_FORMAT, _VERSION = "egz-sweep-shard", 1


class Passed(NamedTuple):
    instances: int
    code: str
    """The fingerprint of the code that passed."""


class State:
    def __init__(self, folder: Path) -> None:
        require_folder(folder)
        self.folder = folder

    def load(self, job: Job) -> Passed | None:
        path = self._path(job)
        if not path.exists():
            return None
        stored = read_stored(path, _FORMAT, _VERSION)
        ours = all(stored.get(key) == value for key, value in _identity(job).items())
        if not ours or type(stored.get("instances")) is not int:
            raise InputError(f"{path} is not the record of this shard; delete it to redo the shard")
        return Passed(stored["instances"], str(stored.get("code")))

    def save(self, job: Job, passed: Passed) -> None:
        record = {"format": _FORMAT, "version": _VERSION, **_identity(job), **passed._asdict()}
        write_file(self._path(job), json_bytes(record), overwrite=True)

    def _path(self, job: Job) -> Path:
        problem, n, number = job.shard
        return self.folder / problem / job.subject.key / f"n{n}-{number}.json"


def _identity(job: Job) -> dict[str, object]:
    return {"subject": job.subject.key, **job.shard._asdict()}
