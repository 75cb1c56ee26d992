"""The last frame of a run that is not whole: its bad step, or the place where it stops."""

from typing import Any

from egz_lab.explaining.frames import Topic
from egz_lab.explaining.pictures import Picture
from egz_lab.explaining.pictures.table import Table
from egz_lab.explaining.telling import lemma, marking, operations, packing, recovery, reductions
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.state import state_pictures
from egz_lab.explaining.words import count, listed, number
from oracle.truth.errors import BadStep, brief
from oracle.truth.replay.errata import REPAIRS
from oracle.truth.replay.kinds import KINDS, Step

_TOPIC_OF_A_KIND = {
    "split": reductions.SPLIT,
    "sort": reductions.SORT,
    "equal-run": reductions.PAIRS,
    "group": reductions.GROUP,
    "answer": reductions.ANSWER,
    "instance": reductions.INSTANCE,
    "mark": marking.MARKS,
    "unmark": marking.UNMARKS,
    "drop": marking.DROP,
    "operation-1": operations.TRADE,
    "operation-2": operations.MERGE,
    "special-case-1": packing.SPECIAL_CASE_1,
    "special-case-2": packing.SPECIAL_CASE_2,
    "packing": packing.START,
    "pack": packing.CELL,
    "construct": recovery.CONSTRUCTIONS["pack"],
    "recover": recovery.RECOVERY,
    "subset": lemma.SUBSET,
}


def tell_bad_step(narrator: Narrator, bad: BadStep, written: Step, right: Step | None) -> None:
    """`right` is a step that holds in place of the written one, if we know of one."""
    narrator.begin("The bad step")
    usual = _TOPIC_OF_A_KIND.get((right or written).get("step", ""), lemma.LEMMA)
    topic = Topic("bad-step", bad.statement or usual.statement, usual.function)
    why = "All steps before it hold."
    if bad.erratum:
        why += f" This one is as the paper prints it in {bad.erratum}. But {REPAIRS[bad.erratum]}."
    both = [written, right or {}]
    differences = {step[name] for step in both for name in _fields(step) if name in ("i", "j", "b")}
    cells = {step["cell"] for step in both if "cell" in _fields(step)}
    pictures: list[Picture] = []
    if narrator.steps.is_in_lemma:
        known = differences & set(narrator.steps.ring.A)
        pictures = state_pictures(narrator, cells, known)
    sketches = [_comparison(written, right)]
    narrator.tell(topic, f"bad step at {bad}", why, sketches=sketches, pictures=pictures)


def tell_stop(narrator: Narrator, text: str) -> None:
    steps = narrator.steps
    narrator.begin("The end")
    topic = _TOPIC_OF_A_KIND.get(steps.last_kind, lemma.LEMMA)._replace(kind="end")
    why = f"The replay has checked {count(steps.made.total(), 'step')}."
    narrator.tell(topic, text, why, pictures=state_pictures(narrator) if steps.is_in_lemma else [])


def _fields(step: Step) -> list[str]:
    """Lists the fields that the format knows. Any others are ignored, and may hold anything."""
    if not step:
        return []
    kind = KINDS[step["step"]]
    return [name for name in f"step {kind.required} {kind.optional}".split() if name in step]


def _comparison(written: Step, right: Step | None) -> Table:
    rows = []
    for name in dict.fromkeys([*_fields(written), *_fields(right or {})]):
        found, wanted = (
            _in_words(step[name]) if name in _fields(step) else ""
            for step in (written, right or {})
        )
        differs = right and found and written[name] != right.get(name)
        rows.append((name, found, wanted, "differs" if differs else ""))
    if right is None:
        caption = "We know of no one step that would hold in its place."
        return Table("The bad step", caption, ("field", "written"), [row[:2] for row in rows])
    caption = "The replay accepts the step on the right in its place. Others may hold too."
    return Table("The bad step", caption, ("field", "written", "would hold", ""), rows)


def _in_words(value: Any) -> str:
    if isinstance(value, list):
        return f"[{listed(map(_in_words, value))}]" if value else "[]"
    if isinstance(value, str):
        return value if value in KINDS else brief(value)
    return number(value)
