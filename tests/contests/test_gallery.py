"""The cheats of a package earn their verdicts. verifyproblem runs those for `egz`."""

import pytest

from egz_contest.packages.choosing import choose_tests
from egz_contest.packages.gallery import GALLERY
from egz_contest.packages.submissions import submissions_for
from egz_contest.verdicts import contest_fault
from oracle.inputs.problems import EGZ, SUBSET_SUM, ZERO_SUM
from tests.contests.building import build, run, task_of


def cheats_in(task):
    tests = choose_tests(task)
    return tests, [x for x in list(submissions_for(task, tests))[1:] if x.file.endswith(".cpp")]


@pytest.mark.long
@pytest.mark.parametrize(
    "task",
    [
        task_of(SUBSET_SUM, "indices1", "count", min_n=10_000, max_n=11_000),
        task_of(ZERO_SUM, "mask", min_n=10_000, max_n=11_000, min_value=-(10**9)),
    ],
    ids=lambda task: task.domain.problem.name,
)
def test_a_cheat_passes_a_uniform_test_and_fails_the_one_that_it_names(task, tmp_path):
    problem, (tests, cheats) = task.domain.problem, cheats_in(task)
    assert len(cheats) == sum(x.from_n <= 10_000 for x in GALLERY[problem.name] if x.trap) > 2
    uniform = next(test for test in tests if test.case.family == "uniform")
    for cheat in (x for x in cheats if x.verdict == "wrong_answer"):
        program = build(cheat.source, tmp_path / "cheat", flags=["-O1"])
        named = next(test for test in tests if f"{test.name} catches it" in cheat.about)
        for test in (uniform, named):
            ran = run(program, stdin=test.input)
            wrong = contest_fault(problem, test.case.instances, ran.stdout, task.layout)
            assert (ran.returncode, bool(wrong)) == (0, test is named), (cheat.file, test.name)


@pytest.mark.parametrize("limits", [{"max_n": 300}, {"sizes": (10_007,), "max_value": 1000}])
def test_no_cheat_is_filed_where_no_test_is_known_to_catch_it(limits):
    assert cheats_in(task_of(EGZ, **limits))[1] == []
