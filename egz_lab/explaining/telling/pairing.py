"""The pairing pass of Theorem 19, and the count that forces its collisions.

A transcript has the merges of this pass, and not its marks. They follow from the lengths and k.
"""

from egz_lab.explaining.frames import Topic
from egz_lab.explaining.pictures.bars import Bar, Bars, Part
from egz_lab.explaining.telling.narrator import Narrator
from egz_lab.explaining.telling.operations import collision_in_words
from egz_lab.explaining.telling.state import MOST_BARS
from egz_lab.explaining.words import count, number
from egz_ref.operations import ceil_div
from egz_ref.pairing import Pairing, pair_up
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.ring import Ring

PAIRING = Topic("pairing", "Theorem 19, pairing", pair_up)
COLLISION = Topic("collision", "Theorem 19, pairing", Pairing.mark_until_collision)

_WHY_IT_ALWAYS_WORKS = (
    "With the paper's constants that count never fails. W is at least 9p after the cut, so the "
    "lower halves of the progressions have over 4p multiples. Leaving out the first k/2 of each "
    "costs p/2, as there are only p/k progressions. So over 2p are left, for p - 1 cells. A pair "
    "takes at most k^(4/3) of them out of play, and p/k^2 pairs are enough. That is under p in "
    "all, so to the end there are more multiples than cells."
)


class PairingPass:
    """`in_play` has the length that each unpaired progression had when the pass began."""

    def __init__(self, ring: Ring, k: int) -> None:
        self.p, self.k, self.first = ring.p, k, max(1, ceil_div(k, 2))
        self.in_play = dict(+ring.A)
        self.pairs = self.weight_of_pairs = 0
        self.at_the_start = self.multiples = sum(map(self._middle, self.in_play.values()))

    def tell_start(self, narrator: Narrator) -> None:
        text = (
            f"Pairing: merge progressions whose middle multiples collide. With k = {self.k}, "
            f"those are the multiples c*i for c from {self.first} to A[i]/2. "
            f"There are {number(self.multiples)} of them, for {self.p - 1} cells."
        )
        longest = sorted(self.in_play, key=lambda i: -self.in_play[i])[:MOST_BARS]
        windows = self._windows(dict.fromkeys(sorted(longest), ""))
        why = f"{self._verdict()} {_WHY_IT_ALWAYS_WORKS}"
        narrator.tell(PAIRING, text, why, sketches=[self._pigeonholes()], pictures=[windows])

    def tell_collision(self, narrator: Narrator) -> None:
        step = narrator.steps.peek()
        notes = {step["i"]: f"c = {number(step['c'])}", step["j"]: f"d = {number(step['d'])}"}
        why = (
            f"{self._verdict()} Trim has removed all collisions with both multipliers up to k. So "
            "the coins of this one are large, and merge into a progression longer than k^2."
        )
        text = collision_in_words(step, self.p)
        pictures = [self._pigeonholes()]
        narrator.tell(COLLISION, text, why, sketches=[self._windows(notes)], pictures=pictures)

    def tell_end(self, narrator: Narrator) -> None:
        text = (
            f"That makes {count(self.pairs, 'pair')}, of weight {number(self.weight_of_pairs)}. "
            f"{number(self.multiples)} multiples are still in play."
        )
        why = ""
        if self.multiples < self.p:
            why = (
                "With the paper's constants, more than p would be left. Small ones start with "
                "fewer, and their higher cap lets each pair take more out of play."
            )
        narrator.tell(PAIRING._replace(kind="paired"), text, why, sketches=[self._pigeonholes()])

    def take_out(self, merge: Step) -> None:
        self.pairs += 1
        self.weight_of_pairs += merge["length"]
        for i in (merge["i"], merge["j"]):
            self.multiples -= self._middle(self.in_play.pop(i, 0))

    def _middle(self, length: int) -> int:
        return max(0, length // 2 - self.first + 1)

    def _verdict(self) -> str:
        if self.multiples >= self.p:
            return "There are more multiples in play than cells, so two of them must share a cell."
        return (
            "Here the multiples in play are too few to force a collision, as small constants leave "
            "less weight than the paper's. Some may collide all the same."
        )

    def _pigeonholes(self) -> Bars:
        parts = [Part(self.multiples), Part(self.at_the_start - self.multiples, "free")]
        bars = [
            Bar("multiples", parts, number(self.multiples)),
            Bar("cells", [Part(self.p - 1)], str(self.p - 1)),
        ]
        caption = "Each multiple falls on one cell. A hollow part has left play with a pair."
        return Bars("Multiples in play, and cells for them", caption, bars)

    def _windows(self, notes: dict[int, str]) -> Bars:
        bars = []
        for i, note in notes.items():
            length = self.in_play.get(i, 0)
            below, middle = min(length, self.first - 1), self._middle(length)
            parts = [Part(below, "free"), Part(middle), Part(length - below - middle, "free")]
            bars.append(Bar(f"A[{i}] = {number(length)}", parts, note or number(middle), i))
        caption = (
            "The filled part has the middle multiples. It stops at half the length, as a merge "
            f"takes twice the multiplier. Shown: {len(bars)} of "
            f"{count(len(self.in_play), 'progression')} in play."
        )
        return Bars("The middle multiples", caption, bars)
