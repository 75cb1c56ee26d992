"""Banners, prompts and labels: no false finding, no fault hidden, and no silence about them."""

import sys
from itertools import product

import pytest

import oracle
from oracle.inputs.problems import SUBSET_SUM, Instance
from oracle.tasks.formats.outputs import parse_contest_output, parse_solver_output
from oracle.tasks.layout import OutputLayout
from oracle.tasks.reading_outputs import Reader
from oracle.tasks.stray_text import first_stray_line
from oracle.tasks.templates import parse_output
from tests.marks import long
from tests.reports import prose
from tests.zoo.any_layout import Speaker

QUICK = {"max_n": 8, "max_cases": 60, "budget": 600, "shrink_budget": 0, "fail_fast": True}
SEVERAL = Speaker(batch="count")
MAY_BE_EMPTY = Speaker("subset-sum", "n t\nv\n", "count")


@pytest.fixture
def judge(any_layout, tmp_path, monkeypatch):
    """`edit` is a script for sed, through which the solver's output goes."""
    monkeypatch.chdir(tmp_path)

    def call(speaker, edit="", **options):
        pipe = ["sh", "-c", 'edit=$1; shift; "$@" | sed "$edit"', "sh", edit] * bool(edit)
        options = {"problem": speaker.problem} | QUICK | options
        return oracle.judge([*pipe, any_layout, *speaker], **options)

    return call


@pytest.mark.parametrize(
    ("speaker", "edit", "shown"),
    [
        (SEVERAL._replace(head="Yes\n", habit="banner"), "", "'Welcome!'"),
        (SEVERAL._replace(head="Yes\n"), "3i second case", "'second case'"),
        (SEVERAL, "1i -----", "'-----'"),
        (SEVERAL, r"1s/^/\x1b[2J\n/", r"'\x1b[2J'"),
        (Speaker(), "s/.*/(&)/", "'(0)'"),
    ],
)
def test_text_that_a_stated_output_lacks_gets_a_warning(judge, speaker, edit, shown):
    report = judge(speaker, edit, **speaker.settings())
    assert report.passed
    assert [x.partition(", which")[0] for x in report.warnings] == [f"it printed {shown}"]


@pytest.mark.parametrize("habit", ["", "crlf", "blank-line"])
def test_white_space_and_the_text_of_the_task_get_none(judge, habit):
    speaker = SEVERAL._replace(head="Test-@ has $:\n", way="tokens", habit=habit)
    report = judge(speaker, **speaker.settings(), min_value=-9, max_value=9)
    assert (report.passed, report.warnings) == (True, [])


@pytest.mark.parametrize("template", ["{values}", "Yes\n{length}\n{values}", "T-{case}: {values}"])
def test_the_warning_comes_only_where_a_contest_would_not_read_the_answers(template):
    layout, cases = parse_output(template), [Instance(3, [-1, 2], 1)] * 2
    clean = b"".join(layout.write([-1, 2], [0, 1], case) for case in (1, 2))
    strict = Reader(parse_contest_output, allows_text=False)
    texts = b"x", b",", b"--", b"+", b"Yes\n", "\N{NO-BREAK SPACE}".encode()
    for at, text in product(range(len(clean) + 1), texts):
        assert not first_stray_line(layout, clean[:at] + b" \t\r\n" + clean[at:], 2)
        output = clean[:at] + text + clean[at:]
        assert first_stray_line(layout, output, 2)
        with pytest.raises(oracle.WrongAnswer):
            list(strict.answers(output, layout, SUBSET_SUM, cases))


@pytest.mark.parametrize(
    ("speaker", "output"),
    [
        (SEVERAL._replace(head="$\n", habit="banner"), "{length}\n{values}\n"),
        long(Speaker(batch="eof", habit="banner"), "{values}\n"),
        (MAY_BE_EMPTY._replace(head="Case #@: ", habit="banner"), "Case #{case}: {values}\n"),
        long(Speaker("zero-sum", head="$: ", habit="remark"), "{length}: {values}\n"),
        long(MAY_BE_EMPTY._replace(head="Case 0@: "), "{values}\n"),
        long(MAY_BE_EMPTY._replace(batch="none", habit="banner"), "Welcome!\n{values}\n"),
        (MAY_BE_EMPTY._replace(habit="blank-line"), "{values}\n"),
    ],
)
def test_a_guess_tells_a_banner_from_the_text_before_each_answer(judge, speaker, output):
    report = judge(speaker)
    assert (report.passed, report.warnings) == (True, []), report
    assert (report.batch, report.output) == (speaker.batch, output)


def test_a_word_that_only_the_first_answer_has_is_pointed_out(judge):
    speaker, edit = SEVERAL._replace(head="Yes\n"), "1!{/Yes/d}"
    assert "'Yes' was taken for a banner" in prose(judge(speaker, edit))
    assert judge(speaker, edit, prefix="Yes").findings


@pytest.mark.parametrize("habit", ["banner", long("remark")])
def test_a_fault_in_a_later_case_is_not_put_down_to_the_text(judge, habit):
    (finding,) = judge(SEVERAL._replace(habit=habit, fault="stale"), min_n=3).findings
    assert (finding.kind, finding.message[:7]) == ("wrong-answer", "case 2:")


@pytest.mark.parametrize("answer", ["values", long("bits")])
def test_answers_that_are_lost_in_text_are_no_finding(judge, answer):
    report = judge(SEVERAL._replace(answer=answer), "1i Threads: 2")
    assert (report.passed, report.understood, report.findings) == (False, False, [])
    assert "single cases were right. Given several, it printed text" in prose(report)


def test_nor_do_they_fail_a_solver_that_needs_no_batch(judge):
    report = judge(Speaker(batch="eof"), "1i Threads: 2")
    assert report.passed and "Given two, it printed text among its answers" in prose(report)


def test_a_number_too_many_is_a_finding_where_no_text_excuses_it(judge):
    assert judge(SEVERAL._replace(head="Yes\n"), "4s/$/ 0/").findings


def test_a_number_in_a_label_that_follows_n_is_not_taken_for_fixed_text(judge):
    speaker = Speaker("zero-sum", head="take these $, ", habit="remark", answer="bits")
    assert not judge(speaker, "N;s/\\n/, /").findings


def in_a_sentence(sentence):
    """A sound solver of zero-sum, whose answer follows this text."""
    script = f"""if True:
        n, *values = map(int, open(0).read().split())
        stretches = (values[i:j] for j in range(n + 1) for i in range(j))
        chosen = next(x for x in stretches if sum(x) % n == 0)
        print(f{sentence!r}, *chosen)"""
    return [sys.executable, "-S", "-c", script]


@pytest.mark.parametrize("sentence", ["For n = {n} take", long("{sum(chosen)} =")])
def test_a_number_in_a_sentence_is_not_held_to_be_the_length(sentence):
    report = oracle.judge(in_a_sentence(sentence), problem="zero-sum", **QUICK)
    assert (report.passed, report.understood, report.findings) == (False, False, [])
    assert "sometimes the answer's length, and sometimes not" in prose(report)


@pytest.mark.long
@pytest.mark.parametrize(
    ("sentence", "options", "passed"),
    [
        ("Take {len(chosen)} values", {}, True),
        ("Take {n} values", {"output": "Take {length} values {values}"}, False),
        ("{n}:", {}, False),
        ("{n}", {}, False),
    ],
)
def test_but_one_that_is_always_right_or_stated_or_bare_is(sentence, options, passed):
    report = oracle.judge(in_a_sentence(sentence), problem="zero-sum", **QUICK, **options)
    assert (report.understood, report.counted) == (True, True)
    assert ["length is given as" in x.message for x in report.findings] == [True] * (not passed)


@pytest.mark.parametrize(
    ("output", "numbers"), [(b"()\n", []), (b"{}\n", []), (b"-----\n1 -2\n", [1, -2])]
)
def test_empty_brackets_are_an_answer_and_a_rule_is_text(output, numbers):
    assert parse_solver_output(output, "values") == numbers


@pytest.mark.parametrize(
    ("output", "answers"),
    [
        (b"a: 1\nb:\nc: 2\n", [[1], [], [2]]),
        (b"a: 1\nb: \r\nc:", [[1], [], []]),
        (b"a:\n1\nb:\n\nc:\n2\n", [[1], [], [2]]),
        (b"a:\n1\nb:\n2\n", [[1], [2], []]),
        (b"1\n\n2\n", [[1], [], [2]]),
        (b"1\n\n2\n\n", [[1], [], [2]]),
        (b"1\n\n2\n\n1\n", [[1], [2], [1]]),
        (b"1\n\n\n\n2\n\n", [[1], [], [2]]),
        (b"\n1\n\n2\n\n\n", [[1], [2], []]),
        (b"1\n2\n1\n\n2\n", [[1], [2], [1, 2]]),
    ],
)
def test_the_number_of_lines_shows_which_are_empty_answers(output, answers):
    reader, cases = Reader(parse_solver_output, allows_text=True), [Instance(3, [1, 2], 0)] * 3
    assert list(reader.answers(output, OutputLayout(), SUBSET_SUM, cases)) == answers


def test_but_it_does_not_overrule_the_blank_lines_of_a_layout():
    reader, cases = Reader(parse_solver_output, allows_text=True), [Instance(3, [1, 2], 0)] * 3
    layout = parse_output("{values}\n\n\n")
    output = b"".join(layout.write([1, 2], chosen) for chosen in ([0], [], [1]))
    assert list(reader.answers(output, layout, SUBSET_SUM, cases)) == [[1], [], [2]]
