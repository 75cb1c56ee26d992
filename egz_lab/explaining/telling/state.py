"""Pictures of the state of Lemma 2: the ring, the progressions, and a histogram of lengths."""

from collections import Counter
from collections.abc import Collection, Sequence

from egz_lab.explaining.pictures import Picture
from egz_lab.explaining.pictures.bars import Bar, Bars, Part
from egz_lab.explaining.pictures.cells import Cell, Cells, Path
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.words import number
from oracle.truth.replay.ring import Ring

MOST_BARS = 12


def state_pictures(
    narrator: Narrator,
    cells: Collection[int] = (),
    differences: Collection[int] = (),
    paths: Sequence[Path] = (),
) -> list[Picture]:
    """Draws the state as far as it can be read, with the given cells and differences in focus."""
    ring = narrator.steps.ring
    if not narrator.is_in_detail:
        return [histogram(ring)]
    return [ring_picture(narrator, cells, paths), progressions(ring, differences)]


def aim(narrator: Narrator) -> int | None:
    """Gives the cell that has to be reached: the target, less the shifts of all merges so far."""
    ring, target = narrator.steps.ring, narrator.steps.target
    return None if target is None else (target - ring.shift) % ring.p


def totals(ring: Ring) -> str:
    return f"W = {number(ring.W)}, s = {ring.s}"


def ring_picture(
    narrator: Narrator, in_focus: Collection[int] = (), paths: Sequence[Path] = ()
) -> Cells:
    ring, target = narrator.steps.ring, aim(narrator)
    cells = [
        cell_of(ring, x)._replace(tag="T" if x == target else "", is_in_focus=x in in_focus)
        for x in range(ring.p)
    ]
    caption = "A cell with c*i is marked as the c-th multiple of i. 0 is the empty sum."
    if ring.added_by:
        caption += " A dashed cell with +b was packed with a copy of b."
    if target is not None:
        less = f", less the shift of {ring.shift}" if ring.shift else ""
        caption += f" T is the target{less}."
    return Cells(f"Z_{ring.p}, with {totals(ring)}", caption, cells, is_cyclic=True, paths=paths)


def cell_of(ring: Ring, x: int) -> Cell:
    if x in ring.marks:
        c, i = ring.marks[x]
        return Cell(str(x), f"{c}*{i}", "full", i)
    if x in ring.added_by:
        return Cell(str(x), f"+{ring.added_by[x]}", "added", ring.added_by[x])
    # The piece fillgap is given its S, which has no marks and need not have 0.
    is_reached = x in ring.S if ring.S else x == 0
    return Cell(str(x), look="full" if is_reached else "free")


def progressions(ring: Ring, in_focus: Collection[int] = ()) -> Bars:
    """Draws the differences in focus, and as many of the longest as there is room for."""
    by_interest = sorted({*+ring.A, *in_focus}, key=lambda i: (i not in in_focus, -ring.A[i], i))
    bars = []
    for i in sorted(by_interest[:MOST_BARS]):
        length, marked, packed = ring.A[i], min(ring.C[i], ring.A[i]), ring.packed[i]
        parts = [Part(marked), Part(packed, "added"), Part(length - marked - packed, "free")]
        bars.append(Bar(f"A[{i}] = {number(length)}", parts, f"C[{i}] = {ring.C[i]}", i))
    caption = "A[i] is the number of copies of i. The first C[i] are marked, and are filled in."
    if len(by_interest) > MOST_BARS:
        caption += f" {len(by_interest) - MOST_BARS} more progressions are not shown."
    return Bars("The progressions", caption, bars)


def classes_of_lengths(ring: Ring) -> Counter[int]:
    """Counts the progressions by the bits in their length: 1, then 2 to 3, then 4 to 7."""
    most_bits = ring.p.bit_length() + 1
    return Counter(min(length.bit_length(), most_bits) for length in ring.A.values() if length)


def histogram(ring: Ring, before: Counter[int] | None = None) -> Bars:
    """Draws the classes of lengths. `before` has those at the start of the stage."""
    now = classes_of_lengths(ring)
    earlier = now if before is None else before
    bars = []
    for bits in range(1, max([1, *now, *earlier]) + 1):
        least, most = 2 ** (bits - 1), 2**bits - 1
        label = f"{least}+" if bits > ring.p.bit_length() else f"{least}-{most}"
        kept = min(now[bits], earlier[bits])
        parts = [Part(kept), Part(now[bits] - kept, "added"), Part(earlier[bits] - kept, "free")]
        note = str(now[bits]) if now[bits] == earlier[bits] else f"{now[bits]}, was {earlier[bits]}"
        bars.append(Bar("1" if most == 1 else label, parts, note))
    caption = "Each bar counts the progressions whose length is in that range."
    if before is not None:
        caption += " A dashed part is new in this stage, and a hollow part is gone."
    return Bars(f"The lengths, with {totals(ring)}", caption, bars)
