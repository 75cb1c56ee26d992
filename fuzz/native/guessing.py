"""Which change might make a comparison hold, when only its two operands are known."""

from collections.abc import Iterator
from random import Random

from fuzz.comparisons import Wish
from fuzz.decoding import HEADER_WORDS, decode_instance
from oracle.inputs.domain import Domain
from oracle.inputs.problems import Instance


def guess(domain: Domain, data: bytes, pairs: list[tuple[int, int]], rng: Random) -> Wish:
    """Mostly it changes a word that an operand seems to come from, and perhaps others like it.

    Otherwise it supposes that any word went in, by a sum, a difference or an exclusive or.
    """
    instance, (a, b) = decode_instance(data, domain), rng.choice(pairs)
    words = [instance.n, instance.target or 0, *instance.values]
    low, high = domain.value_range(instance.n)
    sources = [
        (k, change)
        for seen, wanted in ((a, b), (b, a))
        for k, change in _sources(instance, words, seen, wanted - seen)
        if k < HEADER_WORDS or low <= words[k] + change <= high
    ]
    if sources and rng.random() < 0.6:
        k, change = rng.choice(sources)
        alike = [j for j, other in sources if other == change and min(j, k) >= HEADER_WORDS]
        share = rng.choice((0, 0.25, 0.5))
        return Wish({k, *(j for j in alike if rng.random() < share)}, change, data)
    k = rng.randrange(HEADER_WORDS - len(instance.head) + 1, len(words))
    return Wish([k], rng.choice((b - a, a - b, (words[k] ^ a ^ b) - words[k])), data)


def _sources(
    instance: Instance, words: list[int], seen: int, gap: int
) -> Iterator[tuple[int, int]]:
    """Each word that the operand is, or is close to, or is the residue or a multiple of."""
    n, count = instance.n, len(instance.values)
    if seen == count:
        yield 0, gap // -(-count // n)
    for k, word in enumerate(words):
        if seen == word % n or abs(seen - word) <= abs(word) >> 8:
            yield k, gap
        elif seen and abs(word) > n and seen % word == 0:
            yield k, gap // (seen // word)


def shake(domain: Domain, data: bytes, rng: Random) -> Wish:
    """What lies behind a new equality may not show on the first input that gets there."""
    n, values, _ = decode_instance(data, domain)
    places = rng.choices(range(len(values)), k=rng.choice((1, 2, 4)))
    return Wish([HEADER_WORDS + place for place in places], rng.randint(1, n), data)
