"""What is compiled for a source file: the file, a copy of it, or a function in a `main` of ours."""

import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from oracle.inputs.problems import Problem
from oracle.running.builds.cache import COPIES, FOLDER
from oracle.running.builds.dialects import with_standard_formats, with_windows_types
from oracle.running.builds.languages import CPP, GO, JAVA, KOTLIN, RUST, UNKNOWN, C, Language
from oracle.running.builds.outlines import JavaFile, outline_of_java, with_namespace
from oracle.running.builds.saved_files import readable, with_companions
from oracle.tasks.formats.files import decode, read_bytes
from oracle.tasks.helpers import BY_LANGUAGE
from oracle.truth.errors import InputError

MAINS = Path(__file__).with_name("mains")
SPARE_HEADERS = MAINS / "spare_headers"
"""A compiler looks here last, for the headers that contest code takes for granted."""
OUR_RUST, OUR_JAVA = "egz_main.rs", MAINS / "EgzMain.java"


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
    calls_a_function: bool = False
    classes: tuple[str, ...] = ()
    """Those of a Java file. A function is looked for in them."""
    java_beside: tuple[Path, ...] = ()
    """Files of Java that are built by themselves, and put on the class path."""
    has_a_bare_main: bool = False
    """It is Java whose `main` is not `public static void main(String[])` in a class."""


def inputs_for(
    path: Path, function: str, language: Language, problem: Problem, *, spare: bool = False
) -> CompilerInputs:
    """Works out what the compiler is given for a source. In Java, `function` may be a class."""
    if language is JAVA:
        return _java(path, function)
    if function and language not in (CPP, RUST, KOTLIN):
        known = "Python, C++, Rust, Java or Kotlin"
        raise InputError(f"a function can be named in {known}, and not in {language.name}")
    if not function and path.suffix.lower().startswith(".h"):
        raise InputError(f"{path.name} is a header; name a function in it, as in {path.name}:solve")
    if language is UNKNOWN:
        return CompilerInputs([str(path)], language.variants, [path])
    saved = with_companions(path, path.parent, language)
    wanted = saved | {path: readable(saved[path], path.name, language)}
    for file in saved.keys() - {path}:
        with suppress(InputError):
            wanted[file] = readable(saved[file], file.name, language)
    if language in (C, CPP):
        wanted = {file: with_standard_formats(data) for file, data in wanted.items()}
    text = wanted[path].decode(errors="replace")
    targets, more = len(problem.parameters) - 2, problem.value_count(0)
    per_n = problem.values_per_n
    if function and language is RUST:
        switches = f"{spare:d} == 1, {targets} == 1"
        call = f"answer_each_case({function}, {switches}, |n| {per_n} * n + {more})"
        ours = f"{(MAINS / 'main.rs').read_text('utf-8')}\nfn main() {{ egz_main::{call} }}\n"
        # Ours goes at the end, so that lines keep their numbers and the function may be private.
        text = re.sub(r"\bfn main\b", "fn egz_their_main", text) + f'\ninclude!("{OUR_RUST}");\n'
        wanted |= {path: text.encode(), path.with_name(OUR_RUST): ours.encode()}
    inputs = _copied_if_need_be(path, language, saved, wanted)
    inputs = inputs._replace(calls_a_function=bool(function))
    if language is KOTLIN:
        return _with_java_beside(inputs, path, text)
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
        inputs = inputs._replace(words=words, variants=variants)
    if language in (C, CPP):
        return inputs._replace(variants=with_windows_types(inputs.variants, wanted.values()))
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
    names = {
        file: (renamed if file == path else file).relative_to(root).as_posix() for file in wanted
    }
    return CompilerInputs(
        [f"{FOLDER}/{COPIES}/{names[path]}"],
        language.variants,
        list(saved),
        copies={names[file]: data for file, data in wanted.items()},
        originals={names[file]: file for file in saved},
        mirrors=root,
    )


def _with_java_beside(inputs: CompilerInputs, path: Path, text: str) -> CompilerInputs:
    """Adds to Kotlin our `main` and a port's helpers. kotlinc reads Java, but does not build it."""
    helpers = path.with_name(BY_LANGUAGE["kotlin"].name)
    used = [helpers] if re.search(rf"\b{helpers.stem}\.", text) and helpers.is_file() else []
    ours = [OUR_JAVA] if inputs.calls_a_function else []
    words, sources = [*inputs.words, *map(str, used)], [*inputs.sources, *used]
    return inputs._replace(words=words, sources=sources, java_beside=(*used, *ours))


def _java(path: Path, named: str) -> CompilerInputs:
    """Copies each file to where javac wants it: under its package and its public class's name."""
    outline = outline_of_java(source := decode(read_bytes(path), path.name), path.stem)
    is_a_function = re.search(rf"\b{re.escape(named.rpartition('::')[2])}\s*\(", source)
    if named and not _class_named(outline, named) and not is_a_function:
        raise InputError(f"{path.name} has no class {named}, and no function of that name")
    depth = len(outline.package)
    is_in_its_package = depth and list(path.parts[-depth - 1 : -1]) == outline.package
    saved = with_companions(path, path.parents[depth if is_in_its_package else 0], JAVA)
    copies, originals = dict[str, bytes](), dict[str, Path]()
    for file, data in saved.items():
        with suppress(InputError):
            package, public, *_ = outline_of_java(text := decode(data, file.name), file.stem)
            name = "/".join([*package, f"{public or file.stem}.java"])
            # A folder of contest solutions has many files with a public class Main.
            if name not in copies and (file == path or public in (None, file.stem)):
                copies[name], originals[name] = text.encode(), file
    words = [f"{FOLDER}/{COPIES}/{next(iter(copies))}"]
    inputs = CompilerInputs(words, JAVA.variants, list(saved), copies, originals)
    main = _class_named(outline, named) if named else _main_class(path, outline)
    if main:
        is_bare = main in outline.with_a_bare_main and main not in outline.with_a_main
        main_class = ".".join([*outline.package, main])
        return inputs._replace(main_class=main_class, has_a_bare_main=is_bare)
    classes = tuple(".".join([*outline.package, name]) for name in outline.classes)
    return inputs._replace(calls_a_function=True, classes=classes, java_beside=(OUR_JAVA,))


def _class_named(outline: JavaFile, named: str) -> str | None:
    found = [name for name in outline.classes if name.rpartition("$")[2] == named]
    return min(found, key=len, default=None)


def _main_class(path: Path, outline: JavaFile) -> str:
    mains = outline.with_a_main or outline.with_a_bare_main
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
