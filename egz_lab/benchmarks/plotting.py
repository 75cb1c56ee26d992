"""The measurements as a picture: a column for each family, with time above and steps below."""

from io import BytesIO

from matplotlib.figure import Figure

from egz_lab.benchmarks.measuring import Measurement

_LINES = {"prime": "-", "smooth": "--", "semiprime": ":"}


def plot(rows: list[Measurement], image_format: str) -> bytes:
    families = list(dict.fromkeys(row.family for row in rows))
    solvers = list(dict.fromkeys(row.solver for row in rows))
    kinds = list(dict.fromkeys(row.kind for row in rows))
    has_steps = any(row.steps_per_n for row in rows)
    figure = Figure(figsize=(2.4 + 3 * len(families), 3.2 + 2.8 * has_steps), layout="constrained")
    grid = figure.subplots(1 + has_steps, len(families), sharex=True, sharey="row", squeeze=False)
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
                steps = [(r.n, r.steps_per_n) for r in series if r.steps_per_n]
                for axes, points in zip(grid[:, column], (times, steps), strict=False):
                    if points:
                        label = solver if len(kinds) == 1 else f"{solver}, {kind}"
                        (handles[label],) = axes.plot(*zip(*points, strict=True), **style)
        grid[0, column].set(title=family, xscale="log", yscale="log")
        grid[-1, column].set_xlabel("n")
    for axes, label in zip(grid[:, 0], ("microseconds per n", "counted steps per n"), strict=False):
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
