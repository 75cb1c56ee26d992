"""The arithmetic of Proposition 9: paying an amount with coins of two coprime values."""


def frobenius(v: int, w: int) -> int:
    """From this amount on, coins worth v and w can pay every amount."""
    return (v - 1) * (w - 1)


def pay(amount: int, v: int, w: int, t: int) -> tuple[int, int]:
    """Counts x <= t and y with xw + yv = amount, where x is as large as it can be.

    As in Proposition 9, there are t >= v coins worth w, and s >= w coins worth v. Let F be the
    Frobenius bound. The amount is at least F, and at least F below the value of all the coins.

    The rest must be a multiple of v, which fixes x modulo v. We take the largest such x up to
    `most`, so x > most - v, and y is not negative. Two things are left to show: x >= 0, y <= s.

    If t is the limit, x > t - v >= 0. So at most v - 1 coins worth w are unused, and they are
    worth (v-1)w = F + v - 1 or less. All unused coins together are worth F or more. So the
    s - y unused coins worth v are worth more than -v, and y <= s.

    If the amount is the limit, v more coins worth w would overpay, so yv < vw and y < w <= s.
    Then xw = amount - yv >= F - (w-1)v > -w, and x >= 0.
    """
    most = min(t, amount // w)
    _, inverse = euclid(w, v)
    x = most - (most - amount * inverse) % v
    return x, (amount - x * w) // v


def euclid(a: int, b: int) -> tuple[int, int]:
    """The gcd, and an x with ax = gcd modulo b, in O(log min(a, b)) steps."""
    x, next_x = 1, 0
    while b:
        x, next_x = next_x, x - a // b * next_x
        a, b = b, a % b
    return a, x
