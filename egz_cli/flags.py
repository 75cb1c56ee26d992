"""The flags that several commands share."""

from enum import StrEnum
from importlib.util import find_spec
from typing import Annotated, Any

from typer import BadParameter, Option

from oracle.inputs import problems
from oracle.inputs.amounts import limit_from
from oracle.truth.errors import InputError


class ProblemName(StrEnum):
    EGZ = "egz"
    SUBSET_SUM = "subset-sum"
    ZERO_SUM = "zero-sum"

    @property
    def problem(self) -> problems.Problem:
        return problems.PROBLEMS[self.value]


class MethodName(StrEnum):
    """Spelled out, because importing `egz_ref` for them would slow every command down."""

    BINARY_SEARCH = "binary-search"
    TRIM = "trim"
    ENRICHMENT = "enrichment"
    PRACTICAL = "practical"
    THEORETICAL = "theoretical"
    LINEAR = "linear"
    FAST = "fast"


class CheckLevel(StrEnum):
    OFF = "off"
    STEP = "step"
    FULL = "full"


class ConstantsName(StrEnum):
    PAPER = "paper"
    SMALL = "small"


Problem = Annotated[
    ProblemName,
    Option(
        help="egz: of 2n-1 values, choose n whose sum n divides. "
        "zero-sum: of n values, choose one or more whose sum n divides. "
        "subset-sum: n is a prime; of n-1 values, choose some whose sum is the target modulo n."
    ),
]
Checks = Annotated[
    CheckLevel,
    Option(help="How much our solver checks as it runs. full is for small n only."),
]
ConstantsFlag = Annotated[
    ConstantsName,
    Option(
        "--constants",
        help="The method theoretical has a step that only an astronomical n needs. "
        "With small, it runs at n that a computer can hold.",
    ),
]
Methods = Annotated[
    list[MethodName] | None,
    Option(
        metavar="NAME",
        help=f"One of {', '.join(MethodName)}. Repeat it for several.  [default: all]",
        show_default=False,
    ),
]
Files = Annotated[
    tuple[str, str] | None,
    Option(metavar="IN OUT", help="The solver uses these files. - stands for stdin or stdout."),
]

Build = Annotated[
    str | None,
    Option(
        metavar="COMMAND", help="Build the source with this, which may use {source} and {output}."
    ),
]
Rebuild = Annotated[bool, Option("--rebuild", help="Build anew, whatever is in the cache.")]
NoSanitize = Annotated[
    bool,
    Option(
        "--no-sanitize/--sanitize",
        help="Leave out the second build, which checks C, C++ and Rust.",
        show_default=False,
    ),
]


def parse_limit(text: Any) -> int:
    try:
        return limit_from("it", text)
    except InputError as error:
        raise BadParameter(str(error)) from None


def limit(help: str, **settings: Any) -> Any:
    """An integer flag that may be written as 1e9 or 2^31-1."""
    return Option(help=help, parser=parse_limit, metavar="INTEGER", **settings)


TimeLimit = Annotated[float, Option(metavar="SECONDS", help="For one input, with all its cases.")]
Seed = Annotated[int, Option(help="Another seed gives other cases.")]
Jobs = Annotated[int, Option(help="How many processes work at once.")]
Force = Annotated[bool, Option("--force", help="Replace output files that exist.")]
AsJson = Annotated[bool, Option("--json", help="Print one JSON object.")]

_EXTRAS = {"fast": "numba", "fuzz": "atheris", "plot": "matplotlib", "cluster": "distributed"}


def require_extra(extra: str, needed_by: str) -> None:
    if find_spec(_EXTRAS[extra]) is None:
        platform = " (Linux on x86-64 only)" if extra == "fuzz" else ""
        command = f"pip install '.[{extra}]'"
        raise InputError(
            f"{needed_by} needs an extra{platform}: in a clone of egz-ref, run {command}"
        )
