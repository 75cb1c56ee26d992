"""Primes by trial division: enough for any n whose values fit in memory."""

from bisect import bisect_right
from math import isqrt


def smallest_factor(n: int) -> int:
    """Finds the least prime that divides n, for n >= 2."""
    return next((d for d in range(2, isqrt(n) + 1) if n % d == 0), n)


def is_prime(n: int) -> bool:
    return n >= 2 and smallest_factor(n) == n


def four_thirds_power(k: int) -> int:
    """Rounds k^(4/3) down. Floating point would give 9999 for k = 1000."""
    return bisect_right(range(k * k + 1), k**4, key=lambda root: root**3) - 1


def prime_factors(n: int) -> list[int]:
    """Lists the primes in increasing order, each as often as it divides n."""
    factors, divisor = [], 2
    while divisor * divisor <= n:
        if n % divisor:
            divisor += 1 + divisor % 2
        else:
            factors.append(divisor)
            n //= divisor
    return [*factors, n] if n > 1 else factors
