"""Finds out whether a solver that is judged as a port writes transcripts at all."""

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.hard import hard_cases
from oracle.inputs.ports.domain import piece_of
from oracle.judging.guessing.guess import Guess
from oracle.judging.guessing.probes import probes_for
from oracle.judging.runs.runner import Runner
from oracle.judging.runs.steps import replay_of
from oracle.running.solvers.base import TRANSCRIPT_VARIABLE
from oracle.truth.errors import InputErrorInDetail

_HOW = f"""It has to write its steps to the file that the variable {TRANSCRIPT_VARIABLE} names, with
one JSON object on each line. `egz init --port LANGUAGE` writes helpers that do
this, so that a step is one call. docs/porting.md shows where the calls go."""


def after_a_look_at_its_steps(guess: Guess, runner: Runner, domain: Domain) -> Guess:
    """Runs a few small cases. Raises InputError if some end well, and none leaves a transcript."""
    piece, has_ended_well, has_written = piece_of(domain), False, False
    if piece:
        p = domain.previous_size(tuning.CORE_N) or domain.smallest_n
        probes = [make(p) for make in hard_cases(domain)]
    else:
        probes = probes_for(domain)
    for probe in probes[: tuning.PROBES if piece else tuning.SIZES_OF_PROBES]:
        reply = runner.probe(probe, guess.layouts[0], runner.limits_for(probe).seconds).reply
        assert reply is not None
        has_ended_well |= reply.fault is None
        # A piece that does nothing may write nothing, and that is for the replay to judge.
        if piece and reply.transcript is not None:
            return guess
        if reply.transcript:
            has_written, instances = True, probe.instances
            replay = replay_of(
                reply.transcript, domain.problem, instances, "", has_ended_well=False
            )
            if replay.is_of_this_input:
                return guess._replace(tells_its_steps=True)
    if has_ended_well and not has_written:
        raise InputErrorInDetail(f"{runner.solver.name} wrote no transcript.\n{_HOW}")
    return guess
