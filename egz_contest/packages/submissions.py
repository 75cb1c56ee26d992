"""The submissions of a package. A bad one is there only if a test is known to catch it."""

from collections import Counter
from collections.abc import Iterator
from math import lgamma, log
from typing import Any, NamedTuple

from egz_contest.packages.choosing import ContestTest
from egz_contest.packages.gallery import GALLERY
from egz_contest.packages.programs import program
from egz_contest.packages.terms import Terms
from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.truth.arithmetic import is_prime
from oracle.truth.errors import WrongAnswer

ACCEPTED, WRONG, TOO_SLOW = "accepted", "wrong_answer", "time_limit_exceeded"
_MISTAKES = {
    "values_in_32_bits": "It reads the values into 32-bit integers.",
    "values_as_doubles": "It reads the values as floating-point numbers.",
    "absolute_values": "It drops the sign of a negative value.",
    "residues_in_16_bits": "It keeps the residues in 16-bit integers.",
    "last_value_lost": "It reads one value too few.",
    "gives_up": "It searches at random, which is enough for uniform tests, and then gives up.",
}
_MISTAKES_IN = {
    "egz": {
        "assumes_a_prime": "It takes every n for a prime.",
        "neighbours_only": "It tries only values that are neighbours in the order of residues.",
    }
}
_NEED_A_LARGE_N = ("residues_in_16_bits",)
_QUICK_TO_RUN_UP_TO = 4096
_HOPELESS_CHANCE = 1e-16
_STEPS_A_SECOND = 1.5e9
"""More than PyPy makes, by a margin."""
_LEAST_SECONDS = 5
"""A system may work out a time limit of its own, from the accepted submissions."""


class Submission(NamedTuple):
    verdict: str
    file: str
    about: str
    source: str

    @property
    def path(self) -> str:
        return f"{self.verdict}/{self.file}"


def submissions_for(terms: Terms, tests: list[ContestTest]) -> Iterator[Submission]:
    """The model solution comes first."""
    yield Submission(ACCEPTED, "model.cpp", "The model solution.", program("model.cpp", terms))
    yield _in_python(terms, ACCEPTED, "second", "A second solution, written apart from the model.")
    problem = terms.domain.problem
    # Running Python on every large test would take minutes.
    uniform = [test for test in tests if test.case.family == "uniform" and not test.case.before]
    quick = [test for test in tests if test.case.n <= _QUICK_TO_RUN_UP_TO] or uniform
    largest = sorted(uniform, key=lambda test: (is_prime(test.case.n), test.case.n))[-1:]
    for name, mistake in (_MISTAKES | _MISTAKES_IN.get(problem.name, {})).items():
        names: dict[str, Any] = {"__name__": name}
        exec(program("submission.py", terms, {"accepted": name}), names)
        tried = largest if name in _NEED_A_LARGE_N else quick
        if test := next((x for x in tried if _fails(problem, names["attempt"], x)), None):
            yield _in_python(
                terms, WRONG, name, f"{mistake} {test.name} catches it.", accepted=name
            )
    single = [test for test in tests if not test.case.before]
    if test := next((x for x in single if _defeats_chance(problem, x.case.instance)), None):
        about = f"It searches at random, which is enough for uniform tests. {test.name} catches it."
        yield _in_python(terms, TOO_SLOW, "random_search", about, accepted="random_search")
    uses_a_table = "reach(" in program("accepted.py", terms)
    if uses_a_table and (test := next((x for x in largest if _defeats_a_table(terms, x)), None)):
        about = f"It takes quadratic time. {test.name} catches it."
        yield _in_python(terms, TOO_SLOW, "quadratic", about, reach="table")
    yield from _cheats(terms, tests)


def _cheats(terms: Terms, tests: list[ContestTest]) -> Iterator[Submission]:
    """They give up early, so that no system's own time limit changes their verdict."""
    for cheat in GALLERY[terms.domain.problem.name]:
        traps = [x for x in tests if x.trap and x.trap == cheat.trap and x.case.n >= cheat.from_n]
        if len(traps) >= 2:
            about = f"{cheat.about} {traps[0].name} catches it."
            source = f"// {about}\n{cheat.source(terms, min(terms.time_limit, 1) / 4)}"
            yield Submission(
                WRONG if cheat.gives_up else TOO_SLOW, f"{cheat.name}.cpp", about, source
            )


def _in_python(terms: Terms, verdict: str, name: str, about: str, **instead: str) -> Submission:
    source = f"# {about}\n{program('submission.py', terms, instead)}"
    return Submission(verdict, f"{name}.py", about, source)


def _fails(problem: Problem, attempt: Any, test: ContestTest) -> bool:
    """Judged by the values, so that an index of an equal value is no fault in any layout."""
    for instance in test.case.instances:
        chosen = attempt(instance.n, list(instance.values), instance.wanted_sum)
        try:
            large.check(problem, instance, [instance.values[i] for i in chosen], "values")
        except WrongAnswer:
            return True
    return False


def _defeats_chance(problem: Problem, instance: Instance) -> bool:
    """Whether a random choice is almost never right. Known only for one or two residues."""
    n, size, count = instance.n, len(instance.values), problem.chosen_count(instance.n)
    copies = Counter(value % n for value in instance.values).most_common(3)
    if len(copies) != (1 if count is None else 2):
        return False
    (a, of_a), (b, of_b) = copies[0], copies[1] if count else (0, 0)
    splits = ((x, count - x if count else 0) for x in range(of_a + 1))
    ways = [
        _log_choose(of_a, x) + _log_choose(of_b, y)
        for x, y in splits
        if 0 <= y <= of_b and (x * a + y * b) % n == instance.wanted_sum
    ]
    choices = _log_choose(size, count) if count else size * log(2)
    return max(ways) + log(len(ways)) - choices < log(_HOPELESS_CHANCE)


def _log_choose(n: int, k: int) -> float:
    return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)


def _defeats_a_table(terms: Terms, test: ContestTest) -> bool:
    """At a prime n it takes n^2 steps, unless n equal residues give it a shortcut."""
    n, values, _ = test.case.instance
    is_large = n * n >= _STEPS_A_SECOND * max(terms.time_limit, _LEAST_SECONDS)
    return is_large and is_prime(n) and max(Counter(value % n for value in values).values()) < n
