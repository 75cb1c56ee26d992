"""The files that a Python solver's `import` statements name, found without running it."""

import ast
import os
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path


def digest(files: list[Path]) -> str:
    return sha256(b"\0".join(file.read_bytes() for file in files)).hexdigest()[:12]


def with_local_imports(script: Path) -> list[Path]:
    """Lists the script and what it imports from its folder, the current one and PYTHONPATH."""
    extra = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    roots = [script.parent, Path.cwd(), *map(Path, extra)]
    found = [script]
    for file in found:
        found += set(_imported_by(file, roots)).difference(found)
    return sorted(found)


def _imported_by(file: Path, roots: list[Path]) -> Iterator[Path]:
    try:
        tree = ast.parse(file.read_bytes())
    except (SyntaxError, ValueError):
        return  # Loading the solver reports that.
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names, places = [alias.name for alias in node.names], roots
        elif isinstance(node, ast.ImportFrom):
            names = [f"{node.module or ''}.{alias.name}" for alias in node.names]
            places = list(file.parents[node.level - 1 : node.level]) if node.level else roots
        else:
            continue
        for name in names:
            for place in places:
                for part in filter(None, name.split(".")):
                    place /= part
                    options = place.with_name(f"{part}.py"), place / "__init__.py"
                    yield from (path.resolve() for path in options if path.is_file())
