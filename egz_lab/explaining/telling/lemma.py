"""One call of Lemma 2, or a piece of one: the rewriting, its ending, and the way back."""

from collections.abc import Collection, Iterable

from egz_lab.explaining.frames import Topic
from egz_lab.explaining.pictures.cells import Cell, Cells
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.packing import tell_ending
from egz_lab.explaining.telling.recovery import tell_recovery
from egz_lab.explaining.telling.stages import Rewriting
from egz_lab.explaining.telling.state import state_pictures, totals
from egz_lab.explaining.words import count, listed, number
from egz_ref.methods import first_copies, lemma_2
from egz_ref.sumset import Sumset
from oracle.truth.replay.pieces import STATEMENTS

LEMMA = Topic("lemma", "Lemma 2", lemma_2)
SUBSET = Topic("subset", "Lemma 2", first_copies)


def tell_lemma(narrator: Narrator) -> None:
    """Tells a call whose first line has been taken."""
    steps, ring = narrator.steps, narrator.steps.ring
    narrator.begin("Lemma 2")
    lengths = listed(f"AP({i}, {length})" for i, length in sorted(ring.A.items()))
    text = f"Reach {steps.target} (mod {ring.p}) with some of the {ring.p - 1} differences. "
    if narrator.is_in_detail:
        text += f"Equal ones form a progression, which gives {lengths}. {totals(ring)}."
    else:
        text += f"{totals(ring)}. The run is large, so each stage is told by its totals."
    why = (
        "AP(i, k) is the set of sums of up to k copies of i. The weight W counts all copies, and s "
        "the progressions. We may swap progressions for others, if we can turn each new sum back."
    )
    narrator.tell(LEMMA, text, why, pictures=state_pictures(narrator))
    _tell_the_stages(narrator)
    if steps.next_is("subset"):
        _tell_subset(narrator)


def tell_piece(narrator: Narrator) -> None:
    name = narrator.steps.take()["name"]
    ring = narrator.steps.ring
    narrator.begin("The piece")
    text = f"The piece {name} starts from a given state in Z_{ring.p}, with {totals(ring)}."
    topic = Topic("piece", STATEMENTS[name], Sumset.__init__)
    narrator.tell(topic, text, pictures=state_pictures(narrator))
    _tell_the_stages(narrator)


def _tell_the_stages(narrator: Narrator) -> None:
    Rewriting(narrator).tell_all()
    tell_ending(narrator)
    tell_recovery(narrator)


def _tell_subset(narrator: Narrator) -> None:
    steps = narrator.steps
    indices, values = steps.take()["indices"], steps.last["lemma-2"]["values"]
    text = (
        f"The sum now has only given copies. It takes {count(len(indices), 'difference')}: "
        f"{listed(number(values[k]) for k in indices)}."
    )
    pictures = []
    if narrator.is_in_detail:
        pictures = [numbered("The differences", enumerate(values), indices)]
    narrator.tell(SUBSET, text, pictures=pictures)


def numbered(title: str, items: Iterable[tuple[int, int]], chosen: Collection[int] = ()) -> Cells:
    """Draws items in their given order. Each is an index and a residue."""
    cells = [
        Cell(str(residue), f"#{k}", "full" if k in chosen else "free", is_in_focus=k in chosen)
        for k, residue in items
    ]
    caption = "Each has its index under it." + (" The bold ones are chosen." if chosen else "")
    return Cells(title, caption, cells)
