"""What stands where in C++ or Java, as far as the braces show it."""

import re
from typing import NamedTuple

_COMMENT_OR_STRING = re.compile(
    r'''(?s)//[^\n]*+|/\*.*?\*/|""".*?"""|"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\]|\\.)\''''
)
_JAVA_TOKEN = re.compile(
    r"(?<![.\w$])(?:class|interface|enum|record)\s+(?P<name>[\w$]+)[^{;]*+\{|[{};]|\bpublic\b"
    r"|(?P<main>\bvoid\s+main\s*\([^(),]*?\bString\b[^(),]*?(?:\[|\.\.\.)[^(),]*\))"
)


class JavaFile(NamedTuple):
    package: list[str]
    public: str | None
    classes: list[str]
    with_a_main: list[str]
    """An inner class is Outer$Inner."""


def outline_of_java(text: str) -> JavaFile:
    code = _COMMENT_OR_STRING.sub(" ", text)
    package = re.search(r"(?:^|\s)package\s+([\w$.\s]+);", code)
    enclosing: list[str] = []
    public, classes, with_a_main, is_public = None, [], [], False
    for token in _JAVA_TOKEN.finditer(code):
        if token[0].endswith("{"):
            public = token["name"] if is_public and token["name"] and not enclosing else public
            enclosing.append(token["name"] or "")
            if all(enclosing):
                classes.append("$".join(enclosing))
        elif token[0] == "}":
            del enclosing[-1:]
        elif token["main"] and enclosing and all(enclosing):
            with_a_main.append("$".join(enclosing))
        is_public = token[0] == "public"
    return JavaFile(
        re.findall(r"[\w$]+", package[1] if package else ""), public, classes, with_a_main
    )


def with_namespace(function: str, text: str) -> str:
    """Finds the full name of the first C++ function so named that is in nothing but namespaces."""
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
