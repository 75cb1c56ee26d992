"""Builds code of ours that goes beside a user's solver, such as a `main` or the fuzzer's hooks."""

from collections.abc import Sequence
from pathlib import Path

from oracle.running.builds import cache
from oracle.running.builds.cache import BuildJob
from oracle.running.builds.languages import Language
from oracle.running.builds.tools import BuildFailed, require_tool
from oracle.truth.errors import InputErrorInDetail


def folder_with(
    command: Sequence[str], sources: Sequence[Path], language: Language, *, rebuild: bool
) -> Path:
    """Runs a compiler, or takes its work from the cache. Returns the folder that has the result."""
    tool = require_tool(command[0], language.install, needed_by="this")
    job = BuildJob([tool, *command[1:]], sources, cache.identify(tool, language.version_flag))
    try:
        return cache.kept_or_new(job, rebuild=rebuild).folder
    except BuildFailed as error:
        raise InputErrorInDetail(f"{tool} cannot build {sources[0].name}:\n{error}") from None
