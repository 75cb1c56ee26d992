"""Writes one function's syntax tree in the terms of Syntax.v, or refuses the whole function."""

import ast
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Protocol

OPERATORS = {ast.Add, ast.Sub, ast.Mult, ast.FloorDiv, ast.Mod, ast.Pow}
COMPARATORS: dict[type, str] = {
    ast.Eq: "Equal",
    ast.NotEq: "NotEqual",
    ast.Is: "Is",
    ast.IsNot: "IsNot",
    ast.Lt: "Less",
    ast.LtE: "AtMost",
    ast.Gt: "Greater",
    ast.GtE: "AtLeast",
    ast.In: "Among",
    ast.NotIn: "NotAmong",
}
Slots = Mapping[str, int]


class Refusal(Exception):
    def __init__(self, node: ast.AST, why: str = "is outside the subset") -> None:
        super().__init__(f"{getattr(node, 'lineno', '?')}: this {type(node).__name__} {why}")


class Outside(Protocol):
    """What a function needs from the program around it. Each method returns a term of Coq."""

    def constant(self, thing: object) -> str: ...
    def global_name(self, node: ast.Name, attribute: str | None = None) -> str | None: ...
    def define(self, inner_name: str, term: str) -> str: ...


def listed(terms: Iterable[str]) -> str:
    return f"[{'; '.join(terms)}]"


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def builtin(name: str) -> str:
    return f"(Constant (VBuiltin {name} []))"


def _bindings(node: ast.AST, in_a_loop: bool = False) -> Iterator[tuple[str, bool]]:
    """Lists each place where a function binds one of its variables, and if that is in a loop."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef):
            yield child.name, in_a_loop
        elif isinstance(child, ast.arg):
            yield child.arg, in_a_loop
        elif isinstance(child, ast.Name) and isinstance(child.ctx, ast.Store):
            yield child.id, in_a_loop
        elif not isinstance(child, ast.comprehension):
            yield from _bindings(child, in_a_loop or isinstance(child, ast.For | ast.While))


class Body:
    """`defaults` has terms by parameter. An inner function knows itself by `own_name`."""

    def __init__(
        self,
        node: ast.FunctionDef,
        outside: Outside,
        defaults: Mapping[str, str],
        captured: Iterable[str] = (),
        own_name: str = "",
    ) -> None:
        self.outside = outside
        self.bindings = list(_bindings(node))
        parameters = dict(self._parameters(node.args, defaults))
        given = [*parameters, *captured]
        names = dict.fromkeys([*given, *(name for name, _ in self.bindings)])
        self.slots = {own_name: 0} | {name: slot for slot, name in enumerate(names, start=1)}
        self.last_slot = len(names)
        body = self._block(node.body[1:] if ast.get_docstring(node) else node.body)
        self.term = f"Function {listed(parameters.values())} {self.last_slot - len(given)} {body}"

    @staticmethod
    def _parameters(node: ast.arguments, defaults: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        def named(kind: str, x: ast.arg) -> tuple[str, str]:
            default = f"(Some {defaults[x.arg]})" if x.arg in defaults else "None"
            return x.arg, f"{kind} {quoted(x.arg)} {default}"

        yield from ((x.arg, "PositionalOnly") for x in node.posonlyargs)
        yield from (named("Ordinary", x) for x in node.args)
        if node.vararg:
            yield node.vararg.arg, "OtherPositionals"
        yield from (named("KeywordOnly", x) for x in node.kwonlyargs)
        if node.kwarg:
            yield node.kwarg.arg, "OtherKeywords"

    def _block(self, statements: list[ast.stmt]) -> str:
        return listed(f"\n  {self._statement(node)}" for node in statements)

    def _statement(self, node: ast.stmt) -> str:
        def value(node: ast.expr) -> str:
            return self._expression(node, self.slots)

        match node:
            case ast.Expr(e):
                return f"Do {value(e)}"
            case ast.Assign(targets, e):
                return f"Assign {listed(map(self._target, targets))} {value(e)}"
            case ast.AnnAssign(target, _, ast.expr() as e):
                return f"Assign [{self._target(target)}] {value(e)}"
            case ast.AugAssign(target, op, e) if type(op) in OPERATORS:
                return f"Update {self._target(target)} {type(op).__name__} {value(e)}"
            case ast.If(test, yes, no):
                return f"If {value(test)} {self._block(yes)} {self._block(no)}"
            case ast.For(target, iterable, body, []):
                head = f"{self._pattern(target, self.slots)} {self._iterable(iterable, self.slots)}"
                return f"For {head} {self._block(body)}"
            case ast.While(test, body, []):
                return f"While {value(test)} {self._block(body)}"
            case ast.Continue() | ast.Raise():
                # What is raised is left out, so it may not make this a generator.
                if any(isinstance(x, ast.Yield | ast.YieldFrom) for x in ast.walk(node)):
                    raise Refusal(node)
                return type(node).__name__
            case ast.Return(e):
                return f"Return {value(e or ast.Constant(None))}"
            case ast.FunctionDef(name, decorator_list=[]):
                return f"Assign [ToPattern (Whole {self.slots[name]})] {self._closure(node)}"
        raise Refusal(node)

    def _closure(self, node: ast.FunctionDef) -> str:
        """A closure copies what it captures. That is exact if each is bound only once."""
        mentioned = {x.id for x in ast.walk(node) if isinstance(x, ast.Name)}
        shared = mentioned - {name for name, _ in _bindings(node)}
        captured = [name for name in self.slots if name in shared and name != node.name]
        for name in [*captured, node.name]:
            if [in_a_loop for x, in_a_loop in self.bindings if x == name] not in ([], [False]):
                raise Refusal(node, f"needs {name}, which is bound more than once")
        if node.args.defaults or any(node.args.kw_defaults):
            raise Refusal(node, "is an inner function with a default")
        inner = self.outside.define(
            node.name, Body(node, self.outside, {}, captured, node.name).term
        )
        return f"(Closure {inner} {listed(f'Local {self.slots[name]}' for name in captured)})"

    def _target(self, node: ast.expr) -> str:
        match node:
            case ast.Attribute(e, name) if not name.startswith("__"):
                return f"(ToAttribute {self._expression(e, self.slots)} {quoted(name)})"
            case ast.Subscript(e, index):
                parts = (self._expression(x, self.slots) for x in (e, index))
                return f"(ToItem {' '.join(parts)})"
        return f"(ToPattern {self._pattern(node, self.slots)})"

    @staticmethod
    def _pattern(node: ast.expr, slots: Slots) -> str:
        match node:
            case ast.Name(name):
                return f"(Whole {slots[name]})"
            case ast.Tuple(parts) if all(isinstance(x, ast.Name) for x in parts):
                return f"(Parts {listed(f'{slots[ast.unparse(x)]}%nat' for x in parts)})"
        raise Refusal(node)

    def _is_global(self, node: ast.expr, slots: Slots, term: str) -> bool:
        is_global = isinstance(node, ast.Name) and node.id not in slots
        return isinstance(node, ast.Name) and is_global and self.outside.global_name(node) == term

    def _iterable(self, node: ast.expr, slots: Slots) -> str:
        """`enumerate` can be used up, so it may stand only here, where nothing can keep it."""
        match node:
            case ast.Call(callee, [e], []) if self._is_global(callee, slots, builtin("Enumerate")):
                return f"(Call {builtin('Enumerate')} [{self._expression(e, slots)}] [])"
        return self._expression(node, slots)

    def _expression(self, node: ast.expr, slots: Slots) -> str:
        def term(constructor: str, *parts: ast.expr | str) -> str:
            terms = (x if isinstance(x, str) else self._expression(x, slots) for x in parts)
            return f"({constructor} {' '.join(terms)})"

        def each(nodes: Iterable[ast.expr]) -> str:
            return listed(self._expression(x, slots) for x in nodes)

        match node:
            case ast.Constant(thing):
                return term("Constant", self.outside.constant(thing))
            case ast.UnaryOp(ast.USub(), ast.Constant(int(number))):
                return term("Constant", self.outside.constant(-number))
            case ast.Name(name) if name in slots:
                return term("Local", str(slots[name]))
            case ast.Name() if (found := self.outside.global_name(node)) != builtin("Enumerate"):
                return str(found)
            case ast.NamedExpr(ast.Name(name), e) if slots is self.slots:
                return term("Walrus", str(slots[name]), e)
            case ast.Attribute(e, name) if not name.startswith("__"):
                is_global = isinstance(e, ast.Name) and e.id not in slots
                member = isinstance(e, ast.Name) and is_global and self.outside.global_name(e, name)
                return member or term("Attribute", e, quoted(name))
            case ast.Subscript(e, ast.Slice(start, stop, None)):
                return term("Slice", e, start or ast.Constant(None), stop or ast.Constant(None))
            case ast.Subscript(e, index):
                return term("Item", e, index)
            case ast.BinOp(a, op, b) if type(op) in OPERATORS:
                return term("Binary", type(op).__name__, a, b)
            case ast.UnaryOp(ast.USub(), e):
                return term("Binary", "Sub", ast.Constant(0), e)
            case ast.UnaryOp(ast.Not(), e):
                return term("Not", e)
            case ast.BoolOp(op, [first, *rest]):
                second = ast.BoolOp(op, rest) if rest[1:] else rest[0]
                return term(type(op).__name__, first, second)
            case ast.Compare(first, ops, others):
                links = zip(ops, others, strict=True)
                chain = listed(term(f"{COMPARATORS[type(op)]},", e) for op, e in links)
                return term("Compare", first, chain)
            case ast.IfExp(test, yes, no):
                return term("Conditional", test, yes, no)
            case ast.Tuple(items):
                return term("TupleOf", each(items))
            case ast.List(items):
                return term("ListOf", each(items))
            case ast.Dict(keys, values) if all(keys):
                pairs = (ast.Tuple([k, v]) for k, v in zip(keys, values, strict=True) if k)
                return term("Call", builtin("MakeDict"), each([ast.Tuple([*pairs])]), "[]")
            case ast.ListComp(element, loops):
                return self._comprehension(element, loops, slots, lambda made: made)
            case ast.DictComp(key, value, loops):
                make = f"(Call {builtin('MakeDict')} [{{}}] [])".format
                return self._comprehension(ast.Tuple([key, value]), loops, slots, make)
            case ast.Call(callee, [ast.GeneratorExp(element, loops)], []) if self._is_global(
                callee, slots, builtin("Sum")
            ):
                # The sum takes every item, and nothing runs in between. So a list does the same.
                return term("Call", callee, each([ast.ListComp(element, loops)]), "[]")
            case ast.Call(callee, arguments, keywords):
                names = (f"Some {quoted(x.arg)}," if x.arg else "None," for x in keywords)
                named = listed(term(name, x.value) for name, x in zip(names, keywords, strict=True))
                return term("Call", callee, each(arguments), named)
        raise Refusal(node)

    def _comprehension(
        self,
        element: ast.expr,
        loops: list[ast.comprehension],
        outer: Slots,
        finish: Callable[[str], str],
    ) -> str:
        """Writes the loops that it stands for, with a new list and variables of their own."""
        targets = [x for loop in loops for x in ast.walk(loop.target) if isinstance(x, ast.Name)]
        made = self.last_slot + 1
        inner = {**outer, **{x.id: slot for slot, x in enumerate(targets, start=made + 1)}}
        self.last_slot = made + len(targets)
        body = (
            f"Do (Call {builtin('Append')} [Local {made}; {self._expression(element, inner)}] [])"
        )
        for loop in reversed(loops):
            if loop.is_async:
                raise Refusal(loop.target)
            for test in reversed(loop.ifs):
                body = f"If {self._expression(test, inner)} [{body}] []"
            # As in Python, only the first iterable does not see the comprehension's variables.
            iterable = self._iterable(loop.iter, dict(outer) if loop is loops[0] else inner)
            body = f"For {self._pattern(loop.target, inner)} {iterable} [{body}]"
        start = f"Assign [ToPattern (Whole {made})] (ListOf [])"
        return f"(Comprehension [{start}; {body}] {finish(f'(Local {made})')})"
