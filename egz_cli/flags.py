"""The flags that several commands share, and the headings under which the help shows them."""

from collections.abc import Callable, Sequence
from importlib.util import find_spec

from egz_cli.parsing import BETWEEN_VALUES, Flag
from oracle.inputs.amounts import limit_from
from oracle.inputs.problems import PROBLEMS
from oracle.tasks.layout import BATCHES
from oracle.truth.answers import ALL_FORMATS
from oracle.truth.errors import InputError, brief

WHICH_TASK = "Which task"
WRITTEN = "How its input and output are written"
LIMITS = "Its limits"
OUR_SOLVERS = "Which of our solvers"
BUILDING = "Building your solver"
TRIED = "What is tried, and for how long"
STEPS = "Steps of the paper"
SAVED_INPUTS = "Running saved inputs"
RESULTS = "Results"

METHODS = ("binary-search", "trim", "enrichment", "practical", "theoretical", "linear", "fast")
"""They are spelled out, because importing `egz_ref` for them would slow every command down."""
EXTRAS = {"fast": "numba", "fuzz": "atheris", "plot": "matplotlib", "cluster": "distributed"}


def one_of(choices: Sequence[str]) -> Callable[[str], str]:
    def convert(text: str) -> str:
        if text not in choices:
            raise InputError(f"{brief(text)} is not one of {', '.join(choices)}")
        return text

    return convert


def limit(text: str) -> int:
    """Reads an integer that may be written as 1e9 or 2^31-1."""
    return limit_from("it", text)


def _two_names(text: str) -> tuple[str, ...]:
    return tuple(text.split(BETWEEN_VALUES))


def require_extra(extra: str, needed_by: str) -> None:
    if find_spec(EXTRAS[extra]) is None:
        from oracle.system.extras import why_it_is_missing

        raise InputError(why_it_is_missing(extra, needed_by))


TASK = Flag(
    "task",
    WHICH_TASK,
    "A public task such as timus-1032, a file like egz.toml, or none.",
    str,
    "NAME|FILE",
)
PROBLEM = Flag(
    "problem",
    WHICH_TASK,
    "egz: of 2n-1 values, choose n whose sum n divides. "
    "zero-sum: of n values, choose one or more whose sum n divides. "
    "subset-sum: n is a prime; of n-1 values, choose some whose sum is the target modulo n.",
    one_of(list(PROBLEMS)),
    "NAME",
    "egz",
)
LAYOUT = (
    Flag(
        "input", WRITTEN, r"How a case is written, as in '{n} {count}\n{values}\n'.", str, "LAYOUT"
    ),
    Flag(
        "output",
        WRITTEN,
        r"How an answer is written, as in 'Case #{case}: {indices1}\n'.",
        str,
        "LAYOUT",
    ),
    Flag(
        "batch",
        WRITTEN,
        "For several cases in one input. count: their number comes first. zero: a 0 ends them. "
        "eof: the end of the file does. none: there is one case.",
        one_of(BATCHES),
        "HOW",
    ),
    Flag(
        "answer",
        WRITTEN,
        "values: the chosen ones. indices, indices1: their places, from 0 or from 1. "
        "mask, bits: a 0 or a 1 for each value, with spaces or without. "
        "stretch, stretch1: the first and last place of values in a row.",
        one_of(ALL_FORMATS),
        "FORMAT",
    ),
    Flag("prefix", WRITTEN, "A fixed word before each answer, such as Yes.", str, "TEXT"),
    Flag("counted", WRITTEN, "An answer's length stands before it.", opposite="--no-counted"),
)
FILES = Flag(
    "files",
    WRITTEN,
    "The solver uses these files. - stands for stdin or stdout.",
    _two_names,
    "IN OUT",
)

MIN_N = Flag("min_n", LIMITS, "The smallest n.", limit, "INTEGER", 1)
MAX_N = Flag("max_n", LIMITS, "The largest n.", limit, "INTEGER", 100_000)
SIZES = Flag(
    "sizes", LIMITS, "Only these n: primes, powers-of-two, or a list such as 2,4,8.", str, "WHICH"
)
PRIMES_ONLY = Flag(
    "primes_only", LIMITS, "The same as --sizes primes.", opposite="--no-primes-only"
)
VALUES = (
    Flag("min_value", LIMITS, "The smallest value. [default: 0]", limit, "INTEGER"),
    Flag(
        "max_value",
        LIMITS,
        "The largest value, such as 1e9 or 2^31-1. [default: n-1]",
        limit,
        "INTEGER",
    ),
)
MAX_COUNT = Flag(
    "max_count",
    LIMITS,
    "A case may have more values than the theorem needs, up to this many.",
    limit,
    "INTEGER",
)
WHOLE_INPUT = (
    Flag("max_cases_per_input", LIMITS, "The most cases in one input.", limit, "INTEGER"),
    Flag("max_total_n", LIMITS, "The most that the n of one input add up to.", limit, "INTEGER"),
)
TIME_LIMIT = Flag("time_limit", LIMITS, "For one input, with all its cases.", float, "SECONDS", 5)
MEMORY_LIMIT = Flag("memory_limit", LIMITS, "For one input.", float, "MEGABYTES", 2048)

TASK_AND_LAYOUT = (TASK, PROBLEM, *LAYOUT)
ALL_LIMITS = (MIN_N, MAX_N, SIZES, PRIMES_ONLY, *VALUES, MAX_COUNT, *WHOLE_INPUT)

METHODS_TO_RUN = Flag(
    "method",
    OUR_SOLVERS,
    f"One of {', '.join(METHODS)}. Repeat it for several. [default: all]",
    one_of(METHODS),
    "NAME",
    repeats=True,
)
METHOD = Flag(
    "method",
    OUR_SOLVERS,
    f"One of {', '.join(METHODS)}. The last is compiled, for n in the millions.",
    one_of(METHODS),
    "NAME",
    "practical",
)
CHECKS = Flag(
    "checks",
    OUR_SOLVERS,
    "How much our solver checks as it runs: off, step or full. full is for small n only.",
    one_of(("off", "step", "full")),
    "LEVEL",
    "step",
)
CONSTANTS = Flag(
    "constants",
    OUR_SOLVERS,
    "paper or small. The method theoretical has a step that only an astronomical n needs. "
    "With small, it runs at n that a computer can hold.",
    one_of(("paper", "small")),
    "WHICH",
    "paper",
)

BUILD = (
    Flag(
        "build",
        BUILDING,
        "Build the source with this, which may use {source} and {output}.",
        str,
        "COMMAND",
    ),
    Flag("rebuild", BUILDING, "Build anew, whatever is in the cache."),
    Flag(
        "no_sanitize",
        BUILDING,
        "Leave out the second build, which checks C, C++ and Rust.",
        opposite="--sanitize",
    ),
)
TRANSCRIPTS = Flag(
    "transcripts",
    STEPS,
    "The solver writes its steps to the file that EGZ_TRANSCRIPT names. Each is checked.",
)
PARTIAL = Flag("partial", STEPS, "The transcript may stop early.", default=False)
BOUNDS = Flag("bounds", STEPS, "Hold each stage to its number of steps.", default=False)
SEED = Flag("seed", TRIED, "Another seed gives other cases.", int, "INTEGER", 0)
JOBS = Flag("jobs", TRIED, "How many processes work at once.", int, "INTEGER", 1)
FORCE = Flag("force", RESULTS, "Replace output files that exist.", default=False)
AS_JSON = Flag("as_json", RESULTS, "Print one JSON object.", typed_as=("--json",))
