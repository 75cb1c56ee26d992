import io
import os
import shutil
import signal
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from egz_cli.exit_status import run
from oracle.system.interrupts import STOP_SIGNALS
from tests.optional import skip_if_it_lacks_an_extra
from tests.zoo.any_layout import build

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Ran(NamedTuple):
    status: int
    out: str
    err: str


def pytest_runtest_setup(item):
    if item.get_closest_marker("needs_linux") and sys.platform != "linux":
        pytest.skip("it needs Linux")


@pytest.fixture(scope="session", autouse=True)
def _builds_of_our_own(tmp_path_factory):
    """A judge that runs in the test's own process starts with no cached build."""
    with pytest.MonkeyPatch.context() as patch:
        folder = tmp_path_factory.mktemp("builds")
        patch.setattr("oracle.running.builds.cache.cache_folder", lambda name: folder)
        yield


@pytest.fixture(autouse=True)
def _no_waiting_for_the_clock(request, monkeypatch):
    """Each finding would cost over a second, and few solvers here know the time."""
    if "follows_the_clock" not in request.keywords:
        monkeypatch.setattr("oracle.judging.runs.reruns.wait_for_the_next_second", lambda: None)


@pytest.fixture
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def egz(in_an_empty_folder, monkeypatch, capfd):
    """Runs the command in this process, in an empty folder."""
    handlers = {number: signal.getsignal(number) for number in STOP_SIGNALS}

    def call(*arguments, stdin=""):
        data = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        status = run(list(map(str, arguments)))
        ran = Ran(status, *capfd.readouterr())
        skip_if_it_lacks_an_extra(ran.err)
        return ran

    yield call
    for number, handler in handlers.items():
        signal.signal(number, handler)


@pytest.fixture
def require():
    def skip_without(tool):
        if not shutil.which(tool) and not os.environ.get("CI"):
            pytest.skip(f"{tool} is not installed")

    return skip_without


@pytest.fixture(scope="session")
def any_layout(tmp_path_factory):
    """The program that takes a `Speaker` as its arguments."""
    return build(tmp_path_factory.mktemp("any-layout"))
