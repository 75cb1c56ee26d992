"""`gen`, `solve` and `check` in every layout, egz.toml, and messages that name the cause."""

import gzip
import io
import json
import zipfile
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracle
from oracle.inputs.amounts import limit_from
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.large import right_answer
from oracle.inputs.problems import PROBLEMS, SUBSET_SUM, ZERO_SUM, Instance
from oracle.judging.showing import shorten, show_numbers
from oracle.tasks.layout import BATCHES
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.reading_inputs import parse_instances
from oracle.truth.answers import FORMATS, from_indices
from tests.layouts import layout_of
from tests.outputs import answers_in
from tests.zoo.sound import solve

CASE = "3\n4 -1 7 2 10\n"


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
@pytest.mark.parametrize("batch", BATCHES)
def test_what_a_layout_writes_it_reads_back(problem, batch):
    domain = Domain(problem, min_value=-20, max_value=120)
    for answer, prefix, counted, seed in product(
        FORMATS, ("", "Yes", "Case is:"), (0, 1), range(6)
    ):
        layout = layout_of(problem, answer, batch, prefix, bool(counted))
        sizes = [11, 2, 2, 101, 3][seed % 3 :][: 1 if batch == "none" else 5]
        instances = [make_case(domain, "uniform", n, seed + n).instance for n in sizes]
        assert parse_instances(layout.write_input(instances), "f", problem, layout) == instances
        right = [(x.values, right_answer(problem, x)) for x in instances]
        output = layout.write_output(instances, [indices for _, indices in right])
        for forgives in Forgives:
            read = answers_in(output, forgives, problem, instances, layout.output)
            assert read == [from_indices(*pair, answer) for pair in right], (layout, output)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize(
    "layout",
    [
        ["--batch", "zero", "--prefix", "Yes"],
        ["--batch", "count", "--counted", "--answer", "indices1"],
        ["--batch", "eof", "--answer", "bits"],
    ],
)
def test_gen_solve_and_check_take_the_same_flags(egz, problem, layout):
    flags = ["--problem", problem, *layout]
    assert egz("gen", "--suite", "s", "--max-n", 11, *flags).status == 0
    *_, several, twice = json.loads(Path("s/suite.json").read_text())["tests"]
    for test in (several, twice):
        given, jury = (f"s/{test['name']}.{suffix}" for suffix in ("in", "ans"))
        Path("out").write_text(solved := egz("solve", given, *flags).out)
        assert egz("check", given, "out", *flags).out == "ok\n"
        assert egz("check", "--protocol", "testlib", given, "out", jury, *flags).status == 0
        Path("out").write_text(solved + solved)
        assert egz("check", given, "out", *flags).status == 1
    assert egz("solve", *flags, stdin=egz("gen", "uniform", 7, *flags).out).status == 0


@pytest.mark.parametrize(
    ("output", "flags", "message"),
    [
        ("4 7 10", ["--prefix", "Yes"], "must start with 'Yes'"),
        ("No", ["--prefix", "Yes"], "'No' says that there is no solution"),
        ("Yes4 7 10", ["--prefix", "Yes"], "must start with 'Yes'"),
        ("2 4 7 10", ["--counted"], "length is given as 2, and it is 3"),
        ("1 0 1 0 1", ["--answer", "bits"], "one word"),
        ("10101 1", ["--answer", "bits"], "one word"),
    ],
)
def test_an_answer_is_held_to_the_layout(egz, output, flags, message):
    Path("in").write_text(CASE)
    ran = egz("check", "--protocol", "oj", "in", "-", *flags, stdin=output)
    assert ran.status == 1 and message in ran.out


@pytest.mark.parametrize(
    ("text", "batch", "message"),
    [
        ("2\n1\n5\n", "count", "expected 2 cases, found 1 case"),
        ("1\n1\n5\n1 6", "count", "more numbers follow"),
        ("1\n5\n1\n6\n", "zero", "expected cases and then a 0"),
        ("1\n5\n0\n1 6", "zero", "more numbers follow"),
        ("1\n5\n2\n6 7\n", "eof", "case 2: n = 2 needs 3 values, found 2"),
    ],
)
def test_a_cut_batch_is_never_a_shorter_one(egz, text, batch, message):
    ran = egz("solve", "--batch", batch, stdin=text)
    assert ran.status == 2 and message in ran.err


def test_egz_toml_serves_every_command_and_flags_override_it(egz):
    Path("egz.toml").write_text(
        'batch = "zero"\nprefix = "Yes"\ncounted = true\nsizes = [2, 4, 16]\nmax-n = "2^4"\n'
        'min_value = 1\nmax-value = 1e3\nfiles = ["a.in", "a.out"]\nmax-cases = 200\n'
    )
    Path("in").write_text(case := egz("gen", "uniform", 2).out)
    Path("out").write_text(answer := egz("solve", "in").out)
    assert case.endswith("\n0\n") and answer.startswith("Yes\n2\n")
    assert egz("check", "in", "out").status == 0
    assert egz("check", "in", "out", "--no-counted").status == 1
    assert egz("solve", "in", "--prefix", "", "--no-counted").out == answer.split("\n", 2)[2]
    Path("s.py").write_text(
        f"from {solve.__module__} import solve as sound\n"
        "def solve(n, a):\n assert n in (2, 4, 16) and 1 <= min(a) <= max(a) <= 1000\n"
        " return sound(n, a)"
    )
    assert "n up to 16, values from 1 to 1000" in egz("judge", "s.py:solve").out
    assert "PASSED: 124 instances" in egz("sweep", "s.py:solve", "--max-n", 5).out
    assert egz("bench", "s.py:solve").status == 0
    assert egz("judge", "s.py:solve", "--sizes", "all", "--shrink-budget", 0).status == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("maxn = 5", "there is no setting 'maxn'"),
        ("max-n = 10^9", "text needs quotes"),
        ("max-n = true", "max-n cannot be True"),
        ("max-n = 2.5", "max-n must be an integer"),
        ("max-n = 5\nmax_n = 6", "set twice"),
        ('batch = "many"', "batch must be one of"),
        ('problem = "x"', "problem must be one of"),
        ('sizes = "odd"', "sizes must be"),
        ('files = ["a"]', "two names"),
    ],
)
def test_a_bad_egz_toml(egz, text, message):
    Path("egz.toml").write_text(text)
    for command in (["gen"], ["check", "a", "b"]):
        ran = egz(*command)
        assert ran.status == 2 and ran.err.startswith("egz: egz.toml: ") and message in ran.err


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, 10**9) for text in ("1e9", "10^9", "10**9", "1_000_000_000", "+1E+9", 1e9)),
        ("2^31-1", 2**31 - 1),
        ("-2^63", -(2**63)),
        ("1e9 + 7", 10**9 + 7),
        ("5*10^5", 500_000),
        ("2.5e5", 250_000),
        ("1e23", 10**23),
        (1e23, 10**23),
        ("12345678901234567890123456789012345", 12345678901234567890123456789012345),
    ],
)
def test_a_limit_is_worked_out_exactly(text, value):
    assert limit_from("it", text) == value


@pytest.mark.parametrize("text", ["", "1.5", "1e-3", "9^99999", "2^3^4", "1,000", "1 000", "nan"])
def test_what_is_no_limit(egz, text):
    assert egz("gen", "uniform", 2, f"--max-value={text}").status == 2


@pytest.mark.parametrize(
    ("sizes", "expected"),
    [
        ("powers-of-two", {1, 2, 4, 8, 16}),
        ("primes", {2, 3, 5, 7, 11, 13, 17, 19}),
        ("2,9,20", {2, 9, 20}),
    ],
)
def test_only_the_sizes_that_are_claimed_are_tried(tmp_path, sizes, expected):
    def solver(n, values):
        (tmp_path / str(n)).touch()
        return solve(n, values)

    assert oracle.judge(solver, sizes=sizes, max_n=20, max_cases=400, budget=600, strict=True)
    assert {int(path.name) for path in tmp_path.iterdir()} == expected


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ("0 2 4", "the value 0 is not in the input; it would be right with --answer indices\n"),
        ("1 3 5", "it would be right with --answer indices1\n"),
        ("3\n4 7 10", "it would be right with --counted\n"),
        ("NO\n4 7 10", "'NO' says that there is no solution, but there always is one\n"),
        ("4 7 2", "is 1 (mod 3), not 0\n"),
    ],
)
def test_check_names_the_cause(egz, output, message):
    Path("in").write_text(CASE)
    ran = egz("check", "in", "-", stdin=output)
    assert ran.status == 1 and ran.out.endswith(message)


def saved(write):
    write(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"4 -1 7 2 10", "n must come first"),
        (b"[-4, 1, 7]", "n must come first"),
        (b"value\r\n4\r\n-1\r\n7\r\n2\r\n10\r\n", "n must come first"),
        (b",0\n0,4\n1,-1\n2,7\n", "row numbers, as pandas writes without index=False; n must come"),
        (b",value\n0,4\n1,-1\n2,7\n", "row numbers"),
        (b"n,value\n3,4\n3,-1\n3,7\n", "first column holds 'n'; n must come first, once"),
        (b'"n";"value"\r\n3;4\r\n3;-1\r\n3;7\r\n', "first column holds 'n'"),
        (b"n value\n3 4\n3 -1\n3 7\n", "first column holds 'n'"),
        (b"3,4\n3,-1\n3,7\n", "the same number in each row"),
        (saved(lambda file: np.save(file, np.arange(6))), "is a NumPy .npy file"),
        (saved(lambda file: zipfile.ZipFile(file, "w").writestr("xl/a", "")), "is a spreadsheet"),
        (gzip.compress(CASE.encode(), mtime=0)[:-5], "gzip file that is damaged or cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_instance_is_called_what_it_is(egz, data, message):
    Path("in").write_bytes(data)
    ran = egz("solve", "in")
    assert ran.status == 2 and message in ran.err


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(CASE.encode(), mtime=0),
        b"n,values\n3,4\n,-1\n,7\n,2\n,10\n",
        b"3,4,-1\n7,2,10\n",
    ],
    ids=["gzip", "n once", "wrapped"],
)
def test_files_that_are_read(egz, data):
    Path("in").write_bytes(data)
    assert egz("solve", "in").out == "4 7 10\n"


def test_a_long_input_is_shown_by_its_runs():
    assert show_numbers([0] * 60 + [5] + [1] * 60) == "0\xd760 5 1\xd760"
    assert show_numbers([0] * 5) == "0 0 0 0 0"


@given(st.lists(st.integers(-(10**120), 10**120), max_size=60, unique=True))
def test_no_number_is_cut_or_broken(numbers):
    for text in (show_numbers(numbers), shorten(" ".join(map(str, numbers)), 400)):
        shown = text.partition("...")[0].split()
        assert shown == list(map(str, numbers[: len(shown)]))
        assert len(shown) == len(numbers) or "..." in text


def test_a_bare_minus_one_is_no_counted_answer(egz):
    Path("in").write_text("1\n-1\n")
    check = ["check", "--protocol", "oj", "in", "-", "--counted"]
    assert (egz(*check, stdin="1\n-1\n").status, egz(*check, stdin="-1\n").status) == (0, 1)


@pytest.mark.parametrize("forgives", Forgives)
def test_a_blank_line_is_an_answer_only_where_an_empty_one_can_be_right(forgives):
    cases = [Instance(2, [1, 1]), Instance(2, [0, 1])]
    assert answers_in(b"1 1\n\n0\n\n", forgives, ZERO_SUM, cases) == [[1, 1], [0]]
    assert answers_in(b"\n1 1\n0\n", forgives, ZERO_SUM, cases) == [[1, 1], [0]]
    cases = [Instance(2, [1], 0), Instance(2, [1], 1)]
    assert answers_in(b"\n1\n", forgives, SUBSET_SUM, cases) == [[], [1]]


@pytest.mark.parametrize("problem", ["egz", "zero-sum"])
@pytest.mark.parametrize(
    "flags",
    [
        ["--answer=bits"],
        ["--batch=zero", "--prefix=Yes", "--answer=indices1"],
        [r"--input={values}\n{n}\n", "--answer=mask", "--counted"],
        ["--batch=eof", r"--output=Case #{case}: {length}\n{values:one-per-line}\n"],
    ],
)
def test_the_fast_method_writes_large_and_small_cases_in_any_layout(egz, problem, flags):
    flags, is_repeated = [f"--problem={problem}", *flags], "--batch=eof" in flags
    sizes = (3000, 2, 1601) if is_repeated else (3000,)
    cases = (
        egz("gen", "uniform", n, "--min-value=-1e18", "--max-value=1e18", *flags) for n in sizes
    )
    Path("in").write_text("".join(case.out for case in cases))
    Path("out").write_text(egz("solve", "--method=fast", "in", *flags).out)
    assert egz("check", "--protocol=oj", "in", "out", *flags).status == 0
