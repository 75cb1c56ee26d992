"""Whether `make proofs` notices a random edit to a function that it proves. Run that first.

python evidence/proof_mutants.py [COUNT [SEED]]

A mutant has another operator, a number that is 1 higher, or one statement less. It is checked up to
the file that has the proof of its function. One that passes is proved right as it is, so it
differs only in a line of the transcript, in a message, in how strict a check is, or in code that
the theorem does not run.
"""

import ast
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

from timing import ROOT

OTHER = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.FloorDiv: ast.Mod,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
    ast.And: ast.Or,
    ast.Or: ast.And,
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
}
# These two are proved inside the functions that call them.
INLINED = {"operations._finish": "operations_py", "pairing.Pairing'find_partner": "pairing_py"}


def proof_files() -> dict[str, str]:
    files = sorted((ROOT / "proofs" / "refinement").glob("*.v"))
    specs = ((name, x.stem) for x in files for name in re.findall(r"Spec (\S+)", x.read_text()))
    return dict(specs) | INLINED


def places(node: ast.AST, name: str) -> Iterator[tuple[str, ast.AST]]:
    """Lists each node with the name that Coq has for the function around it."""
    for child in ast.iter_child_nodes(node):
        yield name, child
        is_named = isinstance(child, ast.FunctionDef | ast.ClassDef)
        joint = "'" if "." in name else "."
        yield from places(child, f"{name}{joint}{child.name}" if is_named else name)


def mutated(node: ast.AST) -> str | None:
    match node:
        case ast.BinOp(a, op, b) if type(op) in OTHER:
            return f"({ast.unparse(ast.BinOp(a, OTHER[type(op)](), b))})"
        case ast.BoolOp(op, values):
            return f"({ast.unparse(ast.BoolOp(OTHER[type(op)](), values))})"
        case ast.Compare(first, [op, *ops], others):
            return ast.unparse(ast.Compare(first, [OTHER[type(op)](), *ops], others))
        case ast.Constant(int(number)):
            return str(number + 1)
        case ast.AugAssign() | ast.Assign() | ast.Expr(ast.Call()):
            return "None"
    return None


def mutants() -> Iterator[tuple[str, Path, int, str, str]]:
    proved = proof_files()
    for file in sorted((ROOT / "egz_ref").glob("*.py")):
        source = file.read_text("utf-8")
        lines = source.splitlines(keepends=True)
        for function, node in places(ast.parse(source), file.stem):
            if function in proved and (new := mutated(node)):
                before = (
                    "".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
                )
                old = ast.get_source_segment(source, node)
                text = before + new + source[len(before) + len(old) :]
                yield function, file, node.lineno, f"{old} -> {new}", text


def main(count: int = 30, seed: int = 0) -> None:
    everyone, proofs = list(mutants()), proof_files()
    print(f"{count} of {len(everyone)} mutants of {len(proofs)} functions", flush=True)
    for function, file, line, change, text in Random(seed).sample(everyone, count):
        with tempfile.TemporaryDirectory() as folder:
            for part in ("egz_ref", "proofs"):
                shutil.copytree(ROOT / part, Path(folder, part))
            Path(folder, "egz_ref", file.name).write_text(text, "utf-8")
            goal = f"GOAL=refinement/{proofs[function]}.vo"
            made = subprocess.run(["make", "-C", f"{folder}/proofs", goal], capture_output=True)
        named = re.search(r"egz_ref\.[\w.]*\w", made.stderr.decode().rpartition("\nThe proof")[2])
        verdict = f"fails, naming {named and named[0]}" if made.returncode else "PASSES"
        print(f"{file.name}:{line}: {change}: {verdict}", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
