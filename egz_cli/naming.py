"""From the words that name a solver on the command line to what the library takes."""

from pathlib import Path
from shutil import which
from typing import TYPE_CHECKING, Any

from egz_cli.flags import CheckLevel, FormatName, MethodName, require_extra
from oracle.formats.files import read_bytes
from oracle.tasks.task_files import read_task

if TYPE_CHECKING:
    from egz_lab.solving.subjects import Subject


def solver_argument(words: list[str], *, is_built: bool = False) -> str | list[str]:
    """A function or a source file by its name, and anything else as a command."""
    from oracle.solvers.naming import names_a_function
    from oracle.solvers.sources import is_source_spec

    name, path, program = words[0], Path(words[0]), which(words[0])
    if words[1:] or (program and not is_source_spec(name)):
        return words
    # A script that can run by itself says on its #! line which interpreter it wants.
    if program and read_bytes(program).startswith(b"#!"):
        return words
    is_source = is_source_spec(name) or (is_built and bool(path.suffix) and path.is_file())
    return name if is_source or names_a_function(name) else words


def files_for(source: str | list[str], files: tuple[str, str] | None) -> tuple[str, str] | None:
    """The files of a task in egz.toml are for its programs, and a function does without them."""
    from oracle.solvers.naming import names_a_function

    of_the_task = files is not None and list(files) == read_task().get("files")
    return None if of_the_task and names_a_function(source) else files


def subjects(
    source: str | list[str] | None,
    methods: list[MethodName] | None,
    checks: CheckLevel,
    answer: FormatName | None,
    **options: Any,
) -> list["Subject"]:
    """The user's solver if there is one, and the methods named. With neither, the six methods."""
    from egz_lab.solving.subjects import Subject
    from oracle.judging.api import dialect_of

    if not source and not methods:
        methods = [method for method in MethodName if method != MethodName.FAST]
    if MethodName.FAST in (methods or ()):
        require_extra("fast", "--method fast")
    chosen = [Subject.method(method.value, checks.value) for method in dict.fromkeys(methods or ())]
    if source:
        found = dialect_of(source, answer=answer and answer.value, **options)
        chosen.insert(0, Subject.users(source, found)._replace(files=options.get("files")))
    return chosen
