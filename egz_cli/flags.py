"""The flags that several commands share."""

from enum import StrEnum
from importlib.util import find_spec
from typing import Annotated, Any

from typer import BadParameter, Option

from oracle import problems
from oracle.errors import InputError
from oracle.formats.amounts import limit_from
from oracle.tasks.layout import Dialect


class ProblemName(StrEnum):
    EGZ = "egz"
    SUBSET_SUM = "subset-sum"
    ZERO_SUM = "zero-sum"

    @property
    def problem(self) -> problems.Problem:
        return problems.PROBLEMS[self.value]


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


_FORMATS = "the chosen values, their indices from 0 or from 1, a mask of 0s and 1s, or bits"

Problem = Annotated[
    ProblemName,
    Option(
        help="subset-sum is Lemma 2: p and the target, then p-1 values. "
        "zero-sum is n, then n values, of which any number from one on are chosen."
    ),
]
Answer = Annotated[FormatName, Option(help=f"How the answer is written: {_FORMATS}.")]
SolversAnswer = Annotated[
    FormatName | None, Option(help=f"How the solver answers: {_FORMATS}. Worked out if not given.")
]
Checks = Annotated[
    CheckLevel, Option(help="Check what each step touches, or (small n only) the whole state.")
]
ConstantsFlag = Annotated[
    ConstantsName,
    Option("--constants", help="For the method theoretical. With the paper's, growth never runs."),
]
Methods = Annotated[
    list[MethodName] | None,
    Option(help="Repeat it for several.  [default: all]", show_default=False),
]
BatchFlag = Annotated[
    BatchName | None,
    Option(
        "--batch",
        help="Several cases in an input: their number comes first, a 0 ends them, or EOF does.",
    ),
]
Prefix = Annotated[
    str | None, Option(metavar="TEXT", help="A fixed word before each answer, such as Yes.")
]
Counted = Annotated[
    bool | None,
    Option(
        "--counted/--no-counted", help="An answer's length stands before it.", show_default=False
    ),
]
Files = Annotated[
    tuple[str, str] | None,
    Option(metavar="IN OUT", help="The solver uses these files, not stdin and stdout."),
]

Build = Annotated[
    str | None,
    Option(
        metavar="COMMAND", help="Build the source with this, which may use {source} and {output}."
    ),
]
NoSanitize = Annotated[
    bool,
    Option(
        "--no-sanitize/--sanitize", help="Build C and C++ without sanitizers.", show_default=False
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


MinN = Annotated[int, limit("The smallest n.")]
MaxN = Annotated[int, limit("The largest n.")]
Sizes = Annotated[
    str | None,
    Option(metavar="WHICH", help="Only these n: primes, powers-of-two, or a list such as 2,4,8."),
]
PrimesOnly = Annotated[
    bool,
    Option(
        "--primes-only/--no-primes-only", help="The same as --sizes primes.", show_default=False
    ),
]
MinValue = Annotated[int | None, limit("The smallest value.  [default: 0]")]
MaxValue = Annotated[int | None, limit("The largest value, such as 1e9 or 2^31-1.  [default: n-1]")]
TimeLimit = Annotated[float, Option(help="Seconds for one case.")]
Seed = Annotated[int, Option(help="One seed gives one set of cases.")]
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


def dialect(
    answer: FormatName, batch: BatchName | None, prefix: str | None, counted: bool | None
) -> Dialect:
    return Dialect(
        answer.value, batch.value if batch else "none", prefix or "", bool(counted)
    ).validated()
