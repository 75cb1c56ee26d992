"""`egz fuzz`: run the engine, and turn what it finds into something that a person can read."""

import re
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from fuzz.decoding import HEADER_WORDS, VERSION, decode_instance, encode_instance
from fuzz.engine import Result, Settings, open_folder, run_engine
from fuzz.harness import FAILED_TEST, ROOT, BuiltIn
from fuzz.native.program import Instrumented
from fuzz.native.target import NativeSolver
from fuzz.shrinking import crash_of, shrink
from fuzz.targets import load_target
from fuzz.user_solver import TRACING, UserSolver
from oracle.inputs.catalogue import phases_of
from oracle.inputs.coverage import Tally
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input, Recipe
from oracle.inputs.ports.cases import case_of, families_of
from oracle.inputs.ports.domain import PortDomain
from oracle.judging.judge import judge_subject, report_on, rows_about, understood
from oracle.judging.report.assembling import warnings_on_runs
from oracle.judging.report.ports import parts_of
from oracle.judging.report.verdict import rows_on_parts
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.runner import Runner, despite_the_fork
from oracle.judging.showing import fitted, rows
from oracle.judging.subject import Subject, subject_of
from oracle.running.solvers.loading import split_spec
from oracle.running.solvers.sources import is_native_spec
from oracle.running.workers.faults import CRASH, MEMORY_LIMIT, TIME_LIMIT
from oracle.running.workers.worker import Stopped
from oracle.system import shells
from oracle.tasks.formats.files import read_bytes, write_by_content

_SHRINK_SECONDS = 10
_SEED_CASES = 12
_REPEATS, _REPEAT_A_TIME_OUT_FOR = 20, 2
_MOST_PATIENCE = 4
_SHARE_FOR_PLAIN_RUNS = 0.1


class Campaign(NamedTuple):
    result: Result
    folder: Path
    finding: str | None
    rows: tuple[tuple[str, str], ...] = ()
    """For the report."""


def seed_folder(name: str) -> Path:
    return ROOT / "corpus" / "fuzz" / f"v{VERSION}" / name


def fuzz_target(name: str, out: Path, settings: Settings) -> Campaign:
    target, folder = load_target(name), open_folder(out / name)
    seeds = [seed_folder(name)] if seed_folder(name).is_dir() else []
    result = run_engine(BuiltIn(name), [*_inputs(folder), *seeds], ["-max_len=4096"], settings)
    if result.failure is None:
        return Campaign(result, folder, None)
    path = _keep(result.failure, folder)
    seconds = 1 if path.name.startswith("timeout") else 20
    if crash := crash_of(target, path.read_bytes(), seconds):
        data = shrink(target, path.read_bytes(), crash, _SHRINK_SECONDS)
        path = write_by_content(folder / "failures", "shrunk", "", data)
    finding = replay_input(name, path, seconds) or _unrepeated(path, result.failure)
    return Campaign(result, folder, finding)


def replay_input(name: str, path: Path, seconds: float = 20) -> str | None:
    """What is wrong, or None if the input passes."""
    target, data = load_target(name), read_bytes(path)
    crash = crash_of(target, data, seconds)
    if crash is None:
        return None
    case = target.describe(target.decode(data)).rstrip()
    command = shells.joined(["egz", "fuzz", name, "--replay", str(path)])
    _, file, line = crash.where
    details = {"at": f"{file}:{line}", "case": case, "replay": command}
    return f"{fitted(crash.message)}\n{rows(details.items(), indent='  ')}"


def fuzz_solver(spec: str, keywords: dict[str, Any], out: Path, settings: Settings) -> Campaign:
    """Fuzzes a user's solver, under the task that the judge's keywords state."""
    subject = subject_of(spec, keywords)
    program = Instrumented(spec, subject.options) if is_native_spec(spec) else None
    subject = understood(subject)
    domain, about_it = subject.domain, rows_about(subject)
    if program:
        solver: UserSolver = NativeSolver(spec, subject.conditions, domain, program=program)
        solver.reuses_processes = not subject.options.files
        parts = program.path.name, program.function
    else:
        solver, (file, function) = UserSolver(spec, subject.conditions, domain), split_spec(spec)
        parts = file.stem, function
    name = ".".join(filter(None, (*parts, domain.problem.name)))
    folder = open_folder(out / re.sub(r"[^\w.-]", "_", name))
    if not any((folder / "corpus").iterdir()):
        for recipe in _first_recipes(domain, settings.seed):
            if recipe.n <= domain.min_n + 64:
                data = encode_instance(recipe.make().instance, domain)
                write_by_content(folder / "corpus", "seed", "", data)
    solver.earlier_failures = frozenset(map(read_bytes, (folder / "failures").iterdir()))
    subject = subject.with_options(out=folder, jobs=1)
    campaign = _fuzz_solver(solver, subject, folder, settings._replace(limits=subject.limits))
    if not campaign.finding and not campaign.result.interrupted:
        campaign = _with_plain_runs(campaign, subject, settings.budget)
    return campaign._replace(rows=(*about_it, *campaign.rows))


def _with_plain_runs(campaign: Campaign, subject: Subject, budget: float) -> Campaign:
    """Runs the solver as it is on one large case and on the corpus, the newest inputs first.

    Only such a run shows how much memory the solver takes.
    """
    domain, tally = subject.domain, Tally()
    files = sorted((campaign.folder / "corpus").iterdir(), key=lambda file: -file.stat().st_mtime)
    inputs = [
        plain_case(domain, "uniform", domain.largest_n, seed=0),
        *(Input(decode_instance(read_bytes(file), domain), "fuzz") for file in files),
    ]

    def first_failure() -> Failure | None:
        deadline = time.perf_counter() + max(1, _SHARE_FOR_PLAIN_RUNS * budget)
        runner = Runner(subject.solver, subject.conditions)
        with runner.worker:
            for given in inputs:
                results = runner.run(given)
                tally.merge(results.tally)
                if results.failure or time.perf_counter() > deadline:
                    return results.failure
        return None

    failure = despite_the_fork(subject.solver, first_failure)
    warnings = list(warnings_on_runs(subject, tally))
    if failure:
        report = report_on(subject, [failure])
        if report.findings:
            return campaign._replace(finding="\n\n".join(map(str, report.findings)))
        warnings += report.warnings
    shown = rows_on_parts(*parts_of(subject, tally))
    return campaign._replace(rows=(*campaign.rows, *shown, *(("warning", x) for x in warnings)))


def _first_recipes(domain: Domain, seed: int) -> Iterator[Recipe]:
    if isinstance(domain, PortDomain):
        for p, family in product(domain.primes(), families_of(domain)):
            yield Recipe(p, partial(case_of, domain, family, p, seed))
    for phase in phases_of(domain, seed):
        recipes = map(phase.recipe, range(phase.lap if not phase.endless else _SEED_CASES))
        yield from (recipe for recipe in recipes if not recipe.is_one_of_many)


def _fuzz_solver(
    solver: UserSolver, subject: Subject, folder: Path, settings: Settings, patience: int = 1
) -> Campaign:
    """`patience` multiplies the time limit. It rises if only the instrumented code is too slow."""
    domain, started = solver.domain, time.perf_counter()
    longest = min(8 * (HEADER_WORDS + domain.counts(domain.max_n)[-1]), 1 << 20)
    # Hit counts would fill the corpus with large, slow cases that only loop more often.
    flags = [f"-max_len={longest}", "-use_counters=0"]
    seconds = patience * settings.limits.seconds
    patient = settings._replace(limits=settings.limits._replace(seconds=seconds))
    result = run_engine(solver, _inputs(folder), flags, patient)
    if (failure := result.failure) is None:
        return Campaign(result, folder, None)

    def go_on(solver: UserSolver, patience: int, *warnings: str) -> Campaign:
        left = settings._replace(budget=max(1, settings.budget - (time.perf_counter() - started)))
        rest = _fuzz_solver(solver, subject, folder, left, patience)
        said = (*(("warning", warning) for warning in warnings), *rest.rows)
        return rest._replace(result=rest.result.after(result), rows=said)

    if failure.memo != TRACING:
        kept, instance = _keep(failure, folder), decode_instance(failure.memo, domain)
        has_timed_out = failure.fault.kind == TIME_LIMIT
        this_input = subject.with_options(
            cases=[instance.arguments()],
            repeat=2 if has_timed_out or instance.n >= 1000 else _REPEATS,
            repeat_for=_REPEAT_A_TIME_OUT_FOR if has_timed_out else 0,
            budget=0,
        )
        report = judge_subject(this_input)
        if report.findings or report.interrupted:
            result = result._replace(interrupted=report.interrupted)
            return Campaign(result, folder, "\n\n".join(map(str, report.findings)))
        fresh = replace(solver, reuses_processes=False)
        if has_timed_out and solver.looks_inside and patience < _MOST_PATIENCE:
            kept.unlink()
            seen = f"an input with n = {instance.n} ran for over {seconds:g} s"
            return go_on(fresh, 2 * patience, f"{seen} when instrumented, and passed as it is")
        if solver.reuses_processes and failure.fault.kind != CRASH:
            kept.unlink()
            return go_on(fresh, patience)
        alone = patient._replace(jobs=1)
        if not solver.looks_inside or not all(
            run_engine(fresh, [kept], [], alone).failure for _ in range(2)
        ):
            path = write_by_content(
                folder,
                f"flaky-n{instance.n}",
                ".in",
                subject.guess.layouts[0].write_input([instance]),
            )
            return Campaign(result, folder, _unrepeated(path, failure))
        kept.unlink()
    elif failure.fault.kind == TIME_LIMIT and patience < _MOST_PATIENCE:
        return go_on(solver, _MOST_PATIENCE)
    # It fails whenever we look inside it, and never otherwise. That is our doing.
    cause = _what_happened(failure).partition("\n")[0]
    lacks = "no coverage to steer by"
    if isinstance(solver, NativeSolver):
        lacks += ", and no sanitizers"
    blind = replace(solver, looks_inside=False, reuses_processes=False)
    return go_on(blind, 1, f"it ran with {lacks}: when instrumented, {cause}")


def _inputs(folder: Path) -> list[Path]:
    """Earlier failures are retried too."""
    return [folder / "corpus", folder / "failures"]


def _keep(failure: Stopped, folder: Path) -> Path:
    stem = {TIME_LIMIT: "timeout", MEMORY_LIMIT: "oom"}.get(failure.fault.kind, CRASH)
    return write_by_content(folder / "failures", stem, "", failure.memo)


def _what_happened(failure: Stopped) -> str:
    fault = failure.fault
    if fault.exit_code == FAILED_TEST and fault.output:
        return fault.output
    return f"{fault.message}\n{fault.stderr}".rstrip()


def _unrepeated(path: Path, failure: Stopped) -> str:
    title = fitted(f"flaky: {path} failed under the fuzzer, and passed when run alone")
    return f"{title}\n{rows([('why', _what_happened(failure))], indent='  ')}"
