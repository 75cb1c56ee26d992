"""The moves inside one stage: phases, marks, collisions and unmarks."""

from egz_lab.explaining.frames import Topic
from egz_lab.explaining.steps import Steps
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.operations import OPERATIONS, tell_collision, tell_operation
from egz_lab.explaining.telling.pairing import PairingPass
from egz_lab.explaining.telling.state import state_pictures, totals
from egz_lab.explaining.words import count, listed, number
from egz_ref.marking import Marking
from egz_ref.operations import drop
from egz_ref.trim import trim

PHASE = Topic("phase", "Proposition 15", trim)
MARKS = Topic("marks", "Section 3.3.3", Marking.place_next)
UNMARKS = Topic("unmarks", "Section 3.3.2", Marking.clean_up)
DROP = Topic("drop", "Operation 0", drop)

_INSIDE_A_STAGE = ("mark", "unmark", *OPERATIONS)


def stage_goes_on(steps: Steps) -> bool:
    """Whether a move comes next. Drops that no move follows are a stage of their own."""
    return steps.next_kind(after="drop") in _INSIDE_A_STAGE


def tell_moves(narrator: Narrator, pairing: PairingPass | None) -> int:
    """Tells the moves to the end of the stage. Returns the last phase, if the stage is trim.

    Of a large run, no move is told but the first collision of pairing, as a sample.
    """
    steps, phase = narrator.steps, 0
    while stage_goes_on(steps):
        if (next_phase := _phase_of_the_next_step(steps)) > phase:
            phase = next_phase
            if narrator.is_in_detail:
                _tell_phase(narrator, phase)
        is_the_sample = pairing and not pairing.pairs and steps.next_is(*OPERATIONS)
        if steps.next_is("drop"):
            _tell_drops(narrator)
        elif not (narrator.is_in_detail or is_the_sample):
            steps.take()
        elif steps.next_is("mark"):
            _tell_marks(narrator, phase)
        elif steps.next_is("unmark"):
            _tell_unmarks(narrator)
        else:
            (pairing.tell_collision if pairing else tell_collision)(narrator)
            tell_operation(narrator)
        if pairing and steps.last_kind == "operation-2":
            pairing.take_out(steps.last["operation-2"])
    if pairing:
        pairing.tell_end(narrator)
    return phase


def _phase_of_the_next_step(steps: Steps) -> int:
    if steps.ring.stage_name != "trim" or not steps.next_is("mark", "operation-1"):
        return 0
    phase: int = steps.peek()["c"]
    return phase


def _tell_phase(narrator: Narrator, phase: int) -> None:
    ring, t = narrator.steps.ring, number(phase)
    candidates = sorted(i for i, length in ring.A.items() if length >= phase)
    text = f"Phase {t}: mark {t}*i for each i with A[i] >= {t}, so for {listed(candidates)}."
    why = ""
    if phase > 1:
        why = (
            "Each difference in phase t holds t - 1 cells already, so there are at most p/(t - 1) "
            "of them. Over k phases that adds up to O(p log k)."
        )
    narrator.tell(PHASE, text, why, pictures=state_pictures(narrator, differences=candidates))


def _tell_marks(narrator: Narrator, phase: int) -> None:
    steps, marks = narrator.steps, []
    while steps.next_is("mark") and _phase_of_the_next_step(steps) <= phase:
        marks.append(steps.take())
    text = f"Mark {listed('{c}*{i} = {cell}'.format_map(mark) for mark in marks)}."
    cells, differences = {x["cell"] for x in marks}, {x["i"] for x in marks}
    narrator.tell(MARKS, text, pictures=state_pictures(narrator, cells, differences))


def _tell_unmarks(narrator: Narrator) -> None:
    unmarks = narrator.steps.take_all("unmark")
    text = f"Unmark {listed('{c}*{i} = {cell}'.format_map(unmark) for unmark in unmarks)}."
    why = "A mark may not need more copies than its difference still has."
    cells, differences = {x["cell"] for x in unmarks}, {x["i"] for x in unmarks}
    narrator.tell(UNMARKS, text, why, pictures=state_pictures(narrator, cells, differences))


def _tell_drops(narrator: Narrator) -> None:
    drops = narrator.steps.take_all("drop")
    if not narrator.is_in_detail:
        return
    cuts = listed(f"A[{x['i']}] to {number(x['length'])}" for x in drops)
    text = f"{count(len(drops), 'drop')}: cut {cuts}. {totals(narrator.steps.ring)}."
    pictures = state_pictures(narrator, differences={x["i"] for x in drops})
    narrator.tell(DROP, text, pictures=pictures)
