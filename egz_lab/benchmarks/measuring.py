"""Measures solvers in the judge's workers, so that every timed answer is also checked."""

from collections.abc import Iterator
from functools import partial
from itertools import count, product
from math import isqrt, log
from typing import NamedTuple

from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.sizes import prime_from
from oracle.judging.running_time.meter import Meter
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.runner import Runner, despite_the_fork
from oracle.judging.subject import Subject
from oracle.truth.arithmetic import prime_factors

_WORTH_REPEATING_SECONDS = 1
_RUNS = 3
_ALWAYS_REPEATED_N = 100
"""If a run of this size is slow, that is because the first call loads or compiles something."""


class Measurement(NamedTuple):
    solver: str
    family: str
    kind: str
    n: int
    seconds: float | None = None
    """The best of a few runs."""
    peak_bytes: int | None = None
    """Beyond the input. None if it was too little, or too brief, to be seen."""
    steps_per_n: float | None = None
    exponent: float | None = None
    """The e for which time grew like n^e since the size before."""
    fault: str | None = None
    message: str | None = None
    work_per_n: float | None = None
    unit: str | None = None
    """Blocks or steps, as `egz judge --bound` counts them. None if they could not be counted."""


def size_of_kind(kind: str, near: int) -> int:
    """The largest n of that kind up to `near`, which is at least 10."""
    if kind == "prime":
        return prime_from(near, step=-1)
    if kind == "smooth":
        return next(n for n in count(near, -1) if prime_factors(n)[-1] <= 7)
    p = prime_from(isqrt(near), step=-1)
    return p * prime_from(near // p, step=-1)


def scales_up_to(max_n: int) -> list[int]:
    """The powers of ten from 100, and the limit itself."""
    return [10**e for e in range(2, 9) if 2 * 10**e <= max_n] + [max_n]


def measure_all(
    subjects: list[Subject],
    domain: Domain,
    families: list[str],
    kinds: list[str],
    seed: int,
) -> Iterator[Measurement]:
    """A series stops at its first fault, such as a time-out."""
    for subject in subjects:
        with Meter(subject) as meter:
            for family, kind in product(families, kinds):
                cases = (plain_case(domain, family, n, seed) for n in _sizes(domain, kind))
                yield from _series(subject, meter, cases, kind)


def _series(
    subject: Subject, meter: Meter, cases: Iterator[Input], kind: str
) -> Iterator[Measurement]:
    last = None
    for case in cases:
        row = despite_the_fork(subject.solver, partial(_measure, subject, case, kind))
        if row.fault:
            yield row
            return
        if last and last.seconds and row.seconds:
            row = row._replace(exponent=log(row.seconds / last.seconds, row.n / last.n))
        # After one count has been cut, the larger ones would be too.
        if not meter.why_timed and (last is None or last.work_per_n):
            row = _with_its_work(row, meter, case)
        yield (last := row)


def _sizes(domain: Domain, kind: str) -> list[int]:
    """Where the sizes are listed, the nearest of them takes the place of one of that kind."""
    wanted = (size_of_kind(kind, near) for near in scales_up_to(domain.max_n))
    sizes = (domain.previous_size(n) or domain.next_size(n) for n in wanted)
    return list(dict.fromkeys(filter(None, sizes)))


def _with_its_work(row: Measurement, meter: Meter, case: Input) -> Measurement:
    work = meter.measure(case)
    if isinstance(work, Failure) or work.is_cut or work.unseen:
        return row
    return row._replace(work_per_n=sum(work.steps.values()) / row.n, unit=meter.unit)


def _measure(subject: Subject, case: Input, kind: str) -> Measurement:
    name, n, problem = subject.solver.name, case.n, subject.domain.problem
    row = Measurement(name, case.family, kind, n)
    times: list[float] = []
    peak = 0
    runner = Runner(subject.solver, subject.conditions)
    with runner.worker as worker:
        while len(times) < _RUNS and (
            n <= _ALWAYS_REPEATED_N or sum(times) < _WORTH_REPEATING_SECONDS
        ):
            results = runner.run(case)
            if failure := results.failure:
                return row._replace(fault=failure.fault.kind, message=failure.fault.message)
            times.append(results.seconds)
            peak = max(peak, results.tally.peak_memory, worker.watchdog.peak_memory)
    row = row._replace(seconds=min(times), peak_bytes=peak if peak >= 2**20 else None)
    is_a_users_solver = subject.solver.words is not None
    if is_a_users_solver or name == "fast":
        return row
    from egz_lab.methods import solve_instance
    from egz_ref import Trace

    solve_instance(problem, case.instance, name, "off", trace=(trace := Trace()))
    return row._replace(steps_per_n=trace.steps.total() / n)
