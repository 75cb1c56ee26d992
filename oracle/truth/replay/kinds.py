"""The kinds of step, with their fields and the statement of the paper that each comes from."""

from typing import Any, NamedTuple

from oracle.truth.errors import InputError, brief
from oracle.truth.integers import all_plain_ints
from oracle.truth.rules import EgzRules, SubsetSumRules

Step = dict[str, Any]

RECORDED = {rules.name: rules for rules in (EgzRules(), SubsetSumRules())}
"""The problems that the format has steps for."""
STATEMENT_OF_A_PROBLEM = {"egz": "Theorem 1", "subset-sum": "Lemma 2"}


class Kind(NamedTuple):
    statement: str
    """A rule on such a step names this, unless it names another."""
    required: str
    optional: str = ""
    """These follow from the steps before, and are checked if they are given."""


KINDS = {
    "instance": Kind("Theorem 1", "problem n values"),
    "piece": Kind("Section 3", "name input"),
    "split": Kind("Proposition 28", "p", "n"),
    "sort": Kind("Proposition 27", "items"),
    "equal-run": Kind("Proposition 27", "start"),
    "lemma-2": Kind("Lemma 2", "", "p target values"),
    "stage": Kind("Section 3.3.1", "name"),
    "mark": Kind("Section 3.3.3", "c i", "cell marked"),
    "unmark": Kind("Section 3.3.3", "c i", "cell marked"),
    "drop": Kind("Operation 0", "i length", "W s"),
    "operation-1": Kind("Proposition 8", "c i d j times", "W s"),
    "operation-2": Kind("Proposition 9", "c i d j from_i from_j length", "gcd z shift W s"),
    "special-case-1": Kind("Special Case I", "i"),
    "special-case-2": Kind("Special Case II", ""),
    "packing": Kind("Theorem 26", "", "size"),
    "pack": Kind("Lemma 23", "cell b", "size"),
    "construct": Kind("Section 8.5", "counts", "cell"),
    "recover": Kind("Section 8.5", "operation counts"),
    "subset": Kind("Lemma 2", "indices"),
    "group": Kind("Proposition 28", "items", "value"),
    "answer": Kind("Theorem 1", "indices"),
}
_FIELDS = {name: (kind.required.split(), kind.optional.split()) for name, kind in KINDS.items()}


def require_shape(step: Any, place: str) -> None:
    """Raises InputError unless a line is a step of a known kind, with fields of the right types."""
    kind = step.get("step") if isinstance(step, dict) else None
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f'{place}: expected an object with a known "step", found {brief(kind)}')
    required, optional = _FIELDS[kind]
    fields = required + [field for field in optional if field in step]
    for field in fields:
        if shape := _missing_shape(field, step.get(field)):
            raise InputError(f'{place}: this {kind} step needs "{field}" to be {shape}')
        if field == "problem":
            fields += RECORDED[step["problem"]].parameters[2:]


def _missing_shape(field: str, value: Any) -> str | None:
    if field == "name":
        return None if isinstance(value, str) else "a string"
    if field == "problem":
        is_known = isinstance(value, str) and value in RECORDED
        return None if is_known else " or ".join(f'"{name}"' for name in RECORDED)
    if field == "counts":
        pairs = isinstance(value, list) and all(_are_integers(x) and len(x) == 2 for x in value)
        return None if pairs else "a list of [difference, count] pairs"
    if field in ("values", "items", "indices", "input"):
        return None if _are_integers(value) else "a list of integers"
    return None if type(value) is int else "an integer"


def _are_integers(value: Any) -> bool:
    return isinstance(value, list) and all_plain_ints(value)
