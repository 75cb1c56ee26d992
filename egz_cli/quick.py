"""The usual `egz check`, `solve` and `gen` without typer, which can take longer to start than they
take to run.

A contest system starts the checker once for every test. Help, rarer flags and any mistake in the
arguments are left to the full commands.
"""

from collections.abc import Callable, Collection
from typing import Any

from egz_cli.task_file import settings_of
from egz_cli.verdict import check_and_exit
from egz_contest.protocols import PROTOCOLS
from oracle.inputs.amounts import limit_from
from oracle.inputs.problems import PROBLEMS
from oracle.tasks.layout import BATCHES
from oracle.tasks.settings import layout_from, problem_from
from oracle.tasks.task_files import TaskFile
from oracle.truth.answers import FORMATS


def _one_of(choices: Collection[str]) -> Callable[[str], str]:
    return {choice: choice for choice in choices}.__getitem__


def _limit(text: str) -> int:
    return limit_from("it", text)


# For each flag, what converts its value. A switch has none.
_Flags = dict[str, Callable[[str], Any] | None]
_SHARED: _Flags = {
    "--answer": _one_of(FORMATS),
    "--batch": _one_of(BATCHES),
    "--problem": _one_of(PROBLEMS),
    **dict.fromkeys(("--task", "--input", "--output", "--prefix"), str),
    "--counted": None,
}
_FLAGS: dict[str, _Flags] = {
    "check": {**_SHARED, "--protocol": _one_of(PROTOCOLS.keys() - {"plain"})},
    "solve": _SHARED,
    "gen": {
        **_SHARED,
        "--seed": int,
        "--min-value": _limit,
        "--max-value": _limit,
        "--plain": None,
    },
}


def run_if_usual(arguments: list[str], file: TaskFile | None) -> None:
    """Returns only if the command has not run."""
    try:
        command, *rest = arguments
        words, given = _parse(rest, _FLAGS[command])
        n = _limit(words[1]) if command == "gen" else 0
    except (LookupError, ValueError, StopIteration):
        return
    flags = settings_of(file, given)
    problem = problem_from(flags)
    if command == "check" and words:
        check_and_exit(words, layout_from(flags), problem, flags.get("protocol"))
    elif command == "solve" and len(words) <= 1:
        from egz_cli.solution import solve_by_reference

        solve_by_reference(words[0] if words else "-", problem, layout_from(flags))
        raise SystemExit
    elif command == "gen" and len(words) == 2 and words[0] in problem.families and n >= 1:
        from egz_cli.one_case import write_case

        write_case(flags, words[0], n, flags.get("seed", 0), plain="plain" in flags)
        raise SystemExit


def _parse(arguments: list[str], known: _Flags) -> tuple[list[str], dict[str, Any]]:
    waiting, words, flags = iter(arguments), list[str](), dict[str, Any]()
    for word in waiting:
        flag, equals, value = word.partition("=")
        name = flag[2:].replace("-", "_")
        if word == "--":
            words += waiting
        elif word == "-" or not word.startswith("-"):
            words.append(word)
        elif convert := known[flag]:
            flags[name] = convert(value if equals else next(waiting))
        else:
            flags[name] = known[word] is None
    return words, flags
