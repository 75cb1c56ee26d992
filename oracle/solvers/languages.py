"""How a source file in each language is built and run."""

import shlex
import sys
from typing import NamedTuple


class Language(NamedTuple):
    """In a command, {inputs} is what is compiled, and {folder} is where the results go."""

    name: str
    suffixes: tuple[str, ...]
    build: str
    """Its first word is the tool."""
    install: str
    variants: tuple[str, ...] = ("",)
    """Flags for {variant}, tried in turn: old code breaks new standards, and the reverse."""
    run: str = "{folder}/program"
    has_sanitizers: bool = False


# Contest code often opens files of its own unless ONLINE_JUDGE is defined.
_NATIVE = (
    "-O2 {variant} -w -DONLINE_JUDGE {inputs} -o {folder}/program -MMD -MF {folder}/uses -pthread"
)
_PYTHON = shlex.quote(sys.executable).replace("{", "{{").replace("}", "}}")

C = Language(
    "C",
    (".c",),
    f"cc {_NATIVE} -lm",
    "apt install gcc",
    ("-std=gnu17", "-std=gnu89"),
    has_sanitizers=True,
)
CPP = Language(
    "C++",
    (".cpp", ".cc", ".cxx", ".hpp", ".hh", ".hxx", ".h"),
    f"c++ {_NATIVE}",
    "apt install g++",
    ("-std=gnu++20", "-std=gnu++14"),
    has_sanitizers=True,
)
RUST = Language(
    "Rust",
    (".rs",),
    "rustc -O {variant} -A warnings --crate-name solver {inputs} -o {folder}/program"
    " --emit link,dep-info={folder}/uses",
    "apt install rustc",
    ("--edition 2021", "--edition 2015"),
)
JAVA = Language(
    "Java",
    (".java",),
    "javac -nowarn -encoding UTF-8 -d {folder} -sourcepath {home} {inputs}",
    "apt install default-jdk",
    run="java -Xss{stack}k -Xmx{heap}m -XX:+UseSerialGC -XX:-UsePerfData -cp {folder} {main}",
)
# For a script, building is a check of its syntax.
PYTHON = Language(
    "Python",
    (".py",),
    f"{_PYTHON} -I -X pycache_prefix={{folder}} -m py_compile {{inputs}}",
    "",
    run=f"{_PYTHON} -B {{source}}",
)
JAVASCRIPT = Language(
    "JavaScript",
    (".js", ".mjs", ".cjs"),
    "node --check {inputs}",
    "apt install nodejs",
    run="node --stack-size={stack} --max-old-space-size={heap} {source}",
)
BY_SUFFIX = {
    suffix: language
    for language in (C, CPP, RUST, JAVA, PYTHON, JAVASCRIPT)
    for suffix in language.suffixes
}
