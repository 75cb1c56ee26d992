"""`egz fuzz`: run the engine, and turn what it finds into something that a person can read."""

import re
import shlex
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

import oracle
from fuzz.decoding import HEADER_WORDS, VERSION, decode_instance, encode_instance
from fuzz.engine import ROOT, Result, Settings, open_folder, run_engine
from fuzz.shrinking import crash_of, shrink
from fuzz.targets import load_target
from fuzz.user_solver import UserSolver
from oracle.cases.domain import Domain
from oracle.cases.plan import plan_for
from oracle.formats.files import read_bytes, write_by_content
from oracle.formats.instances import format_instance
from oracle.instance import value_count
from oracle.judging.api import answer_format
from oracle.solvers.loading import split_spec

_SHRINK_SECONDS = 10
_SEED_CASES = 60


class Campaign(NamedTuple):
    result: Result
    folder: Path
    finding: str | None


def seed_folder(name: str) -> Path:
    return ROOT / "corpus" / "fuzz" / f"v{VERSION}" / name


def fuzz_target(name: str, out: Path, settings: Settings) -> Campaign:
    target, folder = load_target(name), open_folder(out / name)
    seeds = [seed_folder(name)] if seed_folder(name).is_dir() else []
    result = run_engine(("main", name), folder, seeds, ["-max_len=4096"], settings)
    if result.failing_input is None:
        return Campaign(result, folder, None)
    path = result.failing_input
    seconds = 1 if path.name.startswith("timeout") else 20
    if crash := crash_of(target, path.read_bytes(), seconds):
        data = shrink(target, path.read_bytes(), crash, _SHRINK_SECONDS)
        path = write_by_content(folder / "failures", "shrunk", "", data)
    finding = replay_input(name, path, seconds) or f"{path} failed once, and not again"
    return Campaign(result, folder, finding)


def replay_input(name: str, path: Path, seconds: float = 20) -> str | None:
    """What is wrong, or None if the input passes."""
    target, data = load_target(name), read_bytes(path)
    crash = crash_of(target, data, seconds)
    if crash is None:
        return None
    case = target.describe(target.decode(data)).rstrip().replace("\n", "\n" + " " * 10)
    command = shlex.join(["egz", "fuzz", name, "--replay", str(path)])
    _, file, line = crash.where
    return f"{crash.message}\n  at      {file}:{line}\n  case    {case}\n  replay  {command}"


def fuzz_solver(
    spec: str, answer: str | None, domain: Domain, out: Path, settings: Settings
) -> Campaign:
    file, function = split_spec(spec)
    options = {**asdict(domain), "time_limit": settings.time_limit}
    # This also reports a solver that cannot be loaded, which libFuzzer would bury in its log.
    answer = answer_format(spec, answer=answer, **options)
    folder = open_folder(out / re.sub(r"[^\w.-]", "_", f"{file.stem}.{function}.{domain.problem}"))
    if not any((folder / "corpus").iterdir()):
        for case in plan_for(domain, settings.seed).cases(0, _SEED_CASES):
            if case.instance.n <= domain.min_n + 64:
                write_by_content(folder / "corpus", "seed", "", encode_instance(case.instance))
    longest = min(8 * (HEADER_WORDS + value_count(domain.problem, domain.max_n)), 1 << 20)
    entry = ("main_for_solver", UserSolver(spec, answer, domain).to_json())
    # Hit counts would fill the corpus with large, slow cases that only loop more often.
    flags = [f"-max_len={longest}", "-use_counters=0"]
    # Instrumented code is much slower, and a time-out is only believed once the judge repeats it.
    result = run_engine(
        entry, folder, [], flags, settings._replace(time_limit=4 * settings.time_limit)
    )
    if result.failing_input is None:
        return Campaign(result, folder, None)
    instance = decode_instance(result.failing_input.read_bytes(), domain)
    cases = [instance.arguments()]
    report = oracle.judge(spec, answer=answer, cases=cases, budget=0, out=folder, **options)
    if report.findings:
        return Campaign(result, folder, "\n\n".join(map(str, report.findings)))
    path = write_by_content(folder, f"flaky-n{instance.n}", ".in", format_instance(instance))
    kind = result.failing_input.name.split("-")[0]
    finding = f"flaky: {path} failed under the fuzzer ({kind}), and passed when run alone"
    return Campaign(result, folder, finding)
