"""The flags that state a task. A command gets them as one mapping, on top of its task's file."""

import inspect
from collections.abc import Callable
from enum import Enum, StrEnum
from functools import wraps
from typing import Annotated, Any

from typer import Context, Option

from egz_cli.flags import Problem, ProblemName, limit
from egz_cli.task_file import settings_of


class FormatName(StrEnum):
    VALUES = "values"
    INDICES = "indices"
    INDICES1 = "indices1"
    MASK = "mask"
    BITS = "bits"


class BatchName(StrEnum):
    NONE = "none"
    COUNT = "count"
    ZERO = "zero"
    EOF = "eof"


def _text(metavar: str, help: str) -> Any:
    return Annotated[str | None, Option(metavar=metavar, help=help)]


def _switch(name: str, help: str) -> Any:
    return Annotated[bool | None, Option(f"--{name}/--no-{name}", help=help, show_default=False)]


_FLAGS: dict[str, Any] = {
    "task": _text("NAME|FILE", "A public task such as timus-1032, a file like egz.toml, or none."),
    "problem": Problem,
    "input": _text("LAYOUT", r"How a case is written, as in '{n} {count}\n{values}\n'."),
    "output": _text("LAYOUT", r"How an answer is written, as in 'Case #{case}: {indices1}\n'."),
    "batch": Annotated[
        BatchName | None,
        Option(
            help="For several cases in one input. count: their number comes first. "
            "zero: a 0 ends them. eof: the end of the file does."
        ),
    ],
    "answer": Annotated[
        FormatName | None,
        Option(
            help="The chosen values, their indices from 0 or from 1, or a 0 or a 1 for each value: "
            "mask has spaces between them, and bits has none."
        ),
    ],
    "prefix": _text("TEXT", "A fixed word before each answer, such as Yes."),
    "counted": _switch("counted", "An answer's length stands before it."),
    "min_n": Annotated[int, limit("The smallest n.")],
    "max_n": Annotated[int, limit("The largest n.")],
    "sizes": _text("WHICH", "Only these n: primes, powers-of-two, or a list such as 2,4,8."),
    "primes_only": _switch("primes-only", "The same as --sizes primes."),
    "min_value": Annotated[int | None, limit("The smallest value.  [default: 0]")],
    "max_value": Annotated[
        int | None, limit("The largest value, such as 1e9 or 2^31-1.  [default: n-1]")
    ],
    "max_count": Annotated[
        int | None, limit("A case may have more values than the theorem needs, up to this many.")
    ],
    "max_cases_per_input": Annotated[int | None, limit("The most cases in one input.")],
    "max_total_n": Annotated[int | None, limit("The most that the n of one input add up to.")],
}
_DEFAULTS = {"problem": ProblemName.EGZ, "min_n": 1, "max_n": 100_000}

LAYOUT = ("task", "problem", "input", "output", "batch", "answer", "prefix", "counted")
ONE_CASE = ("min_n", "max_n", "sizes", "primes_only", "min_value", "max_value")
EVERYTHING = tuple(_FLAGS)
REQUIRED = ...

Command = Callable[..., None]


def takes_a_task(*names: str, **defaults: Any) -> Callable[[Command], Command]:
    """The flags with these names take the place of the command's parameter `task`.

    It gets what they and the task's file say, by keyword, and that file under the key "task".
    """
    defaults = {name: x for name, x in (_DEFAULTS | defaults).items() if name in names}

    def decorate(command: Command) -> Command:
        @wraps(command)
        def with_flags(context: Context, **arguments: Any) -> None:
            flags = {name: _plain(arguments.pop(name)) for name in names}
            typed = {name: flags[name] for name in names if _was_typed(context, name)}
            usual = {name: flags[name] for name in defaults}
            stated = settings_of(context.obj, typed)
            command(
                task=usual | {name: stated[name] for name in stated.keys() & _FLAGS}, **arguments
            )

        only = inspect.Parameter.KEYWORD_ONLY
        parameters = [inspect.Parameter("context", only, annotation=Context)]
        for own in inspect.signature(command).parameters.values():
            flags = [
                inspect.Parameter(name, only, default=defaults.get(name), annotation=_FLAGS[name])
                for name in names
            ]
            parameters += flags if own.name == "task" else [own.replace(kind=only)]
        vars(with_flags)["__signature__"] = inspect.Signature(parameters)
        with_flags.__annotations__ = {each.name: each.annotation for each in parameters}
        return with_flags

    return decorate


def _plain(value: Any) -> Any:
    return value.value if isinstance(value, Enum) else value


def _was_typed(context: Context, name: str) -> bool:
    source = context.get_parameter_source(name)
    return source is not None and source.name == "COMMANDLINE"
