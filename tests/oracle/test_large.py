"""The path through NumPy gives exactly what the plain one gives."""

from array import array
from contextlib import contextmanager
from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import oracle
from oracle.inputs import large
from oracle.inputs.disguises import make_case, plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.large.making import ArrayMaker
from oracle.inputs.problems import EGZ, PROBLEMS, Instance
from oracle.inputs.problems.rows import Maker
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.outputs.verdicts import verdict_on
from oracle.tasks.reading_inputs import parse_instances
from oracle.truth.answers import FORMATS, from_indices
from tests.layouts import layout_of

WORD = 2**63
EDGES = [
    sign * (edge + k) for edge in (0, 2**31, 10**18, WORD) for k in (-1, 0, 1) for sign in (1, -1)
]
numbers = st.integers(-9, 9) | st.sampled_from(EDGES) | st.integers(-WORD, WORD - 1)
problems = st.sampled_from(list(PROBLEMS.values()))


@contextmanager
def arrays_from(count):
    """With tiny blocks, so that small cases have seams too."""
    with (
        patch("oracle.inputs.large.FROM_COUNT", count),
        patch("oracle.inputs.large.words._BLOCK", 7),
        patch("oracle.inputs.large.reading._BLOCK", 9),
        patch("oracle.inputs.large.making._SLOTS", 8),
        patch("oracle.inputs.problems.rows._BLOCK", 5),
    ):
        yield


def on_both_paths(work):
    results = []
    for count in (0, WORD):
        with arrays_from(count):
            try:
                results.append(work())
            except (oracle.WrongAnswer, oracle.InputError) as error:
                results.append((type(error), error.args))
    assert results[0] == results[1]
    return results[0]


def plain(instance):
    assert all(type(value) is int for value in instance.values)
    return instance._replace(values=list(instance.values))


@settings(max_examples=600)
@given(problems, st.integers(1, 70), st.lists(numbers, min_size=2, max_size=2), st.data())
def test_a_seed_makes_the_same_case(problem, n, limits, data):
    low, high = data.draw(st.sampled_from([sorted(limits), (None, None), (-WORD, WORD - 1)]))
    try:
        domain = Domain(problem, n, n + 9, False, low, high)
    except oracle.InputError:
        domain = Domain(problem, n, n + 9)
    family = data.draw(st.sampled_from(list(problem.families)))
    make, seed = (
        data.draw(st.sampled_from([make_case] * 4 + [plain_case])),
        data.draw(st.integers()),
    )
    on_both_paths(lambda: plain(make(domain, family, domain.next_size(n), seed).instance))


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_every_family_at_a_size_that_takes_the_array_path_unasked(problem):
    domain = Domain(problem, min_value=-(10**9), max_value=10**9)
    for seed, family in enumerate(problem.families):
        instance = make_case(domain, family, 1511, seed).instance
        assert isinstance(instance.values, array)
        with arrays_from(WORD):
            assert make_case(domain, family, 1511, seed).instance == plain(instance)
        problem.check(plain(instance), large.right_answer(problem, instance), "indices")


def test_a_long_row_is_mixed_alike():
    fast, slow = ArrayMaker(3), Maker(3)
    assert fast.mix(fast.counting(0, 300_000)).tolist() == slow.mix(slow.counting(0, 300_000))
    assert fast.random() == slow.random()


@given(st.lists(numbers, max_size=30))
def test_numbers_are_written_alike_and_read_back(row):
    text = on_both_paths(lambda: b"".join(large.joined(row)))
    with arrays_from(0):
        read = large.integers_in(text)
    assert list(read) == row if all(-WORD <= x < WORD for x in row) else read is None


SEPARATORS = st.sampled_from(
    [" "] * 12 + ["\n", "\r\n", "\t", "  ", "\r", "", ",", "\f", "-", " 0"]
)
ODD_WORDS = ["-0", "00", "01", "+1", "-", "--1", "1-", "1e3", "1.0", "x", "0110", "10", "9" * 25]


@st.composite
def texts(draw, row):
    """Mostly clean, as a flaw sends both paths the same way."""
    words = list(map(str, row))
    if words and draw(st.integers(0, 3)) == 0:
        words[draw(st.integers(0, len(words) - 1))] = draw(st.sampled_from(ODD_WORDS))
    return "".join(word + draw(SEPARATORS) for word in words).encode()


@settings(max_examples=300)
@given(problems, st.integers(0, 4), st.sampled_from(["none", "eof"]), st.data())
def test_an_instance_is_read_alike(problem, n, batch, data):
    count = max(0, problem.value_count(n) + len(problem.parameters) - 2)
    row = data.draw(st.lists(numbers, min_size=count, max_size=count + data.draw(st.booleans())))
    text = data.draw(texts([n, *row]))
    on_both_paths(
        lambda: list(
            map(plain, parse_instances(text, "file", problem, layout_of(problem, batch=batch)))
        )
    )


@st.composite
def answered(draw):
    """A right answer, and often one with a few changes."""
    problem, n = draw(problems), draw(st.sampled_from([2, 3, 5, 7]))
    palette = draw(st.lists(numbers, min_size=1, max_size=5) | st.just(list(range(n))))
    values = [draw(st.sampled_from(palette)) for _ in range(problem.value_count(n))]
    instance = Domain(problem, min_value=-2 * WORD, max_value=2 * WORD).instance(n, values, 1)
    answer = draw(st.sampled_from(FORMATS))
    written = from_indices(instance.values, large.right_answer(problem, instance), answer)
    written = written if answer in ("mask", "bits") else draw(st.permutations(written))
    for _ in range(draw(st.integers(0, 3))):
        start = draw(st.integers(0, len(written)))
        new = st.sampled_from([*palette, *written, 0, 1, len(values)]) | numbers
        written[start : start + draw(st.sampled_from([1, 1, 1, 0]))] = [draw(new)]
    return problem, instance, written, answer


@settings(max_examples=800)
@given(answered())
@example((EGZ, Instance(3, [WORD - 1, WORD - 1, 2, 1, -3]), [0, 1, 3], "indices"))
@example((EGZ, Instance(2, [1, 1, 0]), [-WORD, 1], "indices1"))
def test_an_answer_gets_the_same_verdict_and_reason(case):
    on_both_paths(lambda: large.check(*case))


@pytest.mark.parametrize("values", [[0, 1, 1], [-5, 10**12, 10**12], [5, 9, -1]])
def test_every_short_answer_gets_the_same_verdict(values):
    reasons = set()
    for answer, size in product(("values", "indices", "indices1", "mask"), (2, 3)):
        for written in product({-1, 0, 1, 2, 3, 4, *values}, repeat=size):
            case = EGZ, Instance(2, values), list(written), answer
            verdict = on_both_paths(lambda case=case: large.check(*case))
            reasons.add(verdict and verdict[1][0])
    assert reasons >= {None, "count", "range", "repeat", "value"}


@settings(max_examples=400)
@given(answered(), st.sampled_from(Forgives), st.booleans(), st.data())
def test_an_output_is_read_alike(case, forgives, counted, data):
    problem, instance, written, answer = case
    words = ["".join(map(str, written))] if answer == "bits" else written
    text = data.draw(texts([len(written)] * counted + words))
    layout = layout_of(problem, answer, counted=counted).output

    def read():
        verdict = verdict_on(text, Reader(problem, layout, [instance]), forgives, "file")
        return list(map(list, verdict.answers)), str(verdict.wrong), verdict.leftover

    on_both_paths(read)


def test_a_large_case_needs_nothing_of_the_plain_path(monkeypatch):
    instance = plain_case(Domain(), "uniform", 2000, seed=0).instance
    right = large.right_answer(EGZ, instance)
    monkeypatch.setattr(EGZ, "check", lambda *_: pytest.fail("checked plainly"))
    monkeypatch.setattr(
        "oracle.tasks.reading_inputs.decode", lambda *_: pytest.fail("read plainly")
    )
    monkeypatch.setattr("oracle.tasks.outputs.reading._integers_in", pytest.fail)
    for layout in (layout_of(EGZ, answer) for answer in FORMATS):
        (read,) = parse_instances(layout.write_input([instance]), "file", EGZ, layout)
        output = layout.write_output([read], [right])
        (written,) = Reader(EGZ, layout.output, [read]).answers(output)
        large.check(EGZ, read, written, layout.answer)
        with pytest.raises(oracle.WrongAnswer):
            large.check(EGZ, read, written[:-1], layout.answer)


@pytest.mark.parametrize("stranger", [True, 1.0, None])
def test_a_large_answer_of_a_function_holds_integers_only(stranger):
    with pytest.raises(oracle.WrongAnswer, match="is not an integer"):
        large.check(EGZ, Instance(2000, [0] * 3999), [0, stranger, *range(2, 2000)], "indices")


@pytest.mark.parametrize("n", [33, 256, 729, 1001, 2 * 251, 37 * 41])
def test_the_right_answer_is_the_same(n):
    for family in EGZ.families:
        instance = plain(plain_case(Domain(), family, n, seed=n).instance)
        with patch("oracle.inputs.large.FROM_COUNT", 0):
            fast = large.right_answer(EGZ, instance)
        with patch("oracle.inputs.large.FROM_COUNT", WORD):
            assert fast == large.right_answer(EGZ, instance)
