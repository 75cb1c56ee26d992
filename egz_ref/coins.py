"""The arithmetic of Proposition 9: paying an amount with coins of two coprime values."""

from egz_ref.run import Run


def frobenius(v: int, w: int) -> int:
    """From this amount on, coins worth v and w can pay every amount."""
    return (v - 1) * (w - 1)


def pay(amount: int, w: int, v: int, supply: int, run: Run) -> tuple[int, int]:
    """Counts x and y with xw + yv = amount, where x is as large as a supply of coins w allows.

    Let F be the Frobenius bound. There are `supply` >= v coins w, and m >= w coins v. The
    amount is at least F, and at least F below the value of all the coins.

    The rest must be a multiple of v, which fixes x modulo v. We take the largest such x up to
    `most`, so x > most - v, and y is not negative. Two things are left to show: x >= 0, y <= m.

    If the supply is the limit, x > supply - v >= 0. So at most v - 1 coins w are unused, and they
    are worth (v-1)w = F + v - 1 or less. All unused coins together are worth F or more. So the
    m - y unused coins v are worth more than -v, and y <= m.

    If the amount is the limit, v more coins w would overpay, so yv < vw and y <= w - 1 < m.
    Then xw = amount - yv >= F - (w-1)v > -w, and x >= 0.
    """
    most = min(supply, amount // w)
    x = most - (most - amount * bezout_coefficient(w, v, run)) % v
    return x, (amount - x * w) // v


def bezout_coefficient(a: int, b: int, run: Run) -> int:
    """Extended Euclid: an x with a*x = gcd(a, b) modulo b, in O(log min(a, b)) steps."""
    x, next_x = 1, 0
    while b:
        run.count("euclid")
        x, next_x = next_x, x - a // b * next_x
        a, b = b, a % b
    return x
