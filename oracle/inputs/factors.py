"""Values of n, chosen by the form of their factors.

A solver sees a composite n through its factors, so its faults and its time follow their form.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice
from math import prod
from random import Random
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.sizes import limit_sizes, prime_from, top_tenth
from oracle.truth.arithmetic import prime_factors

_NEAR_THE_TOP, _SAMPLE = 2048, 4096
_SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29)

Powers = dict[int, int]
"""From each prime factor to its exponent, in rising order."""


class Form(NamedTuple):
    factors: int
    distinct: int
    highest_power: int
    bits_of_the_largest: int
    """The bits of that prime less 1, so that 2 and 3 differ."""


TRAITS: dict[str, Callable[[Powers], int]] = {
    "only small prime factors": lambda powers: -max(powers, default=1),
    "two large prime factors": lambda powers: [1, 1, *powers][-2],
    "the square of a large prime": lambda powers: max([1, *(p for p in powers if powers[p] > 1)]),
    "many prime factors": lambda powers: sum(powers.values()),
    "many different prime factors": len,
    "a high power of a prime": lambda powers: max(powers.values(), default=0),
}
"""The directions in which an n can be extreme."""


@lru_cache(maxsize=1 << 15)
def powers_of(n: int) -> Powers:
    factors = prime_factors(n)
    return {p: factors.count(p) for p in factors}


@lru_cache(maxsize=1 << 15)
def form_of(n: int) -> Form:
    return _form(powers_of(n))


def in_factors(n: int) -> str:
    return " * ".join(f"{p}^{e}" if e > 1 else str(p) for p, e in powers_of(n).items()) or "1"


@lru_cache(maxsize=16)
def largest_of_each_form(domain: Domain) -> list[int]:
    """Lists the largest n of each form. The forms that most n near the top have come first."""
    shares = Counter(map(form_of, _near_the_top(domain)))
    largest = {form_of(n): n for n in _candidates(domain)}
    return sorted(largest.values(), key=lambda n: (-shares[form_of(n)], -n))


def least_of_common_forms(domain: Domain) -> list[int]:
    """Lists the least n of each form that a sample of all n meets.

    The commonest forms come first, as far as their n is cheap.
    """
    shares, least = _shares(domain.max_n), _least_members(domain.max_n)
    sizes = filter(domain.allows_size, (_product(least[x]) for x in least if shares[x]))
    return sorted(sizes, key=lambda n: (n + tuning.N_AS_COSTLY_AS_A_START) / shares[form_of(n)])


@lru_cache(maxsize=16)
def extreme_sizes(domain: Domain) -> dict[int, str]:
    """Finds for each trait the n in the top tenth that has most of it, and the smoothest n."""
    everywhere, extremes = _candidates(domain)[::-1], dict[int, str]()
    at_the_top = [n for n in everywhere if n in top_tenth(domain)]
    in_the_top_half = [n for n in everywhere if 2 * n > everywhere[0]]
    choices = [*((trait, at_the_top) for trait in TRAITS), (next(iter(TRAITS)), in_the_top_half)]
    for trait, sizes in choices:
        extremes.setdefault(max(sizes, key=lambda n: TRAITS[trait](powers_of(n))), trait)
    return {n: trait for n, trait in extremes.items() if n not in limit_sizes(domain)}


@lru_cache(maxsize=256)
def further_from(domain: Domain, n: int) -> list[int]:
    """Finds for each trait the largest n that has more of it, and the largest that has as much.

    A time that grows with n and with one trait is greatest at the end of a path of such steps.
    """
    found: list[int] = []
    for more in (1, 0):
        for measure in TRAITS.values():
            least, falling = measure(powers_of(n)) + more, reversed(_candidates(domain))
            found += islice((m for m in falling if measure(powers_of(m)) >= least), 1)
    return [m for m in dict.fromkeys(found) if m != n and 2 * m > domain.largest_n]


@lru_cache(maxsize=16)
def _shares(limit: int) -> Counter[Form]:
    return Counter(map(form_of, Random(0).sample(range(1, limit + 1), min(limit, _SAMPLE))))


def _near_the_top(domain: Domain) -> Iterator[int]:
    return domain.sizes_between(domain.largest_n - _NEAR_THE_TOP, domain.max_n)


@lru_cache(maxsize=16)
def _candidates(domain: Domain) -> list[int]:
    """Lists the n that may be the largest of their form, in rising order.

    Products of small primes are listed too, as they are too sparse to be found by raising a factor.
    """
    limit, smooth = domain.max_n, [1]
    for p in _SMALL_PRIMES[:4]:
        smooth = [m * p**e for m in smooth for e in range(limit.bit_length()) if m * p**e <= limit]
    raised = (_raised(powers, limit) for powers in _least_members(limit).values())
    sizes = {*_near_the_top(domain), *smooth, *raised, *(domain.listed_sizes or ())}
    return sorted(filter(domain.allows_size, sizes))


@lru_cache(maxsize=16)
def _least_members(limit: int) -> dict[Form, Powers]:
    """Finds the least n of every form: falling powers of 2, 3, 5 and so on, and a larger prime."""
    least: dict[Form, Powers] = {}
    for rest in _falling_powers(limit, {}):
        room, below = limit // _product(rest), max(rest, default=1)
        for bits in range(below.bit_length(), room.bit_length() + 1):
            largest = prime_from(max(below, 1 << bits - 1) + 1)
            for exponent in range(1, room.bit_length()):
                if largest**exponent > room:
                    break
                powers = {**rest, largest: exponent}
                least[_form(powers)] = min(powers, least.get(_form(powers), powers), key=_product)
    return least


def _falling_powers(room: int, so_far: Powers) -> Iterator[Powers]:
    yield so_far
    p = _SMALL_PRIMES[len(so_far)]
    for exponent in range(1, min(so_far.values(), default=room.bit_length()) + 1):
        if p**exponent <= room:
            yield from _falling_powers(room // p**exponent, {**so_far, p: exponent})


def _raised(powers: Powers, limit: int) -> int:
    """Finds a larger n of the same form. From the largest down, each prime grows while it can."""
    n, ceiling = _product(powers), 1 << _form(powers).bits_of_the_largest
    for p, exponent in reversed(powers.items()):
        rest = n // p**exponent
        larger = prime_from(min(ceiling, int((limit // rest + 0.5) ** (1 / exponent))), step=-1)
        n, ceiling = rest * larger**exponent, larger - 1
    return n


def _form(powers: Powers) -> Form:
    exponents, bits = powers.values(), (max(powers, default=1) - 1).bit_length()
    return Form(sum(exponents), len(powers), max(exponents, default=0), bits)


def _product(powers: Powers) -> int:
    return prod(p**exponent for p, exponent in powers.items())
