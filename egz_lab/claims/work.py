"""The reference under the judge's counter of work. A transcript does not show its loops."""

import ast
import inspect
import linecache
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import CodeType, FunctionType

from oracle.running.counting.ledger import Ledger
from oracle.running.counting.rewriting import counting_versions, signature


class Work:
    """Both are by the name of a function, and are filled in when the counting ends.

    calls  how often it was called
    turns  the steps of its busiest loop, or of its busiest operation on a whole list
    """

    def __init__(self) -> None:
        self.calls: Counter[str] = Counter()
        self.turns: Counter[str] = Counter()


@contextmanager
def counting() -> Iterator[Work]:
    """Counts the work of `egz_ref`, and then gives its functions their own code back."""
    ledger, work = Ledger(lambda: None, follows_calls=False), Work()
    own_code = {function: function.__code__ for function in _functions_of_the_reference()}
    try:
        for function, code in own_code.items():
            function.__code__ = _counting_version(code)
        yield work
    finally:
        for function, code in own_code.items():
            function.__code__ = code
    for site, steps in ledger.steps.items():
        if steps:
            file, line = ledger.stacks[site][0]
            around = _function_at(file, line)
            if line == around.lineno:
                work.calls[around.name] += steps
            else:
                work.turns[around.name] = max(work.turns[around.name], steps)


def _functions_of_the_reference() -> Iterator[FunctionType]:
    for name, module in list(sys.modules.items()):
        if name.startswith("egz_ref."):
            things = [x for x in vars(module).values() if getattr(x, "__module__", "") == name]
            members = [x for kind in things if isinstance(kind, type) for x in vars(kind).values()]
            for thing in things + members:
                # Python writes some methods by itself, and those have no source.
                if inspect.isfunction(thing) and _is_in_its_source(thing.__code__):
                    yield thing


def _is_in_its_source(code: CodeType) -> bool:
    return "egz_ref" in code.co_filename and signature(code) in _versions_in(code.co_filename)


def _counting_version(code: CodeType) -> CodeType:
    return _versions_in(code.co_filename)[signature(code)]


@cache
def _versions_in(file: str) -> dict[object, CodeType]:
    return counting_versions(_source_of(file).encode(), file)


@cache
def _function_at(file: str, line: int) -> ast.FunctionDef:
    functions = (x for x in ast.walk(ast.parse(_source_of(file))) if isinstance(x, ast.FunctionDef))
    around = (x for x in functions if x.lineno <= line <= (x.end_lineno or 0))
    return max(around, key=lambda function: function.lineno)


def _source_of(file: str) -> str:
    return "".join(linecache.getlines(file))
