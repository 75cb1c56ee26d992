"""One instance in many disguises: the problem's symmetries, lifts to large values, and orders."""

from functools import partial
from itertools import product
from math import gcd
from random import Random
from typing import NamedTuple

from oracle.inputs import large
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.problems import Instance
from oracle.inputs.problems.families import Family
from oracle.inputs.problems.rows import Maker, Row, each
from oracle.inputs.problems.shapes.traps import ShapeFamily

# Where 8- to 128-bit integers end, and where floats stop being exact.
_WORD_BITS = (7, 8, 15, 16, 24, 30, 31, 32, 53, 62, 63, 64, 127, 128)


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


def make_case(domain: Domain, family: str, n: int, seed: int, count: int | None = None) -> Input:
    """Makes a disguised case of a family.

    If the domain has spare values, it gets a few, or enough to make `count` in all.
    """
    make = _maker(domain, n, seed, count)
    return _case(domain, family, n, draw_style(make), make, seed, count)


def plain_case(
    domain: Domain, family: str, n: int, seed: int, order: str = "shuffled", *, lifted: bool = False
) -> Input:
    """Makes a case of the family's own residues, reordered, as a shift would change its path.

    If it is `lifted`, multiples of n may be added to them.
    """
    style = Style("none", "none", "plain", "top", order)
    if lifted:
        style = draw_style(Random(seed))._replace(scale="none", shift="none", order=order)
    return _case(domain, family, n, style, _maker(domain, n, seed), seed)


def lifted_case(domain: Domain, n: int, windows: str, window: str, seed: int) -> Input:
    """Makes uniform residues at an end of the domain. If all are lifted, the limit is one."""
    style = Style("none", "to-limit", windows, window, "shuffled")
    return _case(domain, "uniform", n, style, _maker(domain, n, seed), seed)


def _maker(domain: Domain, n: int, seed: int, count: int | None = None) -> Maker:
    return large.maker(seed, count or domain.problem.value_count(n), *domain.value_range(n))


def _case(
    domain: Domain,
    family: str,
    n: int,
    style: Style,
    make: Maker,
    seed: int,
    count: int | None = None,
) -> Input:
    recipe, aim = domain.problem.families[family], 0
    if isinstance(recipe, ShapeFamily):
        shape = recipe.draw(make)
        recipe, aim = partial(shape.residues, domain.problem), shape.target * shape.unit(n)
    # No name holds on to the first row: at a large n, that would cost half as much memory again.
    instance = disguise(domain, n, _residues(domain, recipe, n, count, make), style, make, aim)
    return Input(instance, family, seed)


def _residues(domain: Domain, family: Family, n: int, count: int | None, make: Maker) -> Row:
    """Makes a family's row. Spare values are mostly more of its own residues, to keep its shape."""
    row = family(n, make)
    if not domain.max_count:
        return row
    few = make.choice((0, 1, 1, 2, make.randint(1, 2 * len(row) + 8)))
    spare = min(count or len(row) + few, domain.counts(n)[-1]) - len(row)
    return make.join(row, make.pick(row, spare) if make.randrange(3) else make.draw(0, n, spare))


def draw_style(rng: Random) -> Style:
    return Style(*rng.choice(_SYMMETRIES), *map(rng.choice, (_WINDOWS, _WINDOW, _ORDERS)))


def disguise(domain: Domain, n: int, row: Row, style: Style, make: Maker, aim: int = 0) -> Instance:
    """Scales, shifts, lifts and reorders a row, in ways that keep its solutions.

    `aim` is the target that the row was made for, if there is one.
    """
    unit, shift = _unit(n, style.scale, make), 0
    if domain.problem.shift_keeps_solutions:
        sample = int(row[make.randrange(len(row))])
        shift = _shift(domain, n, unit * sample, style, make) % n
    if (unit, shift) != (1, 0):
        row = each(lambda residue: unit * residue + shift, row)
    row = _lift(domain, n, row, style, make)
    values = make.finish(_reorder(row, style.order, make))
    return Instance(n, values, domain.problem.draw_target(n, values, make, unit * aim))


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


def _lift(domain: Domain, n: int, residues: Row, style: Style, make: Maker) -> Row:
    """Takes each value from one of a few windows of n consecutive integers, or from anywhere."""
    low, high = domain.value_range(n)
    if style.windows == "plain" or high - low < n:
        return domain.represent(n, residues)
    if style.windows == "scattered":
        return _scatter(n, domain.represent(n, residues), low, high, make)
    start = _window_start(n, low, high, style.window, make)
    if style.windows == "all":
        return domain.represent(n, residues, start)
    starts = (low, high) if style.windows == "both-ends" else (0, start)
    values, lifted = (domain.represent(n, residues, start) for start in starts)
    if style.windows == "one":
        position = make.randrange(len(values))
        values[position] = lifted[position]
        return values
    share, chances = 0.15 if style.windows == "some" else 0.5, make.chances(len(values))
    return each(
        lambda near, far, c: near * (c >= share) + far * (c < share), values, lifted, chances
    )


def _scatter(n: int, values: Row, low: int, high: int, make: Maker) -> Row:
    reach, (least, most) = make.choice((3 * n, 1000 * n, high - low)), make.bounds(values)
    low, high = max(low, least - reach), min(high, most + reach)
    places = make.anywhere(low, high, len(values))
    steps = each(lambda value, place: (value % n - place % n) % n, values, places)
    return each(lambda place, step: place + (step - n * (place > high - step)), places, steps)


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


def _reorder(values: Row, order: str, make: Maker) -> Row:
    if order == "as-built":
        return values
    if order == "shuffled":
        return make.mix(values)
    if order == "rotated":
        cut = make.choice((1, len(values) - 1, make.randrange(len(values))))
        return make.join(values[cut:], values[:cut])
    values, half = make.sorted(values), (len(values) + 1) // 2
    if order == "alternating":
        return make.interleave(values[:half], values[half:])
    return values[::-1] if order == "descending" else values
