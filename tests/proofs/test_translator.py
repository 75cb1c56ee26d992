"""The translator refuses what the semantics would get wrong. These tests need no Coq."""

import subprocess
from textwrap import indent

import pytest

from tests.proofs.building import translated

# Each is the body of a function, and its last line is the one that is refused.
OUTSIDE = {
    "try": "try: pass\nfinally: pass",
    "yield": "yield x",
    "a yield in what is raised": "raise (yield)",
    "global": "global y",
    "del": "del x",
    "import": "import os",
    "break": "while x:\n    break",
    "a loop with else": "for i in x: x = i\nelse: x = 0",
    "lambda": "return lambda: x",
    "division": "return x / 2",
    "a shift": "x <<= 1",
    "a slice with a step": "return x[::2]",
    "a write to a slice": "x[:1] = x",
    "stars": "return f(*x)",
    "a set": "return {x}",
    "a formatted string": "return f'{x}'",
    "a generator that is kept": "return (i for i in x)",
    "an enumeration that is kept": "return enumerate(x)",
    "a special attribute": "return x.__class__",
    "a write to a special attribute": "x.__class__ = x",
    "a walrus in a comprehension": "return [y := i for i in x]",
    "a walrus in its first iterable": "y = x\nreturn sum(i for i in (y, x) if (y := i))",
    "a name that is not defined": "return nowhere",
    "an inner function with a default": "def inner(y=x): return y",
    "a captured variable that changes": "x = x + 1\ndef inner(): return x",
    "a captured variable of a loop": "for i in x: x = i\ndef inner(): return i",
}
ON_THE_FIRST_LINE = {"try", "a loop with else"}


def test_what_is_outside_the_subset_is_refused_with_its_line(tmp_path):
    source, lines = "", {}
    for number, (name, body) in enumerate(OUTSIDE.items()):
        first_line = source.count("\n") + 2
        source += f"def f{number}(x):\n{indent(body, '    ')}\n"
        lines[name] = first_line if name in ON_THE_FIRST_LINE else source.count("\n")
    source += "def f(x):\n    return x\n"
    coq, refusals = translated(tmp_path, source, *(f"f{k}" for k in range(len(OUTSIDE))))
    refused = {x.split()[0]: int(x.split(":")[1]) for x in refusals}
    assert {name: refused.get(f"programs.f{k}") for k, name in enumerate(OUTSIDE)} == lines
    assert coq.count(":= Refused.") == len(OUTSIDE)


@pytest.mark.parametrize(
    "definition",
    [
        "class thing(dict): pass",
        "class thing:\n    def __len__(self): return 0",
        "class thing:\n    def __setattr__(self, name, value): return None",
        "class thing:\n    @property\n    def x(self): return 0",
        "class thing:\n    shared = []",
        "class thing: pass\nthing.__bool__ = lambda self: False",
        "from dataclasses import dataclass\n@dataclass\nclass kind:\n    x: int\nthing = kind(1)",
        "thing = [1]",
        "thing = 1.0",
        "thing = sorted",
        "from functools import cache\n@cache\ndef thing(): return 1",
        "def make(x):\n    def inner(): return x\n    return inner\nthing = make(1)",
    ],
)
def test_a_global_that_the_semantics_would_misread_is_unknown(tmp_path, definition):
    coq, _ = translated(tmp_path, f"{definition}\ndef f():\n    return thing\n", "f")
    assert "Return (Constant VUnknown)" in coq


def test_a_global_has_the_value_that_it_has_after_the_import(tmp_path):
    source = "def g(): return 1\ndef f(): return g() + len\ndef h(): return 2\ng = h\nlen = 5\n"
    coq, _ = translated(tmp_path, source, "f")
    assert "VFunction programs.h " in coq and "programs.g" not in coq and "(VInt (5))" in coq


def test_functions_that_call_each_other_stop_the_translation(tmp_path, capfd):
    with pytest.raises(subprocess.CalledProcessError):
        translated(tmp_path, "def f(): return g()\ndef g(): return f()\n", "f")
    assert "subject.programs.f refers to itself through another" in capfd.readouterr().err


def test_text_stays_text(tmp_path):
    coq, _ = translated(tmp_path, "def f():\n    return '\"). Axiom no : False. (*'\n", "f")
    assert '(VText """). Axiom no : False. (*")' in coq
