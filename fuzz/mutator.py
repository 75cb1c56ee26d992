"""Mutations that know what an instance is. Each changes a list of words in place."""

from collections import Counter
from collections.abc import Callable, Sequence
from math import gcd
from random import Random

from fuzz.comparisons import Wish, Wishes
from fuzz.decoding import HEADER_WORDS, decode_instance, encode_instance, to_bytes, to_words
from oracle.inputs.domain import Domain


class Mutator:
    """`domain` is None for a target whose words are not an instance. They are then all values.

    `constants` are the integers in the code under test, in the order in which it uses them.
    `wishes` gives the failed equalities of an input.
    """

    def __init__(
        self,
        domain: Domain | None,
        constants: Sequence[int] = (),
        wishes: Callable[[bytes], Wishes] | None = None,
    ) -> None:
        self.domain, self.constants, self.wishes = domain, constants, wishes
        self.rng = Random()
        self.tries: Counter[object] = Counter()
        self.moves: list[Callable[[], None]] = [
            *(self.copy_value, self.make_run, self.scale_by_unit),
            *(self.plant_collision, self.move_n, self.nudge, self.redraw),
        ]
        if constants:
            self.moves += [self.plant_constant, self.plant_constant, self.aim_at_constant]

    def mutate(self, data: bytes, max_size: int, seed: int) -> bytes:
        """Never longer than `max_size`: atheris would hang."""
        self.rng.seed(seed)
        self.load(data)
        if self.wishes and self.rng.random() < 0.4 and (places := self.wishes(data)):
            # The place that has had the fewest tries is the one that was reached last.
            place = min(places, key=self.tries.__getitem__)
            self.tries[place] += 1
            self.grant(places[place](self.rng))
        else:
            for _ in range(self.rng.choice((1, 1, 1, 2, 4))):
                self.rng.choice(self.moves)()
        return self.canonical(self.dump())[:max_size]

    def load(self, data: bytes) -> None:
        self.n, self.target, *self.values = to_words(self.canonical(data), HEADER_WORDS + 1)

    def dump(self) -> bytes:
        return to_bytes([self.n, self.target, *self.values])

    def canonical(self, data: bytes) -> bytes:
        """The same case with each word meaning itself."""
        return (
            encode_instance(decode_instance(data, self.domain), self.domain)
            if self.domain
            else data
        )

    def _position(self) -> int:
        return self.rng.randrange(len(self.values))

    def _modulus(self) -> int:
        return max(2, abs(self.n) % 2**20)

    def copy_value(self) -> None:
        self.values[self._position()] = self.rng.choice(self.values)

    def make_run(self) -> None:
        """Often of n-1 or n equal values, where the shortcuts begin."""
        size = self.rng.choice((self._modulus() - 1, self._modulus(), 1 + self._position()))
        size = min(size, len(self.values))
        start = self.rng.randint(0, len(self.values) - size)
        self.values[start : start + size] = [self.rng.choice(self.values)] * size

    def scale_by_unit(self) -> None:
        n = self._modulus()
        unit = self._unit(n)
        self.values = [value * unit % n for value in self.values]
        self.target = self.target * unit % n

    def plant_collision(self) -> None:
        """c copies of some i, and d copies of the j for which ci = dj."""
        n, i = self._modulus(), self.rng.choice(self.values)
        c, d = self.rng.randint(1, 6), self._unit(n, 6)
        for value in [i] * c + [c * i * pow(d, -1, n) % n] * d:
            self.values[self._position()] = value

    def _unit(self, n: int, most: int | None = None) -> int:
        while gcd(unit := self.rng.randint(1, most or n), n) != 1:
            pass
        return unit

    def move_n(self) -> None:
        self._resize(self.n + self.rng.choice((-1, 1, -2, 2, -self.n // 2, self.rng.randint(3, 9))))

    def _resize(self, n: int) -> None:
        """New places get new values, so that a comparison's operand is found in one place only."""
        if self.domain is None:
            self.n, count = n, len(self.values) + self.rng.randint(-2, 3)
        else:
            self.n = self.domain.next_size(n) or self.domain.previous_size(n) or self.n
            count = self.domain.problem.value_count(self.n)
            self.target = count if self.domain.max_count else self.target
        del self.values[max(count, 1) :]
        self.values += [self._fresh_value() for _ in range(count - len(self.values))]

    def _fresh_value(self) -> int:
        if self.domain and self.rng.random() < 0.5:
            return self.rng.randint(*self.domain.value_range(self.n))
        return self.rng.randrange(self._modulus())

    def nudge(self) -> None:
        step = self.rng.choice(
            (-1, 1, self.n, -self.n, self.rng.choice((-1, 1)) << self.rng.randrange(32))
        )
        if self.rng.random() < 0.15:
            self.target += step
        else:
            self.values[self._position()] += step

    def redraw(self) -> None:
        for _ in range(self.rng.choice((1, 1, 1, len(self.values)))):
            self.values[self._position()] = self._fresh_value()

    def grant(self, wish: Wish) -> None:
        if wish.data is not None:
            self.load(wish.data)
        for word in wish.words:
            if word == 0:
                self._resize(self.n + wish.change)
            elif word == 1:
                self.target += wish.change
            else:
                self.values[word - HEADER_WORDS] += wish.change

    def plant_constant(self) -> None:
        """`values[5] == 77` uses 5 just before 77, so a constant's neighbour is a likely index."""
        k = self.rng.randrange(len(self.constants))
        index, constant = self.constants[k - 1], self.constants[k]
        if not -len(self.values) <= index < len(self.values) or self.rng.random() < 0.3:
            index = self._position()
        self.values[index] = constant + self.rng.choice((0, 0, 0, 0, -1, 1))

    def aim_at_constant(self) -> None:
        """Makes n, or the count of some value, equal to a constant."""
        k = self.rng.randrange(len(self.constants))
        before, constant = self.constants[k - 1], self.constants[k]
        if 0 < constant <= len(self.values) and self.rng.random() < 0.5:
            for place in self.rng.sample(range(len(self.values)), constant):
                self.values[place] = before
        elif self.domain and constant <= 2 * self.domain.max_n:
            self._resize(self.rng.choice((constant, constant + 1, (constant + 1) // 2)))
