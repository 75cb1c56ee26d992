"""What is compiled for a source file: the file, a copy of it, or a function in a `main` of ours."""

import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from oracle.inputs.problems import Problem
from oracle.running.builds.cache import COPIES, FOLDER
from oracle.running.builds.languages import CPP, GO, JAVA, RUST, UNKNOWN, Language
from oracle.running.builds.outlines import JavaFile, outline_of_java, with_namespace
from oracle.running.builds.saved_files import readable, with_companions
from oracle.tasks.formats.files import decode, read_bytes
from oracle.truth.errors import InputError

MAINS = Path(__file__).with_name("mains")
OUR_RUST = "egz_main.rs"


class CompilerInputs(NamedTuple):
    words: list[str]
    """What goes into the compiler's command."""
    variants: tuple[str, ...]
    sources: list[Path]
    copies: dict[str, bytes] = {}  # noqa: RUF012
    originals: dict[str, Path] = {}  # noqa: RUF012
    """The file that each copy was made from."""
    mirrors: Path | None = None
    main_class: str = ""


def inputs_for(
    path: Path, function: str, language: Language, problem: Problem, *, spare: bool = False
) -> CompilerInputs:
    """Works out what the compiler is given for a source. In Java, `function` is a class."""
    if language is JAVA:
        return _java(path, function)
    if function and language not in (CPP, RUST):
        raise InputError(
            f"a function can be named in Python, C++ or Rust, and not in {language.name}"
        )
    if not function and path.suffix.lower().startswith(".h"):
        raise InputError(f"{path.name} is a header; name a function in it, as in {path.name}:solve")
    if language is UNKNOWN:
        return CompilerInputs([str(path)], language.variants, [path])
    saved = with_companions(path, path.parent, language)
    wanted = saved | {path: readable(saved[path], path.name, language)}
    for file in saved.keys() - {path}:
        with suppress(InputError):
            wanted[file] = readable(saved[file], file.name, language)
    text = wanted[path].decode(errors="replace")
    targets, more = len(problem.parameters) - 2, problem.value_count(0)
    per_n = problem.value_count(1) - more
    if function and language is RUST:
        switches = f"{spare:d} == 1, {targets} == 1"
        call = f"answer_each_case({function}, {switches}, |n| {per_n} * n + {more})"
        ours = f"{(MAINS / 'main.rs').read_text()}\nfn main() {{ egz_main::{call} }}\n"
        # Ours goes at the end, so that lines keep their numbers and the function may be private.
        text = re.sub(r"\bfn main\b", "fn egz_their_main", text) + f'\ninclude!("{OUR_RUST}");\n'
        wanted |= {path: text.encode(), path.with_name(OUR_RUST): ours.encode()}
    inputs = _copied_if_need_be(path, language, saved, wanted)
    if function and language is CPP:
        flags = [f"-DEGZ_FUNCTION={with_namespace(function, text)}", f"-DEGZ_TARGETS={targets}"]
        flags += [f"-DEGZ_VALUES_PER_N={per_n}", f"-DEGZ_MORE_VALUES={more}"]
        flags += [f"-DEGZ_SPARE={spare:d}", "-include", str(MAINS / "calling.hpp"), "-include"]
        # A snippet from a contest library takes the standard headers and `std` for granted.
        variants = (
            "-std=gnu++20",
            "-std=gnu++17 -DEGZ_USUAL_HEADERS",
            "-std=gnu++2b",
            "-std=gnu++2b -DEGZ_USUAL_HEADERS",
        )
        words = [*flags, *inputs.words, str(MAINS / "main.cpp")]
        return inputs._replace(words=words, variants=variants)
    return inputs


def _copied_if_need_be(
    path: Path, language: Language, saved: dict[Path, bytes], wanted: dict[Path, bytes]
) -> CompilerInputs:
    suffix = path.suffix.lower()
    # Go passes over a file whose name starts with _ or ends with _test.
    stem = re.sub(r"^(?=[_.])|(?<=_test)$", "0", path.stem) if language is GO else path.stem
    renamed = path.with_name(stem + (suffix if suffix in language.suffixes else ".cpp"))
    if wanted == saved and renamed == path:
        return CompilerInputs([str(path)], language.variants, list(saved))
    # The copies stand among links to all else that a relative path in the source may reach.
    climbs = re.findall(rb"(?:\.\./)+", b"".join(wanted.values()))
    root = path.parents[min(max(map(len, climbs), default=0) // 3, len(path.parents) - 1)]
    names = {file: str((renamed if file == path else file).relative_to(root)) for file in wanted}
    return CompilerInputs(
        [f"{FOLDER}/{COPIES}/{names[path]}"],
        language.variants,
        list(saved),
        copies={names[file]: data for file, data in wanted.items()},
        originals={names[file]: file for file in saved},
        mirrors=root,
    )


def _java(path: Path, named: str) -> CompilerInputs:
    """Copies each file to where javac wants it: under its package and its public class's name."""
    outline = outline_of_java(decode(read_bytes(path), path.name))
    depth = len(outline.package)
    is_in_its_package = depth and list(path.parts[-depth - 1 : -1]) == outline.package
    saved = with_companions(path, path.parents[depth if is_in_its_package else 0], JAVA)
    copies, originals = dict[str, bytes](), dict[str, Path]()
    for file, data in saved.items():
        with suppress(InputError):
            package, public, *_ = outline_of_java(text := decode(data, file.name))
            name = "/".join([*package, f"{public or file.stem}.java"])
            # A folder of contest solutions has many files with a public class Main.
            if name not in copies and (file == path or public in (None, file.stem)):
                copies[name], originals[name] = text.encode(), file
    main = ".".join([*outline.package, _main_class(path, outline, named)])
    words = [f"{FOLDER}/{COPIES}/{next(iter(copies))}"]
    return CompilerInputs(words, JAVA.variants, list(saved), copies, originals, main_class=main)


def _main_class(path: Path, outline: JavaFile, named: str) -> str:
    mains = outline.with_a_main
    if named:
        if found := [name for name in outline.classes if name.rpartition("$")[2] == named]:
            return min(found, key=len)
        raise InputError(f"{path.name} has no class {named}")
    for name in (outline.public, path.stem):
        if name and name in mains:
            return name
    if mains[1:]:
        specs = " or ".join(f"{path.name}:{name.rpartition('$')[2]}" for name in mains)
        raise InputError(f"{path.name} has {len(mains)} classes with a main method; name {specs}")
    if not mains:
        inherited = f"; if one inherits it, name {path.name}:{outline.public or 'CLASS'}"
        raise InputError(f"{path.name} has no class with a main method{inherited}")
    return mains[0]
