"""Each system's way to call a checker, put to `egz check` and to the exported checker alike."""

import codecs
import os
from pathlib import Path
from xml.etree import ElementTree

import pytest

from egz_contest.packages.systems import checker
from oracle.inputs.problems import EGZ
from tests.conftest import Ran
from tests.contests.building import build, run, task_of
from tests.marks import long

SHORT_FORMS = ("indices1", "zero", "Yes")
FLAGS = ["--answer", "indices1", "--batch=zero", "--prefix", "Yes"]
FILES = {
    "in": b"2\n1 2 3\n3\n4 -1 7 2 10\n0\n",
    "cut": b"2\n1 2 3\n3\n4 -1 7 2\n",
    "right": b"Yes\n1 3\nYes\n1 3 5\n",
    "marked": codecs.BOM_UTF8 + b"Yes\r\n1\t3\r\nYes\r\n1 3 5",
    "fed": b"Yes\n1\f3\nYes\n1 3 5\n",
    "wrong": b"Yes\n1 3\nYes\n1 3 4\n",
    "no": b"Yes\n1 3\nNO\n",
    "markup": b"Yes\n1 3\nYes\n1 3 <&\x1b\xff>\n",
    "empty": b"",
}
OUTCOMES = ("accepted", "wrong-answer", "presentation-error", "fail")


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkers")

    def built(system):
        path = folder / system
        return path if path.exists() else build(checker(task_of(EGZ, *SHORT_FORMS), system), path)

    return built


@pytest.fixture
def ours(egz):
    for name, data in FILES.items():
        Path(name).write_bytes(data)

    def call(system, *words, stdin="empty"):
        return egz("check", "--protocol", system, *FLAGS, *words, stdin=FILES[stdin])

    return call


@pytest.fixture(params=["egz check", long("exported")])
def check(request, ours, exported):
    def call(system, *words, stdin="empty"):
        ran = run(exported(system), *words, stdin=FILES[stdin])
        return Ran(ran.returncode, ran.stdout.decode(), ran.stderr.decode())

    return call if request.param == "exported" else ours


def test_testlib_gives_a_status_and_a_report_for_every_verdict(check):
    for *files, status, message in (
        ("in", "right", "right", 0, "ok"),
        ("in", "marked", "empty", 0, "ok"),
        ("in", "wrong", "right", 1, "wrong answer: case 2: the sum of the 3 chosen values is 1"),
        ("in", "no", "right", 1, "wrong answer: 'NO' says that there is no solution"),
        ("in", "fed", "right", 2, "wrong output format: a form feed"),
        ("in", "markup", "right", 2, "wrong output format: case 2: '<&\\x1b"),
        ("in", "empty", "right", 2, "wrong output format: the output is empty"),
        ("in", "missing", "right", 2, "wrong output format: there is no output file"),
        ("in", "right", "wrong", 3, "fail: the jury's answer"),
        ("in", "right", "missing", 3, "fail: cannot read missing"),
        ("cut", "right", "right", 3, "fail: "),
    ):
        ran = check("testlib", *files, "report")
        assert ran.status == status and not ran.out and message.removeprefix("fail: ") in ran.err
        assert Path("report").read_text().startswith(message)
        assert check("testlib", *files, os.devnull).status == status
        for mode in ("-appes", "-APPES"):
            assert check("testlib", *files, "report", mode).status == status
            result = ElementTree.parse("report").getroot()
            assert Path("report").read_text().startswith("<?xml ") and result.tag == "result"
            assert result.get("outcome") == OUTCOMES[status] and result.text.startswith(message)
    assert Path(os.devnull).is_char_device()


def test_a_report_reaches_a_file_that_the_system_holds_open(check):
    with open("log", "w+") as log:
        Path("link").symlink_to("log")
        assert check("testlib", "in", "right", "right", "link").status == 0
        assert log.read() == "ok\n"


def test_testlibs_options_may_stand_anywhere(check):
    words = ["in", "wrong", "right", "report", "-appes"]
    for place in range(len(words) + 1):
        options = ["--testset", "tests", "--group", ""]
        assert check("testlib", *words[:place], *options, *words[place:]).status == 1


def test_a_bad_call_is_a_fault_of_the_jury_to_testlib(check):
    files = ["in", "right", "right"]
    for rest in (["report", "-xml"], ["report", "-appes", "more"], ["."]):
        assert check("testlib", *files, *rest).status == 3
    assert check("testlib", "in").status == 3


def test_kattis_may_add_any_arguments(check):
    for more in ([], ["-x"], ["--tolerance", "1e-6", "case_sensitive"], ["-h"], ["--group"]):
        for output, status, message in (("right", 42, "ok\n"), ("wrong", 43, "wrong answer: ")):
            assert check("kattis", "in", "right", "./", *more, stdin=output).status == status
            assert Path("judgemessage.txt").read_text().startswith(message)
    assert check("kattis", "cut", "right", "./", stdin="right").status == 2
    assert check("kattis", "in", "right", "nowhere/", stdin="right").status == 2
    assert check("kattis", "in", "right").status == 2


def test_oj_is_strict_with_and_without_an_expected_output(check):
    for expected in ([], ["right"]):
        ran = [check("oj", "in", name, *expected) for name in ("right", "fed", "wrong", "marked")]
        assert [x.status for x in ran] == [0, 0, 1, 1] and ran[0].out == "ok\n"
    assert check("oj", "cut", "right").status == check("oj", "in").status == 2


def test_cms_reads_the_contestants_file_and_scores_it(ours):
    assert ours("cms", "in", "wrong", "right") == (0, "1.0\n", "ok\n")
    for output in ("wrong", "markup", "empty", "missing"):
        status, score, message = ours("cms", "in", "right", output)
        assert (status, score) == (0, "0.0\n") and message.startswith("wrong answer: ")
        assert message.endswith("\n") and message[:-1].isprintable()
    for files in (["cut", "right", "right"], ["in", "right"]):
        assert ours("cms", *files)[:2] == (2, "")


def test_cms_gets_plain_ascii_and_may_name_the_contestants_file(ours):
    Path("degrees").write_text("1° 2 3", "utf-8")
    status, score, message = ours("cms", "in", "right", "degrees")
    assert (status, score) == (0, "0.0\n") and message.isascii()
    for name in ("output.txt", "-x", ""):
        assert ours("cms", "in", "wrong", "right", name) == (0, "1.0\n", "ok\n")


def test_our_own_flags_count_wherever_they_stand(ours, egz):
    words = ["in", "right", "./", "-x"]
    assert egz("check", *words, *FLAGS, "--protocol=kattis", stdin=FILES["right"]).status == 42
    assert ours("kattis", *words, "--counted", stdin="right").status == 43
    assert ours("kattis", *words, "--no-counted", stdin="right").status == 42
    assert "'--answer' requires" in ours("kattis", *words, "--answer").err
    assert "--what" in ours("testlib", "--what", "in", "right", "right", "r", "-appes").err
    assert "--group needs a name" in ours("testlib", "in", "right", "right", "--group").err
    assert "Usage" in ours("kattis", "--help").out


@pytest.mark.parametrize("protocol", [[], ["--protocol", "oj"]])
def test_a_length_and_its_bits_are_two_words(egz, protocol):
    Path("in").write_text("2 1\n1\n")
    check = ["check", "in", "-", "--problem", "subset-sum", "--answer", "bits", "--counted"]
    assert [egz(*check, *protocol, stdin=text).status for text in ("1 1", "11")] == [0, 1]


@pytest.mark.parametrize("answer", ["indices", "mask", "bits"])
def test_a_long_answer_gets_its_hint_without_the_general_reader(egz, monkeypatch, answer):
    monkeypatch.setattr("oracle.inputs.large.FROM_COUNT", 1)
    monkeypatch.setattr("oracle.inputs.large._PAYS_FOR_THE_IMPORT", 1)
    monkeypatch.setattr("oracle.tasks.outputs.verdicts._LONG_OUTPUT", 0)
    Path("in").write_text(egz("gen", "uniform", 50, "--min-value", 100).out)
    ran = egz("check", "in", "-", stdin=egz("solve", "in", "--answer", answer).out)
    assert ran.out.endswith(f"it would be right with --answer {answer}\n")
