"""The tests of a package: few, and the most telling first while there is room for them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, cycle, islice, product, repeat
from random import Random
from typing import NamedTuple

from egz_contest.packages.terms import Terms
from oracle.inputs import large
from oracle.inputs.disguises import EXTREME_LIFTS, lifted_case, make_case, plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.factors import extreme_sizes, in_factors
from oracle.inputs.input import Input
from oracle.inputs.problems import ZERO_SUM, Instance, Problem
from oracle.inputs.problems.families import purpose
from oracle.inputs.problems.shapes.traps import TRAPS, is_set
from oracle.inputs.sizes import limit_sizes, scales_of, top_primes, top_tenth
from oracle.truth.arithmetic import is_prime

MOST_TESTS, MOST_BYTES = 100, 290_000_000
_LEAST_LARGE_TESTS = 4
"""So many are kept whatever their bytes."""
_TESTS_OF_A_TRAP, _TINY_FAMILIES, _TRIES_FOR_A_SAMPLE = 3, 11, 30
_TINY_UP_TO, _CHEAP_UP_TO = 16, 4096
_SAMPLE = "A sample. A format that is misread."
_SMALLEST = "One of the smallest n. A missing or wrong base case."
_EXTREME = "Values at an end of their range. Too narrow a type, and values that are not reduced."
_TINY = "A tiny case, from the family {}. Slips that show at any n."
_SEVERAL = "Several cases in one input. State that is not reset, or is slow to reset."


class _Choice(NamedTuple):
    case: Input
    exposes: str
    trap: str | None = None


class ContestTest(NamedTuple):
    name: str
    case: Input
    exposes: str
    input: bytes
    answer: bytes
    trap: str | None
    """The one that it is known to set."""

    @property
    def is_sample(self) -> bool:
        return self.exposes == _SAMPLE


def choose_tests(terms: Terms) -> list[ContestTest]:
    """The samples, and then the others from small to large."""
    problem, layout = terms.domain.problem, terms.layout
    tests: dict[bytes, ContestTest] = {}
    room = MOST_BYTES
    for case, exposes, trap in _choices(terms, Random(f"{terms.seed}")):
        if (given := layout.write_input(case.instances)) in tests:
            continue
        right = [_jurys_answer(problem, x) for x in case.instances]
        answer = layout.write_output(case.instances, right)
        # BAPCtools takes an empty first line for a slip.
        if answer.startswith(b"\n"):
            continue
        room -= len(given) + len(answer)
        large_tests = sum(test.case.n > _CHEAP_UP_TO for test in tests.values())
        if len(tests) == MOST_TESTS or (room < 0 and large_tests >= _LEAST_LARGE_TESTS):
            break
        name = "several" if case.before else f"{case.family}-n{case.n}"
        tests[given] = ContestTest(name, case, exposes, given, answer, trap)
    in_order = sorted(tests.values(), key=lambda test: (not test.is_sample, _total_n(test.case)))
    # The narrowest limits allow a single input, and no system does without a secret test.
    if in_order[-1].is_sample:
        in_order[-1] = in_order[-1]._replace(exposes=_SMALLEST)
    return [test._replace(name=f"{k:03}-{test.name}") for k, test in enumerate(in_order, start=1)]


def _jurys_answer(problem: Problem, instance: Instance) -> Sequence[int]:
    """For the target 0 it chooses some values, if it can. Only tiny cases have that target."""
    right = large.right_answer(problem, instance)
    return right if len(right) else ZERO_SUM.ground_truth(instance) or []


def _total_n(case: Input) -> int:
    return sum(instance.n for instance in case.instances)


def _choices(terms: Terms, rng: Random) -> Iterator[_Choice]:
    domain = terms.domain
    smallest = list(islice(domain.sizes_between(1, domain.max_n), _TINY_UP_TO))
    yield from (_Choice(case, _SAMPLE) for case in _samples(terms, smallest, rng))
    if terms.min_n <= _CHEAP_UP_TO:
        tiny = [n for n in smallest if n <= _TINY_UP_TO] or smallest[:1]
        yield from _at_tiny_sizes(domain, tiny, rng)
        yield from _at_middling_sizes(domain, rng)
        if terms.has_several_cases:
            yield from _if_several([_with_most_cases(terms, tiny, rng)])
    at_the_limits = _at_the_limits(domain, rng)
    yield from islice(at_the_limits, _LEAST_LARGE_TESTS)
    if terms.has_several_cases:
        yield from _if_several(_with_large_cases(terms, rng))
    yield from at_the_limits


def _if_several(cases: Iterable[Input]) -> Iterator[_Choice]:
    return (_Choice(case, _SEVERAL) for case in cases if case.before)


def _samples(terms: Terms, smallest: list[int], rng: Random) -> Iterator[Input]:
    readable = [n for n in smallest if 3 <= n <= _TINY_UP_TO][:2] or smallest[:1]
    first, *others = (_sample(terms.domain, n, rng) for n in readable)
    yield first
    for case in others:
        yield _packed(terms, [first, case])


def _sample(domain: Domain, n: int, rng: Random) -> Input:
    """If it can be helped, no single value is an answer. That would show little of the format."""
    drawn = [_plain(domain, "uniform", n, rng) for _ in range(_TRIES_FOR_A_SAMPLE)]
    return min(drawn, key=lambda x: x.instance.wanted_sum in (v % n for v in x.instance.values))


def _at_tiny_sizes(domain: Domain, tiny: list[int], rng: Random) -> Iterator[_Choice]:
    """In any disguise, and with any target."""
    for n, family in product(tiny[:2], domain.problem.easy_families[:2]):
        yield _Choice(make_case(domain, family, n, rng.getrandbits(64)), _SMALLEST)
    families = list(domain.problem.families)
    some = families[:: -(-len(families) // _TINY_FAMILIES)]
    for family, n in zip(some, cycle(tiny[2:] or tiny)):
        yield _Choice(make_case(domain, family, n, rng.getrandbits(64)), _TINY.format(family))
    yield from (_lifted(domain, tiny[-1], lift, rng) for lift in _lifts(domain, tiny[-1]))


def _at_middling_sizes(domain: Domain, rng: Random) -> Iterator[_Choice]:
    """Each family once, through the kinds of n. Every other one has a prime, if that suits it."""
    problem = domain.problem
    scales = [scale for scale in scales_of(domain) if scale.low <= _CHEAP_UP_TO][-2:]
    kinds = [(kind, sizes) for scale in scales for kind, sizes in scale.kinds.items()]
    primes = [sizes for kind, sizes in kinds if kind == "prime"]
    others = cycle([sizes for kind, sizes in kinds if kind != "prime"])
    composites = [n for _, sizes in kinds for n in sizes if n > _TINY_UP_TO and not is_prime(n)]
    for place, family in enumerate(problem.families):
        is_composite = family in problem.families_for_composites
        has_prime = family in problem.families_for_primes or (place % 2 and not is_composite)
        sizes = rng.choice(primes) if primes and has_prime else next(others)
        n = rng.choice(composites if composites and is_composite else sizes)
        yield _described(domain, _plain(domain, family, n, rng, lifted=True), at_the_limit=False)


def _at_the_limits(domain: Domain, rng: Random) -> Iterator[_Choice]:
    problem, sizes = domain.problem, limit_sizes(domain)
    first = [family for family in problem.families_at_the_limit if family not in TRAPS]
    prime, top = sizes[0], sizes[-1]
    composites = (n for n in domain.sizes_between(top_tenth(domain)[0], top, -1) if not is_prime(n))
    composite = next(composites, top)

    def plain(pairs: Iterable[tuple[str, int]]) -> Iterator[_Choice]:
        return (_described(domain, _plain(domain, family, n, rng)) for family, n in pairs)

    yield from plain([(first[0], top), (first[0], prime)])
    for lift in _lifts(domain, top)[: 1 + (domain.value_range(top)[0] <= -top)]:
        yield _lifted(domain, prime if "bottom" in lift else top, lift, rng)
    hard = [family for family in problem.hard_families if family not in first]
    yield from plain(product(first[1:], [prime]))
    traps = [family for family in problem.families if family in TRAPS]
    for n in islice(cycle(reversed(top_primes(domain))), _TESTS_OF_A_TRAP):
        yield from (choice for choice in plain(product(traps, [n])) if choice.trap)
    yield from plain([*product(hard, [prime]), *product(first[-2:], [top])])
    for n, trait in extreme_sizes(domain).items():
        line = f"n = {in_factors(n)}, which has {trait}. Faulty factorising, and slow reductions."
        yield _Choice(_plain(domain, first[0], n, rng), line)
    yield _Choice(_plain(domain, first[0], domain.smallest_n, rng), _SMALLEST)
    others = [x for x in reversed(problem.families) if x not in (*first, *hard, *traps)]
    yield from plain(
        (x, composite if x in problem.families_for_composites else prime) for x in others
    )


def _with_most_cases(terms: Terms, tiny: list[int], rng: Random) -> Input:
    sizes = [n for n in tiny if n * terms.max_cases <= terms.max_total_n]
    recipes = zip(cycle(terms.domain.problem.families), map(rng.choice, repeat(sizes)))
    others = (make_case(terms.domain, *x, rng.getrandbits(64)) for x in recipes)
    return _packed(terms, chain([_plain(terms.domain, "uniform", sizes[0], rng)], others))


def _with_large_cases(terms: Terms, rng: Random) -> Iterator[Input]:
    """Ever smaller ones, and one again and again."""
    domain, total = terms.domain, terms.max_total_n
    halves = (
        domain.previous_size(min(total // 2, terms.max_n) >> k) for k in range(total.bit_length())
    )
    falling = [_plain(domain, "uniform", n, rng) for n in halves if n]
    if falling:
        yield _packed(terms, falling)
        yield _packed(terms, repeat(falling[0]))


def _packed(terms: Terms, cases: Iterable[Input]) -> Input:
    """The first of them in one input, as far as its limits go. Without a batch, the last."""
    kept: list[Input] = []
    room = terms.max_total_n
    for case in cases:
        room -= case.n
        if terms.has_several_cases and (room < 0 or len(kept) == terms.max_cases):
            break
        kept.append(case)
    before = tuple(case.instance for case in kept[:-1] if terms.has_several_cases)
    return kept[-1]._replace(before=before)


def _plain(domain: Domain, family: str, n: int, rng: Random, *, lifted: bool = False) -> Input:
    """With the family's own residues, so that it is what the family says."""
    order = "as-built" if family in domain.problem.families_in_order else "shuffled"
    case = plain_case(domain, family, n, rng.getrandbits(64), order, lifted=lifted)
    return case if family in TRAPS else _with_a_hard_target(domain, case, rng)


def _lifts(domain: Domain, n: int) -> Sequence[tuple[str, str]]:
    low, high = domain.value_range(n)
    return EXTREME_LIFTS if low < 0 or high >= n else ()


def _lifted(domain: Domain, n: int, lift: tuple[str, str], rng: Random) -> _Choice:
    case = lifted_case(domain, n, *lift, rng.getrandbits(64))
    return _Choice(_with_a_hard_target(domain, case, rng), _EXTREME)


def _with_a_hard_target(domain: Domain, case: Input, rng: Random) -> Input:
    target = domain.problem.hard_target(case.n, case.instance.values, rng)
    return case._replace(instance=case.instance._replace(target=target))


def _described(domain: Domain, case: Input, *, at_the_limit: bool = True) -> _Choice:
    """Its line says no more than holds for it. Most mistakes show only near the limit."""
    problem, (n, values, _), family = domain.problem, case.instance, case.family
    trap = None
    if family in TRAPS:
        copies = Counter(value % n for value in values)
        trap = family if is_set(family, problem, n, copies, case.instance.wanted_sum) else None
    low, high = domain.value_range(n)
    unsuited = problem.families_for_composites if is_prime(n) else problem.families_for_primes
    if n <= _TINY_UP_TO:
        return _Choice(case, _TINY.format(family))
    if high - low < n - 1 - problem.least_residue:
        return _Choice(case, f"The family {family}, folded into the narrow range of values.")
    if family in unsuited or (family in TRAPS and not trap):
        return _Choice(case, f"The family {family}, at an n that it is not made for.")
    line = purpose(problem.families[family])
    return _Choice(case, line if at_the_limit else line.rpartition(". ")[0] + ".", trap)
