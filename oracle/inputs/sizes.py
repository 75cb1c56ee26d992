"""The values of n worth trying, by scale and by kind."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import count, islice
from math import isqrt
from typing import NamedTuple

from oracle.inputs.domain import Domain
from oracle.truth.arithmetic import is_prime

# Composite, yet 2^(n-1) = 1 (mod n). Among them Carmichael numbers and strong pseudoprimes.
PSEUDOPRIMES = (
    *(341, 561, 645, 1105, 1729, 2047, 2465, 2821, 3277, 4033, 4681, 6601, 8321, 8911, 10585),
    *(15841, 29341, 41041, 42799, 46657, 49141, 52633, 63973, 75361, 90751, 101101, 162401),
    *(252601, 314821, 410041, 488881, 1373653, 25326001),
)
_SMOOTH = (6, 12, 30, 60, 105, 210, 360, 420, 1155, 2310, 2520, 5040, 15015, 30030, 55440, 510510)
_SAMPLES = 16


class Scale(NamedTuple):
    """The sizes from `low` to `high`. Only kinds that occur there are listed."""

    low: int
    high: int
    kinds: dict[str, list[int]]


@lru_cache(maxsize=16)
def scales_of(domain: Domain) -> list[Scale]:
    """Lists the scales. Each is eight times the one before: up to 8, 64, 512 and so on."""
    scales, low, high = [], 1, 8
    while low <= domain.max_n:
        first, last = domain.next_size(low), domain.previous_size(high)
        if first and last and first <= last:
            kinds = {
                kind: sorted({n for n in sizes if first <= n <= last and domain.allows_size(n)})
                for kind, sizes in _candidates(domain, first, last).items()
            }
            scales.append(Scale(first, last, {kind: ns for kind, ns in kinds.items() if ns}))
        low, high = high + 1, high * 8
    return scales


def top_tenth(domain: Domain) -> range:
    low, high = scales_of(domain)[0].low, scales_of(domain)[-1].high
    return range(high - (high - low) // 10, high + 1)


def limit_sizes(domain: Domain) -> list[int]:
    """Lists the largest prime, unless that is far below the limit, and the largest n."""
    last = scales_of(domain)[-1]
    primes = filter(is_prime, domain.sizes_between(last.low // 2, last.high, -1))
    return sorted({next(primes, last.high), last.high})


def top_primes(domain: Domain) -> list[int]:
    """Lists the few largest primes, or else the largest n."""
    tenth = top_tenth(domain)
    primes = filter(is_prime, domain.sizes_between(tenth[0], tenth[-1], -1))
    return sorted(islice(primes, 4)) or [tenth[-1]]


@lru_cache(maxsize=1 << 12)
def prime_from(start: int, step: int = 1) -> int:
    """Finds the first prime from `start` upwards, or with a step of -1 downwards to 2."""
    return next(filter(is_prime, count(start, step)))


def _candidates(domain: Domain, low: int, high: int) -> dict[str, list[int]]:
    spread = [round(low * (high / low) ** (k / _SAMPLES)) for k in range(_SAMPLES + 1)]
    roots = [prime_from(isqrt(n)) for n in spread]
    largest_prime = prime_from(high, step=-1) if high > 1 else high
    smallest = domain.smallest_n
    kinds = {
        "prime": [prime_from(n) for n in spread],
        "limit": [smallest, largest_prime] if low == smallest else [largest_prime],
        "smooth": [m * k for m in _SMOOTH for k in (1, 2, 3, 9) if m * 12 >= low]
        + [odd << bits for odd in (3, 5, 9, 15) for bits in range(1, 26)],
        "word-size": [n for edge in _word_edges() for n in (edge - 1, edge, edge + 1)],
        "prime-power": [q**e for q in {3, 5, 7, 11, *roots} - {2} for e in range(2, 17)],
        "semiprime": [q * prime_from(q + 1) for q in roots]
        + [q * prime_from(n // q) for q in (2, 3) for n in spread[::2]],
        "power-of-two": [1 << bits for bits in range(1, 27)],
        "pseudoprime": list(PSEUDOPRIMES),
        "other": list(range(low, high + 1, 2 * ((high - low) // 128) + 1)),
    }
    kinds["word-size"] += [prime_from(edge + 1) for edge in _word_edges() if low <= edge < high]
    if domain.listed_sizes:
        kinds["other"] = list(domain.listed_sizes)
    if domain.next_size(high + 1) is None:
        kinds["limit"].append(high)
    return kinds


def _word_edges() -> Iterator[int]:
    """Yields the n at which n, 2n, n^2, n^2/2 or n^3 outgrows a word, or arrays tend to end."""
    for bits in (5, 6, 7, 8, 15, 16, 24, 31, 32):
        word = 1 << bits
        yield from (word, word // 2, isqrt(word), isqrt(2 * word), round(word ** (1 / 3)))
    for digits in range(2, 8):
        yield from (10**digits, 10**digits // 2)
