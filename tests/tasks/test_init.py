"""`egz init`: from a sample to egz.toml."""

import re
import shlex
from pathlib import Path

import pytest

from oracle.tasks.task import task_from
from oracle.tasks.task_files import read_task

GIVEN, ANSWERS = "2\n3\n14 16 10\n4\n11 13 17 21\n", "2\n1 2\n2\n1 2\n"
LEARNT = {
    "problem": "zero-sum",
    "batch": "count",
    "input": "{n}\n{values}\n",
    "output": "{length}\n{indices1}\n",
}


@pytest.fixture
def init(egz):
    def call(given, answers, *flags):
        for name, text in (("a.in", given), ("a.out", answers)):
            Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return egz("init", "a.in", "a.out", *flags)

    return call


def learnt():
    return read_task("egz.toml").settings


@pytest.mark.parametrize(
    ("given", "answers", "expected"),
    [
        (GIVEN, ANSWERS, LEARNT.values()),
        ("3\n4 -1 7 2 10", "4 7 10", ("egz", "none", "{n}\n{values}\n", "{values}\n")),
        (
            "4\n11\n13\n17\n21\n",
            "2\n11\n17\n",
            (
                "zero-sum",
                "none",
                "{n}\n{values:one-per-line}\n",
                "{length}\n{values:one-per-line}\n",
            ),
        ),
        (
            "4 5\n11 12 13 17 15\n3 4\n7 11 2 5\n0 0\n",
            "3 5\n2 3 4\n",
            ("zero-sum", "zero", "{n} {count}\n{values}\n", "{indices1}\n"),
        ),
        (
            "2\n11 12 13\n4\n11 12 13 14 15 16 17\n0\n",
            "Yes\n11 13\nYes\n11 13 15 17\n",
            ("egz", "zero", "{n}\n{values}\n", "Yes\n{values}\n"),
        ),
        (
            "5\n11 12 13 14\n3\n3\n11 13\n0\n",
            "Case #1: 0010\nCase #2: 00\n",
            ("subset-sum", "eof", "{n}\n{values}\n{target}\n", "Case #{case}: {bits}\n"),
        ),
        (
            "5 0\n11 12 13 14\n5 2\n11 12 13 14\n",
            "\n12\n",
            ("subset-sum", "eof", "{n} {target}\n{values}\n", "{values}\n"),
        ),
        (
            "3 14 11 17 12 20",
            "3: 14 17 20",
            ("egz", "none", "{n} {values}\n", "{length}: {values}\n"),
        ),
        (
            "4\n3\n11 13 17 19\n5\n4\n11 13 17 21 22\n0\n",
            "YES\n11 13\nYES\n11 17\n",
            ("zero-sum", "zero", "{count}\n{n}\n{values}\n", "YES\n{values}\n"),
        ),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_it_finds_the_problem_and_the_layout(init, egz, given, answers, expected):
    assert init(given, answers).status == 0
    assert list(learnt().values()) == list(expected)
    assert egz("check", "a.in", "a.out").out == "ok\n"


@pytest.mark.parametrize(
    "paste",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: "\n" + text.replace("\n", " \n\n"),
        lambda text: text.replace(" ", "\xa0").replace("\n", "\u200b\n"),
        lambda text: f"```text\n{text}```\n",
        lambda text: "    " + text.replace("\n", "\n    ").replace(" 1", "\t1").rstrip(),
    ],
    ids=["CRLF and BOM", "UTF-16", "blank lines", "odd spaces", "fence", "indented"],
)
def test_it_reads_samples_as_people_paste_them(init, paste):
    assert init(paste(GIVEN), paste(ANSWERS)).status == 0
    assert learnt() == LEARNT


@pytest.mark.parametrize(
    ("given", "answers", "choices"),
    [
        ("8\n9\n20\n3\n12\n5\n13\n15\n18\n", "2\n3\n5\n", ["--answer values", "--answer indices1"]),
        ("3 5\n14 11 17 12 20\n", "14 17 20\n", ["--problem egz", "--problem zero-sum"]),
        (
            "3 2 30 17\n",
            "YES\n2\n2\n30\n",
            [
                r"--problem egz --input '{count} {values}\n'",
                r"--problem zero-sum --input '{values}\n'",
            ],
        ),
        (
            "5 5\n11 14 17 21 23\n",
            "11 14\n",
            [r"--input '{n} {count}\n{values}\n'", r"--input '{count} {n}\n{values}\n'"],
        ),
    ],
)
def test_readings_that_differ_in_meaning_write_nothing(init, given, answers, choices):
    ran = init(given, answers)
    assert (ran.status, ran.out, Path("egz.toml").exists()) == (2, "", False)
    assert [line.strip() for line in ran.err.splitlines()[1:]] == choices
    outcomes = [
        init(given, answers, "--force", *shlex.split(choice)).status or str(learnt())
        for choice in choices
    ]
    assert 2 not in outcomes and len(set(outcomes)) == 2


@pytest.mark.parametrize(
    ("given", "answers", "message"),
    [
        ("Input\n3\n1 1 1\n", "1 1 1", "a.in, line 1: 'Input' is not an integer"),
        ("\n", "", "a.in is empty"),
        ("7\n11 11 11 11 11 11 11\n", "11 11", "a.out is no right answer to a.in"),
        ("7\n11 11 11 11 11 11 11\n", "", "a.out is empty"),
    ],
)
def test_a_sample_that_fits_no_reading(init, given, answers, message):
    ran = init(given, answers)
    assert (ran.status, ran.err.count("\n"), Path("egz.toml").exists()) == (2, 1, False)
    assert message in ran.err


def test_a_size_that_matches_counts_wherever_it_stands(init):
    ran = init("3\n11 13 9 7 4\n", "11 13 9\n")
    assert ran.status == 2 and r"--input '{target}\n{values} {count}\n'" in ran.err


def test_an_input_that_is_cut_short(init):
    ran = init(GIVEN[:-4], ANSWERS, "--problem", "zero-sum", "--batch", "count")
    assert ran.status == 2 and "a.in is no input of zero-sum in any layout" in ran.err


def test_the_file_has_a_place_for_each_limit_that_can_apply(init):
    ran = init("4 5\n11 12 13 17 15\n0 0\n", "13 15\n", "--max-n", "1e3", "--time-limit", 2)
    assert "none are tried until you set max-count" in ran.out
    assert (learnt()["max_n"], learnt()["time_limit"], "max_count" in learnt()) == (1000, 2, False)
    path = Path("egz.toml")
    path.write_text(re.sub(r"(?m)^# (?=[-a-z]+ = )", "", path.read_text()))
    domain = task_from(learnt()).domain
    assert (domain.max_value, domain.max_count, domain.max_total_n) == (10**9, 10**5, 10**5)
    assert init("3\n4 -1 7 2 10", "4 7 10", "--force", "--primes-only").status == 0
    assert learnt()["primes_only"] is True
    assert "max-count" not in path.read_text() and "max-total-n" not in path.read_text()


def test_it_neither_reads_nor_replaces_a_file_that_is_there(init):
    Path("egz.toml").write_text("mine, and broken")
    ran = init(GIVEN, ANSWERS)
    assert (ran.status, ran.err) == (2, "egz: egz.toml exists; pass --force to replace it\n")
    assert init(GIVEN, ANSWERS, "--force", "--min-n", 5, "--max-n", 4).status == 2
    assert Path("egz.toml").read_text() == "mine, and broken"
    assert init(GIVEN, ANSWERS, "--force").status == 0 and learnt() == LEARNT
