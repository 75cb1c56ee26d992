"""Replays a whole transcript: the instance, the reductions of section 7, and the answer."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import pairwise
from os import PathLike, fspath
from typing import Any

from oracle.arithmetic import is_prime
from oracle.formats.files import display_name, read_bytes
from oracle.problems import PROBLEMS
from oracle.transcripts.lemma import Checked, replay_lemma
from oracle.transcripts.reading import Cursor, Step, parse_lines


def replay(transcript: str | PathLike[str] | Iterable[Step]) -> int:
    """Checks every step of a transcript, given as a path or as dicts. Returns how many.

    Raises BadStep for the first step that does not follow from those before it, and InputError
    for a file that is malformed or cut short. The time is linear in the transcript.
    """
    if isinstance(transcript, str | PathLike):
        path = fspath(transcript)
        return replay_bytes(read_bytes(path), display_name(path))
    return _count_steps(enumerate(transcript, start=1), "transcript")


def replay_bytes(data: bytes, name: str) -> int:
    return _count_steps(parse_lines(data, name), name)


def _count_steps(lines: Iterable[tuple[int, Any]], name: str) -> int:
    cursor = Cursor(lines, name)
    deque(checked_steps(cursor), maxlen=0)
    return cursor.taken


def checked_steps(cursor: Cursor) -> Iterator[Checked]:
    step = cursor.take("instance")
    problem = PROBLEMS[step["problem"]]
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


def _reduce(cursor: Cursor, n: int, residues: list[int]) -> Generator[Checked, None, list[int]]:
    """Proposition 28. The items of a level are the groups of the level before."""
    levels = []
    while n > 1:
        step = cursor.take("split")
        cursor.expect(step, n=n)
        p = step["p"]
        cursor.require(
            1 < p <= n and n % p == 0 and is_prime(p), f"p must be a prime factor of {n}"
        )
        yield step, None
        n //= p
        unused = set(range(len(residues)))
        groups: list[list[int]] = []
        quotients = []
        while len(groups) < 2 * n - 1:
            group = yield from _choose_group(cursor, p, residues, unused)
            step = cursor.take("group")
            cursor.require(sorted(step["items"]) == sorted(group), "these are not the chosen items")
            cursor.expect(step, value=sum(residues[item] for item in group) // p % n)
            yield step, None
            unused.difference_update(group)
            groups.append(group)
            quotients.append(step["value"])
        levels.append(groups)
        residues = quotients
    chosen = [0]
    for groups in reversed(levels):
        chosen = [item for group in chosen for item in groups[group]]
    return chosen


def _choose_group(
    cursor: Cursor, p: int, residues: list[int], unused: set[int]
) -> Generator[Checked, None, list[int]]:
    """Proposition 27."""
    step = cursor.take("sort")
    items: list[int] = step["items"]
    cursor.require(len(items) == len(set(items)) == 2 * p - 1, f"needs {2 * p - 1} different items")
    cursor.require(unused.issuperset(items), "an item does not exist, or is in a group already")
    a = [residues[item] % p for item in items]
    cursor.require(all(x <= y for x, y in pairwise(a)), f"the items are not in order modulo {p}")
    yield step, None

    if cursor.peek()["step"] == "equal-run":
        step = cursor.take("equal-run")
        start = step["start"]
        equal = 0 <= start < p and a[start] == a[start + p - 1]
        cursor.require(equal, f"no {p} equal residues start here")
        yield step, None
        return items[start : start + p]
    differences = [high - low for low, high in zip(a, a[p:], strict=False)]
    swapped = set((yield from replay_lemma(cursor, p, differences, -sum(a[:p]) % p)))
    return [items[k + p] if k in swapped else items[k] for k in range(p)]


_DERIVATIONS: dict[str, Callable[..., Generator[Checked, None, list[int]]]] = {
    "egz": _reduce,
    "subset-sum": replay_lemma,
}
