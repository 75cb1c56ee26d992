"""Banners, prompts and labels: no false finding, no fault hidden, and no silence about them."""

import sys
from itertools import product

import pytest

import oracle
from oracle.inputs.problems import SUBSET_SUM, Instance
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.outputs.verdicts import verdict_on
from oracle.tasks.templates import parse_output
from tests.marks import long
from tests.outputs import CONTEST, STATED, answers_in, numbers_in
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
def test_the_warning_comes_just_where_a_contest_would_not_read_the_answers(template):
    layout, cases = parse_output(template), [Instance(3, [-1, 2], 1)] * 2
    clean = b"".join(layout.write([-1, 2], case) for case in (1, 2))
    reader, warnings = Reader(SUBSET_SUM, layout, cases), 0
    texts = b"x", b",", b"--", b"+", b"Yes\n", b" \t\r", "\N{NO-BREAK SPACE}".encode()
    for at, text in product(range(len(clean) + 1), texts):
        output = clean[:at] + text + clean[at:]
        ours, theirs = (verdict_on(output, reader, x) for x in (STATED, CONTEST))
        assert (theirs.wrong is None) == (ours.wrong is None and not ours.leftover), output
        warnings += bool(ours.leftover)
    assert warnings > 10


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
def test_a_banner_with_a_number_hides_no_answer(judge, answer):
    report = judge(SEVERAL._replace(answer=answer), "1i Threads: 2")
    assert (report.passed, report.batch, report.answer) == (True, "count", answer)


def test_a_banner_with_a_number_hides_no_second_case(judge):
    report = judge(Speaker(batch="eof"), "1i Threads: 2")
    assert (report.passed, report.batch) == (True, "eof")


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
def test_a_steady_or_stated_or_bare_number_is_held_to_be_the_length(sentence, options, passed):
    report = oracle.judge(in_a_sentence(sentence), problem="zero-sum", **QUICK, **options)
    assert (report.understood, report.counted) == (True, True)
    assert ["length is given as" in x.message for x in report.findings] == [True] * (not passed)


@pytest.mark.parametrize(
    ("output", "numbers"), [(b"()\n", []), (b"{}\n", []), (b"-----\n1 -2\n", [1, -2])]
)
def test_empty_brackets_are_an_answer_and_a_rule_is_text(output, numbers):
    assert numbers_in(output, STATED) == numbers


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
    assert answers_in(output, STATED, SUBSET_SUM, cases_for(answers)) == answers


def cases_for(answers):
    return [Instance(3, [1, 2], sum(answer) % 3) for answer in answers]


def test_the_number_of_lines_does_not_overrule_the_blank_lines_of_a_layout():
    layout, answers = parse_output("{values}\n\n\n"), [[1], [], [2]]
    output = b"".join(map(layout.write, answers))
    assert answers_in(output, STATED, SUBSET_SUM, cases_for(answers), layout) == answers
