"""What stands where in C++ or Java, as far as the braces show it."""

import re
from typing import NamedTuple

COMMENT_OR_STRING = re.compile(
    r'''(?s)//[^\n]*+|/\*.*?\*/|""".*?"""|"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\]|\\.)\''''
)
_JAVA_TOKEN = re.compile(
    r"(?<![.\w$])(?:class|interface|enum|record)\s+(?P<name>[\w$]+)[^{;]*+\{|[{};]|\bpublic\b"
    r"|\bstatic\b"
    r"|(?P<main>\bvoid\s+main\s*\((?P<words>[^(),]*?\bString\b[^(),]*?(?:\[|\.\.\.)[^(),]*)?\s*\))"
)
_JAVA_NAME = re.compile(r"(?!\d)\w+")


class JavaFile(NamedTuple):
    package: list[str]
    public: str | None
    classes: list[str]
    with_a_main: list[str]
    """An inner class is Outer$Inner."""
    with_a_bare_main: list[str]
    """Their `main` is not public, or not static, or takes nothing. Java 25 runs such a one."""


def outline_of_java(text: str, stem: str) -> JavaFile:
    """If `main` stands in no class, the whole file is one, which is named after its `stem`."""
    code = COMMENT_OR_STRING.sub(" ", text)
    package = re.search(r"(?:^|\s)package\s+([\w$.\s]+);", code)
    found = JavaFile(re.findall(r"[\w$]+", package[1] if package else ""), None, [], [], [])
    enclosing: list[str] = []
    modifiers: set[str] = set()
    for token in _JAVA_TOKEN.finditer(code):
        if token[0].endswith("{"):
            if "public" in modifiers and token["name"] and not enclosing:
                found = found._replace(public=token["name"])
            enclosing.append(token["name"] or "")
            if all(enclosing):
                found.classes.append("$".join(enclosing))
        elif token[0] == "}":
            del enclosing[-1:]
        elif token["main"] and not enclosing:
            name = stem if _JAVA_NAME.fullmatch(stem) else "Main"
            return JavaFile([], name, [name], [], [name])
        elif token["main"] and all(enclosing):
            in_an_interface = re.search(rf"\binterface\s+{re.escape(enclosing[-1])}\b", code)
            is_public = "public" in modifiers or in_an_interface
            is_classic = is_public and "static" in modifiers and token["words"]
            mains = found.with_a_main if is_classic else found.with_a_bare_main
            mains.append("$".join(enclosing))
        modifiers = modifiers | {token[0]} if token[0] in ("public", "static") else set()
    return found


def with_namespace(function: str, text: str) -> str:
    """Finds the full name of the first C++ function so named that is in nothing but namespaces."""
    enclosing: list[str | None] = []
    pattern = rf"namespace\s*([\w:]*)\s*\{{|[{{}}]|(?<![\w:]){re.escape(function)}\s*\("
    for token in re.finditer(pattern, COMMENT_OR_STRING.sub(" ", text)):
        if token[0].endswith("{"):
            enclosing.append(token[1])
        elif token[0] == "}":
            del enclosing[-1:]
        elif None not in enclosing:
            return "::".join([*filter(None, enclosing), function])
    return function
