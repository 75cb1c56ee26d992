"""The tests of a package: few, and the most telling first while there is room for them."""

from collections.abc import Iterable, Iterator
from itertools import cycle, islice, product, repeat
from random import Random
from typing import NamedTuple

from oracle import large
from oracle.cases.case import Case
from oracle.cases.disguises import EXTREME_LIFTS, lifted_case, make_case, plain_case
from oracle.cases.domain import Domain
from oracle.cases.sizes import limit_sizes, rare_sizes, scales_of
from oracle.contests.packages.terms import Terms
from oracle.problems.families import purpose

MOST_TESTS, MOST_BYTES = 100, 290_000_000
_LEAST_LARGE_TESTS = 4
"""So many are kept whatever their bytes."""
_TINY_UP_TO, _CHEAP_UP_TO = 16, 4096
_SAMPLE = "A sample. A format that is misread."
_SMALLEST = "One of the smallest n. A missing or wrong base case."
_EXTREME = "Values at an end of their range. Too narrow a type, and values that are not reduced."
_RARE_N = (
    "A square, two large primes, or many factors of 2, near the limit of n. "
    "Factorising that stops early, and slow reductions."
)
_SEVERAL = "Several cases in one input. State that is not reset, or is slow to reset."

_Choice = tuple[Case, str]
"""With what it exposes."""


class ContestTest(NamedTuple):
    name: str
    case: Case
    exposes: str
    input: bytes
    answer: bytes

    @property
    def is_sample(self) -> bool:
        return self.exposes == _SAMPLE


def choose_tests(terms: Terms) -> list[ContestTest]:
    """The samples, and then the others from small to large."""
    problem, layout = terms.domain.problem, terms.layout
    tests: dict[bytes, ContestTest] = {}
    room = MOST_BYTES
    for case, exposes in _choices(terms, Random(f"{terms.seed}")):
        if (given := layout.write_input(case.instances)) in tests:
            continue
        right = [large.right_answer(problem, x) for x in case.instances]
        answer = layout.write_output(case.instances, right)
        room -= len(given) + len(answer)
        large_tests = sum(test.case.n > _CHEAP_UP_TO for test in tests.values())
        if len(tests) == MOST_TESTS or (room < 0 and large_tests >= _LEAST_LARGE_TESTS):
            break
        name = "several" if case.before else f"{case.family}-n{case.n}"
        tests[given] = ContestTest(name, case, exposes, given, answer)
    in_order = sorted(tests.values(), key=lambda test: (not test.is_sample, _total_n(test.case)))
    # The narrowest limits allow a single input, and no system does without a secret test.
    if in_order[-1].is_sample:
        in_order[-1] = in_order[-1]._replace(exposes=_SMALLEST)
    return [test._replace(name=f"{k:03}-{test.name}") for k, test in enumerate(in_order, start=1)]


def _total_n(case: Case) -> int:
    return sum(instance.n for instance in case.instances)


def _choices(terms: Terms, rng: Random) -> Iterator[_Choice]:
    domain = terms.domain
    smallest = list(islice(domain.sizes_between(1, domain.max_n), _TINY_UP_TO))
    yield from ((case, _SAMPLE) for case in _samples(terms, smallest, rng))
    if terms.min_n <= _CHEAP_UP_TO:
        tiny = [n for n in smallest if n <= _TINY_UP_TO] or smallest[:1]
        yield from _at_tiny_sizes(domain, tiny, rng)
        yield from _at_middling_sizes(domain, rng)
        if terms.has_several_cases:
            yield _with_most_cases(terms, tiny, rng), _SEVERAL
    at_the_limits = _at_the_limits(domain, rng)
    yield from islice(at_the_limits, _LEAST_LARGE_TESTS)
    if terms.has_several_cases:
        yield from ((case, _SEVERAL) for case in _with_large_cases(terms, rng))
    yield from at_the_limits


def _samples(terms: Terms, smallest: list[int], rng: Random) -> Iterator[Case]:
    readable = [n for n in smallest if 3 <= n <= _TINY_UP_TO][:2] or smallest[:1]
    first, *others = (plain_case(terms.domain, "uniform", n, rng.getrandbits(64)) for n in readable)
    yield first
    for case in others:
        yield _packed(terms, [first, case])


def _at_tiny_sizes(domain: Domain, tiny: list[int], rng: Random) -> Iterator[_Choice]:
    for n, family in product(tiny[:2], domain.problem.easy_families[:2]):
        yield make_case(domain, family, n, rng.getrandbits(64)), _SMALLEST
    for family, n in zip(domain.problem.families, cycle(tiny[2:] or tiny)):
        yield _named(domain, make_case(domain, family, n, rng.getrandbits(64)))
    for lift in EXTREME_LIFTS:
        yield lifted_case(domain, tiny[-1], *lift, rng.getrandbits(64)), _EXTREME


def _at_middling_sizes(domain: Domain, rng: Random) -> Iterator[_Choice]:
    """Each family once, through the kinds of n. Every other one has a prime, if that suits it."""
    scales = [scale for scale in scales_of(domain) if scale.low <= _CHEAP_UP_TO][-2:]
    kinds = [(kind, sizes) for scale in scales for kind, sizes in scale.kinds.items()]
    primes = [sizes for kind, sizes in kinds if kind == "prime"]
    others = cycle([sizes for kind, sizes in kinds if kind != "prime"])
    for place, family in enumerate(domain.problem.families):
        has_prime = primes and place % 2 and family not in domain.problem.families_for_composites
        n = rng.choice(rng.choice(primes) if has_prime else next(others))
        yield _named(domain, make_case(domain, family, n, rng.getrandbits(64)))


def _at_the_limits(domain: Domain, rng: Random) -> Iterator[_Choice]:
    """Undisguised, so that each family takes the path that it is made for."""
    problem, sizes = domain.problem, limit_sizes(domain)
    first, prime, top = problem.families_at_the_limit, sizes[0], sizes[-1]

    def plain(pairs: Iterable[tuple[str, int]]) -> Iterator[_Choice]:
        for family, n in pairs:
            yield _named(domain, plain_case(domain, family, n, rng.getrandbits(64)))

    yield from plain([(first[0], top), (first[0], prime)])
    low, high = domain.value_range(top)
    for lift in EXTREME_LIFTS[: (high - low >= top) + (low <= -top)]:
        n = prime if "bottom" in lift else top
        yield lifted_case(domain, n, *lift, rng.getrandbits(64)), _EXTREME
    hard = [family for family in problem.hard_families if family not in first]
    yield from plain([*product([*first[1:], *hard], [prime]), *product(first[-2:], [top])])
    for n in rare_sizes(domain):
        yield plain_case(domain, first[0], n, rng.getrandbits(64)), _RARE_N
    yield plain_case(domain, first[0], scales_of(domain)[0].low, rng.getrandbits(64)), _SMALLEST
    others = [family for family in reversed(problem.families) if family not in (*first, *hard)]
    yield from plain((x, top if x in problem.families_for_composites else prime) for x in others)


def _with_most_cases(terms: Terms, tiny: list[int], rng: Random) -> Case:
    sizes = [n for n in tiny if n * terms.max_cases <= terms.max_total_n]
    recipes = zip(cycle(terms.domain.problem.families), map(rng.choice, repeat(sizes)))
    return _packed(terms, (make_case(terms.domain, *x, rng.getrandbits(64)) for x in recipes))


def _with_large_cases(terms: Terms, rng: Random) -> Iterator[Case]:
    """Ever smaller ones, and one again and again."""
    domain, total = terms.domain, terms.max_total_n
    halves = (
        domain.previous_size(min(total // 2, terms.max_n) >> k) for k in range(total.bit_length())
    )
    falling = [plain_case(domain, "uniform", n, rng.getrandbits(64)) for n in halves if n]
    if falling:
        yield _packed(terms, falling)
        yield _packed(terms, repeat(falling[0]))


def _packed(terms: Terms, cases: Iterable[Case]) -> Case:
    """The first of them in one input, as far as its limits go. Without a batch, the last."""
    kept: list[Case] = []
    room = terms.max_total_n
    for case in cases:
        room -= case.n
        if terms.has_several_cases and (room < 0 or len(kept) == terms.max_cases):
            break
        kept.append(case)
    before = tuple(case.instance for case in kept[:-1] if terms.has_several_cases)
    return kept[-1]._replace(before=before)


def _named(domain: Domain, case: Case) -> _Choice:
    return case, purpose(domain.problem.families[case.family])
