import io
import signal
import sys
from typing import NamedTuple

import pytest

from egz_cli.running import run


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def egz(tmp_path, monkeypatch, capfd):
    """Runs the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    handler = signal.getsignal(signal.SIGTERM)

    def call(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        status = run(list(map(str, arguments)))
        return Ran(status, *capfd.readouterr())

    yield call
    signal.signal(signal.SIGTERM, handler)
