"""In which order a Python function takes n, the values and any target."""

import inspect
import re
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from itertools import permutations
from types import FunctionType
from typing import Any

from oracle.inputs.problems import Problem
from oracle.truth.errors import InputError
from oracle.truth.replay.states import PARAMETERS

_N, _VALUES, _TARGET = range(3)
_NAMES = {
    _N: "n p m k mod modulus prime size",
    _VALUES: "values vals nums numbers a arr array xs seq sequence lst items data elements",
    _TARGET: "target t goal",
}
_LIST_TYPE = re.compile(r"(?i)list|sequence|iterable|tuple|array|collection")
_INTEGER_TYPE = re.compile(r"(?i)int|index")
_WHERE_A_NAME_STANDS = re.compile(r", owner=<.*?>(?=\))")
"""Python writes this after an unknown name. The function's own name in it says nothing."""


def signature_of(function: Callable[..., Any]) -> inspect.Signature:
    """From Python 3.14 on, an annotation may have a name that only a type checker knows."""
    if sys.version_info >= (3, 14):
        from annotationlib import Format

        return inspect.signature(function, annotation_format=Format.FORWARDREF)
    return inspect.signature(function)


def make_annotations_text(function: FunctionType, undo: ExitStack) -> None:
    """Does so if they have such a name, since cloudpickle would try to work them out."""
    if sys.version_info >= (3, 14):
        from annotationlib import Format, get_annotations

        try:
            get_annotations(function)
        except NameError:
            undo.callback(setattr, function, "__annotate__", function.__annotate__)
            function.__annotations__ = get_annotations(function, format=Format.STRING)


def argument_orders(
    function: Callable[..., Any], name: str, problem: Problem
) -> list[tuple[int, ...]]:
    """Lists the values of `Layout.order` that the signature allows, the likeliest first.

    Names can mislead, so only the usual order is ever taken on their word. Others are probed.
    """
    usual = tuple(range(len(problem.parameters)))
    orders = [*permutations(usual), *permutations(usual[1:])]
    try:
        signature = _positional_signature(function)
    except ValueError:
        return orders  # Compiled functions may have no signature to look at.
    evidence = {}
    for order in orders:
        with suppress(TypeError):
            signature.bind(*order)
            evidence[order] = list(map(_fit, signature.parameters.values(), order))
    if not evidence:
        rest = ", ".join(problem.parameters[1:])
        raise InputError(
            f"{name} must take ({', '.join(problem.parameters)}) in any order, or ({rest})"
        )
    if usual in evidence and min(evidence[usual]) >= 0 and sum(evidence[usual]) > 0:
        return [usual]
    return sorted(evidence, key=lambda order: -sum(evidence[order]))


def require_a_state(function: Callable[..., Any], name: str, piece: str) -> None:
    """Raises InputError unless a function can take the parts of a piece's state, in their order."""
    try:
        _positional_signature(function).bind(*PARAMETERS[piece])
    except TypeError:
        raise InputError(
            f"for {piece}, {name} must take ({', '.join(PARAMETERS[piece])})"
        ) from None
    except ValueError:
        pass  # Compiled functions may have no signature to look at.


def with_keywords_in_place(function: Callable[..., Any]) -> Callable[..., Any]:
    """Wraps a function, so that it takes by position the keywords that it requires."""
    names: list[str] = []
    with suppress(ValueError):
        names = [
            p.name for p in signature_of(function).parameters.values() if _is_required_keyword(p)
        ]
    if not names:
        return function
    return lambda *given: function(
        *given[: -len(names)], **dict(zip(names, given[-len(names) :], strict=True))
    )


def _is_required_keyword(parameter: inspect.Parameter) -> bool:
    return parameter.kind == parameter.KEYWORD_ONLY and parameter.default is parameter.empty


def _positional_signature(function: Callable[..., Any]) -> inspect.Signature:
    signature = signature_of(function)
    parameters = list(signature.parameters.values())
    if required := list(filter(_is_required_keyword, parameters)):
        plain = [p for p in parameters if p.kind < p.VAR_POSITIONAL and p.default is p.empty]
        parameters = [p.replace(kind=p.POSITIONAL_ONLY) for p in plain + required]
    return signature.replace(parameters=parameters)


def _fit(parameter: inspect.Parameter, role: int) -> int:
    """Gives 1 if a parameter's annotation or name speaks for that role, and -1 if against."""
    annotation = "" if parameter.annotation is parameter.empty else str(parameter.annotation)
    annotation = _WHERE_A_NAME_STANDS.sub("", annotation)
    named = [other for other, names in _NAMES.items() if parameter.name.lower() in names.split()]
    if _LIST_TYPE.search(annotation):
        return 1 if role == _VALUES else -1
    if _INTEGER_TYPE.search(annotation) and (role == _VALUES or named in ([], [_VALUES])):
        return -1 if role == _VALUES else 1
    if named:
        return 1 if role in named else -1
    # An optional parameter with a name of its own, such as `verbose`, is best left alone.
    return 0 if parameter.default is parameter.empty else -1
