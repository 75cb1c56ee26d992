"""A time limit that suits the model solution, as it runs on this machine."""

import math
import subprocess
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from egz_contest.packages.systems import Package
from oracle.running.builds.cache import PROGRAM
from oracle.running.builds.tools import BuildFailed, require_tool, run_tool
from oracle.truth.errors import InputError

WORTH_TIMING_FROM = 10_000
_MARGIN = 10
"""The model is linear, and reads in blocks. A contestant's O(n log n) with cin has to pass too."""


def advice_on_the_limit(package: Package) -> str:
    """It is never written into the package, whose bytes depend on the flags alone."""
    if (seconds := _slowest_run(package)) is None:
        return "no time limit is suggested, as c++ could not build and run the model here"
    limit, suggested = package.terms.time_limit, math.ceil(_MARGIN * seconds)
    return (
        f"the model takes at most {seconds:.2g} s here, which suggests --time-limit {suggested}"
        + f" in place of {limit:g}" * (limit != suggested)
    )


def _slowest_run(package: Package) -> float | None:
    with TemporaryDirectory() as folder:
        source, program, given = (Path(folder, x) for x in ("model.cpp", PROGRAM, "input"))
        source.write_text(package.submissions[0].source, "utf-8")
        try:
            compiler = require_tool("c++", "g++", needed_by="the model")
            run_tool([compiler, "-O2", "-std=c++17", str(source), "-o", str(program)])
            times = []
            for test in package.tests:
                given.write_bytes(test.input)
                with given.open() as stdin:
                    started = time.perf_counter()
                    subprocess.run([program], stdin=stdin, stdout=subprocess.DEVNULL, check=True)
                times.append(time.perf_counter() - started)
        except (BuildFailed, InputError, OSError, subprocess.CalledProcessError):
            return None
    return max(times)
