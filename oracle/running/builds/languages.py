"""How a source file in each language is built and run."""

import re
import shlex
import sys
from pathlib import Path
from typing import Literal, NamedTuple

from oracle.running.builds import sanitizers
from oracle.system.programs import LINKER_FLAGS


class Language(NamedTuple):
    """In a command, {inputs} is compiled. The results, such as {program}, go to {folder}."""

    name: str
    suffixes: tuple[str, ...]
    compiler: str
    """With the flags that decide what the program does. A report shows them."""
    plumbing: str
    """The rest of the command."""
    install: str
    variants: tuple[str, ...] = ("",)
    """Flags for {variant}, tried in turn: old code breaks new standards, and the reverse."""
    run: str = "{program}"
    checks: tuple[str, ...] = ()
    """The flags of a second build, if it has one."""
    version_flag: str = ""
    needs_utf8: bool = False
    names_files_by: Literal["name", "stem", None] = None
    """How one source file refers to another."""
    is_cached: bool = True
    """It is false if the compiler may read files that we cannot know of."""
    slower_as: str | None = None
    """Its name in a task's `time-factors`, if it is one of the slower languages."""

    @property
    def is_script(self) -> bool:
        """Whether the source itself is run, so that building it only checks its syntax."""
        return "{source}" in self.run


_PLUMBING_OF_C = (
    "-w {inputs} -o {program} -MD -MF {folder}/uses -idirafter {spare_headers} " + LINKER_FLAGS
)
# These were warnings until gcc 14 and clang 16. A compiler that lacks one ignores the flag.
_OLD_HABITS = (
    "implicit-function-declaration",
    "implicit-int",
    "int-conversion",
    "incompatible-pointer-types",
    "incompatible-function-pointer-types",
    "declaration-missing-parameter-type",
    "return-mismatch",
    "return-type",
)
# Contest code often opens files of its own unless ONLINE_JUDGE is defined.
C = Language(
    "C",
    (".c",),
    "cc -O2 {variant} -DONLINE_JUDGE",
    " ".join([_PLUMBING_OF_C, *(f"-Wno-{habit}" for habit in _OLD_HABITS)]),
    "gcc",
    # A compiler that is too old for C17 knows it as C11.
    tuple(f"-std=gnu{year}" for year in (17, 11, 89, "2x")),
    checks=sanitizers.FLAGS,
    version_flag="--version",
    names_files_by="name",
)
CPP = C._replace(
    name="C++",
    suffixes=(".cpp", ".cc", ".cxx", ".c++", ".hpp", ".hh", ".hxx", ".h"),
    compiler="c++ -O2 {variant} -DONLINE_JUDGE",
    plumbing=_PLUMBING_OF_C,
    install="g++",
    # Compilers knew C++23 and C++26 as 2b and 2c first.
    variants=tuple(f"-std=gnu++{year}" for year in (20, 14, "2b", 17, 11, 98, "2c")),
)
RUST = Language(
    "Rust",
    (".rs",),
    "rustc -O {variant}",
    "-A warnings --crate-name solver {inputs} -o {program} --emit link,dep-info={folder}/uses",
    "rustc",
    tuple(f"--edition {year}" for year in (2021, 2015, 2024, 2018)),
    checks=sanitizers.RUST_FLAGS,
    version_flag="-vV",
    needs_utf8=True,
    names_files_by="stem",
)
GO = Language(
    "Go",
    (".go",),
    "go build",
    "-o {program} {inputs}",
    "golang-go",
    needs_utf8=True,
    is_cached=False,
)
PASCAL = Language(
    "Pascal",
    (".pas", ".pp", ".dpr", ".lpr"),
    "fpc -O2 {variant} -dONLINE_JUDGE",
    "-B -l- -v0eb -Sgic -FE{folder} -FU{folder} -o{program} {inputs}",
    "fp-compiler",
    # In the first two an integer has 32 bits, and in the others 16.
    ("-Mdelphi", "-Mobjfpc", "-Mfpc", "-Mtp"),
    names_files_by="stem",
    is_cached=False,
)
CSHARP = Language(
    "C#",
    (".cs",),
    "mcs -optimize+ -define:ONLINE_JUDGE",
    "-warn:0 -unsafe -debug -r:System.Numerics -out:{folder}/program.exe {inputs}",
    "mono-mcs",
    run="mono --debug {folder}/program.exe",
    version_flag="--version",
    slower_as="csharp",
)
# Left alone, the collector keeps a third of the heap for young objects, and no array gets that.
_JVM = (
    "java -Xss{stack}k -Xmx{java_heap}k -Xmn{young}k -XX:+UseSerialGC -XX:-UsePerfData"
    " -DONLINE_JUDGE=true"
)
JAVA = Language(
    "Java",
    (".java",),
    "javac",
    "-nowarn -encoding UTF-8 -d {folder} -cp {folder} -sourcepath {folder}/source {inputs}",
    "default-jdk",
    run=_JVM + " -cp {folder}{java_beside} {main}",
    version_flag="-version",
    slower_as="java",
    names_files_by="stem",
)
KOTLIN = Language(
    "Kotlin",
    (".kt",),
    "kotlinc",
    "-nowarn {inputs} -include-runtime -d {folder}/program.jar",
    "kotlin",
    run=_JVM + " -cp {folder}/program.jar{java_beside} {main}",
    slower_as="kotlin",
)
_PYTHON = shlex.quote(sys.executable).replace("{", "{{").replace("}", "}}")
PYTHON = Language(
    "Python",
    (".py",),
    _PYTHON,
    "-I -X pycache_prefix={folder} -m py_compile {inputs}",
    "python3",
    # Else it would print in the code page of Windows, and fail on most of the world's letters.
    run=_PYTHON + " -B -X utf8 {source}",
    slower_as="python",
    needs_utf8=True,
    names_files_by="stem",
)
JAVASCRIPT = Language(
    "JavaScript",
    (".js", ".mjs", ".cjs"),
    "node",
    "--check {inputs}",
    "nodejs",
    run="node --stack-size={stack} --max-old-space-size={node_heap} {source}",
    slower_as="javascript",
    names_files_by="stem",
)
LANGUAGES = (C, CPP, RUST, GO, PASCAL, CSHARP, JAVA, KOTLIN, PYTHON, JAVASCRIPT)
UNKNOWN = Language("this language", (), "", "", "")
"""It may still be built by a command of the user's."""
_ONLY_IN_CPP = re.compile(rb"#\s*include\s*<(?:\w+|bits/.*)>|\bnamespace\s+std\b|\bstd::")


def language_of(path: Path) -> Language:
    """Tells the language by the suffix. For .C, which may be C or C++, the text decides."""
    if path.suffix == ".C" and path.is_file():
        return CPP if _ONLY_IN_CPP.search(path.read_bytes().replace(b"\0", b"")) else C
    return next((x for x in LANGUAGES if path.suffix.lower() in x.suffixes), UNKNOWN)


def memory_sizes(megabytes: float) -> dict[str, int]:
    """Shares out the limit for runtimes that must be told. Java's own needs count towards it."""
    java_heap = int(1024 * max(16, 0.75 * megabytes, 0.98 * megabytes - 44))
    return {
        "stack": int(min(megabytes, 1024) * 512),
        "java_heap": java_heap,
        "young": java_heap // 16,
        "node_heap": max(16, int(0.75 * megabytes)),
    }
