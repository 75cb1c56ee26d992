"""What is compiled for a source file: the file itself, or a function in a `main` of ours."""

import re
from pathlib import Path
from typing import NamedTuple

from oracle.errors import InputError
from oracle.problems import Problem
from oracle.solvers.building import FOLDER
from oracle.solvers.languages import CPP, JAVA, RUST, Language

MAINS = Path(__file__).with_name("mains")
_COMMENT_OR_STRING = re.compile(
    r"""(?s)//[^\n]*+|/\*.*?\*/|"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\]|\\.)'"""
)


class Inputs(NamedTuple):
    words: list[str]
    variants: tuple[str, ...]
    generated: dict[str, bytes]
    sources: list[Path]


def inputs_for(
    path: Path, function: str, language: Language, problem: Problem, *, spare: bool = False
) -> Inputs:
    text = path.read_bytes().decode(errors="surrogateescape")
    targets, more = len(problem.parameters) - 2, problem.value_count(0)
    per_n = problem.value_count(1) - more
    if function and language is CPP:
        flags = [f"-DEGZ_FUNCTION={_with_namespace(function, text)}", f"-DEGZ_TARGETS={targets}"]
        flags += [f"-DEGZ_VALUES_PER_N={per_n}", f"-DEGZ_MORE_VALUES={more}"]
        flags += [f"-DEGZ_SPARE={spare:d}"]
        files = [
            "-include",
            str(MAINS / "calling.hpp"),
            "-include",
            str(path),
            str(MAINS / "main.cpp"),
        ]
        # A snippet from a contest library takes the standard headers and `std` for granted.
        variants = ("-std=gnu++20", "-std=gnu++17 -DEGZ_USUAL_HEADERS")
        return Inputs(flags + files, variants, {}, [path])
    if function and language is RUST:
        switches = f"{spare:d} == 1, {targets} == 1"
        call = f"answer_each_case({function}, {switches}, |n| {per_n} * n + {more})"
        return _generated(path.name, _rust_with_main(path, text, call), language, [path])
    if function:
        raise InputError(
            f"a function can be named in Python, C++ or Rust, and not in {language.name}"
        )
    if path.suffix.startswith(".h"):
        raise InputError(f"{path.name} is a header; name a function in it, as in {path.name}:solve")
    if language is JAVA:
        # javac insists that a public class is in a file of its name.
        public = re.search(
            r"(?m)^public\s+(?:\w+\s+)*?class\s+(\w+)", _COMMENT_OR_STRING.sub("", text)
        )
        name = f"{public[1]}.java" if public else path.name
        return _generated(name, text, language, _java_sources(path))
    return Inputs([str(path)], language.variants, {}, [path])


def _java_sources(path: Path) -> list[Path]:
    """javac does not list what it read. It may be the files beside it, or a package they name."""
    found = sorted(path.parent.glob("*.java"))
    folders = {entry.name.encode(): entry for entry in path.parent.iterdir() if entry.is_dir()}
    for file in found:
        for name in sorted(folders.keys() & set(re.findall(rb"(\w+)\.", file.read_bytes()))):
            found += sorted(folders.pop(name).rglob("*.java"))
    return found


def java_main_class(folder: Path, path: Path) -> str:
    """A class file holds the names and types of its methods as they are written."""
    marks = (b"\x00\x04main", b"([Ljava/lang/String;)V")
    files = [f for f in sorted(folder.rglob("*.class")) if all(m in f.read_bytes() for m in marks)]
    own = [file for file in files if f"class {file.stem}".encode() in path.read_bytes()]
    if not files:
        raise InputError(f"{path.name} has no class with a main method")
    return ".".join((own or files)[0].relative_to(folder).with_suffix("").parts)


def _generated(name: str, text: str, language: Language, sources: list[Path]) -> Inputs:
    files = {name: text.encode(errors="surrogateescape")}
    return Inputs([f"{FOLDER}/{name}"], language.variants, files, sources)


def _with_namespace(function: str, text: str) -> str:
    """The full name of the first function of that name that is in nothing but namespaces."""
    enclosing: list[str | None] = []
    pattern = rf"namespace\s*([\w:]*)\s*\{{|[{{}}]|(?<![\w:]){re.escape(function)}\s*\("
    for token in re.finditer(pattern, _COMMENT_OR_STRING.sub(" ", text)):
        if token[0].endswith("{"):
            enclosing.append(token[1])
        elif token[0] == "}":
            del enclosing[-1:]
        elif None not in enclosing:
            return "::".join([*filter(None, enclosing), function])
    return function


def _rust_with_main(path: Path, text: str, call: str) -> str:
    """Ours goes at the end, so that lines keep their numbers and the function may be private."""

    def located(module: re.Match[str]) -> str:
        plain = path.with_name(f"{module[1]}.rs")
        file = plain if plain.exists() else path.parent / module[1] / "mod.rs"
        return f'#[path = r####"{file}"####] {module[0]}'

    text = re.sub(r"(?m)^(?:pub(?:\(\w+\))? )?mod (\w+);", located, text)
    text = re.sub(r"\bfn main\b", "fn egz_their_main", text)
    return f"{text}\n{(MAINS / 'main.rs').read_text()}\nfn main() {{ egz_main::{call} }}\n"
