"""The order of the search. Case number k depends on the domain, the seed and k alone.

The cases come from streams: one walks through every small multiset, and one for each scale of n
walks through every family crossed with every kind of n. Rounds take from all streams at once,
so a slow solver meets every scale too. Later rounds take more from the cheap streams, which
puts a fast solver's speed to use. The extremes of the domain come right after the first round.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import islice, product
from random import Random
from typing import NamedTuple

from oracle.arithmetic import is_prime
from oracle.cases.domain import Domain
from oracle.cases.families import families_of
from oracle.cases.multisets import all_instances, instance_count
from oracle.cases.sizes import Scale, scales_of
from oracle.cases.variations import (
    EXTREME_LIFTS,
    Case,
    disguise,
    draw_style,
    lifted_case,
    make_case,
    plain_case,
)
from oracle.instance import Instance

_LARGEST_EXHAUSTIVE = 7
_AT_THE_LIMIT = ("uniform", "all-high", "special-case-1")
_FOREVER = 1 << 62


class ScaleCoverage(NamedTuple):
    low: int
    high: int
    cases: int
    families: int
    pairs: int
    """Pairs of a family and a kind of n that were tried."""
    all_pairs: int


class Coverage(NamedTuple):
    exhaustive_up_to: int | None
    all_families: int
    scales: list[ScaleCoverage]


class Stage(NamedTuple):
    """Rounds that each take `shares[s]` cases from stream s. Stream 0 is the multisets."""

    rounds: int
    shares: list[int]
    turns: list[tuple[int, int]]


class Plan:
    def __init__(self, domain: Domain, seed: int) -> None:
        self.domain, self.seed = domain, seed
        self.families = list(families_of(domain.problem))
        self.scales = scales_of(domain)
        self.small_sizes = [
            n
            for n in range(1, _LARGEST_EXHAUSTIVE + 1)
            if domain.allows_size(n) and domain.has_every_residue(n)
        ]
        self.multisets = [x for n in self.small_sizes for x in all_instances(domain.problem, n)]
        self.salt = Random(f"{seed}").getrandbits(64) << 64
        self.extremes = self._extremes()
        count = len(self.families)
        # Shares for the multisets, then for n up to 8, 64, 512, 4096 and beyond.
        self.stages = [
            self._stage(1, [26, count, count, count, 0, 0]),
            self._stage(count, [2, 2, 2, 8, 1, 1]),
            self._stage(count * 8, [48, 32, 16, 4, 2, 1]),
            self._stage(_FOREVER, [256, 256, 128, 16, 4, 1]),
        ]

        self.opening = self.stages[0].rounds * len(self.stages[0].turns)

    def __reduce__(self) -> tuple[object, ...]:
        return plan_for, (self.domain, self.seed)

    def cases(self, start: int, stop: int) -> Iterator[Case]:
        return map(self.case, range(start, stop))

    def case(self, number: int) -> Case:
        if self.opening <= number < self.opening + len(self.extremes):
            return self.extremes[number - self.opening](self.salt + number)
        stream, position = self._locate(self._without_extremes(number))
        if stream == 0:
            return self._multiset_case(position, Random(self.salt + number))
        scale = self.scales[stream - 1]
        family, kind = self._cell(scale, stream, position)
        sizes = scale.kinds[kind]
        seed = self.salt + number
        n = sizes[(seed * 0x9E3779B97F4A7C15F39CC0605CEDC835 >> 96 & 0xFFFFFFFF) * len(sizes) >> 32]
        return make_case(self.domain, family, n, seed)

    def coverage(self, done: int) -> Coverage:
        """What the first `done` cases cover."""
        done = self._without_extremes(done)
        taken = [0] * (len(self.scales) + 1)
        for stage in self.stages:
            rounds = min(stage.rounds, done // len(stage.turns))
            done -= rounds * len(stage.turns)
            taken = [
                before + rounds * share for before, share in zip(taken, stage.shares, strict=True)
            ]
            if rounds < stage.rounds:
                for stream, _ in stage.turns[:done]:
                    taken[stream] += 1
                break
        complete = None
        for n in self.small_sizes:
            taken[0] -= instance_count(self.domain.problem, n)
            complete = n if taken[0] >= 0 else complete
        count = len(self.families)
        scales = [
            ScaleCoverage(low, high, cases, min(cases, count), min(cases, pairs), pairs)
            for (low, high, kinds), cases in zip(self.scales, taken[1:], strict=True)
            for pairs in [count * len(kinds)]
        ]
        return Coverage(complete, count, scales)

    def _extremes(self) -> list[Callable[[int], Case]]:
        """Extreme values at the least n, each family undisguised, and the largest n."""
        domain, first, top = self.domain, self.scales[0], self.scales[-1]
        smallest = islice(filter(domain.allows_size, range(first.low, first.high + 1)), 4)
        recipes = [
            partial(lifted_case, domain, n, *lift)
            for n in smallest
            for lift in EXTREME_LIFTS
            if domain.value_range(n) != (0, n - 1)
        ]
        # The families that are named for a path through the algorithm take it at a prime.
        primes = [n for scale in self.scales for n in scale.kinds.get("prime", ()) if n <= 512]
        for family in self.families if primes else ():
            recipes.append(partial(plain_case, domain, family, primes[-1]))
        prime = max(filter(is_prime, top.kinds["limit"]), default=top.high)
        for family, n in product(_AT_THE_LIMIT, sorted({prime, top.high}) if top.high > 8 else ()):
            recipes.append(partial(plain_case, domain, family, n))
        return list(recipes)

    def _without_extremes(self, number: int) -> int:
        return number - max(0, min(number - self.opening, len(self.extremes)))

    def _stage(self, rounds: int, by_scale: list[int]) -> Stage:
        shares = [by_scale[0] if self.multisets else 0]
        for scale in self.scales:
            shares.append(by_scale[min(5, ((scale.high - 1).bit_length() + 2) // 3 or 1)])
        if not any(shares):
            rounds, shares[1] = 0, 1
        turns = [(stream, k) for stream, share in enumerate(shares) for k in range(share)]
        turns.sort(key=lambda turn: turn[1] / shares[turn[0]])
        return Stage(rounds, shares, turns)

    def _locate(self, number: int) -> tuple[int, int]:
        """The stream of a case, and its position there."""
        passed: list[Stage] = []
        for stage in self.stages:
            if number < stage.rounds * len(stage.turns):
                break
            number -= stage.rounds * len(stage.turns)
            passed.append(stage)
        rounds, turn = divmod(number, len(stage.turns))
        stream, offset = stage.turns[turn]
        earlier = sum([past.rounds * past.shares[stream] for past in passed])
        return stream, earlier + rounds * stage.shares[stream] + offset

    def _cell(self, scale: Scale, stream: int, position: int) -> tuple[str, str]:
        """A Latin square: family and kind both change at every step, and no pair comes twice."""
        lap, family = divmod(position, len(self.families))
        kinds = list(scale.kinds)
        return self.families[family], kinds[(lap + family + stream - 1) % len(kinds)]

    def _multiset_case(self, position: int, rng: Random) -> Case:
        """Plain residues in the first lap, and any disguise after it."""
        lap, position = divmod(position, len(self.multisets))
        n, residues, target = self.multisets[position]
        if lap:
            return Case(disguise(self.domain, n, residues, draw_style(rng), rng), "exhaustive")
        values = self.domain.represent(n, residues)
        rng.shuffle(values)
        return Case(Instance(n, values, target), "exhaustive")


@lru_cache(maxsize=4)
def plan_for(domain: Domain, seed: int) -> Plan:
    """Cached, so that a forked worker finds the plan ready when it is sent one."""
    return Plan(domain, seed)
