"""Makes a failing case small: n first, then the values, never leaving the domain."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count, cycle, islice

from oracle import tuning
from oracle.inputs import large
from oracle.inputs.disguises import disguise, draw_style, make_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.multisets import EXHAUSTIVE, all_instances, instance_count
from oracle.inputs.problems import Instance
from oracle.inputs.problems.rows import Maker
from oracle.inputs.sizes import scales_of
from oracle.judging.findings.narrowing import (
    go_as_far_as_works,
    leave_out,
    rewrite_stretches,
    rungs,
    size_like,
)
from oracle.truth.arithmetic import prime_factors

_FIRST_MULTISETS = 12
_TELLING_KINDS = ("pseudoprime", "power-of-two", "prime-power", "semiprime")


def complexity(instance: Instance) -> tuple[int, int, int, int, list[int]]:
    """Gives a key by which simpler cases come first. Every step lowers it, so shrinking ends."""
    n, values, target = instance
    size = 2 * sum(map(abs, values)) + sum(v < 0 for v in values)
    return n, len(values), size, abs(target or 0), list(values)


class _OutOfTime(Exception):
    pass


class Shrinker:
    """Shrinks one case. `best` is the simplest so far for which `fails` is true."""

    efforts: Sequence[int] = tuning.EFFORTS

    def __init__(self, domain: Domain, case: Input, fails: Callable[[Input], bool]) -> None:
        self.domain, self.best, self.fails = domain, case, fails
        self.to_beat = complexity(case.instance)
        self.rng = Maker(0)
        self.tried: set[int] = set()
        self.deadline = 0.0
        self.cut_short = False

    def shrink(self, seconds: float) -> Input:
        """Goes through three passes. One that ends early leaves its time to the later ones."""
        start = time.perf_counter()
        for one_pass, share in zip(self.passes(), tuning.SHARES_OF_SHRINKING, strict=True):
            self.deadline = start + share * seconds
            try:
                self._check_the_time()
                one_pass()
            except _OutOfTime:
                self.cut_short = True
        return self.best

    def passes(self) -> Sequence[Callable[[], None]]:
        return self.descend, self.search_small_sizes, self.simplify

    def offer(self, case: Input) -> bool:
        """Runs a case if it is new, simpler and allowed. If it fails, it becomes the best."""
        self._check_the_time()
        instance = case.instance
        key = hash((instance.n, instance.target, b"".join(large.joined(instance.values))))
        if key in self.tried or (simplicity := complexity(instance)) >= self.to_beat:
            return False
        self.tried.add(key)
        if self.domain.contains(instance) and self.fails(case):
            self.best, self.to_beat = case, simplicity
            return True
        return False

    def _check_the_time(self) -> None:
        if time.perf_counter() >= self.deadline:
            raise _OutOfTime

    # n

    def descend(self) -> None:
        """Climbs from the smallest size until a relative of the case fails, then bisects."""
        self._drop_spare_values()
        passed = 0
        for n in self._rungs():
            if self._fails_at(n):
                break
            passed = n
        # A fault may need a prime, or a composite, so sizes like the failing one go first.
        for keeps_alike in (True, False):
            top = self.best.n
            go_as_far_as_works(top - passed, partial(self._fails_below, top, keeps_alike))

    def _fails_below(self, top: int, keeps_alike: bool, drop: int) -> bool:
        n = self.domain.next_size(size_like(top, top - drop) if keeps_alike else top - drop)
        return n is not None and n < self.best.n and self._fails_at(n)

    def _rungs(self) -> list[int]:
        """Lists smaller sizes that may share what matters: primes, divisors, those of its kind."""
        domain, top = self.domain, self.best.instance.n
        sizes = set(rungs(tuning.SHRINKING_LADDER, domain, 1, top))
        sizes |= {size_like(2, n) for n in sizes if n > tuning.SHRINKING_LADDER.every_n_up_to}
        sizes |= {m for p in prime_factors(top) for m in (p, top // p)}
        scales = scales_of(domain)
        for kind in _TELLING_KINDS:
            members = [n for scale in scales for n in scale.kinds.get(kind, ())]
            sizes.update(members if top in members else ())
        return sorted(n for n in sizes if n < top and domain.allows_size(n))

    def _fails_at(self, n: int) -> bool:
        return any(map(self.offer, islice(self._relatives(n), tuning.TRIES_AT_A_SIZE)))

    def _relatives(self, n: int) -> Iterator[Input]:
        """Yields cases of size n that resemble the best: its recipe, and samples of its values."""
        instance, family, seed = self.best.instance, self.best.family, self.best.seed
        for turn in count():
            if seed is not None:
                yield make_case(self.domain, family, n, seed + turn)
            yield Input(self._sample(instance, n, keep_ends=turn % 2 == 0), family, seed)

    def _sample(self, instance: Instance, n: int, *, keep_ends: bool) -> Instance:
        old, values, target = instance
        counts = self.domain.counts(n)
        # A fault may need the spare values, or just their number.
        spare = len(values) - self.domain.counts(old)[0]
        wanted = len(values) if spare and not keep_ends else counts[0] + spare
        chosen = [values[i] for i in sorted(self.rng.sample(range(len(values)), wanted))]
        if keep_ends:
            # A residue just below the old n becomes one just below the new.
            chosen = [v - old + n if old // 2 < v < old else v for v in chosen]
        low, high = self.domain.value_range(n)
        plain = self.domain.represent(n, chosen)
        chosen = [
            v if low <= v <= high and not 0 <= v < old else r
            for v, r in zip(chosen, plain, strict=True)
        ]
        return self.domain.instance(n, chosen, target)

    def search_small_sizes(self) -> None:
        """Tries each smaller size ever harder, so a slow solver's time is spread over all."""
        sizes = filter(self.domain.allows_size, range(1, tuning.TINY_N + 1))
        streams = {n: self._candidates(n) for n in sizes}
        for effort in self.efforts:
            for n, stream in streams.items():
                share = effort if n <= tuning.EXHAUSTIVE_N else effort // 8
                if n >= self.best.instance.n or any(map(self.offer, islice(stream, share))):
                    break

    def _candidates(self, n: int) -> Iterator[Input]:
        """Yields every multiset, sorted and disguised, in turn with families and relatives."""
        domain, rng = self.domain, self.rng
        families, relatives = cycle(domain.problem.families), self._relatives(n)
        exhaustive = n <= tuning.EXHAUSTIVE_N
        total = instance_count(domain.problem, n) if exhaustive else 0
        multisets = cycle(all_instances(domain.problem, n))
        for turn in range(max(total, 20 * n * n if exhaustive else 64)):
            if exhaustive:
                _, residues, target = next(multisets)
                yield Input(Instance(n, domain.represent(n, residues), target), EXHAUSTIVE)
                yield Input(disguise(domain, n, residues, draw_style(rng), rng), EXHAUSTIVE)
            if turn < 1000:
                yield make_case(domain, next(families), n, rng.getrandbits(64))
                yield next(relatives)

    # values

    def simplify(self) -> None:
        # For a slow solver, these few may be all that there is time for.
        self._find_least_multiset(most=_FIRST_MULTISETS)
        before = None
        while before is not self.best:
            before = self.best
            self._drop_spare_values()
            self.rewrite_whole()
            self._simplify_stretches()
            for value in sorted(set(self.best.instance.values), key=abs, reverse=True):
                self._lower([i for i, v in enumerate(self.best.instance.values) if v == value])
            for position in range(len(self.best.instance.values)):
                self._lower([position])
        self._find_least_multiset()

    def _try(self, values: Sequence[int], *target: int | None) -> bool:
        """Offers the best case with other values, and with another target if one is given."""
        n, *kept = self.best.instance.head
        return self.offer(self.best._replace(instance=Instance(n, values, *(target or kept))))

    def _drop_spare_values(self) -> None:
        least = self.domain.counts(self.best.n)[0]
        leave_out(self.best.instance.values, self._try, least)

    def rewrite_whole(self) -> None:
        """Tries changes to all the values at once: reducing, shifting, ranking and sorting."""
        (n, *targets), values = self.best.instance.head, self.best.instance.values
        problem = self.domain.problem
        self._try(self.domain.represent(n, values))
        for origin in list(dict.fromkeys(values))[:4] if problem.shift_keeps_solutions else ():
            self._try(self.domain.represent(n, [v - origin for v in values]))
            self._try(self.domain.represent(n, [origin - v for v in values]))
        for target in targets:
            any(self._try(self.best.instance.values, t) for t in (0, 1, target // 2, target - 1))
        # Few distinct values often matter only by their pattern.
        ranks = {v: rank for rank, v in enumerate(sorted(set(values)), problem.least_residue)}
        self._try(self.domain.represent(n, [ranks[v] for v in values]))
        self._try(sorted(self.best.instance.values))

    def _simplest_value(self) -> int:
        low, high = self.domain.value_range(self.best.n)
        return int(self.domain.usable(self.best.n, [max(low, min(0, high))])[0])

    def _simplify_stretches(self) -> None:
        simplest, reduced = self._simplest_value(), partial(self.domain.represent, self.best.n)
        rewrite_stretches(self.best.instance.values, lambda old: [simplest] * len(old), self._try)
        rewrite_stretches(self.best.instance.values, reduced, self._try)

    def _lower(self, positions: list[int]) -> None:
        """Moves equal values towards the simplest: by multiples of n, and then by any amount."""
        if not positions:
            return
        for step in (self.best.n, 1):
            value, goal = self.best.instance.values[positions[0]], self._simplest_value()
            step = step if value > goal else -step
            moves = partial(self._moves, positions, value, step)
            most = (value - goal) // step
            # Bisection suits a threshold, but most faults just want some small value.
            if not any(moves(steps) for steps in range(most, max(0, most - 3), -1)):
                go_as_far_as_works(most - 2, moves)

    def _moves(self, positions: list[int], start: int, step: int, steps: int) -> bool:
        values = list(self.best.instance.values)
        for position in positions:
            values[position] = start - steps * step
        return self._try(values)

    def _find_least_multiset(self, most: int | None = None) -> None:
        """Tries the multisets in order where they are few, which makes the result canonical."""
        n, problem = self.best.instance.n, self.domain.problem
        if n <= tuning.CANONICAL_N:
            plain = (
                x._replace(values=self.domain.represent(n, x.values))
                for x in all_instances(problem, n)
            )
            any(self._try(x.values, x.target) for x in sorted(plain, key=complexity)[:most])
