"""Layouts as text: what they write, what they read, and what is wrong with a malformed one."""

from pathlib import Path
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from egz_contest.verdicts import contest_fault, saved_fault
from oracle import InputError, WrongAnswer
from oracle.inputs import large
from oracle.inputs.disguises import make_case
from oracle.inputs.problems import EGZ, SUBSET_SUM, ZERO_SUM, Instance
from oracle.tasks.reading_inputs import parse_instances
from oracle.tasks.settings import flag_words, layout_from, long_forms
from oracle.tasks.task import task_from
from oracle.tasks.task_files import as_toml
from oracle.tasks.templates import on_one_line, output_template, parse_output
from tests.zoo.any_layout import random_speaker

TWO = [Instance(2, [5, 6, 7]), Instance(1, [-4])]


@pytest.mark.parametrize(
    ("settings", "written"),
    [
        ({"input": "{count} {n}\n{values}\n", "batch": "zero"}, "3 2\n5 6 7\n1 1\n-4\n0 0\n"),
        ({"input": "{n}\n{count}\n{values}\n", "batch": "zero"}, "2\n3\n5 6 7\n1\n1\n-4\n0\n"),
        ({"input": r"\n{n} {values}\n", "batch": "count"}, "2\n\n2 5 6 7\n\n1 -4\n"),
        ({"input": "{count}\r\n{values} \r\n", "batch": "eof"}, "3\r\n5 6 7 \r\n1\r\n-4 \r\n"),
        ({"input": "{values:one-per-line}\xa0{n}"}, "5\n6\n7 2"),
    ],
)
def test_an_input_is_written_to_the_byte_and_read_back(settings, written):
    layout, cases = layout_from(settings), TWO[: 1 + ("batch" in settings)]
    assert layout.write_input(cases).decode() == written
    assert parse_instances(written.encode(), "f", EGZ, layout) == cases


@pytest.mark.parametrize(
    ("settings", "written"),
    [
        ({"output": "Case #{case}: {indices1}"}, "Case #1: 1 3\nCase #2: 1\n"),
        ({"output": "{length}: {values}\n\n"}, "2: 5 7\n\n1: -4\n\n"),
        ({"output": "{{{case}}}={bits}"}, "{1}=101\n{2}=1\n"),
        ({"output": "Yes\n{length} {mask:one-per-line}"}, "Yes\n3 1\n0\n1\nYes\n1 1\n"),
        ({"output": "#{case} {length} {mask}", "answer": "indices"}, "#1 2 0 2\n#2 1 0\n"),
        (
            {"output": "A: {length} {values}", "prefix": "{B}", "counted": False},
            "{B}\n5 7\n{B}\n-4\n",
        ),
    ],
)
def test_an_output_is_written_to_the_byte_and_read_back(settings, written):
    layout = layout_from({"batch": "eof", **settings})
    assert layout.write_output(TWO, [[0, 2], [0]]).decode() == written
    assert contest_fault(EGZ, TWO, written.encode(), layout) is None
    assert saved_fault(EGZ, TWO, written.replace("\n", " \r\n").encode(), "f", layout) is None


def test_the_released_flags_are_short_forms():
    short = {"problem": "subset-sum", "answer": "indices1", "prefix": "Yes", "counted": True}
    assert long_forms(layout_from(short)) == {
        "batch": "none",
        "input": "{n} {target}\n{values}\n",
        "output": "Yes\n{length}\n{indices1}\n",
    }


@pytest.mark.parametrize(
    ("output", "printed", "message"),
    [
        ("Case #{case}: {values}", "Case #0: 5 7 Case #1: -4", "wrong number for case 1"),
        ("Case #{case}: {values}", "Case #1: 5 7 Case #02: -4", "wrong number for case 2"),
        ("Case #{case}: {values}", "Case #1: 5 7", "'Case #2:' must stand before each answer"),
        ("Case #{case}: {values}", "5 7 -4", "the output must start with 'Case #1:'"),
        ("Case #{case}: {values}", "Case #1: 5 7 Case #2: -4 Case #3:", "'Case' is not an integer"),
        ("Case #{case}: {values}", "Case #1: No Case #2: -4", "says that there is no solution"),
        ("{length}: {values}", "3: 5 7 1: -4", "length is given as 3, and it is 2"),
        ("{length}: {values}", "2 5 7 1 -4", "must start with '{length}:'"),
    ],
)
def test_an_output_is_held_to_its_layout(output, printed, message):
    layout = layout_from({"batch": "eof", "output": output})
    assert message in str(contest_fault(EGZ, TWO, printed.encode(), layout))


def test_a_blank_line_between_answers_is_not_taken_for_an_empty_one():
    cases = [Instance(2, [1], 1), Instance(2, [1], 0), Instance(2, [3], 1)]
    layout = layout_from({"problem": "subset-sum", "batch": "eof", "output": "{values}\n\n"})
    assert (written := layout.write_output(cases, [[0], [], [0]])) == b"1\n\n\n\n3\n\n"
    assert contest_fault(SUBSET_SUM, cases, written, layout) is None


@pytest.mark.parametrize(
    ("layout", "text", "message"),
    [
        ("{n} {count}\n{values}\n", "2 5\n1 2 3 4", "f: the count is 5, and there are 4 values"),
        ("{n} {count}\n{values}\n", "2 2\n1 2", "f: n = 2 needs 3 values, found 2"),
        ("{n} {count}\n{values}\n", "2 3\n1 2 3 4", "f: more numbers follow its case"),
        ("{n} {count}\n{values}\n", "2 -1", "f: the count is -1, and there are 0 values"),
        ("{n} {count}\n{values}\n", "2", "f: expected {count}, found the end of the file"),
        ("{count} {n}\n{values}\n", "3 0\n1 2 3", "f: n must be at least 1, not 0"),
        ("{count}\n{values}\n", "4\n1 2 3 4", "f: n = 2 needs 3 values, found 4"),
        ("{n}\n{values}\n{count}\n", "2\n1 2 3\n4", "f: the count is 4, and there are 3 values"),
        ("{values}\n", "", "f: expected a case, found 0 cases"),
    ],
)
def test_an_input_that_does_not_fit_its_layout(layout, text, message):
    with pytest.raises(InputError) as error:
        parse_instances(text.encode(), "f", EGZ, layout_from({"input": layout}))
    assert str(error.value) == message


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"input": "{n} {cuont}\n{values}"}, "input, at character 5, '{cuont}': there is no such"),
        ({"input": "{n} {values"}, "input, at character 5, '{': this brace has no partner"),
        ({"input": "{n} {n} {values}"}, "character 5, '{n}': {n} is there twice"),
        ({"input": "{n}{values}"}, "character 4, '{values}': a space or a line break must"),
        ({"input": "n = {n} {values}"}, "character 5, '{n}': 'n =' stands before it"),
        ({"input": "{n:one-per-line} {values}"}, "character 1, '{n:one-per-line}': there is no"),
        ({"input": "{n}\n{values}\n0\n"}, "at its end: '0' is no field; for a closing 0"),
        ({"input": "case.in"}, "'case.in' has no {values}; it is a layout"),
        ({"input": "{n} {target} {values}"}, "input: egz has no {target}"),
        ({"input": "{n} {values}", "problem": "subset-sum"}, "subset-sum needs a {target}"),
        ({"input": "{values}\n", "batch": "eof"}, "it needs {n} or {count} before {values}"),
        ({"input": "{n} {values}", "batch": "eof"}, r"and a last \n"),
        ({"output": "{values} {indices}"}, "character 10, '{indices}': {values} is the answer"),
        ({"output": "{values} {length}"}, "character 10, '{length}': the order is"),
        ({"output": "{length}{values}"}, "character 9, '{values}': it would run into"),
        ({"output": "#{case}0 {values}"}, "character 2, '{case}': it would run into"),
        ({"output": "{case} {values}"}, "character 1, '{case}': a number here needs a word"),
        ({"output": "{values}."}, "at its end: only white space may follow"),
        ({"output": "\x1b[2J {values}"}, r"character 1, '\x1b': this character cannot be printed"),
        (
            {"output": "{values:one-per-line}", "batch": "eof", "problem": "zero-sum"},
            "an answer needs a {length} unless it is one line",
        ),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
@pytest.mark.parametrize("in_a_file", [False, True])
def test_a_malformed_layout_gets_one_line_that_names_the_place(egz, settings, message, in_a_file):
    if in_a_file:
        Path("egz.toml").write_text("\n".join(as_toml(settings)))
    typed = [word for name, text in settings.items() for word in (f"--{name}", text)]
    ran = egz("gen", "uniform", 3, *[] if in_a_file else typed)
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert message in ran.err and ("egz.toml" in ran.err) == in_a_file


PARTS = ["{case}", "{length}", "{values}", "{bits}", "{", "}", "\\", "n", "\n", " ", "1", ":", "é"]


@given(st.lists(st.sampled_from(PARTS), max_size=7).map("".join))
def test_any_text_is_refused_or_is_a_layout_that_reads_what_it_writes(start):
    try:
        layout = layout_from({"batch": "eof", "output": start + "{indices1}"})
    except InputError as error:
        layout, message = None, str(error)
    if layout is None:
        assert message.startswith("output") and "\n" not in message
        return
    assert parse_output(on_one_line(output_template(layout.output))) == layout.output
    assert contest_fault(EGZ, TWO, layout.write_output(TWO, [[0, 2], [0]]), layout) is None


@pytest.mark.parametrize("seed", range(60))
def test_arrays_write_and_read_any_layout_as_lists_do(seed):
    speaker = random_speaker(Random(seed))
    limits = {"min_value": -99, "max_value": 999, "max_count": speaker.has_spare * 99 or None}
    domain, layout, _ = task_from(speaker.settings() | limits)
    sizes = (13, 2, 7)[: 1 if speaker.batch == "none" else 3]
    cases = [make_case(domain, "uniform", n, seed).instance for n in sizes]
    right = [large.right_answer(domain.problem, case) for case in cases]
    results = []
    for least in (0, 1 << 60):
        with patch("oracle.inputs.large.pays_for", lambda count, least=least: count >= least):
            given, output = layout.write_input(cases), layout.write_output(cases, right)
            read = parse_instances(given, "f", domain.problem, layout)
            assert [x._replace(values=list(x.values)) for x in read] == cases
            outputs = output, output + b"7\n", output[: len(output) // 2], b"1 " + output
            faults = [contest_fault(domain.problem, read, text, layout) for text in outputs]
            results.append((given, output, list(map(str, faults))))
            assert faults[0] is None and isinstance(faults[1], WrongAnswer)
    assert results[0] == results[1]


def test_a_large_input_in_any_layout_needs_nothing_of_the_general_reader(monkeypatch):
    settings = {"problem": "zero-sum", "batch": "count", "output": "{length}\n{indices1}"}
    layout = layout_from({**settings, "input": "{count} {n}\n{values:one-per-line}\n"})
    cases = [Instance(5000, [1] * 6000), Instance(4000, [3] * 4000)]
    large.load()
    monkeypatch.setattr("oracle.tasks.reading_inputs.decode", lambda *_: pytest.fail("decoded"))
    monkeypatch.setattr("oracle.tasks.outputs.reading._integers_in", pytest.fail)
    read = parse_instances(layout.write_input(cases), "f", ZERO_SUM, layout)
    output = layout.write_output(read, [list(range(5000)), list(range(4000))])
    assert contest_fault(ZERO_SUM, read, output, layout) is None


@pytest.mark.parametrize("problem", ["egz", "zero-sum"])
def test_the_compiled_solver_follows_a_layout(egz, problem):
    flags = ["--problem", problem, "--batch", "zero", "--output", "Case {case}: {length} {values}"]
    flags += flag_words({"input": "{count} {n}\n{values}\n"})
    Path("in").write_text("5 2\n1 2 4 9 9\n3 1\n7 8 9\n0 0\n")
    solved = egz("solve", "in", "--method", "fast", *flags).out
    assert solved.endswith("Case 2: 1 7\n")
    assert egz("check", "in", "-", *flags, stdin=solved).status == 0
