"""The helpers of each language write the same steps, and nothing unless they are asked to."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

import oracle
from oracle.judging.subject import subject_of
from tests.marks import long

# A list stands in brackets, and "#" marks an argument that only C and C++ take.
CALLS = """
instance 5 [0,0,0,0,1,1,1,1,2]; split 5; sort [0,1,2,3,4,5,6,7,8] #9; lemma 5 [1,1,1,2] 4
stage "trim"; mark 1 1; mark 1 2; operation_1 2 1 1 2 1; unmark 1 2; special_case_1 1
construct [0,4,0,0,0] 5; recover 1 [0,2,1,0,0] 1 2 1; subset [0,1,3] #3; group [5,6,2,8,4] #5
answer [5,6,2,8,4] #5; subset_sum_instance 3 [-1,7] 2; equal_run 0; drop 2 1; special_case_2
operation_2 3 2 2 3 4 5 1 19; packing; pack 4 2; recover 2 [0,7,8,9] 2 3 1
"""
OF_THE_RUN = 15
LATER_STEPS = [
    {"step": "instance", "format": "egz-transcript", "version": 1, "problem": "subset-sum"}
    | {"n": 3, "target": 2, "values": [-1, 7]},
    {"step": "equal-run", "start": 0},
    {"step": "drop", "i": 2, "length": 1},
    {"step": "special-case-2"},
    {"step": "operation-2", "c": 3, "i": 2, "d": 2, "j": 3, "from_i": 4, "from_j": 5, "z": 1}
    | {"length": 19},
    {"step": "packing"},
    {"step": "pack", "cell": 4, "b": 2},
    {"step": "recover", "operation": 2, "counts": [[2, 8], [3, 9], [1, 7]]},
]
IN_C = '#include "egz_port.h"\nint main(void) {{ printf("%s", egz_piece()); {} return 0; }}'
PROGRAMS = {
    "c": ("port.c", "((int[]){{{}}})", IN_C),
    "cpp": ("port.cpp", "(std::vector<long>{{{}}})", "#include <vector>\n" + IN_C),
    "python": ("port.py", "[{}]", "from egz_port import *\nprint(egz_piece(), end=''); {}"),
    "rust": (
        "port.rs",
        "&[{}]",
        'mod egz_port; use egz_port::*;\nfn main() {{ print!("{{}}", egz_piece()); {} }}',
    ),
    "java": (
        "Port.java",
        "new int[] {{{}}}",
        "class Port {{ public static void main(String[] a) {{\n"
        "System.out.print(Egz.piece()); {} }} }}",
    ),
    "kotlin": ("port.kt", "listOf({})", "fun main() {{ print(Egz.piece()); {} }}"),
}
TOOLS = {"rust": "rustc", "java": "javac", "kotlin": "kotlinc"}


def program_in(language):
    _, as_a_list, program = PROGRAMS[language]
    calls = []
    for name, *words in map(str.split, re.split(r"[;\n]", CALLS.strip())):
        if language in ("java", "kotlin"):
            name = "Egz." + re.sub(r"_(.)", lambda match: match[1].upper(), name)
        else:
            name = f"egz_{name}"
        words = [x.lstrip("#") for x in words if x[0] != "#" or language in ("c", "cpp")]
        words = [as_a_list.format(x[1:-1]) if x[0] == "[" else x for x in words]
        calls.append(f"{name}({', '.join(words)});")
    return program.format(" ".join(calls))


@pytest.mark.parametrize("language", [long(x, unless=x in ("c", "python")) for x in PROGRAMS])
def test_each_call_writes_its_step(egz, require, language):
    require(TOOLS.get(language, "cc"))
    assert egz("init", "--port", language).status == 0
    (source := Path(PROGRAMS[language][0])).write_text(program_in(language))
    command = subject_of(str(source), {"no_sanitize": True}).solver.command
    before = set(os.listdir())
    assert subprocess.check_output(command) == b"" and set(os.listdir()) == before
    asked = os.environ | {"EGZ_TRANSCRIPT": "steps", "EGZ_PIECE": "trim"}
    assert subprocess.check_output(command, env=asked) == b"trim"
    steps = list(map(json.loads, Path("steps").read_text().splitlines()))
    assert oracle.replay(steps[:OF_THE_RUN]) == OF_THE_RUN
    assert steps[OF_THE_RUN:] == LATER_STEPS


def test_the_helpers_replace_no_file_unasked(egz):
    Path("egz_port.h").write_text("mine")
    assert egz("init", "--port", "C++").status == 2 and Path("egz_port.h").read_text() == "mine"
    assert egz("init", "--port", "c", "--force").status == 0
    assert "egz_mark" in Path("egz_port.h").read_text()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--port", "go"], "'go' is not one of c, cpp"),
        (["--port", "c", "a.in", "a.out"], "takes no sample"),
        (["a.in"], "expected SAMPLE.in SAMPLE.out"),
    ],
)
def test_init_says_what_it_cannot_do(egz, words, message):
    status, _, err = egz("init", *words)
    assert status == 2 and message in err and not os.listdir()
