"""Rewrites Python so that it reports its work. What it computes stays the same.

Each turn of a loop and each call of a function is a step. An operation that may be the library's
work on a whole container is passed to the ledger, which sees the types and says what it costs.
"""

import ast
from collections import Counter
from collections.abc import Iterator
from types import CodeType
from typing import Any

LEDGER = "_egz_ledger"
"""The name under which the rewritten code finds the ledger. It is put among the builtins."""
_NEVER_RUN = ("annotation", "returns", "pattern")
_MAKE_A_CONTAINER = (ast.Add, ast.Sub, ast.Mult, ast.BitOr, ast.BitAnd, ast.BitXor)
_SHIFTS = (ast.LShift, ast.RShift)


def rewritten(source: bytes, file: str) -> ast.Module:
    tree: ast.Module = _Rewriter(file).visit(ast.parse(source, file))
    return ast.fix_missing_locations(tree)


def counting_versions(source: bytes, file: str) -> dict[object, CodeType]:
    """Gives the rewritten code of each function in a file, by its `signature`."""
    codes = list(_codes_in(compile(rewritten(source, file), file, "exec", dont_inherit=True)))
    # Two lambdas on one line cannot be told apart, and are left out.
    times = Counter(map(signature, codes))
    return {signature(code): code for code in codes if times[signature(code)] == 1}


def signature(code: CodeType) -> object:
    return code.co_qualname, code.co_firstlineno, code.co_freevars


def _codes_in(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _codes_in(constant)


class _Rewriter(ast.NodeTransformer):
    def __init__(self, file: str) -> None:
        self.file, self.sites = file, 0

    def _tell(self, method: str, node: Any, *arguments: ast.expr) -> ast.expr:
        """Makes a call of the ledger's method, for a new site at this node."""
        self.sites += 1
        site = ast.Constant(f"{self.file}#{self.sites}")
        function = ast.Attribute(ast.Name(LEDGER, ast.Load()), method, ast.Load())
        call = ast.Call(function, [site, *arguments], [])
        # A loop spans many lines, and its step belongs to the first.
        call.lineno = call.end_lineno = node.lineno
        call.col_offset = call.end_col_offset = node.col_offset
        return call

    def generic_visit(self, node: ast.AST) -> ast.AST:
        """Visits what is inside a node, but for annotations and patterns."""
        left_alone = {name: getattr(node, name) for name in _NEVER_RUN if name in node._fields}
        vars(node).update(dict.fromkeys(left_alone))
        super().generic_visit(node)
        vars(node).update(left_alone)
        return node

    def visit_For(self, node: ast.For | ast.While) -> ast.AST:
        self.generic_visit(node)
        node.body.insert(0, ast.Expr(self._tell("charge", node)))
        return node

    visit_While = visit_For

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        # A compiler such as numba would not know the ledger.
        if any("jit" in ast.unparse(decorator) for decorator in node.decorator_list):
            return node
        self.generic_visit(node)
        start = 0 if ast.get_docstring(node) is None else 1
        node.body.insert(start, ast.Expr(self._tell("charge", node)))
        return node

    def visit_comprehension(self, node: ast.comprehension) -> ast.AST:
        self.generic_visit(node)
        node.ifs.insert(0, self._tell("charge", node.target))
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        node.func = self._tell("callee", node, node.func)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        may_be_long = isinstance(node.op, _MAKE_A_CONTAINER + _SHIFTS)
        return self._tell("whole", node, node) if may_be_long else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.op, ast.Add | ast.BitOr):
            node.value = self._tell("whole", node, node.value)
        return node

    def visit_Starred(self, node: ast.Starred) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.ctx, ast.Load):
            node.value = self._tell("whole", node, node.value)
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        is_a_slice = isinstance(node.slice, ast.Slice)
        if isinstance(node.ctx, ast.Load):
            return self._tell("whole", node, node) if is_a_slice else node
        if is_a_slice or isinstance(node.ctx, ast.Del):
            node.value = self._tell("watched", node, node.value)
        return node

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.ops[-1], ast.In | ast.NotIn):
            node.comparators[-1] = self._tell("watched", node, node.comparators[-1])
        return node
