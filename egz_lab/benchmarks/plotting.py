"""The measurements as a picture: a column for each family, with time above and work below."""

from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from egz_lab.benchmarks.measuring import Measurement
from oracle.tasks.bounds import BOUNDS

_LINES = {"prime": "-", "smooth": "--", "semiprime": ":"}
_LABELS = ("microseconds per n", "work per n, as a multiple of the first")
_LEAST_N_OF_A_BOUND, _POINTS_OF_A_BOUND = 16, 64
_LEAST_TOP = 2.0


def plot(rows: list[Measurement], image_format: str) -> bytes:
    families = list(dict.fromkeys(row.family for row in rows))
    solvers = list(dict.fromkeys(row.solver for row in rows))
    kinds = list(dict.fromkeys(row.kind for row in rows))
    has_work = any(row.work_per_n for row in rows)
    size = 2.8 + 3.4 * len(families), 6.4 if has_work else 3.2
    figure = Figure(figsize=size, layout="constrained")
    grid = figure.subplots(1 + has_work, len(families), sharex=True, sharey="row", squeeze=False)
    handles = {}
    for column, family in enumerate(families):
        for solver in solvers:
            for kind in kinds:
                series = [r for r in rows if (r.solver, r.family, r.kind) == (solver, family, kind)]
                style = {
                    "color": f"C{solvers.index(solver)}",
                    "linestyle": _LINES[kind],
                    "marker": ".",
                }
                times = [(r.n, 1e6 * r.seconds / r.n) for r in series if r.seconds]
                for axes, points in zip(grid[:, column], (times, _growth(series)), strict=False):
                    if points:
                        label = solver if len(kinds) == 1 else f"{solver}, {kind}"
                        (handles[label],) = axes.plot(*zip(*points, strict=True), **style)
        grid[0, column].set(title=family, xscale="log", yscale="log")
        grid[-1, column].set_xlabel("n")
    if has_work:
        top = 1.1 * max(_LEAST_TOP, grid[1, 0].get_ylim()[1])
        for axes in grid[1]:
            _draw_the_bounds(axes, min(row.n for row in rows), max(row.n for row in rows), top)
    for axes, label in zip(grid[:, 0], _LABELS, strict=False):
        axes.set_ylabel(label)
    for axes in grid.flat:
        axes.grid(alpha=0.3)
    legend = figure.legend(list(handles.values()), list(handles), loc="outside right upper")
    for text in legend.get_texts():
        # A solver's name is the user's text, and a $ in it is no formula.
        text.set_parse_math(False)
    image = BytesIO()
    figure.savefig(image, format=image_format, dpi=100)
    return image.getvalue()


def _growth(series: list[Measurement]) -> list[tuple[int, float]]:
    """Divides the work by its first value, since a bound has no unit."""
    work = [(row.n, row.work_per_n) for row in series if row.work_per_n]
    return [(n, per_n / work[0][1]) for n, per_n in work]


def _draw_the_bounds(axes: Axes, low: float, high: float, top: float) -> None:
    """Draws each bound from the same start, and names it where it leaves the picture."""
    low = max(low, _LEAST_N_OF_A_BOUND)
    sizes = [low * (high / low) ** (k / _POINTS_OF_A_BOUND) for k in range(_POINTS_OF_A_BOUND + 1)]
    for bound in BOUNDS if high > low else ():
        curve = [(n, bound.per_element(n) / bound.per_element(low)) for n in sizes]
        curve = [(n, factor) for n, factor in curve if factor < 0.96 * top]
        axes.plot(*zip(*curve, strict=True), color="grey", linewidth=0.8, zorder=1)
        axes.annotate(f" {bound.name}", curve[-1], color="dimgrey", fontsize=7, va="center")
    axes.set(
        yscale="log" if top > 10 else "linear",
        ylim=(None, top),
        xlim=(None, high * (high / low) ** 0.42),
    )
