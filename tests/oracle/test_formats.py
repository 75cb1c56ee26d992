import os
from contextlib import suppress

import pytest
from hypothesis import given

import oracle
from oracle import InputError
from oracle.inputs.problems import EGZ, SUBSET_SUM, Instance
from oracle.tasks.formats import files, numbers
from oracle.tasks.formats.instances import format_instance
from oracle.tasks.reading_inputs import parse_instances, read_instances
from tests.layouts import layout_of
from tests.outputs import CONTEST, SAVED, STATED, numbers_in

CLEAN = "3\n4 -1 700 2 1000\n"
INSTANCE = Instance(3, [4, -1, 700, 2, 1000])
SAME = {
    "no last newline": CLEAN.rstrip(),
    "one line": "3 4 -1 700 2 1000",
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "blank lines": "\n\n3\n\n  4 -1 700 2 1000  \n\n\x1a",
    "tabs": "3\t\t\n4\t-1\t700\t2\t1000\n",
    "commas": "3,,,,\n4,-1,700,2,1000\n,,,,\n",
    "commas and spaces": "3\n4, -1, 700, 2, 1000,\n",
    "semicolons": "sep=;\n3;;;;\n4;-1;700;2;1000;\n",
    "quoted cells": '"3"\n"4","-1","700","2","1000"\n',
    "one value a line": "3\n4\n-1\n700\n2\n1000\n",
    "bracketed list": "3\n[4, -1, 700, 2, 1000]\n",
    "all in brackets": "[\n3,\n[4, -1, 700, 2, 1000]\n]",
    "tuple": "(3, [4, -1, 700, 2, 1000])",
    "comments": "# case 7\n3 # n\n4 -1 700 # 9 9\n2 1000\n#end",
    "title": "Größe test 12\n" + CLEAN,
    "title and one line": "My case\n3 4 -1 700 2 1000",
    "labels": "n = 3\nvalues = [4, -1, 700, 2, 1000]\n",
    "plus and zero fraction": "+3.0\n+4 -1.0 700.00 002 1000.000\n",
    "scientific": "3.00e+00\n4E0 -1.0e+00 7.000e+02 2e0 1.000000000000000000e+03\n",
    "Unicode minus": CLEAN.replace("-", "\u2212"),
    "no-break space": CLEAN.replace(" ", "\xa0"),
    "JSON": '{"comment": "[[", "n": 3, "values": [4, -1, 700.0, 2, "1000"]}',
    "JSON after a comment": '# saved\n{\n "values": [4, -1, 700, 2, 1000],\n "n": 3\n}\n',
}


def parse(text, problem=EGZ):
    data = text if isinstance(text, bytes) else text.encode()
    (instance,) = parse_instances(data, "f", problem, layout_of(problem))
    return instance


@pytest.mark.parametrize("name", SAME)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_each_form_reads_as_the_clean_file(name, encoding):
    assert parse(SAME[name].encode(encoding)) == INSTANCE


@pytest.mark.parametrize(
    ("title", "encoding"),
    [("Größe", "cp1252"), ("Задача", "cp1251"), ("問題", "shift_jis"), ("Größe", "cp437")],
)
def test_a_legacy_code_page(title, encoding):
    assert parse(f"{title}\n{CLEAN}# {title}".encode(encoding)) == INSTANCE


def test_the_no_break_space_and_dash_of_a_code_page():
    assert parse("3\n4\xa0\u20131\xa0700\xa02\xa01000".encode("cp1252")) == INSTANCE


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "f: expected n, found the end of the file"),
        ("0\n", "f, line 1: n must be at least 1, not 0"),
        ("\n-2\n1 2 3", "f, line 2: n must be at least 1, not -2"),
        ("5\n1 2 3 4 5 6 7 8\n", "f, line 2: n = 5 needs 9 values, found 8"),
        ("1\n1\n2\n", "f, line 3: n = 1 needs 1 value, found 2"),
        ("2\n1\n2 x\n", "f, line 3: 'x' is not an integer"),
        ("2\n1 2 3.5", "f, line 2: '3.5' is not an integer"),
        ("2\n1 2 1_0", "f, line 2: '1_0' is not an integer"),
        ("2\n1 2 \u0663", "f, line 2: '\u0663' is not an integer"),
        ("2\n1 2-3", "f, line 2: '2-3' is not an integer"),
        ("2\n1 2 \x1b[2J", "f, line 2: '[' is never closed"),
        ("2\n1 2 \x1bc", r"f, line 2: '\x1bc' is not an integer"),
        ("2\n1 2 1.25e1", "f, line 2: '1.25e1' is not an integer"),
        ("2\n1 2 1.23E+18", "f, line 2: '1.23E+18' may have lost digits"),
        ("2\n1 2 1.000", "f, line 2: 1.000 could be 1 or 1000"),
        ("2\n1,234 5", "f, line 2: '1,234' could be one number or two"),
        ("2\n5,0;3", "f, line 2: '5,0' could be one number or two"),
        ("2\n1\xa0234 5", r"f, line 2: '1\xa0234' could be one number or two"),
        ("2\n1'234'567", "could be one number or two"),
        ('2\n"1,234","5"', "f, line 2: '\"1,234\"' could be one number or two"),
        ("2\n1,234\n5\n6\n", "found 4; on line 2, '1,234' could be one number or two"),
        ("2\n1,,2,3", "f, line 2: a cell between two values is empty"),
        ("2\n1 (2) 3", "f, line 2: '(2)' could be positive or negative"),
        ("2\n[1, 2, 3", "f, line 2: '[' is never closed; is the file cut short?"),
        ("2\n1, 2, 3]", "f, line 2: ']' closes nothing"),
        ('2\n"1","2","3', "f, line 2: a quote is never closed"),
        ("size 5\n2 1 3 4", "f, line 2: cannot tell if n is here or in the title 'size 5'"),
        ("x\n1 2 3\n", "f, line 2: n = 1 needs 1 value, found 2; 'x' was read as a title"),
        ("[1, 2, 3]", "f, line 1: n = 1 needs 1 value, found 2"),
        ("1000000000000\n1", "f, line 1: n = 1000000000000 is over the limit of 100000000"),
        ("1\n" + "9" * 4001, "f, line 2: a number is over the limit of 4000 digits"),
        ("1\n" + "[" * 17 + "1" + "]" * 17, "f, line 2: brackets nest over 16 deep"),
        ('{"n": 1, "values": ' + "[" * 100_000, "f, line 1: brackets nest over 16 deep"),
        ('{"n": 1,\n"values": [' + "9" * 4001 + "]}", "f, line 2: a number is over the limit"),
        ('{"n": 1,\n"values": [1', "f, line 2: the JSON stops midway"),
        ('{"n": 1, "values": [1],}', "f, line 1: bad JSON"),
        ('{"n": 1, "values": [1],\n"n": 2}', "f, line 2: the key 'n' appears twice"),
        ('{"values": [1]}', 'f: the JSON object has no "n"'),
        ('{"n": 1, "values": 1}', 'f: "values" must be a list'),
        ('{"n": 1, "values": [true]}', 'f: True in "values" is not an integer'),
        ('{"n": 1, "values": [1e400]}', "f: '1e400' in \"values\" is not an integer"),
        ('{"n": 2, "values": [1]}', "f: n = 2 needs 3 values, found 1"),
        ('{"n": 2, "target": 1, "values": [1]}', "pass --problem subset-sum"),
        (CLEAN.encode("utf-16")[:-1], "f: not text, or UTF-16 that is cut short"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_bad_file_gets_its_line_and_cause(text, message):
    with pytest.raises(InputError) as error:
        parse(text)
    assert message in str(error.value)


def test_the_longest_number_is_read():
    assert parse("1\n-" + "9" * 4000).values == [1 - 10**4000]


def test_lemma_2_files():
    expected = Instance(3, [1, 5], -4)
    for text in ("3 -4\n1 5\n", "p=3, target=-4\n1,5", '{"p": 3, "target": -4, "values": [1, 5]}'):
        assert parse(text, SUBSET_SUM) == expected
    for text, cause in (
        ("3", "the target"),
        ("4 0\n1 1 1", "prime"),
        ("3 0\n1 3", "0 .mod 3"),
        ("1 0", "at least 2"),
    ):
        with pytest.raises(InputError, match=cause):
            parse(text, SUBSET_SUM)


@pytest.mark.parametrize("name", SAME)
def test_a_cut_file_is_never_a_smaller_problem(name):
    data = SAME[name].encode()
    for end in range(len(data)):
        try:
            n, values, _ = parse(data[:end])
        except InputError:
            continue
        # A cut inside the last number cannot be told from a file without a last newline.
        assert (n, values[:-1]) == (3, INSTANCE.values[:-1])


def test_blocks_do_not_split_a_number(monkeypatch):
    monkeypatch.setattr(numbers, "_BLOCK", 3)
    assert parse(CLEAN) == INSTANCE


@given(oracle.strategies.instances(min_value=-(10**25), max_value=10**25))
def test_what_we_write_has_the_exact_layout_and_reads_back(arguments):
    n, values = arguments
    data = format_instance(Instance(n, values))
    assert data.decode() == f"{n}\n" + " ".join(map(str, values)) + "\n"
    assert parse(data) == (n, values, None)


@pytest.mark.parametrize(
    ("output", "expected"),
    [
        (b"1 2 -3\n", [1, 2, -3]),
        (b"  1\r\n2\r\n\r\n-3", [1, 2, -3]),
        (b"", []),
        (b"[]\n", []),
        (b"\xef\xbb\xbf[1, 2, -3]\n", [1, 2, -3]),
        (b"=====\nSolving n = 3 with 5 values\n3 values chosen:\n1\t2\t-3\n", [1, 2, -3]),
        (b"Answer: 1 2 -3\n", [1, 2, -3]),
        (b"The subset follows\n\n", []),
        (b"Something broke\n", "not-integer"),
        (b"1 2 -3\nDone\n", [1, 2, -3]),
        (b"1 2 -3\n1 2 x\n", "not-integer"),
        (b"1 2 x\n", "not-integer"),
        (b"1 2 3.0\n", "not-integer"),
        (b"1 2-3\n", "not-integer"),
        (b"1 2 \xff", "not-integer"),
        (b"9" * 5000, "not-integer"),
        (b"None\n", "no-answer"),
        (b"Result: IMPOSSIBLE\n\n", "no-answer"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_what_a_solver_prints(output, expected):
    assert numbers_in(output, STATED) == expected


@pytest.mark.parametrize(
    "output", [b"0 1 1", b"011\n", b"[False, True, True]", b"mask\nfalse true true\n"]
)
def test_a_mask_as_text(output):
    assert numbers_in(output, STATED, "mask") == numbers_in(output, SAVED, "mask") == [0, 1, 1]


@pytest.mark.parametrize(
    "output",
    [
        b"+1",
        b"01",
        b"-0",
        b"1.0",
        b"1,2",
        b"[1]",
        b"\xef\xbb\xbf1",
        b"# x\n1",
        b"Hi\n1",
        "\u22121".encode(),
    ],
)
def test_a_contest_is_strict_where_a_saved_file_is_not(output):
    assert numbers_in(output, CONTEST) == "not-integer"
    assert isinstance(numbers_in(output, SAVED), list)


def test_a_contest_does_not_mind_white_space():
    assert numbers_in(b"\r\n 0\t-12 \r\n\r\n", CONTEST) == [0, -12]


def test_reading_names_what_is_wrong_with_a_path(tmp_path, monkeypatch):
    for path, cause in ((tmp_path / "none", "No such file"), (tmp_path, "Is a directory")):
        with pytest.raises(InputError, match=cause):
            read_instances(path, EGZ, layout_of())
    monkeypatch.setattr(files, "MAX_BYTES", 3)
    (tmp_path / "big").write_text(CLEAN)
    with pytest.raises(InputError, match="over the limit of 3 bytes"):
        read_instances(tmp_path / "big", EGZ, layout_of())


def test_a_write_that_fails_leaves_the_old_file_and_nothing_else(tmp_path):
    (path := tmp_path / "out").write_text("old")
    with suppress(KeyboardInterrupt), files.atomic_file(path, overwrite=True) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    with pytest.raises(InputError, match="--force"):
        files.write_file(path, b"new")
    with pytest.raises(InputError, match="not a folder"):
        files.write_file(path / "below", b"new")
    with pytest.raises(InputError, match="not a regular file"):
        files.write_file(type(path)(os.devnull), b"new", overwrite=True)
    assert (os.listdir(tmp_path), path.read_text()) == (["out"], "old")


def test_a_folder_is_written_whole_or_not_at_all(tmp_path):
    (tmp_path / "b").write_text("mine")
    with pytest.raises(InputError, match="exists"):
        files.write_folder(tmp_path, [("a", b"1"), ("b", b"2")], overwrite=False)
    assert os.listdir(tmp_path) == ["b"]


def test_saving_by_content_reuses_its_file_and_spares_an_edited_one(tmp_path):
    first = files.write_by_content(tmp_path, "x", ".in", b"1")
    assert files.write_by_content(tmp_path, "x", ".in", b"1") == first
    first.write_text("edited")
    assert files.write_by_content(tmp_path, "x", ".in", b"1").read_text() == "1"
    assert first.read_text() == "edited"
