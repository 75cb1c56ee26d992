"""Replays a whole transcript: the instance, its derivation, and the answer."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from typing import Any

from oracle.truth.replay.cursor import RECORDED, Cursor
from oracle.truth.replay.lemma import Checked, replay_lemma
from oracle.truth.replay.reductions import replay_reductions


def replay_steps(lines: Iterable[tuple[int, Any]], name: str) -> int:
    """Checks each step, given with the number of its line. Returns how many there are."""
    cursor = Cursor(lines, name)
    deque(checked_steps(cursor), maxlen=0)
    return cursor.taken


def checked_steps(cursor: Cursor) -> Iterator[Checked]:
    step = cursor.take("instance")
    problem = RECORDED[step["problem"]]
    try:
        instance = problem.instance(step["n"], *(step[name] for name in problem.parameters[1:]))
    except ValueError as error:
        raise cursor.bad(str(error)) from None
    yield step, None

    n, *targets = instance.head
    residues, targets = ([x % n for x in numbers] for numbers in (instance.values, targets))
    derived = yield from _DERIVATIONS[problem.name](cursor, n, residues, *targets)
    step = cursor.take("answer")
    cursor.expect(step, indices=sorted(derived))
    # Cannot fail after the steps above. If it does, the fault is this checker's.
    problem.check(instance, step["indices"], "indices")
    cursor.require_end()
    yield step, None


_DERIVATIONS: dict[str, Callable[..., Generator[Checked, None, list[int]]]] = {
    "egz": replay_reductions,
    "subset-sum": replay_lemma,
}
