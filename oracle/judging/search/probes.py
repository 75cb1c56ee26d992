"""Small, easy cases that show how a solver talks, and how each dialect fits its replies."""

import re
from collections.abc import Iterator
from itertools import cycle, islice, product
from typing import Any, NamedTuple

from oracle.answers import FORMATS
from oracle.cases.case import Case
from oracle.cases.disguises import make_case
from oracle.cases.domain import Domain
from oracle.errors import WrongAnswer
from oracle.formats.outputs import says_no
from oracle.judging.assessing import assess
from oracle.solvers.base import Reply, Solver
from oracle.tasks.layout import Dialect

_PROBES = 12
_ENOUGH_RIGHT = 3
_LABEL_OR_WORD = re.compile(
    r"(?m)^[ \t]*+([A-Za-z][ -/;-~]{0,40}:|[A-Za-z]+[.!]?(?=[ \t]*+(?:[-0-9\[]|\r?$)))"
)
_MOST_PREFIXES = 6

Replies = list[tuple[Case, Reply]]


def probe_cases(domain: Domain) -> list[Case]:
    """Four sizes in turn. With repeated values, an answer is seldom right in two formats."""
    sizes = list(islice(domain.sizes_between(3, domain.max_n), 4)) or [domain.previous_size(2) or 1]
    return list(islice(_cases(domain, sizes), _PROBES if sizes[0] < 10**5 else 2))


def last_resort_cases(domain: Domain) -> list[Case]:
    """For a solver that works at n = 2, and at none of the sizes above."""
    return list(islice(_cases(domain, [2]), _ENOUGH_RIGHT)) if domain.allows_size(2) else []


def _cases(domain: Domain, sizes: list[int]) -> Iterator[Case]:
    for seed, (n, family) in enumerate(zip(cycle(sizes), cycle(domain.problem.easy_families))):
        values = make_case(domain, family, n, seed).instance.values
        # No target is 0, because the empty answer looks the same in three formats.
        yield Case(domain.instance(n, values, 1 + seed % max(1, n - 1)), "probe")


class Reading(NamedTuple):
    dialect: Dialect
    probes: int
    right: int
    shaped: int
    """Right, or wrong as an answer in this dialect can be, by its sum or by giving up."""
    near: int
    """Shaped, or one value too long or too short."""

    @property
    def score(self) -> tuple[int, int]:
        return self.right + self.shaped, self.near

    @property
    def is_flawless(self) -> bool:
        return self.right == self.probes > 0

    @property
    def is_clear(self) -> bool:
        """A reply in a foreign format is right now and then by chance, but not this often."""
        return self.is_flawless or self.right >= _ENOUGH_RIGHT or self.near > self.probes / 2


def readings(
    solver: Solver, layout: Dialect, stated: dict[str, Any], replies: Replies
) -> list[Reading]:
    """The best first. Of equals, that is the one that holds the solver to the most.

    A label is the exception: it is only needed to tell the answer from other lines of numbers.
    """
    found = [] if solver.in_process else _prefixes(replies)
    words, labels = (
        [text for text in found if text.endswith(":") == wish] for wish in (False, True)
    )
    choices: dict[str, Any] = {
        "prefix": [*words, "", *labels],
        "counted": [False] if solver.in_process else [False, True],
        "answer": sorted(FORMATS, key="mask".__eq__),
    }
    choices |= {name: [stated[name]] for name in choices.keys() & stated.keys()}
    dialects = (
        layout._replace(**dict(zip(choices, pick, strict=True)))
        for pick in product(*choices.values())
    )
    scored = [_reading(solver, dialect, replies) for dialect in dialects]
    return sorted(scored, key=lambda reading: reading.score, reverse=True)


def _prefixes(replies: Replies) -> list[str]:
    """The words and labels that most replies have."""
    texts = [
        reply.result[:4096].decode("utf-8-sig", "replace")
        for _, reply in replies
        if not reply.fault
    ]
    found = [text for each in texts for text in dict.fromkeys(_LABEL_OR_WORD.findall(each))]
    common = [text for text in dict.fromkeys(found) if found.count(text) > len(texts) / 2]
    return [text for text in reversed(common) if not says_no(text)][:_MOST_PREFIXES]


def _reading(solver: Solver, dialect: Dialect, replies: Replies) -> Reading:
    right = shaped = near = 0
    for case, reply in replies:
        failure = assess(case, solver, reply, (dialect,))
        has_shape = failure is None or failure.fault.cause in ("sum", "repeat", "no-answer")
        right, shaped = right + (failure is None), shaped + has_shape
        near += has_shape or (not reply.fault and _is_one_off(solver, dialect, case, reply))
    return Reading(dialect, len(replies), right, shaped, near)


def _is_one_off(solver: Solver, dialect: Dialect, case: Case, reply: Reply) -> bool:
    """Whether it has about as many numbers as an answer must."""
    wanted = dialect.length_of_answer(solver.problem, case.instance)
    try:
        numbers = next(solver.answers(reply, case.instances, dialect))
    except WrongAnswer:
        return False
    return wanted is not None and isinstance(numbers, list) and abs(len(numbers) - wanted) <= 1
