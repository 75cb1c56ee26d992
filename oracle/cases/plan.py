"""The order of the search. Case number k depends on the domain, the seed and k alone.

It has five phases:

1. the core: every multiset to n = 3, and a few hard cases;
2. small cases: every family at each scale of n up to 512;
3. extremes: the ends of the range of values, each family undisguised, and the largest n;
4. the survey: every family at every scale;
5. the long run, which gives the cheap cases ever more turns, to put a fast solver's speed to use.

Phases 2, 4 and 5 are made of rounds. A round draws on several streams at once: one walks through
the small multisets, and one for each scale walks through every family and every kind of n.
"""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import islice, product
from random import Random
from typing import NamedTuple

from oracle.arithmetic import is_prime
from oracle.cases.domain import Domain
from oracle.cases.hard import hard_shapes
from oracle.cases.multisets import CORE_UP_TO, EXHAUSTIVE, small_instances
from oracle.cases.sizes import scales_of
from oracle.cases.variations import (
    EXTREME_LIFTS,
    Case,
    Recipe,
    disguise,
    draw_style,
    lifted_case,
    make_case,
    plain_case,
)
from oracle.problems import Instance

_HARD_CASES_UP_TO = 11
_FOREVER = 1 << 62


class Round(NamedTuple):
    """How many cases one round takes from the multisets, and from each scale of n."""

    multisets: int
    to_8: int
    to_64: int
    to_512: int
    to_4096: int = 0
    larger: int = 0

    def share_of(self, n: int) -> int:
        tops = {8: self.to_8, 64: self.to_64, 512: self.to_512, 4096: self.to_4096}
        return next((share for top, share in tops.items() if n <= top), self.larger)


_SURVEY = Round(multisets=2, to_8=2, to_64=2, to_512=8, to_4096=1, larger=1)
_SPEEDING_UP = Round(multisets=48, to_8=32, to_64=16, to_512=4, to_4096=2, larger=1)
_FULL_SPEED = Round(multisets=256, to_8=256, to_64=128, to_512=16, to_4096=4, larger=1)


class Rounds(NamedTuple):
    """Equal rounds. Stream 0 is the multisets, and the scales follow."""

    repeats: int
    shares: list[int]
    turns: list[tuple[int, int]]
    """For each case of a round: its stream, and how many the round has drawn there before."""


class Plan:
    def __init__(self, domain: Domain, seed: int) -> None:
        self.domain, self.seed = domain, seed
        self.families = list(domain.problem.families)
        self.scales, self.multisets = scales_of(domain), small_instances(domain)
        self.salt = Random(f"{seed}").getrandbits(64) << 64
        each_family, in_core = len(self.families), sum(x.n <= CORE_UP_TO for x in self.multisets)
        first = Round(max(in_core, 26), each_family, each_family, each_family)
        self.rounds = [
            self._rounds(1, first),
            self._rounds(each_family, _SURVEY),
            self._rounds(8 * each_family, _SPEEDING_UP),
            self._rounds(_FOREVER, _FULL_SPEED),
        ]

        turns = self.rounds[0].turns * self.rounds[0].repeats
        core: list[Recipe] = []
        small: list[Recipe] = []
        for number, (stream, position) in enumerate(turns):
            phase = core if stream == 0 and position < in_core else small
            phase.append(self._draw(stream, position, self.salt + number))
        hard, extremes = self._hard_cases(), self._extremes(self.salt + len(turns))
        self.core_size = len(core) + len(hard)
        self.opening = core + hard + small + extremes
        self.drawn, self.extremes = len(turns), len(extremes)

    def __reduce__(self) -> tuple[object, ...]:
        return plan_for, (self.domain, self.seed)

    def recipes(self, start: int, stop: int) -> Iterator[Recipe]:
        yield from self.opening[start:stop]
        for number in range(max(start, len(self.opening)), stop):
            draw = self.drawn + number - len(self.opening)
            yield self._draw(*self._locate(draw), self.salt + self.extremes + draw)

    def _hard_cases(self) -> list[Recipe]:
        """At an n where luck no longer helps a wrong solver, and brute force is still quick."""
        domain, shapes = self.domain, hard_shapes(self.domain)
        n = domain.previous_size(_HARD_CASES_UP_TO) or self.scales[0].low
        # Where even the least n takes seconds to build, two have to do.
        return [Recipe(n, partial(shape, n)) for shape in (shapes if n < 10**5 else shapes[2:4])]

    def _extremes(self, first_seed: int) -> list[Recipe]:
        domain, first, top = self.domain, self.scales[0], self.scales[-1]
        smallest = islice(domain.sizes_between(first.low, first.high), 4)
        makers = [
            (n, partial(lifted_case, domain, n, *lift))
            for n in smallest
            for lift in EXTREME_LIFTS
            if domain.value_range(n) != (0, n - 1)
        ]
        # The families that are named for a path through the algorithm take it at a prime.
        primes = [n for scale in self.scales for n in scale.kinds.get("prime", ()) if n <= 512]
        primes = primes or list(islice(domain.sizes_between(1, 512, -1), 1))
        plain = list(product(self.families, primes[-1:]))
        prime = max(filter(is_prime, top.kinds["limit"]), default=top.high)
        largest = sorted({prime, top.high}) if top.high > 8 else []
        plain += product(domain.problem.families_at_the_limit, largest)
        makers += [(n, partial(plain_case, domain, family, n)) for family, n in plain]
        return [Recipe(n, partial(make, seed)) for seed, (n, make) in enumerate(makers, first_seed)]

    def _rounds(self, repeats: int, each: Round) -> Rounds:
        shares = [each.multisets if self.multisets else 0]
        shares += [each.share_of(scale.high) for scale in self.scales]
        if not any(shares):
            repeats, shares[1] = 0, 1
        turns = [(stream, k) for stream, share in enumerate(shares) for k in range(share)]
        turns.sort(key=lambda turn: turn[1] / shares[turn[0]])
        return Rounds(repeats, shares, turns)

    def _locate(self, draw: int) -> tuple[int, int]:
        """The stream of a draw, and its position there."""
        passed: list[Rounds] = []
        for rounds in self.rounds:
            if draw < rounds.repeats * len(rounds.turns):
                break
            draw -= rounds.repeats * len(rounds.turns)
            passed.append(rounds)
        repeat, turn = divmod(draw, len(rounds.turns))
        stream, offset = rounds.turns[turn]
        earlier = sum([past.repeats * past.shares[stream] for past in passed])
        return stream, earlier + repeat * rounds.shares[stream] + offset

    def _draw(self, stream: int, position: int, seed: int) -> Recipe:
        if stream == 0:
            lap, position = divmod(position, len(self.multisets))
            multiset = self.multisets[position]
            return Recipe(multiset.n, partial(self._multiset_case, multiset, lap > 0, seed))
        # A Latin square: family and kind both change at every step, and no pair comes twice.
        kinds = list(self.scales[stream - 1].kinds.values())
        lap, family = divmod(position, len(self.families))
        sizes = kinds[(lap + family + stream - 1) % len(kinds)]
        # Fibonacci hashing spreads neighbouring seeds over the sizes, and is cheaper than Random.
        n = sizes[(seed * 0x9E3779B97F4A7C15F39CC0605CEDC835 >> 96 & 0xFFFFFFFF) * len(sizes) >> 32]
        return Recipe(n, partial(make_case, self.domain, self.families[family], n, seed))

    def _multiset_case(self, multiset: Instance, disguised: bool, seed: int) -> Case:
        (n, residues, target), rng = multiset, Random(seed)
        if disguised:
            return Case(disguise(self.domain, n, residues, draw_style(rng), rng), EXHAUSTIVE)
        values = self.domain.represent(n, residues)
        rng.shuffle(values)
        return Case(Instance(n, values, target), EXHAUSTIVE)


@lru_cache(maxsize=4)
def plan_for(domain: Domain, seed: int) -> Plan:
    """Cached, so that a forked worker finds the plan ready when it is sent one."""
    return Plan(domain, seed)
