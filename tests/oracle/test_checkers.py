import pickle
from itertools import combinations, product

import numpy as np
import pytest

import oracle
from oracle import WrongAnswer, check, check_subset_sum
from oracle.inputs.large import right_answer
from oracle.inputs.multisets import all_instances
from oracle.inputs.problems import EGZ, PROBLEMS, SUBSET_SUM
from oracle.truth.answers import FORMATS, from_indices

VALUES = [4, -1, 7, 2, 10]
NONE = "says that there is no solution, but there always is one"


def verdict(checker, *arguments, **keywords):
    try:
        return checker(*arguments, **keywords)
    except WrongAnswer as wrong:
        return wrong.reason, str(wrong)


@pytest.mark.parametrize(
    ("answer", "written", "expected"),
    [
        ("indices", [4, 0, 2], None),
        ("indices", (0, 2, 4), None),
        ("indices", {0, 2, 4}, None),
        ("indices", range(0, 5, 2), None),
        ("indices", np.array([0, 2, 4], np.uint8), None),
        ("indices", [np.int8(0), np.uint64(2), 4], None),
        ("indices1", [1, 3, 5], None),
        ("values", [10, 4, 7], None),
        ("mask", [1, 0, 1, 0, 1], None),
        ("mask", [True, False, True, 0, np.True_], None),
        ("mask", np.array([1, 0, 1, 0, 1], bool), None),
        ("indices", [], ("count", "0 values chosen, not 3")),
        ("indices", [0], ("count", "1 value chosen, not 3")),
        ("indices", [0, 1, 2, 3], ("count", "4 values chosen, not 3")),
        ("indices", [0, 2, 5], ("range", "index 5 is outside the range 0 to 4")),
        ("indices", [0, 2, -1], ("range", "index -1 is outside the range 0 to 4")),
        (
            "indices",
            [0, 2, 2**5000],
            ("range", "index <an integer of 5001 bits> is outside the range 0 to 4"),
        ),
        ("indices1", [0, 2, 4], ("range", "index 0 is outside the range 1 to 5")),
        ("indices1", [1, 3, 6], ("range", "index 6 is outside the range 1 to 5")),
        ("indices", [2, 2, 2], ("repeat", "index 2 is used more than once")),
        ("indices1", [3, 1, 1], ("repeat", "index 1 is used more than once")),
        ("indices", [0, 1, 2], ("sum", "the sum of the 3 chosen values is 1 (mod 3), not 0")),
        ("indices", [False, 2, 4], ("not-integer", "False is not an integer")),
        ("indices", [np.False_, 2, 4], ("not-integer", "False is not an integer")),
        ("indices", np.array([1, 0, 1], bool), ("not-integer", "True is not an integer")),
        ("indices", [0, 2, 4.0], ("not-integer", "4.0 is not an integer")),
        ("indices", np.array([[0, 2, 4]]), ("not-integer", "[0, 2, 4] is not an integer")),
        ("indices", [0, 2, "4"], ("not-integer", "'4' is not an integer")),
        ("indices", "024", ("not-integer", "the answer must be a list of integers, not str")),
        ("indices", b"\0\2\4", ("not-integer", "the answer must be a list of integers, not bytes")),
        (
            "indices",
            {0: 1, 2: 1, 4: 1},
            ("not-integer", "the answer must be a list of integers, not dict"),
        ),
        ("indices", 0, ("not-integer", "the answer must be a list of integers, not int")),
        ("indices", -1.0, ("not-integer", "the answer must be a list of integers, not float")),
        ("indices", None, ("no-answer", f"None {NONE}")),
        ("indices", -1, ("no-answer", f"-1 {NONE}")),
        ("indices", [-1], ("no-answer", f"-1 {NONE}")),
        ("values", [-1], ("count", "1 value chosen, not 3")),
        ("values", [4, 4, 7], ("value", "the value 4 is used 2 times, and the input has 1")),
        ("values", [1, 7, 10], ("value", "the value 1 is not in the input")),
        ("mask", [1, 0, 1], ("count", "the mask has length 3, not 5")),
        ("mask", [1, 0, 1, 0, 1, 0], ("count", "the mask has length 6, not 5")),
        ("mask", [1, 0, 2, 0, 1], ("range", "the mask holds 2, which is neither 0 nor 1")),
        ("mask", [1, 0, 1.0, 0, 1], ("not-integer", "1.0 is not an integer")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_verdict_and_its_reason(answer, written, expected):
    assert verdict(check, 3, VALUES, written, answer=answer) == expected


def test_minus_one_is_right_where_it_is_the_value():
    check(1, [-1], [-1], answer="values")
    assert verdict(check, 1, [5], [-1], answer="values") == ("no-answer", f"-1 {NONE}")


def test_lemma_2_takes_any_count_and_any_target():
    check_subset_sum(5, [1, 1, 1, 2], 0, [])
    check_subset_sum(5, [1, 1, 1, 2], -2, [0, 3])
    check_subset_sum(5, [1, 1, 1, 2], 3, [1, 1, 1], answer="values")
    message = "the sum of the 1 chosen value is 2 (mod 5), not 4"
    assert verdict(check_subset_sum, 5, [1, 1, 1, 2], 9, [3]) == ("sum", message)
    assert verdict(check_subset_sum, 5, [1, 1, 1, 2], 4, [3, 3])[0] == "repeat"


@pytest.mark.parametrize(
    ("problem", "n"), [(EGZ, 1), (EGZ, 2), (EGZ, 3), (SUBSET_SUM, 2), (SUBSET_SUM, 5)]
)
def test_every_subset_in_every_format_against_the_definition(problem, n):
    checker = check if problem == EGZ else check_subset_sum
    for instance in all_instances(problem, n):
        _, values, target = instance
        for size, answer in product(range(len(values) + 1), FORMATS):
            for chosen in combinations(range(len(values)), size):
                right = (sum(values[i] for i in chosen) - (target or 0)) % n == 0
                right &= target is not None or size == n
                written = from_indices(values, list(chosen), answer)
                assert (
                    verdict(checker, *instance.arguments(), written, answer=answer) is None
                ) == right


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: check(0, [], []), ValueError, "n must be at least 1, not 0"),
        (lambda: check(1, [1, 2], [0]), ValueError, "n = 1 needs 1 value, found 2"),
        (lambda: check(2, [1, 2], [0]), ValueError, "n = 2 needs 3 values, found 2"),
        (lambda: check(True, [1], [0]), TypeError, "n must be an integer, not bool"),
        (lambda: check(1.0, [1], [0]), TypeError, "n must be an integer, not float"),
        (
            lambda: check(2, [2, 2, 0.5], [0, 1]),
            TypeError,
            "values[2] must be an integer, not float",
        ),
        (lambda: check(1, np.ones(1), [0]), TypeError, "values[0] must be an integer, not float"),
        (lambda: check(1, {1}, [0]), TypeError, "values must be a sequence, not set"),
        (lambda: check(1, {0: 1}, [0]), TypeError, "values must be a sequence, not dict"),
        (lambda: check(1, 1, [0]), TypeError, "values must be a sequence, not int"),
        (
            lambda: check(1, [1], [0], answer="x"),
            ValueError,
            "answer must be one of values, indices, indices1, mask, bits, stretch, stretch1, "
            "not 'x'",
        ),
        (lambda: check_subset_sum(4, [1, 1, 1], 0, []), ValueError, "p must be prime, not 4"),
        (lambda: check_subset_sum(1, [1], 0, []), ValueError, "p must be prime, not 1"),
        (lambda: check_subset_sum(2, [], 0, []), ValueError, "p = 2 needs 1 value, found 0"),
        (
            lambda: check_subset_sum(2**89 - 1, [1], 0, []),
            ValueError,
            f"p = {2**89 - 1} needs {2**89 - 2} values, found 1",
        ),
        (
            lambda: check_subset_sum(3, [1, 6], 0, []),
            ValueError,
            "values[1] is 0 (mod 3), which Lemma 2 excludes",
        ),
        (
            lambda: check_subset_sum(3.0, [1, 1], 0, []),
            TypeError,
            "p must be an integer, not float",
        ),
        (
            lambda: check_subset_sum(3, None, 0, []),
            TypeError,
            "values must be a sequence, not NoneType",
        ),
        (
            lambda: check_subset_sum(3, [1, 1], None, []),
            TypeError,
            "target must be an integer, not NoneType",
        ),
        (
            lambda: oracle.check_added_set(1, [0], [0], 0, []),
            ValueError,
            "p must be at least 2, not 1",
        ),
        (
            lambda: oracle.check_added_set(5.0, [0], [0], 0, []),
            TypeError,
            "p must be an integer, not float",
        ),
        (lambda: oracle.check_added_set(5, [], [0], 0, []), ValueError, "cells must not be empty"),
        (
            lambda: oracle.check_added_set(5, [0], [], 0, []),
            ValueError,
            "summands must not be empty",
        ),
        (
            lambda: oracle.check_added_set(5, [0.0], [0], 0, []),
            TypeError,
            "cells[0] must be an integer, not float",
        ),
        (
            lambda: oracle.check_added_progression(5, [], 1, 0, []),
            ValueError,
            "cells must not be empty",
        ),
        (
            lambda: oracle.check_added_progression(5.0, [0], 1, 0, []),
            TypeError,
            "p must be an integer, not float",
        ),
        (
            lambda: oracle.check_added_progression(5, [0], 1.0, 0, []),
            TypeError,
            "b must be an integer, not float",
        ),
        (
            lambda: oracle.check_added_progression(5, [0], 1, 0.0, []),
            TypeError,
            "k must be an integer, not float",
        ),
    ],
)
def test_a_bad_instance_is_an_error_and_not_a_verdict(call, kind, message):
    with pytest.raises(kind) as error:
        call()
    assert str(error.value) == message


def test_numpy_sums_do_not_wrap():
    values = np.full(5, 2**63 - 1)
    for given in (values, list(values), tuple(values), iter(values)):
        check(np.int8(3), given, iter([0, 1, 2]))
    assert verdict(check, 3, np.array([2**63 - 1, 2**63 - 1, 2, 0, 0]), [0, 1, 2])[0] == "sum"


def test_anything_with_an_index_is_an_integer():
    class Two:
        def __index__(self):
            return 2

    check(2, [Two(), 1, 4], [0, Two()])


def test_a_wrong_answer_crosses_processes_and_is_no_value_error():
    wrong = pickle.loads(pickle.dumps(WrongAnswer("sum", "why")))
    assert (wrong.reason, str(wrong), isinstance(wrong, ValueError)) == ("sum", "why", False)


@pytest.mark.parametrize(
    ("added", "expected"),
    [
        ([4, 3], None),
        ([3, 0], ("repeat", "0 is in the set already")),
        ([3, 3], ("repeat", "3 is in the set already")),
        ([3], ("count", "1 cell added, not 2")),
        ([3, 11], ("range", "11 is not a residue modulo 11")),
        ([3, -7], ("range", "-7 is not a residue modulo 11")),
        ([3, 9], ("not-in-sumset", "9 is not in A + B")),
        ([6, 7], None),
        ([3, True], ("not-integer", "True is not an integer")),
    ],
)
def test_problem_6_for_a_progression(added, expected):
    assert verdict(oracle.check_added_progression, 11, [0, 12], 3, 2, added) == expected


@pytest.mark.parametrize(
    ("shift", "added", "expected"),
    [
        (2, [4, 6], None),
        (12, [0, 2], ("not-in-sumset", "0 is not in A + B")),
        (2, [3, 6], ("repeat", "3 is in the set already")),
        (1, [4, 6], ("not-in-sumset", "1 is not in A + B")),
        (2, [4], ("count", "1 cell added, not 2")),
        (2.0, [4, 6], ("not-integer", "2.0 is not an integer")),
    ],
)
def test_problem_6_for_any_set(shift, added, expected):
    assert verdict(oracle.check_added_set, 7, [0, 1], [2, 3, 5], shift, added) == expected


def test_problem_6_wraps_around():
    oracle.check_added_progression(2, [1], 1, 1, [0])
    oracle.check_added_progression(7, [5], 4, 2, [2, 6])
    oracle.check_added_set(7, [5, 6], [3, 4], 3, [3])


@pytest.mark.filterwarnings("error")
def test_a_stranger_among_plain_integers_is_seen():
    check(2, [2**70, np.int64(2), 1], [0, 1])
    check(2, [2**63 - 1, np.int64(3), 0], [0, 1])
    check(3, [2**62, 2**62, np.int64(2**62), 0, 0], [0, 1, 2])
    check(3, [2**62, np.int64(2**62), np.int64(2**62), 0, 0], [0, 1, 2])
    with pytest.raises(TypeError, match=r"values\[2\] must be an integer, not str"):
        check(2, [2, 2, "x"], [0, 1])


@pytest.mark.parametrize(
    ("written", "answer", "expected"),
    [
        ([1, 2], "indices", None),
        ("0110", "bits", None),
        ("0110", "mask", None),
        ([], "indices", ("count", "0 values chosen, and at least one must be")),
        ("0000", "bits", ("count", "0 values chosen, and at least one must be")),
        ("0120", "bits", ("not-integer", "the answer must be a list of integers, not str")),
        ("01X0", "bits", ("not-integer", "the answer must be a list of integers, not str")),
        ("1", "indices", ("not-integer", "the answer must be a list of integers, not str")),
        ([0], "indices", ("sum", "the sum of the 1 chosen value is 2 (mod 4), not 0")),
    ],
)
def test_zero_sum(written, answer, expected):
    assert verdict(oracle.check_zero_sum, 4, [2, 1, 3, 1], written, answer=answer) == expected


def test_zero_sum_takes_indices_by_default():
    oracle.check_zero_sum(2, [5, 8], [1])


def test_what_the_rest_of_the_oracle_asks_of_a_problem(monkeypatch):
    assert [EGZ.target_from(5, 7), *(SUBSET_SUM.target_from(5, k) for k in (7, None))] == [
        None,
        2,
        0,
    ]
    assert EGZ.allows_size(4) and pickle.loads(pickle.dumps(EGZ)) == EGZ != SUBSET_SUM
    assert len({hash(problem) for problem in (EGZ, SUBSET_SUM)}) == 2
    with pytest.raises(TypeError, match=r"^an instance of egz is \(n, values\)$"):
        EGZ.instance(1, [0], 0)
    monkeypatch.setattr(EGZ, "solve", lambda instance, make: [instance.n, 0])
    assert right_answer(EGZ, EGZ.instance(2, [1, 0, 1])) == [0, 2]
    assert verdict(right_answer, EGZ, EGZ.instance(2, [1, 1, 0]))[0] == "sum"


@pytest.mark.parametrize("check", [oracle.check, oracle.check_zero_sum])
def test_the_checkers_take_spare_values_when_told(check):
    values = [1, 0, 1, 5, 7]
    check(2, values, [3, 4], spare=True)
    with pytest.raises(WrongAnswer, match="outside the range 0 to 4"):
        check(2, values, [3, 5], spare=True)
    with pytest.raises(ValueError, match=r"needs \d values, found 5"):
        check(2, values, [3, 4])
    with pytest.raises(ValueError, match=r"n = 6 needs \d+ values, found 5"):
        check(6, values, [3, 4], spare=True)


def test_spare_values_have_to_be_asked_for_and_lemma_2_has_none():
    with pytest.raises(ValueError, match="n = 1 needs 1 value, found 2"):
        PROBLEMS["egz"].instance(1, [0, 0])
    with pytest.raises(ValueError, match="p = 3 needs 2 values, found 3"):
        SUBSET_SUM.instance(3, [1, 1, 1], 0, spare=True)


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_the_largest_n_for_a_count(problem):
    for count in range(1, 9):
        n = problem.largest_size_for(count)
        assert type(n) is int and problem.value_count(n) <= count < problem.value_count(n + 1)


def test_the_tight_instances():
    tight = [problem.tight(3, -1) for problem in PROBLEMS.values()]
    assert tight == [(3, [2, 2, 1, 1, 2], None), (3, [2, 2], 1), (3, [2, 2, 2], None)]


@pytest.mark.parametrize(
    ("answer", "ends", "expected"),
    [
        ("stretch", [0, 1], None),
        ("stretch", [3, 3], None),
        ("stretch1", [1, 2], None),
        ("stretch1", [4, 4], None),
        ("stretch1", [2, 4], ("sum", "the sum of the 3 chosen values is 3 (mod 4), not 0")),
        ("stretch1", [3, 2], ("range", "the stretch from 3 to 2 ends before it starts")),
        ("stretch1", [0, 1], ("range", "index 0 is outside the range 1 to 4")),
        ("stretch1", [2, 5], ("range", "index 5 is outside the range 1 to 4")),
        ("stretch", [2, 4], ("range", "index 4 is outside the range 0 to 3")),
        ("stretch", [2], ("count", "a stretch is given by 2 ends, not 1")),
    ],
)
def test_a_stretch_is_given_by_its_two_ends(answer, ends, expected):
    assert verdict(oracle.check_zero_sum, 4, [3, 1, 2, 4], ends, answer=answer) == expected


def test_a_stretch_is_written_as_its_two_ends():
    assert from_indices(VALUES, [2, 1, 3], "stretch") == [1, 3]
    assert from_indices(VALUES, [2, 1, 3], "stretch1") == [2, 4]
