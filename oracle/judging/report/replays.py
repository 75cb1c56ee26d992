"""Writes the command that runs a finding again."""

import os
from typing import Any

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.judging.findings.drafts import Draft
from oracle.judging.guessing.probes import probes_for
from oracle.judging.options import Options
from oracle.judging.subject import Subject
from oracle.running.workers.faults import MALFORMED
from oracle.system import shells
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.settings import flag_words, long_forms
from oracle.tasks.task_files import NO_TASK

_USUAL_OUT = "egz-findings"
_MOST_VALUES_IN_A_LINE = 100


def replay_command(subject: Subject, draft: Draft, path: str | None) -> str:
    """Writes it for a shell if that can be, and else as Python. It reads no task's file."""
    is_malformed = draft.failure.fault.kind == MALFORMED
    settings = _settings(subject, is_malformed=is_malformed) | _repeats(draft)
    if path and subject.solver.words is not None:
        return _as_a_command(subject.solver.words, path, settings)
    given = draft.failure.input
    if path:
        cases = repr(path)
    elif subject.options.piece:
        is_short = given.value_count <= _MOST_VALUES_IN_A_LINE
        cases = repr([[given.n, *given.instance.values]]) if is_short else "[[n, *values]]"
    elif given.value_count > _MOST_VALUES_IN_A_LINE:
        cases = "[(n, values)]"
    else:
        arguments = [instance.arguments() for instance in given.instances]
        cases = repr([arguments] if given.before else arguments)
    return f"oracle.judge(solver, cases={cases}, {_as_keywords(settings)})"


def replay_of_a_count(subject: Subject, folder: str | None) -> str:
    """Counts the saved inputs again. If there are none, the same seed finds them again."""
    options = subject.options
    settings = _settings(subject, is_malformed=False) | _limits(subject) | {"bound": options.bound}
    if folder and subject.solver.words is not None:
        return _as_a_command(subject.solver.words, folder, settings)
    if folder:
        return f"oracle.judge(solver, cases={folder!r}, {_as_keywords(settings)})"
    settings |= {"budget": options.budget, "seed": options.seed, "fail_fast": True}
    return f"oracle.judge(solver, {_as_keywords(settings)})"


def _as_a_command(solver: list[str], path: str, settings: dict[str, Any]) -> str:
    """Falls back on Python if the user's shell would change one of the words."""
    words = ["egz", "judge", *flag_words({"cases": path, "task": NO_TASK, **settings}), *solver]
    if shells.can_be_pasted(words):
        return shells.joined(words)
    named = solver[1:] if solver[0] == "--" else solver[0]
    return f"oracle.judge({named!r}, cases={path!r}, {_as_keywords(settings)})"


def _as_keywords(settings: dict[str, Any]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in settings.items())


def _settings(subject: Subject, *, is_malformed: bool) -> dict[str, Any]:
    options, limits = subject.options, subject.limits
    layout = {} if options.piece else _layout(subject, is_malformed=is_malformed)
    carried_over = {
        "piece": options.piece,
        "constants": options.constants,
        "transcripts": options.transcripts,
        "problem": options.problem,
        "time_limit": limits.seconds,
        "memory_limit": limits.megabytes,
        "files": options.files,
        "build": options.build,
        "no_sanitize": options.no_sanitize,
        "strict": subject.forgives is Forgives.NOTHING,
    }
    settings = {"budget": 0, "shrink_budget": 0, **layout}
    settings |= {name: x for name, x in carried_over.items() if x != getattr(Options, name)}
    if options.out is not None and os.fspath(options.out) != _USUAL_OUT:
        settings["out"] = os.fspath(options.out)
    if "output" not in layout and not options.piece and _may_leave_the_limits(subject):
        settings |= _limits(subject)
    settings["max_count"] = subject.domain.max_count
    return {name: value for name, value in settings.items() if value is not None}


def _layout(subject: Subject, *, is_malformed: bool) -> dict[str, Any]:
    """States the layout, so that a replay need not guess it again from a faulty solver."""
    guess, solver, stated = subject.guess, subject.solver, subject.options.stated.stated
    forms: dict[str, Any] = long_forms(guess.layouts[0])
    # A stated output forgives other text than a guessed one. Where that may matter, it stays open.
    may_matter = is_malformed or guess.layouts[0].output.has_text
    stays_open = may_matter and subject.forgives is Forgives.GUESSED_TEXT
    if solver.is_function or stays_open or not guess.is_settled:
        del forms["output"]
        forms = {"answer": guess.answer, **({} if solver.is_function else stated), **forms}
    if forms["batch"] == "none":
        del forms["batch"]
    if solver.in_process and "input" not in stated:
        del forms["input"]
    return forms


def _may_leave_the_limits(subject: Subject) -> bool:
    """Whether a replay that states no limits may probe the solver or its types outside of them."""
    domain, solver = subject.domain, subject.solver
    has_types = solver.is_function and not solver.in_process
    probes = probes_for(Domain(domain.problem))
    return has_types or not all(domain.contains(probe.instance) for probe in probes)


def _limits(subject: Subject) -> dict[str, Any]:
    domain, usual = subject.domain, Domain(subject.domain.problem)
    return {
        name: ",".join(map(str, limit)) if isinstance(limit, tuple) else limit
        for name, limit in domain.as_options().items()
        if limit != usual.as_options().get(name)
    }


def _repeats(draft: Draft) -> dict[str, int]:
    """Gives the options with which a replay meets a rare failure, within a minute or so."""
    reruns = draft.reruns
    if reruns is None or not reruns.passes:
        return {}
    fitting = int(tuning.REPLAY_SECONDS / reruns.seconds) if reruns.seconds else tuning.MOST_REPLAYS
    repeat = max(tuning.LEAST_REPLAYS, min(tuning.MOST_REPLAYS, fitting))
    if reruns.by_chance:
        return {"repeat": repeat}
    return {"repeat": repeat, "repeat_for": tuning.REPLAY_SECONDS}
