"""Translates a package into Coq: the named things, and all that they refer to.

python translate.py FOLDER OUT PACKAGE.MODULE.NAME...

The package is imported from FOLDER, so each global name gets the value that it really has. OUT
gets a file for each module, and refusals.txt, which has the line of each function that is refused.
"""

import ast
import builtins
import dataclasses
import inspect
import math
import pkgutil
import sys
import tempfile
from collections import defaultdict, deque
from enum import Enum
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any, NamedTuple

from bodies import Body, Refusal, listed, quoted

LIBRARY = {"Len": len, "Sum": sum, "Min": min, "Max": max, "Range": range, "Gcd": math.gcd}
LIBRARY |= {"Enumerate": enumerate, "MakeDeque": deque}


class _Plain:
    """It shows what Python puts into every class."""


class _Tuple(NamedTuple):
    """It shows what Python puts into every named tuple."""


class Program:
    """Its methods return terms of Coq, and define what those terms name."""

    def __init__(self, package: str) -> None:
        self.package = package
        self.definitions: defaultdict[str, list[str]] = defaultdict(list)
        self.imports: defaultdict[str, set[str]] = defaultdict(set)
        self.refusals: list[str] = []
        self._is_finished: dict[object, bool] = {}

    def value(self, thing: Any, user: str) -> str:
        """`user` is the module in which the term will stand."""
        kind = type(thing)
        if thing is None:
            return "VNone"
        if kind in (int, bool):
            return f"(VInt ({int(thing)}))"
        if thing is math.inf:
            return "VInfinity"
        if kind is str:
            return f"(VText {quoted(thing)})"
        if kind is tuple:
            return f"(VTuple {listed(self.value(x, user) for x in thing)})"
        if kind is dict:
            pairs = (f"({self.value(k, user)}, {self.value(v, user)})" for k, v in thing.items())
            return f"(VDict {listed(pairs)})"
        if _is_a_frozen_dataclass(kind):
            fields = (f"({quoted(k)}, {self.value(v, user)})" for k, v in vars(thing).items())
            return f"(VFrozen {quoted(f'{kind.__module__}.{kind.__name__}')} {listed(fields)})"
        if kind is FunctionType and self._is_ours(thing) and not thing.__closure__:
            return f"(VFunction {self._name_of(thing, user)} [] [])"
        if kind is type and self._is_ours(thing) and _methods_of(thing) is not None:
            return f"(VClass {self._name_of(thing, user)})"
        known = [name for name, function in LIBRARY.items() if thing is function]
        return f"(VBuiltin {known[0]} [])" if known else "VUnknown"

    def _is_ours(self, thing: FunctionType | type) -> bool:
        return thing.__module__.partition(".")[0] == self.package

    def _name_of(self, thing: FunctionType | type, user: str) -> str:
        module, name = thing.__module__.rpartition(".")[2], thing.__qualname__.replace(".", "'")
        if thing not in self._is_finished:
            self._is_finished[thing] = False
            if isinstance(thing, type):
                self.define(module, name, "class", self._class(thing, module))
            else:
                self.define(module, name, "function", self._function(thing, module, name))
            self._is_finished[thing] = True
        elif not self._is_finished[thing]:
            sys.exit(f"{thing.__module__}.{thing.__qualname__} refers to itself through another")
        if module != user:
            self.imports[user].add(module)
        return f"{module}.{name}"

    def define(self, module: str, name: str, kind: str, term: str) -> None:
        self.definitions[module].append(f"Definition {name} : {kind} := {term}.\n")

    def _class(self, kind: Any, module: str) -> str:
        methods = (_methods_of(kind) or {}).items()
        table = listed(f"({quoted(name)}, {self._name_of(f, module)})" for name, f in methods)
        if not issubclass(kind, tuple):
            return f"Class None {table}"
        defaults = {k: f"(Some {self.value(v, module)})" for k, v in kind._field_defaults.items()}
        fields = (f"Ordinary {quoted(name)} {defaults.get(name, 'None')}" for name in kind._fields)
        return f"Class (Some {listed(fields)}) {table}"

    def _function(self, function: FunctionType, module: str, name: str) -> str:
        file, line = function.__code__.co_filename, function.__code__.co_firstlineno
        name_in_code = function.__code__.co_name
        found = [x for x in _functions_in(file) if (x.lineno, x.name) == (line, name_in_code)]
        parameters = inspect.signature(function, follow_wrapped=False).parameters.values()
        given = (x for x in parameters if x.default is not x.empty)
        defaults = {x.name: self.value(x.default, module) for x in given}
        try:
            if len(found) != 1 or function.__closure__:
                raise Refusal(ast.Pass(lineno=line), "is not a plain function")
            return Body(found[0], _Surroundings(self, function, module, name), defaults).term
        except Refusal as refusal:
            self.refusals.append(f"{module}.{name} {Path(file).name}:{refusal}\n")
            return "Refused"

    def text_of(self, module: str) -> str:
        head = [f"From EGZ.generated Require {other}.\n" for other in sorted(self.imports[module])]
        return "".join(["From EGZ Require Import Syntax.\n", *head, *self.definitions[module]])


@dataclasses.dataclass
class _Surroundings:
    program: Program
    function: FunctionType
    module: str
    name: str

    def constant(self, thing: object) -> str:
        return self.program.value(thing, self.module)

    def global_name(self, node: ast.Name, attribute: str | None = None) -> str | None:
        """With an attribute, it gives None unless that is a member of an enumeration."""
        names = vars(builtins) | self.function.__globals__
        if node.id not in names:
            raise Refusal(node, "is not defined")
        thing = names[node.id]
        if attribute:
            is_a_member = isinstance(thing, type(Enum)) and attribute in thing.__members__
            return "(Constant VUnknown)" if is_a_member else None
        return "(Local 0)" if thing is self.function else f"(Constant {self.constant(thing)})"

    def define(self, inner_name: str, term: str) -> str:
        self.program.define(self.module, f"{self.name}'{inner_name}", "function", term)
        return f"{self.module}.{self.name}'{inner_name}"


@cache
def _functions_in(file: str) -> list[ast.FunctionDef]:
    nodes = ast.walk(ast.parse(Path(file).read_bytes()))
    return [node for node in nodes if isinstance(node, ast.FunctionDef)]


def _is_a_frozen_dataclass(kind: type) -> bool:
    """It must compare by all its fields, and have no method but a check of its arguments."""
    settings = getattr(kind, "__dataclass_params__", None)
    if not (settings and settings.frozen and settings.eq and kind.__bases__ == (object,)):
        return False
    source = ast.walk(ast.parse(inspect.getsource(kind)))
    written = {x.name for x in source if isinstance(x, ast.FunctionDef)}
    return written <= {"__post_init__"} and all(x.compare for x in dataclasses.fields(kind))


def _methods_of(kind: type) -> dict[str, FunctionType] | None:
    """Gives None unless it is a plain class or a named tuple, with only plain methods."""
    if kind.__bases__ == (tuple,) and hasattr(kind, "_fields"):
        usual = {*vars(_Tuple), *kind._fields}
    elif kind.__bases__ == (object,):
        usual = {*vars(_Plain)}
    else:
        return None
    members = {name: x for name, x in vars(kind).items() if name not in usual}
    special = {name for name in members if name.startswith("__")} - {"__init__", "__contains__"}
    are_plain = all(type(x) is FunctionType for x in members.values())
    return members if are_plain and not special else None


def main(folder: str, out: str, *names: str) -> None:
    program = Program(names[0].partition(".")[0])
    with tempfile.TemporaryDirectory() as empty:
        # A cached file could be older than an edit that was made in the same second.
        sys.pycache_prefix = empty
        sys.path.insert(0, folder)
        for name in names:
            program.value(pkgutil.resolve_name(name), "")
    texts = {f"{module}.v": program.text_of(module) for module in program.definitions}
    texts["refusals.txt"] = "".join(program.refusals)
    Path(out).mkdir(exist_ok=True)
    for old in Path(out).glob("*.v"):
        if old.name not in texts:
            old.unlink()
    for name, text in texts.items():
        # A file that stays the same keeps its date, so what rests on it is not checked again.
        if not (path := Path(out, name)).exists() or path.read_text("utf-8") != text:
            path.write_text(text, "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
