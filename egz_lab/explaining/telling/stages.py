"""The stages that rewrite a sumset: trim, enrichment, pairing, and the drops between them.

Growth is no stage of a transcript. It is these four in rounds.
"""

from collections import Counter
from typing import NamedTuple

from egz_lab.explaining.frames import Topic
from egz_lab.explaining.pictures.table import Table
from egz_lab.explaining.telling.marking import stage_goes_on, tell_moves
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.pairing import PAIRING, PairingPass
from egz_lab.explaining.telling.state import classes_of_lengths, histogram, state_pictures
from egz_lab.explaining.words import count, number
from egz_ref.enrichment import enrich
from egz_ref.growth import cut_to, grow, keep_only
from egz_ref.linear import linear
from egz_ref.marking import Marking
from egz_ref.small_growth import grow_with_any_constants
from egz_ref.trim import trim
from oracle.truth.errors import brief
from oracle.truth.replay.lemma import MOVES

_MOST_ROWS = 16


class Opening(NamedTuple):
    """What is said as a stage begins."""

    topic: Topic
    text: str
    why: str


_OPENINGS = {
    "trim": Opening(
        Topic("stage", "Lemma 17", trim),
        "Trim: mark multiples in phases, and resolve each collision by a trade.",
        "A marked cell is a sum that we know how to make. Trades move the weight into fewer and "
        "longer progressions.",
    ),
    "enrichment": Opening(
        Topic("stage", "Lemma 16", enrich),
        "Enrichment: mark multiples in turn, and resolve each collision by a merge.",
        "Each merge raises W and never raises s. Its gain in W pays for the marks that it removes, "
        "so the time is in proportion to the W that is reached.",
    ),
    "linear": Opening(
        Topic("stage", "The linear order", linear),
        "Mark one progression at a time, and merge it with each one that it hits.",
        "The finished progressions share no cell, so they weigh less than p. All gains go into "
        "them and into the active one. So the gains, which pay for the work, stay below 2p.",
    ),
}
_KNOWN_NAMES = (*_OPENINGS, "pairing")
_ENRICHMENT_AFTER_PAIRING = Opening(
    Topic("stage", "Growth with small constants", grow_with_any_constants),
    "The pairs do not weigh p, so enrichment goes on until the long progressions do.",
    "With the paper's constants this is never needed.",
)
_ROUND = Topic("round", "Theorem 19", grow)
_CUT = Opening(
    Topic("totals", "Theorem 19", cut_to),
    "The cut: no length may stay above the cap.",
    "It comes only if the long progressions weigh less than p, so it costs less than p. With a cap "
    "on each length, no pair takes many multiples out of play.",
)
_DROP = Opening(
    Topic("totals", "Operation 0", keep_only),
    "Drop what is not needed.",
    "A smaller sumset promises nothing false, and a weight of p still reaches every residue. This "
    "is what weight is gained for: only long progressions have to be kept, so s falls.",
)


class Totals(NamedTuple):
    """A row of the table of stages."""

    round: str
    after: str
    k: str
    s: str
    W: str


class Rewriting:
    """Tells the stages of one call of Lemma 2, and keeps the table of their totals.

    round  the number of the growth step that is under way, or 0 before the first
    k      the last phase of the last trim. A transcript tells k in no other way
    """

    def __init__(self, narrator: Narrator) -> None:
        self.narrator, self.steps, self.ring = narrator, narrator.steps, narrator.steps.ring
        self.round = self.k = 0
        self.rows: list[Totals] = []
        self._add_row("start")
        self._is_the_piece_growth = self.ring.stage_name == "growth"

    def tell_all(self) -> None:
        steps = self.steps
        while steps.next_is(*MOVES):
            if steps.next_is("drop") and not stage_goes_on(steps):
                self._tell_drops()
                continue
            if steps.next_is("stage"):
                steps.take()
            # A stage with no moves may be there just to clear the marks, as before packing.
            if self.ring.stage_name in _KNOWN_NAMES or stage_goes_on(steps):
                self._tell_stage(self.ring.stage_name)

    def _tell_stage(self, name: str) -> None:
        narrator, ring = self.narrator, self.ring
        before, made_before = classes_of_lengths(ring), self.steps.made.copy()
        label = name if name in _KNOWN_NAMES else "other moves"
        starts_a_round = name == "enrichment" and self._is_between_rounds()
        if starts_a_round:
            self.round += 1
        self._begin(label)
        if starts_a_round:
            self._tell_round()
        pairing = PairingPass(ring, self.k) if name == "pairing" else None
        if pairing:
            topic = PAIRING
            pairing.tell_start(narrator)
        else:
            topic, text, why = self._opening_of(name)
            narrator.tell(topic, text, why, pictures=state_pictures(narrator))
        last_phase = tell_moves(narrator, pairing)
        if name == "trim":
            self.k = last_phase
        work = _work_in_words(self.steps.made - made_before, last_phase)
        self._tell_totals(Opening(topic._replace(kind="totals"), work, ""), label, before)

    def _is_between_rounds(self) -> bool:
        last = self.rows[-1].after
        return last in ("trim", "drop") or (last == "start" and self._is_the_piece_growth)

    def _opening_of(self, name: str) -> Opening:
        if name == "enrichment" and self.rows[-1].after == "pairing":
            return _ENRICHMENT_AFTER_PAIRING
        other = Opening(
            Topic("stage", "Section 3.3.1", Marking.__init__),
            f"These moves are in the stage {brief(name)}."
            if name
            else "These moves have no stage.",
            "The paper has no rules for them, so they only have to be sound.",
        )
        return _OPENINGS.get(name, other)

    def _tell_round(self) -> None:
        text = f"Growth, round {self.round}, starts from {count(self.ring.s, 'progression')}."
        why = (
            "A round enriches, and trims to phase k. If the long progressions then weigh p, it "
            "keeps them. If not, it cuts, and makes long ones by pairing. A round takes O(p), and "
            "the next has k^(4/3) for k. So O(log log log p) rounds bring k to log p."
        )
        self.narrator.tell(_ROUND, text, why, pictures=[histogram(self.ring), self._table()])

    def _tell_drops(self) -> None:
        before, steps = classes_of_lengths(self.ring), self.steps
        drops = steps.take_all("drop")
        is_the_cut = steps.next_is("stage") and steps.peek()["name"] == "pairing"
        label, said = ("cut", _CUT) if is_the_cut else ("drop", _DROP)
        self._begin(label)
        text = f"{said.text} That shortens {count(len(drops), 'progression')}."
        self._tell_totals(said._replace(text=text), label, before)

    def _tell_totals(self, said: Opening, label: str, before: Counter[int]) -> None:
        self._add_row(label)
        old, new = self.rows[-2:]
        text = f"{said.text} W goes from {old.W} to {new.W}, and s from {old.s} to {new.s}."
        lengths, table = histogram(self.ring, before), self._table()
        if self.round and label == "drop":
            self.narrator.tell(said.topic, text, said.why, sketches=[lengths, table])
        elif self.narrator.is_in_detail:
            self.narrator.tell(said.topic, text, said.why, pictures=[lengths, table])
        else:
            self.narrator.tell(said.topic, text, said.why, sketches=[lengths], pictures=[table])

    def _begin(self, label: str) -> None:
        self.narrator.begin(f"Round {self.round}: {label}" if self.round else label.capitalize())

    def _add_row(self, label: str) -> None:
        k = number(self.k) if self.k and label != "enrichment" else ""
        s, W = str(self.ring.s), number(self.ring.W)
        self.rows.append(Totals(str(self.round or ""), label, k, s, W))

    def _table(self) -> Table:
        caption = "s counts the progressions, and W is their weight. k is the last phase of trim."
        return Table("The stages so far", caption, Totals._fields, self.rows[-_MOST_ROWS:])


def _work_in_words(made: Counter[str], last_phase: int) -> str:
    nouns = {"mark": "mark", "unmark": "unmark", "operation-1": "trade", "operation-2": "merge"}
    work = [count(made[kind], noun) for kind, noun in nouns.items() if made[kind]]
    phases = f", up to phase {number(last_phase)}" if last_phase else ""
    return f"The stage has made {', '.join(work) or 'no move'}{phases}."
