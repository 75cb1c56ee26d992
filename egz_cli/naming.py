"""Turns the words that name a solver on the command line into what the library takes."""

from pathlib import Path

from egz_cli.flags import METHODS, require_extra
from oracle.running.solvers.naming import names_a_function
from oracle.running.solvers.sources import is_source_spec
from oracle.system.programs import find_executable
from oracle.tasks.formats.files import read_bytes
from oracle.truth.errors import InputError, brief


def solver_argument(words: list[str], *, is_built: bool = False) -> str | list[str]:
    """Gives a function or a source file by its name, and anything else as a command."""
    name, path, program = words[0], Path(words[0]), find_executable(words[0])
    if _runs_by_itself(name):
        return words
    is_ours_to_run = _is_ours_to_run(name)
    if len(words) == 1:
        is_theirs_to_build = is_built and bool(path.suffix) and path.is_file()
        return name if is_ours_to_run or is_theirs_to_build else words
    if is_ours_to_run and not program:
        raise InputError(
            f"expected one solver, and {brief(words[1])} follows {brief(name)}. A source file "
            "takes no arguments, and --json takes no file: it prints to stdout"
        )
    return words


def solver_arguments(words: list[str]) -> list[str | list[str]]:
    """Takes each word for a solver if all are functions or source files, and else all for one."""
    if all(map(_is_ours_to_run, words)) and not (words and _runs_by_itself(words[0])):
        return [solver_argument([word]) for word in dict.fromkeys(words)]
    return [solver_argument(words)]


def _runs_by_itself(name: str) -> bool:
    """A script that can run by itself says on its #! line which interpreter it wants."""
    program = find_executable(name)
    return bool(program and (not is_source_spec(name) or read_bytes(program).startswith(b"#!")))


def _is_ours_to_run(name: str) -> bool:
    return is_source_spec(name) or names_a_function(name)


def methods_to_run(named: list[str] | None, *, has_a_solver: bool) -> list[str]:
    """Returns the methods that were named. With no solver and none named, it is all but fast."""
    if not named and not has_a_solver:
        return [method for method in METHODS if method != "fast"]
    if "fast" in (named or ()):
        require_extra("fast", "--method fast")
    return list(dict.fromkeys(named or ()))
