"""What a report says of a solver's running time: the finding, or else what was measured."""

from collections.abc import Callable, Iterator
from hashlib import sha256
from pathlib import Path
from typing import Any

from oracle.judging.report.finding import Finding
from oracle.judging.report.replays import replay_of_a_count
from oracle.judging.running_time.curves import LOGARITHM
from oracle.judging.running_time.verdict import RunningTime
from oracle.judging.subject import Subject
from oracle.running.workers.faults import OVER_BOUND
from oracle.truth.errors import plural

Save = Callable[[Path, str, str, bytes], str | None]
"""From a folder, a stem, a suffix and the data to the saved file's path."""
_SHOWN_CALLERS = 3


def finding_of_an_excess(subject: Subject, measured: RunningTime, save: Save) -> Finding:
    excess, bound = measured.excess, measured.bound
    assert excess is not None
    inputs = [record.run.input.in_lists() for record in excess.records]
    first = next(record for record in excess.records if record.steps)
    constant = first.steps / first.run.input.n / bound.per_element(first.run.input.n)
    work = [
        {
            "n": run.input.n,
            "family": run.input.family,
            "per_element": round(steps / run.input.n, 2),
            "allowed": round(constant * bound.per_element(run.input.n), 2),
            "cut": run.work.is_cut,
        }
        for steps, run in excess.records
    ]
    path = None
    if subject.options.out is not None:
        files = [subject.guess.layouts[0].write_input(given.instances) for given in inputs]
        name = f"{OVER_BOUND}-{sha256(b''.join(files)).hexdigest()[:8]}"
        for given, data in zip(inputs, files, strict=True):
            path = save(Path(subject.options.out, name), f"n{given.n}", ".in", data)
    what = "its CPU time" if measured.why_timed else "the work of one line"
    factor = "a factor such as log n" if excess.factor == LOGARITHM else "a power of n"
    n, values, target = inputs[-1].instance
    return Finding(
        kind=OVER_BOUND,
        cause=excess.factor,
        family=inputs[-1].family,
        n=n,
        values=list(values),
        target=target,
        message=f"{what} grows faster than {bound.name}, by {factor}",
        output="",
        stderr="",
        right_answer=[],
        flaky=False,
        failures=1,
        hints=[],
        path=path,
        replay=replay_of_a_count(subject, path and str(Path(path).parent)),
        work=work,
        unit=measured.unit,
        lines=excess.lines[: 1 + _SHOWN_CALLERS],
    )


def as_data(measured: RunningTime) -> dict[str, Any]:
    """Gives the key `running_time` of a stored report."""
    return {
        "bound": measured.bound.name,
        "verdict": _verdict(measured),
        "unit": measured.unit,
        "runs": measured.runs,
        "most_work": [
            {"kind": kind, "n": point.n, "per_element": round(point.per_element, 2)}
            for kind, curve in measured.totals.items()
            for point in curve
        ],
        "summary": "\n".join(_summary(measured)),
    }


def _verdict(measured: RunningTime) -> str:
    if measured.excess:
        return "over"
    return "thin" if measured.is_thin else "within"


def _summary(measured: RunningTime) -> Iterator[str]:
    name, runs = measured.bound.name, plural(measured.runs, "run")
    if measured.excess:
        yield f"{name}: broken, in {runs}"
        return
    if measured.is_thin:
        yield f"{name}: no verdict, as {_why_thin(measured)}"
        return
    grows = "its time shows no higher power" if measured.why_timed else "no line grows faster"
    yield f"{name}: {grows}, in {runs}"
    for kind, curve in measured.totals.items():
        first, last = curve[0], curve[-1]
        if measured.why_timed:
            amounts = f"{first.steps / 1e6:.2g} to {last.steps / 1e6:.2g} s"
        else:
            amounts = (
                f"{first.per_element:.0f} to {last.per_element:.0f} {measured.unit} an element"
            )
        yield f"{kind} from {first.n} to {last.n}: at worst {amounts}"
    caveat = "That is no proof, and no test can tell log log n from a constant."
    if measured.bound.is_nearly_linear and not measured.why_timed:
        yield f"{caveat} So the three lowest bounds are one to us."
    else:
        yield f"{caveat} Here a further factor of log n would not show either."


def _why_thin(measured: RunningTime) -> str:
    if measured.failures:
        failure = measured.failures[0]
        return f"a run at n = {failure.input.n} failed: {failure.fault.message.splitlines()[0]}"
    needed = f"{measured.sizes_needed} sizes of one kind are needed"
    if measured.least_max_n:
        return f"{needed}, and for those n must go up to {measured.least_max_n}"
    return f"{needed}, and fewer were measured"


def warnings_on(measured: RunningTime) -> Iterator[str]:
    if measured.why_timed:
        yield f"its work was timed, so only a higher power of n can show: {measured.why_timed}"
    if measured.unseen:
        libraries = " and ".join(measured.unseen)
        yield f"of the work inside {libraries}, only the size of the results was counted"
