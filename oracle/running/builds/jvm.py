"""What Java and Kotlin need beside the user's own build: our `main`, and a port's helpers."""

import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from oracle.inputs.problems import Problem
from oracle.running.builds import cache
from oracle.running.builds.cache import FOLDER, BuildJob
from oracle.running.builds.languages import JAVA
from oracle.running.builds.tools import BuildFailed
from oracle.truth.errors import InputError, InputErrorInDetail

OUR_MAIN_CLASS = "EgzMain"


def folder_of_classes(files: Sequence[Path], *, rebuild: bool) -> Path:
    """Builds files of Java by themselves, or takes them from the cache."""
    if shutil.which("javac") is None:
        advice = f"on Debian or Ubuntu, run apt install {JAVA.install}"
        raise InputError(f"this needs javac too, which is not on PATH; {advice}")
    command = ["javac", "-nowarn", "-encoding", "UTF-8", "-d", FOLDER, *map(str, files)]
    job = BuildJob(command, files, cache.identify("javac", JAVA.version_flag))
    try:
        return ((None if rebuild else cache.cached(job)) or cache.build(job)).folder
    except BuildFailed as error:
        raise InputErrorInDetail(f"javac cannot build {files[0].name}:\n{error}") from None


def arguments_of_our_main(
    function: str, classes: Sequence[str], problem: Problem, *, spare: bool
) -> tuple[str, ...]:
    """Tells EgzMain what to call, and how a case is written. `function` may be Class::name."""
    *owners, name = function.split("::")
    if owners:
        # A function of Kotlin's companion object is named by the class that has it.
        classes = [x for x in classes if owners[-1] in re.split(r"[.$]", x)]
    if not classes:
        raise InputError(f"there is no class {'.'.join(owners)} to look for {name} in")
    more = problem.value_count(0)
    case = spare, len(problem.parameters) > 2, problem.value_count(1) - more, more
    return name, ",".join(classes), *map(str, case)
