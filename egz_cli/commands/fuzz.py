"""egz fuzz"""

import time
from pathlib import Path
from typing import TYPE_CHECKING

from egz_cli import flags
from egz_cli.display import Status, progress_bar, say, table
from egz_cli.parsing import Call, Flag, Words
from oracle.judging.options import require_amount, require_jobs
from oracle.judging.showing import summary
from oracle.system.interrupts import HAS_ALARMS
from oracle.truth.errors import InputError, brief, plural

if TYPE_CHECKING:
    from fuzz.campaign import Campaign

_THIN_BELOW = 2000
WORDS = Words("[TARGET | FILE | FILE:FUNCTION]", 0, 1)
FLAGS = (
    *flags.TASK_AND_LAYOUT,
    flags.FILES,
    flags.MIN_N,
    flags.MAX_N._replace(default=1000),
    flags.SIZES,
    flags.PRIMES_ONLY,
    *flags.VALUES,
    flags.MAX_COUNT,
    flags.TIME_LIMIT,
    flags.MEMORY_LIMIT,
    flags.TRANSCRIPTS,
    *flags.BUILD,
    Flag("budget", flags.TRIED, "How long to fuzz.", float, "SECONDS", 60),
    flags.SEED._replace(help="Seeds the mutations."),
    flags.JOBS,
    Flag("replay", flags.SAVED_INPUTS, "Run one saved input of a built-in target.", Path, "FILE"),
    Flag(
        "out",
        flags.RESULTS,
        "Keep the corpus here, and go on from it next time.",
        Path,
        "DIR",
        Path("egz-fuzz"),
    ),
)


def run(call: Call) -> int:
    """Fuzz our code, or your solver in C, C++ or Python.

    egz fuzz solver.cpp --max-value 1e9
    egz fuzz library.hpp:solve
    egz fuzz solver.py:solve

    It is guided by coverage, and finds faults that hide behind several exact
    conditions. State the task as you would for `egz judge`. With no argument, it
    lists our own targets.
    """
    from fuzz.targets import TARGETS, turn_on_bounds_checks
    from oracle.running.solvers.naming import names_a_function
    from oracle.running.solvers.sources import is_native_spec

    if not call.words:
        say(table([(name, listing.summary) for name, listing in TARGETS.items()]))
        return Status.OK
    target, replay = call.words[0], call.settings()["replay"]
    is_a_solver = not replay and (names_a_function(target) or is_native_spec(target))
    if target not in TARGETS and not is_a_solver:
        others = "" if replay else ", or FILE.c, FILE.cpp, FILE.hpp:FUNCTION or FILE.py:FUNCTION"
        raise InputError(f"no target {brief(target)}; choose from {', '.join(TARGETS)}{others}")
    if call.settings()["transcripts"] and not is_a_solver:
        raise InputError("--transcripts is for your own solver; our targets replay theirs anyway")
    if target == "fast":
        flags.require_extra("fast", "the target fast")
        turn_on_bounds_checks()
    # A replay needs no atheris, but it ends a hang by an alarm.
    if not (replay and HAS_ALARMS):
        flags.require_extra("fuzz", "egz fuzz")
    if replay:
        from fuzz.campaign import replay_input

        finding = replay_input(target, replay)
        say(finding or f"ok: {replay} passes")
        return Status.WRONG if finding else Status.OK
    return _report(target, _fuzz(target, call))


def _fuzz(target: str, call: Call) -> "Campaign":
    from fuzz.campaign import fuzz_solver, fuzz_target
    from fuzz.engine import Settings
    from fuzz.targets import TARGETS
    from oracle.running.workers.limits import Limits

    given, started = call.settings(), time.perf_counter()
    budget = require_amount("budget", given["budget"])
    seconds = require_amount("time-limit", given["time_limit"])
    megabytes = require_amount("memory-limit", given["memory_limit"])
    require_jobs(given["jobs"])
    with progress_bar() as show:

        def progress(runs: int, features: int) -> None:
            show((time.perf_counter() - started) / budget, f"{runs} runs, {features} features")

        limits = Limits(seconds, megabytes)
        settings = Settings(budget, given["jobs"], given["seed"], limits, progress)
        if target not in TARGETS:
            return fuzz_solver(target, call.keywords("replay", "out"), given["out"], settings)
        campaign = fuzz_target(target, given["out"], settings)
    return campaign._replace(rows=(("task", str(call.file or "")),))


def _report(target: str, campaign: "Campaign") -> int:
    result, folder, finding, notes = campaign
    runs, rate = plural(result.runs, "run"), f"{result.runs / result.seconds:.0f} a second"
    covered = f"{runs} in {result.seconds:.0f} s, {rate}, which reached {result.features} features"
    corpus_size = sum(1 for _ in (folder / "corpus").iterdir())
    rows = [("covered", covered), ("corpus", f"{plural(corpus_size, 'input')} in {folder}")]
    if finding:
        say(finding + "\n")
        rows.append(("next", "Mend it. The same command tries that input first."))
        say(summary([*rows, *notes], "FAILED", target, f"a failure in {runs}"))
        return Status.WRONG
    rows.append(("next", "The same command goes on from here."))
    if result.runs < _THIN_BELOW and not result.interrupted:
        advice = "Raise --budget, or lower --max-n to where the solver is quick."
        notes += (("warning", f"a thin search: {runs} hardly get past the first inputs. {advice}"),)
    word = "INTERRUPTED" if result.interrupted else "PASSED"
    say(summary([*rows, *notes], word, target, f"no failure in {runs}"))
    return Status.INTERRUPTED if result.interrupted else Status.OK
