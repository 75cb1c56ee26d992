"""One trial: a random solver is judged with its task stated, learnt from a sample, and guessed."""

import io
import re
import shlex
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from random import Random
from typing import NamedTuple

import oracle
from egz_cli.exit_status import run
from oracle.tasks.settings import flag_words
from tests.reports import prose
from tests.zoo.any_layout import Speaker, random_speaker

SEARCH = {"max_n": 12, "max_cases": 100, "budget": 600, "shrink_budget": 0, "fail_fast": True}
# What a pass has to own up to, if it has missed this fault.
NOT_TRIED = {
    "stale": "each input held one case",
    "second-crash": "each input held one case",
    "case-number": "its label does not simply count the cases|each input held one case",
    "spare-unread": "no case had more values than the theorem needs",
}


class Trial(NamedTuple):
    speaker: Speaker
    outcomes: dict[str, str]
    """By the way in which the judge came by the task. A wrong one starts with WRONG."""
    reports: dict[str, object]

    def is_wrong(self):
        return any(outcome.startswith("WRONG") for outcome in self.outcomes.values())


def trial(seed, habit, program, folder):
    speaker = random_speaker(rng := Random(seed))._replace(habit=habit)
    command, values = [program, *speaker], rng.choice(({}, {"min_value": 1, "max_value": 1000}))
    limits = SEARCH | values | ({"max_count": 40} if speaker.has_spare else {})
    reports = {"stated": oracle.judge(command, **speaker.settings(), **limits)}
    outcomes = {"init": init(speaker, speaker.sample(program, rng), folder)}
    try:
        if not outcomes["init"].startswith("WRONG"):
            reports["learnt"] = oracle.judge(command, task=folder / "egz.toml", **limits)
    except oracle.InputError as error:
        outcomes["learnt"] = f"WRONG: {error}"
    outcomes |= {way: known_task(speaker, report) for way, report in reports.items()}
    guesses = {"guessed": speaker.problem}
    # Now and then the user has not even named the problem.
    if speaker.problem != "egz" and not speaker.fault and seed % 4 == 0:
        guesses["guessed, as egz"] = "egz"
    for way, problem in guesses.items():
        reports[way] = oracle.judge(command, problem=problem, **SEARCH, **values)
        outcomes[way] = guessed_task(speaker, reports[way])
    return Trial(speaker, outcomes, reports)


def init(speaker, sample, folder):
    """As a user would: when it names a flag, they give that flag its true value."""
    truth = speaker.settings() | {"answer": speaker.answer, "counted": "$" in speaker.head}
    for name, text in zip(("a.in", "a.out"), sample, strict=True):
        Path(folder, name).write_text(text)
    flags = []
    while len(flags) < 30:
        with chdir(folder), redirect_stdout(io.StringIO()), redirect_stderr(said := io.StringIO()):
            if run(["init", "a.in", "a.out", "--force", *flags]) == 0:
                return "needed a flag" if flags else "at once"
        words = shlex.split(said.getvalue().replace("--no-", "--").replace("task's", ""))
        flags += flag_words({name: truth[name] for name in truth if f"--{name}" in words})
        if not any(word.startswith("--") for word in words):
            break
    return f"WRONG: {said.getvalue()}"


def known_task(speaker, report):
    if speaker.fault:
        return "faulty, failed" if report.findings else "WRONG: faulty, no finding"
    return "sound, passed" if report.passed else "WRONG: sound, failed"


def guessed_task(speaker, report):
    kinds = {finding.kind for finding in report.findings}
    if not speaker.fault and kinds & {"wrong-answer", "malformed-output"}:
        return "WRONG: sound, with a finding about its answers"
    if not speaker.fault and kinds and report.understood:
        return "WRONG: sound, with a finding in a layout that was taken to fit"
    state = "faulty" if speaker.fault else "sound"
    if not report.understood:
        return f"{state}, not understood"
    if report.passed and speaker.fault:
        has_a_word = speaker.fault in NOT_TRIED and re.search(
            NOT_TRIED[speaker.fault], prose(report)
        )
        return "faulty, passed with a word" if has_a_word else "WRONG: faulty, passed in silence"
    return f"{state}, {'passed' if report.passed else 'failed'}"
