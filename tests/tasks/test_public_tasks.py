"""Real tasks, each with a solver that reads strictly by lines: named or stated, and learnt."""

import json
import shlex
import subprocess
from pathlib import Path
from random import Random
from typing import NamedTuple

import pytest

import oracle
from oracle.tasks.settings import flag_words
from oracle.tasks.task_files import as_toml, read_task, task_names
from tests.marks import long
from tests.zoo.any_layout import Speaker
from tests.zoo.random_tasks import init

UNHURRIED = {"budget": 600, "shrink_budget": 300, "time_limit": 60, "fail_fast": True}


class Row(NamedTuple):
    speaker: Speaker
    limits: dict
    smallest: tuple
    """On which the fault "drop" shows."""
    names: tuple = ()
    files: tuple | None = None

    def command(self, program, fault=""):
        words = [program, *self.speaker._replace(fault=fault)]
        return ["sh", "-c", 'exec "$@" < task.in', "sh", *words] if self.files else words


TIME_AND_MEMORY = {"codechef-divsubs": [1, None], "timus-1032": [1, 64], "poj-2356": [1, 64]}
ROWS = {
    "one value a line": Row(
        Speaker("zero-sum", "n\nV\n", head="$\n", between="\n"),
        {"max_n": 10_000, "min_value": 1, "max_value": 15_000},
        (4, [1, 1, 2, 3]),
        ("timus-1032", "poj-2356"),
    ),
    "spare values": Row(
        Speaker("zero-sum", "n c\nv\n", "zero", answer="indices1"),
        {"max_n": 100_000, "max_count": 100_000, "min_value": 1, "max_value": 100_000},
        (4, [1, 1, 2, 3]),
        ("poj-3370", "uva-11237"),
    ),
    "a sum of n": Row(
        Speaker("zero-sum", batch="count", head="$\n", answer="indices1"),
        {"max_n": 100_000, "max_total_n": 100_000, "min_value": 1, "max_value": 10**9},
        (4, [1, 1, 2, 3]),
        ("codechef-divsubs",),
    ),
    "powers of two": Row(
        Speaker(batch="zero", head="Yes\n"),
        {"sizes": "powers-of-two", "min_n": 2, "max_n": 1024, "min_value": 1, "max_value": 1000},
        (4, [1, 1, 1, 1, 1, 2, 3]),
        ("uva-10164",),
    ),
    "the count before n": Row(Speaker(shape="c n\nv\n"), {"max_n": 30}, (4, [0, 0, 0, 0, 0, 1, 2])),
    "a file and stdout": Row(
        Speaker(), {"max_n": 30}, (4, [0, 0, 0, 0, 0, 1, 2]), files=("task.in", "-")
    ),
    "numbered cases": Row(
        Speaker("subset-sum", "n t\nv\n", "count", head="Case #@: ", answer="indices"),
        {"max_n": 30},
        (5, [1, 1, 2, 3]),
    ),
}


def rows(*quick):
    return pytest.mark.parametrize(
        "row", [long(row, unless=name in quick, id=name) for name, row in ROWS.items()]
    )


pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


def ways_to_state(row, program):
    """Keywords of the judge: by name or in a file of one's own, and learnt from a sample."""
    Path("mine.toml").write_text("\n".join(as_toml(row.speaker.settings() | row.limits)))
    sizes = (4, 8) if "sizes" in row.limits else (3, 5, 7)
    sample = row.speaker.sample(program, Random(0), sizes)
    assert init(row.speaker, sample, Path.cwd()) in ("at once", "needed a flag")
    return [{"task": (row.names or ["mine.toml"])[0]}, {"task": "egz.toml", **row.limits}]


@rows("one value a line", "a file and stdout", "powers of two")
def test_a_sound_solver_passes_as_complete_and_nothing_is_guessed(row, any_layout):
    for stated in ways_to_state(row, any_layout):
        options = {"max_cases": 400, "files": row.files, "strict": True, **UNHURRIED, **stated}
        report = oracle.judge(row.command(any_layout), **options)
        assert (report.passed, report.guessed, report.task) == (True, [], stated["task"]), report
        assert f", from {stated['task']}" in str(report).partition("\n")[0]
        assert "it printed" not in str(report)


@rows("numbered cases")
def test_a_fault_gives_the_same_smallest_input_as_in_the_plain_layout(row, any_layout, egz):
    def smallest(report):
        return [(x.kind, x.n, sorted(x.values), x.before) for x in report.findings[:1]]

    problem = row.speaker.problem
    plain = Speaker(problem, "n t\nv\n" if problem == "subset-sum" else "n\nv\n", fault="drop")
    limits = {name: x for name, x in row.limits.items() if name != "max_count"}
    expected = oracle.judge([any_layout, *plain], **plain.settings(), **limits, **UNHURRIED)
    assert smallest(expected) == [("wrong-answer", *row.smallest, [])]
    for stated in ways_to_state(row, any_layout):
        options = {"files": row.files, "out": "found", **UNHURRIED, **stated}
        report = oracle.judge(row.command(any_layout, "drop"), **options)
        assert smallest(report) == smallest(expected), report
    Path("egz.toml").unlink()
    replay = shlex.split(report.findings[0].replay)[1:]
    assert report.findings[0].message in egz(*replay).out
    assert egz(*replay[:-1], "").status == 0


@rows(*ROWS)
def test_the_named_tasks_say_what_their_statements_do(row):
    for name in row.names:
        settings = {"batch": "none"} | read_task(name).settings
        resources = [settings.pop(key, None) for key in ("time_limit", "memory_limit")]
        settings.pop("time_factors", None)
        assert settings.pop("long_bits", 64) == (32 if name.startswith("poj") else 64)
        assert settings == row.speaker.settings() | row.limits
        assert resources == TIME_AND_MEMORY.get(name, [None, None])
    # tests/verdicts has the tasks in the plain layout.
    others = {name for name in task_names() if not name.startswith(("boj-", "infoarena-"))}
    assert {name for row in ROWS.values() for name in row.names} == others


@rows(*ROWS)
def test_gen_solve_and_check_follow_the_task(row, any_layout, egz):
    flags = flag_words(row.speaker.settings())
    flags = ["--task", row.names[0]] if row.names else flags
    n = 8 if "sizes" in row.limits else 7
    Path("in").write_text(egz("gen", "uniform", n, *flags).out)
    theirs = subprocess.check_output([any_layout, *row.speaker], input=Path("in").read_bytes())
    assert egz("check", "in", "-", *flags, stdin=theirs).out == "ok\n"
    ours = egz("solve", "in", *flags).out
    assert egz("check", "--protocol", "oj", "in", "-", *flags, stdin=ours).status == 0
    assert egz("check", "in", "-", *flags, stdin=ours + "1\n").status == 1


def test_what_we_write_for_a_task_is_exact(egz):
    Path("in").write_text("3\n1 1 1\n")
    assert egz("solve", "in", "--task", "timus-1032").out == "3\n1\n1\n1\n"
    assert egz("gen", "unique", 2, "--plain", "--task", "timus-1032").out == "2\n1\n1\n"
    assert egz("gen", "unique", 2, "--plain", "--task=codechef-divsubs").out == "1\n2\n1 1\n"


def test_a_new_named_task_needs_no_code(egz, monkeypatch, tmp_path):
    monkeypatch.setattr("oracle.tasks.task_files._NAMED", tmp_path)
    Path("ours-7.toml").write_text(r'input = "{values}\n"')
    assert egz("gen", "all-equal", 2, "--plain", "--task", "ours-7").out == "0 0 0\n"
    assert "choose from ours-7," in egz("gen", "--task", "ours-8").err


@pytest.mark.parametrize("name", ["poj-3370", long("codechef-divsubs"), "uva-10164"])
def test_a_suite_keeps_to_its_task_and_goes_to_its_ends(egz, any_layout, name):
    (row,) = (row for row in ROWS.values() if name in row.names)
    limits = {"poj-3370": ["--max-count", 500], "codechef-divsubs": ["--max-total-n", 600]}
    flags = ["--task", name, "--max-n", 64, *limits.get(name, [])]
    assert egz("gen", "--suite", "s", *flags).status == 0
    tests = json.loads(Path("s/suite.json").read_text())["tests"]
    for test in tests:
        assert egz("check", f"s/{test['name']}.in", f"s/{test['name']}.ans", *flags[:2]).status == 0
    options = {"task": name, "cases": "s", "budget": 0, "time_limit": 60}
    report = oracle.judge(row.command(any_layout), **options)
    assert report.passed and report.cases == len(tests)
    assert (report.longest_input == 600) == (name == "codechef-divsubs")
    heads = {Path(f"s/{test['name']}.in").read_text().partition("\n")[0] for test in tests}
    assert ({"1 500", "64 500"} <= heads) == (name == "poj-3370")


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        (["--task", "timus-1032"], r'cannot follow input = "{n}\n{values:one-per-line}\n"'),
        (["--output", "#{case}: {values}"], r'cannot follow output = "#{case}: {values}\n"'),
        (["--task", "poj-3370"], "take no spare values"),
    ],
)
def test_a_package_refuses_by_name_what_its_programs_cannot_follow(egz, flags, named):
    ran = egz("package", "p", "--format", "oj", *flags)
    assert ran.status == 2 and named in ran.err and not Path("p").exists()


def test_a_package_takes_the_limits_on_a_whole_input(egz):
    limits = ["--max-n", 9, "--max-total-n", 40, "--max-cases-per-input", 7]
    assert egz("package", "p", "--format", "oj", "--task", "codechef-divsubs", *limits).status == 0
    validator = Path("p/validator.cpp").read_text()
    assert "MAX_CASES = 7;" in validator and "MAX_TOTAL_N = 40;" in validator
    assert max(int(path.read_text().split()[0]) for path in Path("p/test").glob("*.in")) == 7
