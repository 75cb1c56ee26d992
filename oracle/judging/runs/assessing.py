"""Decides whether one run has failed. The judge, the sweep, the fuzzer and the benchmark all do."""

from typing import NamedTuple

from oracle.inputs.input import Input
from oracle.inputs.problems import Problem
from oracle.judging.runs.steps import Evidence, Replay, another_answer, fault_of_a_step, replay_of
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import MALFORMED, WRONG_ANSWER, Fault
from oracle.running.workers.limits import Limits, flood_fault
from oracle.running.workers.workspace import Workspace
from oracle.tasks.layout import Layout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.verdicts import Verdict


class Conditions(NamedTuple):
    """What a run is held to."""

    layouts: tuple[Layout, ...]
    """They share one layout of input. If there are several, an answer may be right in any."""
    limits: Limits
    forgives: Forgives = Forgives.GUESSED_TEXT
    replays: Problem | None = None
    """If it is given, each transcript is replayed as one of this problem, or of the piece."""
    reads_answers: bool = True
    """A piece has none, and a port's may be in a layout that we could not guess."""


class Failure(NamedTuple):
    """A fault, with the whole input of the run that had it."""

    input: Input
    fault: Fault
    blamed: int | None = None
    """The place of the first case whose answer is wrong. A crash or a hang does not say."""
    evidence: Evidence | None = None

    @property
    def n(self) -> int:
        return self.input.n if self.blamed is None else self.input.instances[self.blamed].n

    @property
    def erratum(self) -> str | None:
        return self.evidence.erratum if self.evidence else None

    @property
    def size(self) -> tuple[bool, int, int]:
        """A key by which simpler failures come first."""
        total_n = sum(instance.n for instance in self.input.instances)
        return bool(self.input.before), total_n, self.input.value_count


class Assessment(NamedTuple):
    failure: Failure | None
    leftover: str = ""
    """If there is no failure, the first thing that had to be forgiven in the output."""
    replay: Replay | None = None


def held_to(limits: Limits, reply: Reply, solver: Solver, workspace: Workspace) -> Reply:
    """Adds to a reply its transcript, and a limit that it broke too briefly for the watchdog."""
    if solver.writes_transcripts:
        reply = reply._replace(transcript=workspace.read_transcript())
    broken = flood_fault(solver, workspace) or limits.memory_fault(reply.memory)
    return reply._replace(fault=broken) if broken else reply


def failure_of_a_stopped_run(
    given: Input, fault: Fault, transcript: bytes | None, conditions: Conditions
) -> Failure:
    """Blames the first bad step, if there was one before the crash or the broken limit."""
    replay = _replay(given, transcript, conditions, has_ended_well=False)
    if replay is None:
        return Failure(given, fault)
    if replay.bad:
        in_a_step = fault_of_a_step(replay.bad)
        message = f"{in_a_step.message}\nafter that, {fault.message}"
        fault = in_a_step._replace(message=message, output=fault.output, stderr=fault.stderr)
    return Failure(given, fault, evidence=replay.evidence)


def assess(given: Input, reply: Reply, solver: Solver, conditions: Conditions) -> Assessment:
    """Finds the first thing that is wrong: a step, the way in which the run ended, or an answer."""
    if reply.fault:
        return Assessment(
            failure_of_a_stopped_run(given, reply.fault, reply.transcript, conditions)
        )
    replay = _replay(given, reply.transcript, conditions, has_ended_well=True)
    if replay and (fault := replay.fault()):
        return Assessment(Failure(given, fault, evidence=replay.evidence), replay=replay)
    if not conditions.reads_answers:
        return Assessment(None, replay=replay)
    failure, leftover = _assess_answers(given, reply, solver, conditions, replay)
    if failure and replay:
        failure = failure._replace(evidence=replay.evidence)
    return Assessment(failure, leftover, replay)


def _replay(
    given: Input, transcript: bytes | None, conditions: Conditions, *, has_ended_well: bool
) -> Replay | None:
    # A sanitizer's report stands by itself. The optimised build has shown this input's steps.
    if conditions.replays is None or given.sanitized:
        return None
    piece = conditions.layouts[0].piece
    return replay_of(
        transcript or b"",
        conditions.replays,
        given.instances,
        piece.name if piece else "",
        has_ended_well=has_ended_well,
    )


def _assess_answers(
    given: Input, reply: Reply, solver: Solver, conditions: Conditions, replay: Replay | None
) -> tuple[Failure | None, str]:
    """Passes a reply that is right in some layout. Otherwise the closest one gives the failure."""
    mismatch = None
    failures = []
    for layout in conditions.layouts:
        verdict = solver.verdict(reply, given.instances, layout, conditions.forgives)
        if verdict.wrong is None and replay:
            answers, problem = verdict.answers, solver.problem
            mismatch = another_answer(replay, problem, given.instances, answers, layout.answer)
            if mismatch:
                continue
        if verdict.wrong is None:
            return None, verdict.leftover
        if conditions.forgives is Forgives.NOTHING:
            # A contest only calls "no solution" badly formed, and our report can say more.
            lenient = solver.verdict(reply, given.instances, layout, Forgives.TEXT)
            if lenient.wrong and lenient.wrong.reason == "no-answer":
                verdict = lenient
        failures.append(Failure(given, _fault_of(verdict, reply), verdict.blamed))
    if replay and mismatch:
        replay.bad = mismatch
        return Failure(given, fault_of_a_step(mismatch)), ""
    with_a_wrong_sum = (failure for failure in failures if failure.fault.cause == "sum")
    return next(with_a_wrong_sum, failures[0]), ""


def _fault_of(verdict: Verdict, reply: Reply) -> Fault:
    assert verdict.wrong is not None
    reason = verdict.wrong.reason
    kind = MALFORMED if reason == "not-integer" else WRONG_ANSWER
    cause = "it printed nothing" if reply.is_silent else verdict.wrong
    return Fault(kind, reason, f"{cause}{reply.note}")
