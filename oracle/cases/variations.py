"""One instance in many disguises: the problem's symmetries, lifts to large values, and orders."""

from collections.abc import Callable
from itertools import product
from math import gcd
from random import Random
from typing import NamedTuple

from oracle.cases.domain import Domain
from oracle.problems import Instance

# Where 8- to 128-bit integers end, and where floats stop being exact.
_WORD_BITS = (7, 8, 15, 16, 24, 30, 31, 32, 53, 62, 63, 64, 127, 128)


class Case(NamedTuple):
    """An instance and its origin. With `seed`, the same recipe can be tried at another n."""

    instance: Instance
    family: str
    seed: int | None = None
    before: tuple[Instance, ...] = ()
    """The earlier cases of the same input."""
    sanitized: bool = False
    """It is for the build with sanitizers."""

    @property
    def instances(self) -> tuple[Instance, ...]:
        return *self.before, self.instance

    @property
    def on_both_builds(self) -> bool:
        return False

    @property
    def n(self) -> int:
        return self.instance.n

    def make(self) -> "Case":
        return self


class Recipe(NamedTuple):
    """A case that has not been built yet. It may turn out to be too large to build."""

    n: int
    make: Callable[[], Case]
    on_both_builds: bool = False


class Style(NamedTuple):
    """Drawn before anything that depends on n, so that a seed looks alike at every size."""

    scale: str
    shift: str
    windows: str
    window: str
    order: str


# A symmetry changes the path that a solver takes, so a family often stays as it is defined.
_SYMMETRIES = [("none", "none")] * 9 + [
    *product(("none", "negate", "unit"), ("any", "to-zero", "to-limit")),
    *(("negate", "none"), ("unit", "none"), ("unit", "none")),
]
_WINDOWS = (
    "plain",
    "plain",
    "plain",
    "all",
    "all",
    "one",
    "some",
    "half",
    "both-ends",
    "scattered",
)
_WINDOW = ("top", "top", "top", "bottom", "bottom", "below", "above", "centred", "word", "any")
EXTREME_LIFTS = (("all", "top"), ("all", "bottom"), ("half", "top"), ("one", "top"))
_ORDERS = ("shuffled",) * 4 + ("as-built", "ascending", "descending", "rotated", "alternating")


def make_case(domain: Domain, family: str, n: int, seed: int) -> Case:
    rng = Random(seed)
    style = draw_style(rng)
    residues = domain.problem.families[family](n, rng)
    return Case(disguise(domain, n, residues, style, rng), family, seed)


def plain_case(domain: Domain, family: str, n: int, seed: int, order: str = "shuffled") -> Case:
    """The family as it is defined, reordered. A shift would change which path a solver takes."""
    rng = Random(seed)
    residues = domain.problem.families[family](n, rng)
    style = Style("none", "none", "plain", "top", order)
    return Case(disguise(domain, n, residues, style, rng), family, seed)


def lifted_case(domain: Domain, n: int, windows: str, window: str, seed: int) -> Case:
    """Uniform residues at an end of the domain. If all are lifted, the limit is one."""
    rng = Random(seed)
    residues = domain.problem.families["uniform"](n, rng)
    style = Style("none", "to-limit", windows, window, "shuffled")
    return Case(disguise(domain, n, residues, style, rng), "uniform", seed)


def draw_style(rng: Random) -> Style:
    return Style(*rng.choice(_SYMMETRIES), *map(rng.choice, (_WINDOWS, _WINDOW, _ORDERS)))


def disguise(domain: Domain, n: int, residues: list[int], style: Style, rng: Random) -> Instance:
    """A unit factor keeps the set of solutions, and in some problems so does a shift."""
    unit = _unit(n, style.scale, rng)
    shift = 0
    if domain.problem.shift_keeps_solutions:
        shift = _shift(domain, n, unit * rng.choice(residues), style, rng)
    residues = [(unit * residue + shift) % n for residue in residues]
    values = _reorder(_lift(domain, n, residues, style, rng), style.order, rng)
    return Instance(n, values, domain.problem.draw_target(n, values, rng))


def _unit(n: int, scale: str, rng: Random) -> int:
    if scale != "unit":
        return -1 if scale == "negate" else 1
    while gcd(unit := rng.randint(1, n), n) != 1:
        pass
    return unit


def _shift(domain: Domain, n: int, sample: int, style: Style, rng: Random) -> int:
    if style.shift == "any":
        return rng.randrange(n)
    if style.shift == "to-limit":
        low, high = domain.value_range(n)
        return (
            n - 1 if style.windows == "plain" else low if style.window == "bottom" else high
        ) - sample
    return -sample if style.shift == "to-zero" else 0


def _lift(domain: Domain, n: int, residues: list[int], style: Style, rng: Random) -> list[int]:
    """Takes each value from one of a few windows of n consecutive integers, or from anywhere."""
    low, high = domain.value_range(n)
    values = domain.represent(n, residues)
    if style.windows == "plain" or high - low < n:
        return values
    if style.windows == "scattered":
        reach = rng.choice((3 * n, 1000 * n, high - low))
        low, high = max(low, min(values) - reach), min(high, max(values) + reach)
        span, bits = high - low + 1, (high - low).bit_length() + 8
        anywhere = (low + rng.getrandbits(bits) % span for _ in values)
        above = [x + (v - x) % n for v, x in zip(values, anywhere, strict=True)]
        return [v if v <= high else v - n for v in above]
    start = _window_start(n, low, high, style.window, rng)
    if style.windows == "both-ends":
        values, start = domain.represent(n, residues, low), high
    lifted = domain.represent(n, residues, start)
    if style.windows == "all":
        return lifted
    if style.windows == "one":
        position = rng.randrange(len(values))
        values[position] = lifted[position]
        return values
    share, chance = 0.15 if style.windows == "some" else 0.5, rng.random
    return [far if chance() < share else near for near, far in zip(values, lifted, strict=True)]


def _window_start(n: int, low: int, high: int, window: str, rng: Random) -> int:
    if window == "word":
        edges = [
            edge for bits in _WORD_BITS for edge in (1 << bits, -1 << bits) if low <= edge <= high
        ]
        return rng.choice(edges or [high]) - rng.choice((0, n // 2, n))
    if window == "any":
        return rng.randint(low, high) >> rng.randrange(max(-low, high).bit_length() + 1)
    if low >= 0 and window in ("bottom", "below", "centred"):
        window = "top" if window == "bottom" else "above"
    return {"top": high, "bottom": low, "below": -n, "above": n, "centred": -(n // 2)}[window]


def _reorder(values: list[int], order: str, rng: Random) -> list[int]:
    if order == "shuffled":
        shuffle(values, rng)
    elif order == "rotated":
        cut = rng.choice((1, len(values) - 1, rng.randrange(len(values))))
        values = values[cut:] + values[:cut]
    elif order != "as-built":
        values.sort(reverse=order == "descending")
    if order == "alternating":
        half = (len(values) + 1) // 2
        values[::2], values[1::2] = values[:half], values[half:]
    return values


def shuffle(values: list[int], rng: Random) -> None:
    """Fisher-Yates, without the overhead of `rng.shuffle`, which a large case would feel."""
    chance = rng.random
    for k in range(1, len(values)):
        other = int(chance() * (k + 1))
        values[k], values[other] = values[other], values[k]
