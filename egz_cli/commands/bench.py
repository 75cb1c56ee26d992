"""egz bench"""

from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from egz_cli import flags
from egz_cli.display import Status, emit, progress_bar, say, table
from egz_cli.parsing import Call, Flag, Words
from oracle.inputs.ceilings import MAX_N
from oracle.inputs.problems import Problem
from oracle.tasks.formats.files import require_writable, write_file
from oracle.tasks.formats.json_text import json_bytes
from oracle.tasks.settings import Settings, problem_from
from oracle.tasks.task import domain_from
from oracle.truth.errors import InputError, brief

if TYPE_CHECKING:
    from egz_lab.benchmarks.measuring import Measurement
    from oracle.judging.subject import Subject

_FAMILIES = ("uniform", "packing", "one-doubled")
_KINDS = ("prime", "smooth", "semiprime")
_IMAGE_FORMATS = (".png", ".svg", ".pdf")
WORDS = Words("[FILE... | FILE:FUNCTION... | -- COMMAND...]", 0, None)
FLAGS = (
    *flags.TASK_AND_LAYOUT,
    flags.FILES,
    flags.MAX_N._replace(help="n goes up to here, by powers of ten.", default=10_000),
    flags.SIZES,
    *flags.VALUES,
    flags.TIME_LIMIT._replace(help="For one run. A slower series stops.", default=60),
    flags.MEMORY_LIMIT._replace(default=16384),
    flags.METHODS_TO_RUN,
    flags.CHECKS._replace(default="off"),
    Flag(
        "family",
        flags.TRIED,
        f"Repeat it for several. [default: {', '.join(_FAMILIES)}]",
        str,
        "NAME",
        repeats=True,
    ),
    Flag(
        "kind",
        flags.TRIED,
        f"The kind of n. Repeat it for several. [default: {', '.join(_KINDS)}]",
        flags.one_of(_KINDS),
        "KIND",
        repeats=True,
    ),
    flags.SEED,
    Flag("plot", flags.RESULTS, "Draw a .png, .svg or .pdf.", Path, "FILE"),
    flags.AS_JSON,
    flags.FORCE,
)


def run(call: Call) -> int:
    """Measure time, peak memory and work, and how they grow with n.

    It measures the solvers that you name, and else ours.
    """
    from egz_lab.benchmarks.measuring import measure_all, scales_up_to

    settings = call.settings()
    problem, max_n, plot = problem_from(settings), settings["max_n"], settings["plot"]
    families, kinds = _families_and_kinds(problem, settings)
    if not 10 <= max_n <= MAX_N:
        raise InputError(f"max-n must be 10 to {MAX_N}, not {brief(max_n)}")
    if plot:
        flags.require_extra("plot", "--plot")
        if plot.suffix.lower() not in _IMAGE_FORMATS:
            raise InputError(f"the name of a plot must end in one of {', '.join(_IMAGE_FORMATS)}")
        require_writable(plot, overwrite=settings["force"])
    sizes = {"min_n": 1, "primes_only": kinds == ["prime"] and not settings["sizes"]}
    subjects = _subjects(call, sizes)
    # The times are by n, so no case has spare values.
    in_the_file = call.file.settings if call.file else {}
    domain = domain_from({**in_the_file, **settings, **sizes, "max_count": None})

    rows: list[Measurement] = []
    total = len(subjects) * len(families) * len(kinds) * len(scales_up_to(max_n))
    with progress_bar() as show:
        for row in measure_all(subjects, domain, families, kinds, settings["seed"]):
            rows.append(row)
            show(len(rows) / total, f"{row.solver}, {row.family}, n = {row.n}")
    _show(rows, settings)
    is_wrong = any(row.fault not in (None, "time-limit", "memory-limit") for row in rows)
    return Status.WRONG if is_wrong else Status.OK


def _families_and_kinds(problem: Problem, settings: Settings) -> tuple[list[str], list[str]]:
    known, has_composites = problem.families, problem.allows_size(4)
    usual = _FAMILIES if known.keys() >= set(_FAMILIES) else problem.families_at_the_limit
    families = list(dict.fromkeys(settings["family"] or usual))
    kinds = list(dict.fromkeys(settings["kind"] or (_KINDS if has_composites else ["prime"])))
    if unknown := set(families) - set(known):
        raise InputError(f"no family {brief(min(unknown))}; `egz gen` lists them")
    if not has_composites and kinds != ["prime"]:
        raise InputError(f"{problem.name} needs --kind prime")
    return families, kinds


def _subjects(call: Call, sizes: Settings) -> list["Subject"]:
    from egz_cli.naming import methods_to_run, solver_arguments
    from egz_lab.subjects import method_subject
    from oracle.judging.judge import understood
    from oracle.judging.subject import subject_of

    settings = call.settings()
    keywords = call.keywords("method", "checks", "family", "kind", "plot", "as_json", "force")
    keywords |= {**sizes, "no_sanitize": True, "budget": 1}
    named = settings["method"]
    if not named and not call.words and settings["problem"] != "subset-sum" and find_spec("numba"):
        named = flags.METHODS
    methods = methods_to_run(named, has_a_solver=bool(call.words))
    ours = [method_subject(method, settings["checks"], keywords) for method in methods]
    return [*(understood(subject_of(x, keywords)) for x in solver_arguments(call.words)), *ours]


def _show(rows: list["Measurement"], settings: Settings) -> None:
    if settings["as_json"]:
        head = {"format": "egz-bench", "version": 1, "problem": settings["problem"]}
        measurements = [row._asdict() for row in rows]
        emit(json_bytes({**head, "seed": settings["seed"], "measurements": measurements}))
    else:
        titles = ["solver", "family", "kind", "n", "seconds", "growth", "peak MB"]
        titles += ["work/n", "steps/n", ""]
        say(table([titles, *map(_cells, rows)], right_from=3))
    if path := settings["plot"]:
        from egz_lab.benchmarks.plotting import plot

        write_file(path, plot(rows, path.suffix[1:].lower()), overwrite=settings["force"])


def _cells(row: "Measurement") -> list[str]:
    megabytes = row.peak_bytes and row.peak_bytes / 2**20
    numbers = (
        (row.seconds, "{:.5f}"),
        (row.exponent, "n^{:.2f}"),
        (megabytes, "{:.0f}"),
        (row.work_per_n, "{:.1f}"),
        (row.steps_per_n, "{:.1f}"),
    )
    shown = ["-" if number is None else form.format(number) for number, form in numbers]
    return [row.solver, row.family, row.kind, str(row.n), *shown, row.message or ""]
