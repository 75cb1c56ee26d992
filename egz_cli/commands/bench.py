"""egz bench"""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option

from egz_cli import flags, naming
from egz_cli.display import Status, emit, progress_bar, say, table
from egz_cli.task_flags import LAYOUT, takes_a_task
from oracle.truth.errors import InputError, brief

if TYPE_CHECKING:
    from egz_lab.benchmarks.measuring import Measurement

_FAMILIES = ("uniform", "packing", "one-doubled")
_IMAGE_FORMATS = (".png", ".svg", ".pdf")


class Kind(StrEnum):
    PRIME = "prime"
    SMOOTH = "smooth"
    SEMIPRIME = "semiprime"


@takes_a_task(*LAYOUT, "sizes", "min_value", "max_value")
def bench(
    solver: Annotated[
        list[str] | None,
        Argument(
            metavar="[FILE | FILE:FUNCTION | -- COMMAND...]", help="Your solver, in place of ours."
        ),
    ] = None,
    method: flags.Methods = None,
    family: Annotated[
        list[str] | None, Option(help=f"Repeat it for several.  [default: {', '.join(_FAMILIES)}]")
    ] = None,
    kind: Annotated[
        list[Kind] | None, Option(help="The kind of n. Repeat it for several.  [default: all]")
    ] = None,
    max_n: Annotated[int, flags.limit("n goes up to here, by powers of ten.")] = 10_000,
    *,
    task: dict[str, Any],
    checks: flags.Checks = flags.CheckLevel.OFF,
    files: flags.Files = None,
    time_limit: Annotated[float, Option(help="Seconds for one run. A slower series stops.")] = 60,
    seed: flags.Seed = 0,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Draw a .png, .svg or .pdf.")] = None,
    force: flags.Force = False,
    as_json: flags.AsJson = False,
) -> None:
    """Measure time, peak memory and counted steps, and how they grow with n."""
    from importlib.util import find_spec

    from egz_lab.benchmarks.measuring import measure_all, scales_up_to
    from oracle.inputs.ceilings import MAX_N
    from oracle.judging.options import require_amount
    from oracle.running.workers.limits import Limits
    from oracle.tasks.formats.files import require_writable, write_file
    from oracle.tasks.formats.json_text import json_bytes
    from oracle.tasks.settings import problem_from
    from oracle.tasks.task import domain_from

    require_amount("time-limit", time_limit)
    problem = problem_from(task)
    known, any_n = problem.families, problem.allows_size(4)
    usual = _FAMILIES if known.keys() >= set(_FAMILIES) else problem.families_at_the_limit
    families = list(dict.fromkeys(family or usual))
    kinds = [k.value for k in dict.fromkeys(kind or (Kind if any_n else [Kind.PRIME]))]
    if unknown := set(families) - set(known):
        raise InputError(f"no family {brief(min(unknown))}; `egz gen` lists them")
    if not any_n and kinds != ["prime"]:
        raise InputError(f"{problem.name} needs --kind prime")
    if not 10 <= max_n <= MAX_N:
        raise InputError(f"max-n must be 10 to {MAX_N}, not {brief(max_n)}")
    if plot:
        flags.require_extra("plot", "--plot")
        if plot.suffix.lower() not in _IMAGE_FORMATS:
            raise InputError(f"the name of a plot must end in one of {', '.join(_IMAGE_FORMATS)}")
        require_writable(plot, overwrite=force)
    if not solver and not method and problem.name != "subset-sum" and find_spec("numba"):
        method = list(flags.MethodName)
    source = naming.solver_argument(solver) if solver else None
    primes_only = kinds == ["prime"] and not task.get("sizes")
    task |= {"min_n": 1, "max_n": max_n, "primes_only": primes_only}
    # The times are by n, so no case has spare values.
    domain = domain_from(task | {"max_count": None})
    options = task | {"time_limit": time_limit, "files": source and files}
    subjects, _ = naming.subjects(source, method, checks, options)

    rows: list[Measurement] = []
    total = len(subjects) * len(families) * len(kinds) * len(scales_up_to(max_n))
    limits = Limits(time_limit, megabytes=16384)
    with progress_bar() as show:
        for row in measure_all(subjects, domain, families, kinds, limits, seed):
            rows.append(row)
            show(len(rows) / total, f"{row.solver}, {row.family}, n = {row.n}")
    if as_json:
        head = {"format": "egz-bench", "version": 1, "problem": problem.name, "seed": seed}
        emit(json_bytes({**head, "measurements": [row._asdict() for row in rows]}))
    else:
        titles = ["solver", "family", "kind", "n", "seconds", "growth", "peak MB", "steps/n", ""]
        say(table([titles, *map(_cells, rows)], right_from=3))
    if plot:
        from egz_lab.benchmarks.plotting import plot as draw

        write_file(plot, draw(rows, plot.suffix[1:].lower()), overwrite=force)
    if any(row.fault not in (None, "time-limit", "memory-limit") for row in rows):
        raise Exit(Status.WRONG)


def _cells(row: "Measurement") -> list[str]:
    megabytes = row.peak_bytes and row.peak_bytes / 2**20
    numbers = (
        (row.seconds, "{:.5f}"),
        (row.exponent, "n^{:.2f}"),
        (megabytes, "{:.0f}"),
        (row.steps_per_n, "{:.1f}"),
    )
    shown = ["-" if number is None else form.format(number) for number, form in numbers]
    return [row.solver, row.family, row.kind, str(row.n), *shown, row.message or ""]
