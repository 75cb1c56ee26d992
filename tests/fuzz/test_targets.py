"""None of this needs atheris."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from egz_ref import operations
from fuzz.campaign import seed_folder
from fuzz.comparisons import wishes_of
from fuzz.decoding import decode_instance, encode_instance, to_bytes
from fuzz.mutator import Mutator
from fuzz.shrinking import crash_of, shrink
from fuzz.targets import TARGETS, load_target
from fuzz.user_solver import integers_in
from oracle.inputs.domain import Domain
from oracle.inputs.problems import SUBSET_SUM, Instance
from tests.optional import need

every_target = pytest.mark.parametrize("name", TARGETS)
DOMAINS = st.sampled_from(
    [
        Domain(max_n=30),
        Domain(SUBSET_SUM, 5, 99, True, -3, 2**70),
        Domain(min_n=9, max_n=9, max_value=1),
    ]
)


def need_what_it_runs(name):
    if name == "fast":
        need("numba")


def seeds_of(name):
    return [path.read_bytes() for path in sorted(seed_folder(name).iterdir())]


def crashes_of(name):
    target = load_target(name)
    return ((data, crash) for data in seeds_of(name) if (crash := crash_of(target, data, 120)))


@every_target
def test_the_seed_corpus_passes(name):
    need_what_it_runs(name)
    assert len(seeds_of(name)) >= 5
    assert list(crashes_of(name)) == []


@every_target
@settings(max_examples=25)
@given(st.binary(max_size=300))
def test_any_bytes_are_a_valid_case(name, data):
    need_what_it_runs(name)
    target = load_target(name)
    assert crash_of(target, data, 120) is None
    assert isinstance(target.describe(target.decode(data)), str)


@pytest.mark.parametrize(
    ("name", "place", "replacement"),
    [
        ("egz", "egz_ref.reductions.checked_answer", lambda n, *_: list(range(n))),
        ("subset-sum", "egz_ref.methods.as_pairs", lambda counts: []),
        ("operations", "egz_ref.operations.merged_length", lambda v, w, t, s: t * w + s * v),
        ("growth", "egz_ref.pairing.ceil_div", lambda a, b: 1),
        ("packing", "fuzz.targets.packing.find_edge", lambda S, b, inverse: S.outsider()),
        (
            "checkers",
            "oracle.truth.answers.read_mask",
            lambda size, mask: [k for k, bit in enumerate(mask) if bit],
        ),
        ("readers", "oracle.tasks.formats.numbers.brief", lambda text: f"\n{text}"),
        ("transcripts", "oracle.truth.replay.cursor.require_shape", lambda step, place: None),
        ("fast", "egz_fast.levels._prime_factors", lambda n: [1]),
    ],
)
def test_each_target_can_fail(monkeypatch, name, place, replacement):
    need_what_it_runs(name)
    load_target(name)
    assert crash_of(load_target(name), b"") is None
    monkeypatch.setattr(place, replacement)
    assert next(crashes_of(name), None)


def test_a_crash_is_shrunk(monkeypatch):
    monkeypatch.setattr(operations.Trade, "recover", lambda trade, counts, run: {})
    target = load_target("subset-sum")
    data, crash = max(crashes_of("subset-sum"), key=lambda found: len(found[0]))
    before, after = target.decode(data), target.decode(small := shrink(target, data, crash, 60))
    assert crash_of(target, small).where == crash.where
    assert after.n <= 7 < before.n and max(map(abs, after.values)) < after.n


@given(DOMAINS, st.binary(max_size=400))
def test_any_bytes_decode_into_the_domain_and_encode_back(domain, data):
    instance = decode_instance(data, domain)
    assert domain.contains(instance)
    if max(instance.values) < 2**63:
        assert decode_instance(encode_instance(instance), domain) == instance


@given(st.integers(16, 16 + 8 * 9 - 1), st.integers(1, 255))
def test_one_changed_byte_changes_at_most_one_value(position, flip):
    data = bytearray(to_bytes([5, 0, *range(9)]))
    before = decode_instance(bytes(data), Domain())
    data[position] ^= flip
    after = decode_instance(bytes(data), Domain())
    assert (
        after.n == 5 and sum(a != b for a, b in zip(before.values, after.values, strict=True)) <= 1
    )


@settings(max_examples=400)
@given(st.none() | DOMAINS, st.binary(max_size=200), st.integers(0, 300), st.integers(0, 2**32))
def test_the_mutator_keeps_within_the_size_and_is_seeded(domain, data, max_size, seed):
    mutator = Mutator(domain, [0, 3, -1, 7, 10**30, -(10**9)])
    mutant = mutator.mutate(data, max_size, seed)
    assert len(mutant) <= max_size and mutant == mutator.mutate(data, max_size, seed)


def test_each_move_does_what_it_says():
    def after(move):
        mutator = Mutator(Domain())
        mutator.rng.seed(4)
        mutator.load(encode_instance(Instance(31, [1 + k % 30 for k in range(61)])))
        getattr(mutator, move)()
        return decode_instance(mutator.dump(), Domain())

    original = [1 + k % 30 for k in range(61)]
    assert sum(a != b for a, b in zip(after("copy_value").values, original, strict=True)) == 1
    assert max(map(after("make_run").values.count, range(31))) >= 30
    scaled = after("scale_by_unit").values
    assert scaled == [value * scaled[0] % 31 for value in original] != original
    assert (
        len(set(after("plant_collision").values)) <= 30
        and after("plant_collision").values != original
    )
    assert after("move_n").n != 31


def test_constants_are_found_in_the_order_of_use():
    def solver(values):
        return values[5] == 777 and any(value in (8, 9) for value in values) and LIMIT  # noqa: F821

    assert list(integers_in(solver.__code__, {"LIMIT": 42})) == [5, 777, 8, 9, 42]


@pytest.mark.parametrize(
    "holds",
    [
        lambda n, a: n == 12,
        lambda n, a: a[3] == 271828,
        lambda n, a: 99 - 3 * a[1] == -9000,
        lambda n, a: a[4] == a[0] + 1729,
        lambda n, a: sum(a) % 1000 == 777,
        lambda n, a: a[2] // 100 == 55,
        lambda n, a: False if a[2] >> 4 != 55 else True,  # noqa: SIM211
        lambda n, a: a[:2] == [5, 4242],
    ],
)
def test_a_failed_equality_says_how_to_make_it_hold(holds):
    mutator, instance = Mutator(Domain(max_value=10**9)), Instance(3, [5, 6, 7, 8, 9])
    (draw,) = wishes_of(holds, instance).values()
    wish = draw(Random(0))
    mutator.load(encode_instance(instance))
    mutator.grant(wish)
    assert holds(mutator.n, mutator.values) and not holds(3, instance.values)
