"""Replays section 7: from n values to groups of p, and from a group to Lemma 2."""

from collections.abc import Generator
from itertools import pairwise, takewhile
from typing import NamedTuple

from oracle.truth.arithmetic import is_prime
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.kinds import Step
from oracle.truth.replay.lemma import Checked, replay_lemma

Groups = list[list[int]]


def replay_reductions(
    cursor: Cursor, n: int, residues: list[int]
) -> Generator[Checked, None, list[int]]:
    """Replays Proposition 28. The items of a level are the groups of the level before."""
    levels: list[Groups] = []
    while n > 1:
        p = n
        if is_split := cursor.peek()["step"] == "split" or not is_prime(n):
            step = cursor.take("split")
            cursor.expect(step, n=n)
            p = step["p"]
            divides = 1 < p <= n and n % p == 0 and is_prime(p)
            cursor.require(divides, f"p must be a prime factor of {n}")
            yield step, None
        n //= p
        unused = set(range(len(residues)))
        groups: Groups = []
        quotients = []
        while len(groups) < 2 * n - 1:
            possible = yield from _choose_group(cursor, p, residues, unused)
            if not is_split and (answer := cursor.peek())["step"] == "answer":
                answers = [sorted(_indices_of(group, levels)) for group in possible]
                return min(answers, key=lambda indices: indices != answer["indices"])
            step = cursor.take("group")
            group = step["items"]
            cursor.require(sorted(group) in map(sorted, possible), "these are not the chosen items")
            cursor.expect(step, value=sum(residues[item] for item in group) // p % n)
            yield step, None
            unused.difference_update(group)
            groups.append(group)
            quotients.append(step["value"])
        levels.append(groups)
        residues = quotients
    return _indices_of([0], levels)


def _indices_of(items: list[int], levels: list[Groups]) -> list[int]:
    for groups in reversed(levels):
        items = [item for group in items for item in groups[group]]
    return items


class Pairs(NamedTuple):
    """One item is always taken. Of each pair, Lemma 2 takes the low item or the high one."""

    always: int
    pairs: list[tuple[int, int]]
    values: list[int]
    target: int

    def group(self, swapped: set[int]) -> list[int]:
        return [self.always, *(pair[k in swapped] for k, pair in enumerate(self.pairs))]

    def agreement(self, step: Step) -> tuple[int, bool]:
        """Measures how far a lemma-2 step follows this pairing."""
        both = zip(self.values, step.get("values", ()), strict=False)
        same = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], both))
        return same, step.get("target") == self.target


def _pairs(p: int, items: list[int], residues: list[int], aside: int) -> Pairs:
    """Sets one sorted item aside, and pairs the lower half of the rest with the upper, in order."""
    always, rest = items[aside], items[:aside] + items[aside + 1 :]
    pairs = list(zip(rest, rest[p - 1 :], strict=False))
    values = [(residues[high] - residues[low]) % p for low, high in pairs]
    target = -(residues[always] + sum(residues[low] for low, _ in pairs)) % p
    return Pairs(always, pairs, values, target)


def pairs_meant_by(step: Step, p: int, items: list[int], residues: list[int]) -> list[Pairs]:
    """Finds the way of pairing that a lemma-2 step follows best, and any that look the same."""
    # The paper sets the middle item aside. Other proofs take the first or the last.
    ways = [_pairs(p, items, residues, aside) for aside in (p - 1, 0, 2 * p - 2)]
    meant = max(ways, key=lambda pairs: pairs.agreement(step))
    return [x for x in ways if (x.values, x.target) == (meant.values, meant.target)]


def _choose_group(
    cursor: Cursor, p: int, residues: list[int], unused: set[int]
) -> Generator[Checked, None, Groups]:
    """Replays Proposition 27. Equal residues can make two pairings look alike, and both count."""
    step = cursor.take("sort")
    items: list[int] = step["items"]
    cursor.require(len(items) == len(set(items)) == 2 * p - 1, f"needs {2 * p - 1} different items")
    cursor.require(unused.issuperset(items), "an item does not exist, or is in a group already")
    a = [residues[item] % p for item in items]
    cursor.require(all(x <= y for x, y in pairwise(a)), f"the items are not in order modulo {p}")
    yield step, None

    if cursor.peek()["step"] != "lemma-2":
        step = cursor.take("equal-run", "lemma-2")
        start = step["start"]
        equal = 0 <= start < p and a[start] == a[start + p - 1]
        cursor.require(equal, f"no {p} equal residues start here")
        yield step, None
        return [items[start : start + p]]
    alike = pairs_meant_by(cursor.peek(), p, items, residues)
    values, target = alike[0].values, alike[0].target
    swapped = yield from replay_lemma(cursor, p, values, target, "Proposition 27")
    return [pairs.group(set(swapped)) for pairs in alike]
