"""Making a failing case small: n first, then the values, never leaving the domain."""

import time
from collections.abc import Callable, Iterator, Sequence
from itertools import count, cycle, islice

from oracle.inputs import large
from oracle.inputs.case import Case
from oracle.inputs.disguises import disguise, draw_style, make_case
from oracle.inputs.domain import Domain
from oracle.inputs.multisets import EXHAUSTIVE, all_instances, instance_count
from oracle.inputs.problems import Instance
from oracle.inputs.problems.rows import Maker
from oracle.inputs.sizes import scales_of
from oracle.judging.findings.leaving_out import leave_out
from oracle.truth.arithmetic import is_prime, prime_factors

EXHAUSTIVE_UP_TO = 6
_EVERY_SIZE_UP_TO = 16
_TRIES_ON_THE_LADDER = 4
_TELLING_KINDS = ("pseudoprime", "power-of-two", "prime-power", "semiprime")


def complexity(instance: Instance) -> tuple[int, int, int, int, list[int]]:
    """Less is simpler. Every accepted step lowers it, so shrinking ends."""
    n, values, target = instance
    size = 2 * sum(map(abs, values)) + sum(v < 0 for v in values)
    return n, len(values), size, abs(target or 0), list(values)


class _OutOfTime(Exception):
    pass


class Shrinker:
    """`fails` says whether a case still shows the fault. `best` is the simplest that does."""

    def __init__(self, domain: Domain, case: Case, fails: Callable[[Case], bool]) -> None:
        self.domain, self.best, self.fails = domain, case, fails
        self.to_beat = complexity(case.instance)
        self.rng = Maker(0)
        self.tried: set[int] = set()
        self.deadline = 0.0
        self.cut_short = False

    def shrink(self, seconds: float) -> Case:
        """A phase that ends early leaves its time to the later ones."""
        start = time.monotonic()
        phases = (self._descend, 0.45), (self._search_small_sizes, 0.8), (self._simplify, 1.0)
        for phase, share in phases:
            self.deadline = start + share * seconds
            try:
                self._check_the_time()
                phase()
            except _OutOfTime:
                self.cut_short = True
        return self.best

    def _offer(self, case: Case) -> bool:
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
        if time.monotonic() >= self.deadline:
            raise _OutOfTime

    # n

    def _descend(self) -> None:
        """Climbs from the smallest size until a relative of the case fails, then bisects."""
        self._drop_spare_values()
        passed = 0
        for n in self._rungs():
            if self._fails_at(n):
                break
            passed = n
        # A fault may need a prime, or a composite, so sizes of the same sort go first.
        for sort_matters in (True, False):
            low = passed
            while (high := self.best.instance.n) - low > 1:
                middle = (low + high) // 2
                n = size_like(high, middle) if sort_matters else middle
                n = self.domain.next_size(n) or high
                if n >= high or not self._fails_at(n):
                    low = middle

    def _rungs(self) -> list[int]:
        """Smaller sizes that may share what matters: primes, divisors, and sizes of its kind."""
        domain, top = self.domain, self.best.instance.n
        sizes = set(ladder(domain, 1, top))
        sizes |= {size_like(2, n) for n in sizes if n > 8}
        sizes |= {m for p in prime_factors(top) for m in (p, top // p)}
        scales = scales_of(domain)
        for kind in _TELLING_KINDS:
            members = [n for scale in scales for n in scale.kinds.get(kind, ())]
            sizes.update(members if top in members else ())
        return sorted(n for n in sizes if n < top and domain.allows_size(n))

    def _fails_at(self, n: int) -> bool:
        return any(map(self._offer, islice(self._relatives(n), _TRIES_ON_THE_LADDER)))

    def _relatives(self, n: int) -> Iterator[Case]:
        """Cases of size n that resemble the best: its recipe, and samples of its values."""
        instance, family, seed = self.best.instance, self.best.family, self.best.seed
        for turn in count():
            if seed is not None:
                yield make_case(self.domain, family, n, seed + turn)
            yield Case(self._sample(instance, n, keep_ends=turn % 2 == 0), family, seed)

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

    def _search_small_sizes(self) -> None:
        """Tries each smaller size ever harder, so a slow solver's time is spread over all."""
        sizes = filter(self.domain.allows_size, range(1, _EVERY_SIZE_UP_TO + 1))
        streams = {n: self._candidates(n) for n in sizes}
        for effort in (8, 24, 96, 384, 1536, 6144, 24576):
            for n, stream in streams.items():
                share = effort if n <= EXHAUSTIVE_UP_TO else effort // 8
                if n >= self.best.instance.n or any(map(self._offer, islice(stream, share))):
                    break

    def _candidates(self, n: int) -> Iterator[Case]:
        """Every multiset, sorted and disguised, alternating with families and relatives."""
        domain, rng = self.domain, self.rng
        families, relatives = cycle(domain.problem.families), self._relatives(n)
        exhaustive = n <= EXHAUSTIVE_UP_TO
        total = instance_count(domain.problem, n) if exhaustive else 0
        multisets = cycle(all_instances(domain.problem, n))
        for turn in range(max(total, 20 * n * n if exhaustive else 64)):
            if exhaustive:
                _, residues, target = next(multisets)
                yield Case(Instance(n, domain.represent(n, residues), target), EXHAUSTIVE)
                yield Case(disguise(domain, n, residues, draw_style(rng), rng), EXHAUSTIVE)
            if turn < 1000:
                yield make_case(domain, next(families), n, rng.getrandbits(64))
                yield next(relatives)

    # values

    def _simplify(self) -> None:
        # For a slow solver, these few may be all that there is time for.
        self._find_least_multiset(most=12)
        before = None
        while before is not self.best:
            before = self.best
            self._drop_spare_values()
            self._rewrite_whole()
            self._simplify_blocks()
            for value in sorted(set(self.best.instance.values), key=abs, reverse=True):
                self._lower([i for i, v in enumerate(self.best.instance.values) if v == value])
            for position in range(len(self.best.instance.values)):
                self._lower([position])
        self._find_least_multiset()

    def _try(self, values: Sequence[int], *target: int | None) -> bool:
        n, *kept = self.best.instance.head
        return self._offer(self.best._replace(instance=Instance(n, values, *(target or kept))))

    def _drop_spare_values(self) -> None:
        least = self.domain.counts(self.best.n)[0]
        leave_out(self.best.instance.values, self._try, least)

    def _rewrite_whole(self) -> None:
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

    def _simplify_blocks(self) -> None:
        n, length = self.best.instance.n, len(self.best.instance.values)
        size = length
        while size:
            for start in range(0, length, size):
                values = self.best.instance.values
                block = list(values[start : start + size])
                for simpler in (
                    [self._simplest_value()] * len(block),
                    self.domain.represent(n, block),
                ):
                    if simpler != block and self._try(
                        [*values[:start], *simpler, *values[start + size :]]
                    ):
                        break
            size //= 2

    def _lower(self, positions: list[int]) -> None:
        """Bisects equal values towards the simplest: by multiples of n, then by any amount."""
        for step in (self.best.instance.n, 1) if positions else ():
            value, goal = self.best.instance.values[positions[0]], self._simplest_value()
            step = step if value > goal else -step
            works, too_far = 0, (value - goal) // step + 1
            # Thresholds suit bisection, but most faults just want some small value.
            guesses = iter((too_far - 1, too_far - 2, too_far - 3))
            while too_far - works > 1:
                steps = next(guesses, (works + too_far) // 2)
                values = list(self.best.instance.values)
                for position in positions:
                    values[position] = value - steps * step
                if steps > works and self._try(values):
                    works = steps
                else:
                    too_far = steps

    def _find_least_multiset(self, most: int | None = None) -> None:
        """Where there are few, the least failing multiset makes the result canonical."""
        n, problem = self.best.instance.n, self.domain.problem
        if n <= 5:
            plain = (
                x._replace(values=self.domain.represent(n, x.values))
                for x in all_instances(problem, n)
            )
            any(self._try(x.values, x.target) for x in sorted(plain, key=complexity)[:most])


def ladder(domain: Domain, start: int, like: int) -> Iterator[int]:
    """Sizes from `start` to below `like`: each of the first few, then about 1.5 times the last."""
    n = domain.next_size(start)
    while n and n < like:
        yield n
        n = domain.next_size(n + 1 if n < 8 else size_like(like, n * 3 // 2))


def size_like(model: int, n: int) -> int:
    """The least size from n on that is prime if the model is, and otherwise of its parity."""
    prime = is_prime(model)
    return next(m for m in count(n) if is_prime(m) == prime and (prime or (m - model) % 2 == 0))
