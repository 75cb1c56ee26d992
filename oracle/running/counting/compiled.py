"""A source in C, C++ or Rust, built once more so that it counts its basic blocks."""

import shutil
from array import array
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from oracle import tuning
from oracle.inputs.problems import Instance
from oracle.running.builds.cache import FOLDER
from oracle.running.builds.languages import RUST, C
from oracle.running.builds.our_code import folder_with
from oracle.running.builds.tools import BuildFailed, run_tool
from oracle.running.builds.traces import own_places_in
from oracle.running.counting.work import WORK_FILE, Work, work_left_in
from oracle.running.solvers.base import Reply
from oracle.running.solvers.sources import Source
from oracle.running.workers.workspace import Workspace
from oracle.tasks.layout import Layout
from oracle.truth.errors import InputError

_HOOKS = Path(__file__).with_name("hooks.c")
_MOST_SITES, _FRAMES = 1 << 15, 30
_HEAD_WORDS, _SITE_WORDS, _WORD = 3, 2 + _FRAMES, 8
"""These describe the table in hooks.c."""
# With the first, memmove keeps its name. With the second, it returns to the line that called it.
_FLAGS = ("-U_FORTIFY_SOURCE", "-fno-optimize-sibling-calls", "-g", "-fsanitize-coverage=trace-pc")
_RUST_FLAGS = (
    "-Cdebuginfo=1",
    "-Cpasses=sancov-module",
    "-Cllvm-args=-sanitizer-coverage-level=3",
    "-Cllvm-args=-sanitizer-coverage-trace-pc",
)


class CountedSource(Source):
    """It always runs the second build, which has the hooks in place of the sanitizers."""

    def __init__(self, source: Source) -> None:
        hooks = _hooks(rebuild=source.build.rebuild)
        if source.built.order.language is RUST:
            flags = [*_RUST_FLAGS, f"-Clink-arg={hooks}"]
        else:
            flags = [*_FLAGS, str(hooks), "-ldl"]
        build = source.build._replace(sanitize=True, second_flags=flags)
        super().__init__(source.name, source.problem, source.files, build)
        if self.built.checked is None:
            raise InputError(self.built.why_one_build)
        self.counting_program = self.built.checked.program

    def start(self, workspace: Workspace) -> None:
        super().start(workspace)
        self.table = workspace.scratch / WORK_FILE
        self.environment_for_checks["EGZ_WORK"] = str(self.table)
        self.environment_for_checks["EGZ_MOST_EFFORT"] = str(int(tuning.COMPILED.most_steps))

    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        return super().prepare(instances, layout, sanitized=True)

    def run(self) -> Reply:
        return super().run()._replace(work=work_left_in(self.table, _read))

    def lines_of(self, stack: Any) -> list[str]:
        if shutil.which("addr2line") is None:
            return ["a line that only addr2line could name"]
        addresses = [hex(address) for address in array("Q", stack) if address]
        try:
            said = run_tool(["addr2line", "-i", "-e", str(self.counting_program), *addresses])
        except BuildFailed:
            return []
        return own_places_in(self.in_users_terms(said), self.sources)


def _hooks(*, rebuild: bool) -> Path:
    sizes = f"-DMOST_SITES={_MOST_SITES}", f"-DFRAMES={_FRAMES}"
    flags = "-O2", "-fPIC", "-fno-builtin", "-U_FORTIFY_SOURCE", *sizes
    command = ["cc", *flags, "-c", str(_HOOKS), "-o", f"{FOLDER}/hooks.o"]
    return folder_with(command, [_HOOKS], C, rebuild=rebuild) / "hooks.o"


def _read(table: Path) -> Work:
    with table.open("rb") as file:
        site_count, effort, is_cut = array("Q", file.read(_WORD * _HEAD_WORDS))
        words = array("Q", file.read(_WORD * _SITE_WORDS * site_count))
    steps, stacks = Counter[str](), {}
    for start in range(0, len(words), _SITE_WORDS):
        name = hex(words[start])
        steps[name] += words[start + 1]
        stacks[name] = words[start + 2 : start + _SITE_WORDS].tobytes()
    return Work(dict(steps), tuning.COMPILED.seconds_for(effort), stacks, bool(is_cut))
