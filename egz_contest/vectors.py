"""The test vectors in corpus/: instances for solvers, and answers for other people's checkers.

Each verdict comes from how the answer was made, and not from our own checker.
"""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import PROBLEMS, Instance, Problem
from oracle.inputs.problems.families import purpose
from oracle.tasks.formats.json_text import json_bytes
from oracle.truth.answers import from_indices

FLAGS = {
    "Right": "A right answer, in ascending order of index.",
    "AnyOrder": "A right answer in another order. Exposes checkers that expect it sorted.",
    "AnotherSolution": "A different right answer. Exposes checkers that compare with the jury's.",
    "WrongSum": "One chosen value is exchanged, and only the sum is wrong.",
    "WrongCount": "The sum is right and the number of values is not.",
    "Reused": "The sum is right, but one element is used more often than it is given.",
    "NegativeIndex": "An index that is right if counted from the end, as Python would.",
    "IndexPastEnd": "An index that is right modulo the number of values.",
    "IndexWraps": "An index that is right modulo 2^32 or 2^64.",
    "CongruentValue": "A value is replaced by one with the same residue that is not in the input.",
    "NotAnInteger": "A token that a lenient parser would read as the right integer.",
    "BadMask": "A mask of the wrong length, or with a 2 in it.",
    "GivesUp": "-1 for no solution. There always is one.",
}
_FORMATS = ("values", "indices", "indices1", "mask")
_WORD = 2**63
Answer = tuple[str, str, list[Any], bool]


def vector_files() -> Iterator[tuple[str, bytes]]:
    for problem in PROBLEMS.values():
        notes = {name: purpose(family) for name, family in problem.families.items()} | FLAGS
        head = {"format": "egz-vectors", "version": 1, "problem": problem.name, "notes": notes}
        # One test a line keeps a change to the vectors reviewable.
        tests = b",\n".join(json_bytes(test).rstrip() for test in _tests(problem))
        yield f"{problem.name}.json", json_bytes(head)[:-2] + b',"tests":[\n' + tests + b"\n]}\n"


def _tests(problem: Problem) -> Iterator[dict[str, Any]]:
    domains = (Domain(problem), Domain(problem, min_value=-_WORD, max_value=_WORD - 1))
    number = 0
    for row, family in enumerate(problem.families):
        for column, n in enumerate(problem.vector_sizes):
            number += 1
            instance = make_case(domains[(row + column) % 2], family, n, number).instance
            right = problem.ground_truth(instance) or []
            answers: list[Answer] = [("Right", "indices", right, True)]
            if n <= 7:
                answers = _answers(problem, instance, right, Random(number))
            yield {
                "id": number,
                "comment": f"{family} at n = {n}",
                "flags": [family],
                "n": n,
                **(dict(zip(problem.parameters[2:], instance.head[1:], strict=True))),
                "values": list(map(str, instance.values)),
                "answers": [
                    {
                        "flags": [flag],
                        "format": form,
                        "tokens": list(map(str, tokens)),
                        "valid": valid,
                    }
                    for flag, form, tokens, valid in answers
                ],
            }


def _answers(problem: Problem, instance: Instance, right: list[int], rng: Random) -> list[Answer]:
    values = instance.values
    backwards = problem.ground_truth(instance._replace(values=values[::-1])) or []
    other = sorted(len(values) - 1 - i for i in backwards)
    choices = [("Right", right, True), *_wrong_choices(problem, instance, right, rng)]
    choices += [("AnyOrder", right[::-1], True)] * (len(right) > 1)
    choices += [("AnotherSolution", other, True)] * (other != right)
    answers: list[Answer] = [
        (flag, form, from_indices(values, indices, form), valid)
        for flag, indices, valid in choices
        for form in _FORMATS
        if form != "mask" or flag not in ("AnyOrder", "Reused")
        # Another copy of the value would make up for a repeated index.
        if form != "values" or flag != "Reused" or _overdrawn(values, indices)
    ]
    return answers + list(_misspellings(instance, right))


def _overdrawn(values: Sequence[int], indices: list[int]) -> bool:
    chosen = [values[i] for i in indices]
    return any(chosen.count(value) > values.count(value) for value in chosen)


def _wrong_choices(
    problem: Problem, instance: Instance, right: list[int], rng: Random
) -> Iterator[tuple[str, list[int], bool]]:
    n, values, _ = instance
    spare = [i for i in range(len(values)) if i not in right]
    swaps = [(i, j) for i in right for j in spare if (values[i] - values[j]) % n]
    if swaps:
        out, into = rng.choice(swaps)
        yield "WrongSum", sorted({*right, into} - {out}), False
    if not problem.may_choose_nothing:
        yield "WrongCount", [], False
    if problem.chosen_count(n) is None:
        yield "Reused", right + [0] * n, False
        return
    if zeros := [i for i in range(len(values)) if values[i] % n == 0]:
        yield "WrongCount", sorted(set(right) ^ {zeros[0]}), False
    if n > 1:
        yield "Reused", [rng.randrange(len(values))] * n, False


def _misspellings(instance: Instance, right: list[int]) -> Iterator[Answer]:
    n, values, _ = instance
    mask = from_indices(values, right, "mask")
    yield "GivesUp", "indices", [-1], False
    yield "BadMask", "mask", [*mask, 0], False
    if not right:
        return
    first, *rest = right
    yield "BadMask", "mask", [2 if i == first else bit for i, bit in enumerate(mask)], False
    yield "NegativeIndex", "indices", [first - len(values), *rest], False
    yield "IndexPastEnd", "indices", [first + len(values), *rest], False
    for bits in (32, 64):
        yield "IndexWraps", "indices", [first + 2**bits, *rest], False
    for suffix in (".5", "x"):
        yield "NotAnInteger", "indices", [*rest, f"{first}{suffix}"], False
    absent = next(v for v in (values[first] % n + k * n for k in range(2 * n)) if v not in values)
    yield "CongruentValue", "values", [absent, *(values[i] for i in rest)], False
