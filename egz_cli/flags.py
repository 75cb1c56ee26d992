"""The flags that several commands share."""

from enum import StrEnum
from importlib.util import find_spec
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from oracle import problems
from oracle.errors import InputError

if TYPE_CHECKING:
    from egz_lab.solving.subjects import Subject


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


_FORMATS = "the chosen values, their indices from 0 or from 1, or a 0 or 1 for each value"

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
MinN = Annotated[int, Option(help="The smallest n.")]
MaxN = Annotated[int, Option(help="The largest n.")]
PrimesOnly = Annotated[bool, Option("--primes-only", help="Only prime n.")]
MinValue = Annotated[int | None, Option(help="The smallest value.  [default: 0]")]
MaxValue = Annotated[int | None, Option(help="The largest value.  [default: n-1]")]
TimeLimit = Annotated[float, Option(help="Seconds for one case.")]
Seed = Annotated[int, Option(help="One seed gives one sequence of cases.")]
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


def solver_argument(words: list[str]) -> str | list[str]:
    """FILE.py:FUNCTION as it is, and anything else as a command."""
    from oracle.solvers.loading import is_function_spec

    if len(words) == 1 and is_function_spec(words[0]):
        return words[0]
    if len(words) == 1 and words[0].endswith(".py"):
        from shutil import which

        if which(words[0]) is None:
            raise InputError(
                f"name a function, {words[0]}:solve, or a command, -- python {words[0]}"
            )
    return words


def subjects(
    source: str | list[str] | None,
    methods: list[MethodName] | None,
    checks: CheckLevel,
    answer: FormatName | None,
    **options: Any,
) -> list["Subject"]:
    """The user's solver if there is one, and the methods named. With neither, the six methods."""
    from egz_lab.solving.subjects import Subject
    from oracle.judging.api import answer_format

    if not source and not methods:
        methods = [method for method in MethodName if method != MethodName.FAST]
    if MethodName.FAST in (methods or ()):
        require_extra("fast", "--method fast")
    chosen = [Subject.method(method.value, checks.value) for method in dict.fromkeys(methods or ())]
    if source:
        written = answer.value if answer else answer_format(source, **options)
        chosen.insert(0, Subject.users(source, written))
    return chosen
