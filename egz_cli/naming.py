"""From the words that name a solver on the command line to what the library takes."""

from pathlib import Path
from shutil import which
from typing import TYPE_CHECKING, Any

from egz_cli.flags import CheckLevel, MethodName, require_extra
from oracle.tasks.formats.files import read_bytes

if TYPE_CHECKING:
    from egz_lab.subjects import Subject


def solver_argument(words: list[str], *, is_built: bool = False) -> str | list[str]:
    """A function or a source file by its name, and anything else as a command."""
    from oracle.running.solvers.naming import names_a_function
    from oracle.running.solvers.sources import is_source_spec

    name, path, program = words[0], Path(words[0]), which(words[0])
    if words[1:] or (program and not is_source_spec(name)):
        return words
    # A script that can run by itself says on its #! line which interpreter it wants.
    if program and read_bytes(program).startswith(b"#!"):
        return words
    is_source = is_source_spec(name) or (is_built and bool(path.suffix) and path.is_file())
    return name if is_source or names_a_function(name) else words


def subjects(
    source: str | list[str] | None,
    methods: list[MethodName] | None,
    checks: CheckLevel,
    options: dict[str, Any],
) -> tuple[list["Subject"], list[tuple[str, str]]]:
    """The user's solver if there is one, and the methods named. With neither, the six methods.

    `options` are keywords of `oracle.judge`. The rows say which task they are run for.
    """
    from egz_lab.subjects import Subject
    from oracle.judging.api import understanding_of
    from oracle.tasks.settings import layout_from

    if not source and not methods:
        methods = [method for method in MethodName if method != MethodName.FAST]
    if MethodName.FAST in (methods or ()):
        require_extra("fast", "--method fast")
    layout = layout_from(options)
    chosen = [Subject.method(x.value, checks.value, layout) for x in dict.fromkeys(methods or ())]
    if not source:
        return chosen, [("task", str(options["task"] or ""))]
    layouts, rows = understanding_of(source, **options)
    return [Subject.users(source, layouts, options["files"], options.get("build")), *chosen], rows
