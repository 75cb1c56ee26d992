"""Replays a whole transcript: the instance, its derivation, and the answer."""

from collections.abc import Callable, Generator, Iterator

from oracle.truth.errors import CutShort
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.kinds import RECORDED, STATEMENT_OF_A_PROBLEM
from oracle.truth.replay.lemma import Checked, replay_lemma
from oracle.truth.replay.pieces import replay_piece
from oracle.truth.replay.reductions import replay_reductions

_DERIVATIONS: dict[str, Callable[..., Generator[Checked, None, list[int]]]] = {
    "egz": replay_reductions,
    "subset-sum": replay_lemma,
}


def checked_steps(cursor: Cursor, *, may_hold_several: bool = False) -> Iterator[Checked]:
    """Yields each step once it is checked. A solver of several cases writes several runs."""
    try:
        if cursor.peek()["step"] == "piece":
            yield from replay_piece(cursor)
            return
        yield from _replay_run(cursor)
        while may_hold_several and not cursor.is_at_the_end():
            yield from _replay_run(cursor)
        cursor.require_end()
    except CutShort:
        # With no step at all, it may not be a transcript.
        if not cursor.partial or not cursor.taken:
            raise


def _replay_run(cursor: Cursor) -> Iterator[Checked]:
    step = cursor.take("instance")
    problem, statement = RECORDED[step["problem"]], STATEMENT_OF_A_PROBLEM[step["problem"]]
    try:
        instance = problem.instance(step["n"], *(step[name] for name in problem.parameters[1:]))
    except ValueError as error:
        raise cursor.bad(str(error), statement) from None
    yield step, None

    n, *targets = instance.head
    residues, targets = ([x % n for x in numbers] for numbers in (instance.values, targets))
    derived = yield from _DERIVATIONS[problem.name](cursor, n, residues, *targets)
    step = cursor.take("answer", statement=statement)
    cursor.expect(step, statement, indices=sorted(derived))
    # Cannot fail after the steps above. If it does, the fault is this checker's.
    problem.check(instance, step["indices"], "indices")
    yield step, None
