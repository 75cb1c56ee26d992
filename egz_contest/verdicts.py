"""Says what is wrong with an output, as a person may save it or as a contestant must print it."""

import re
from functools import cache

from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.layout import Layout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.outputs.verdicts import flags_that_would_fit, verdict_on
from oracle.truth.answers import gives_up
from oracle.truth.errors import WrongAnswer, brief

_NO = re.compile(rb"(?i)(?<!\S)no(?!\S)")


def contest_fault(
    problem: Problem, instances: list[Instance], output: bytes, layout: Layout
) -> WrongAnswer | None:
    """Gives the reason that a package's checker, packages/cpp/checking.hpp, would give."""
    if not problem.may_choose_nothing and not output.strip():
        return WrongAnswer("not-integer", "the output is empty")
    verdict = verdict_on(output, Reader(problem, layout.output, instances), Forgives.NOTHING)
    if verdict.wrong is None:
        return None
    # Where each answer starts with "Yes", a "No" is a wrong answer and not a badly formed one.
    is_badly_formed = verdict.wrong.reason == "not-integer"
    if is_badly_formed and layout.output.has_text and (no := _NO.search(output)):
        return gives_up(brief(no[0].decode()))
    return WrongAnswer(verdict.wrong.reason, verdict.complaint(len(instances)))


def saved_fault(
    problem: Problem, instances: list[Instance], saved: bytes, name: str, layout: Layout
) -> str | None:
    """Gives the reason for `egz check`, with any flags that would make the answer right."""
    # Looking for those flags reads the same bytes again and again.
    reader = Reader(problem, layout.output, instances, cache(large.integers_in))
    verdict = verdict_on(saved, reader, Forgives.SAVED_FORMS, name)
    if verdict.wrong is None:
        return None
    complaint = verdict.complaint(len(instances))
    if verdict.wrong.reason == "no-answer":
        return complaint
    flags = flags_that_would_fit(saved, reader, Forgives.SAVED_FORMS)
    return f"{complaint}; it would be right with {flags}" if flags else complaint
