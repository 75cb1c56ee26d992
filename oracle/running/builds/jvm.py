"""What Java and Kotlin need beside the user's own build: our `main`, and a port's helpers."""

import re
from collections.abc import Sequence
from pathlib import Path

from oracle.inputs.problems import Problem
from oracle.running.builds.cache import FOLDER
from oracle.running.builds.languages import JAVA
from oracle.running.builds.our_code import folder_with
from oracle.truth.errors import InputError

OUR_MAIN_CLASS = "EgzMain"


def folder_of_classes(files: Sequence[Path], *, rebuild: bool) -> Path:
    """Builds files of Java by themselves, or takes them from the cache."""
    command = ["javac", "-nowarn", "-encoding", "UTF-8", "-d", FOLDER, *map(str, files)]
    return folder_with(command, files, JAVA, rebuild=rebuild)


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
    case = spare, len(problem.parameters) > 2, problem.values_per_n, problem.value_count(0)
    return name, ",".join(classes), *map(str, case)
