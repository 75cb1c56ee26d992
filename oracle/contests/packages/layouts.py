"""Where each contest system wants the parts of a problem, and its metadata."""

import json
import math
import uuid
from collections.abc import Callable, Iterator
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from oracle.contests.packages.choosing import ContestTest
from oracle.contests.packages.programs import program
from oracle.contests.packages.statement import in_latex, in_markdown, statement_of
from oracle.contests.packages.submissions import Submission
from oracle.contests.packages.terms import Terms

Files = Iterator[tuple[str, str | bytes]]
_MEGABYTE = 1 << 20
_POLYGON_TYPES = {"cpp": "cpp.g++17", "py": "python.pypy3"}


class Package(NamedTuple):
    terms: Terms
    tests: list[ContestTest]
    submissions: list[Submission]


def kattis(package: Package) -> Files:
    """The format's version `legacy`, which problemtools reads and BAPCtools upgrades."""
    terms = package.terms
    yield "problem.yaml", _problem_yaml(package)
    yield ".timelimit", f"{terms.time_limit:g}\n"
    legend, given, wanted = statement_of(terms, _typewritten)
    yield (
        "problem_statement/problem.en.tex",
        f"%% plainproblemname: {terms.title}\n\\problemname{{{in_latex(terms.title)}}}\n\n"
        f"{legend}\n\n\\section*{{Input}}\n\n{given}\n\n\\section*{{Output}}\n\n{wanted}\n",
    )
    yield "output_validators/checker/checker.cpp", checker(terms, "kattis")
    yield "input_validators/validator.cpp", program("validator.cpp", terms, VALID=42, INVALID=43)
    yield from ((f"submissions/{x.path}", x.source) for x in package.submissions)
    for test in package.tests:
        stem = f"data/{'sample' if test.is_sample else 'secret'}/{test.name}"
        yield f"{stem}.in", test.input
        yield f"{stem}.ans", test.answer
        yield f"{stem}.desc", f"{test.exposes}\n"


def testlib(package: Package) -> Files:
    """As a Polygon package, which names its tests by number."""
    terms = package.terms
    yield "problem.xml", _problem_xml(package)
    sections = {"name": in_latex(terms.title), **statement_of(terms, _typewritten)._asdict()}
    for name, text in sections.items():
        yield f"statement-sections/english/{name}.tex", f"{text}\n"
    yield from _programs_at_the_top(package, "testlib")
    for number, test in enumerate(package.tests, start=1):
        yield f"tests/{number:03}.in", test.input
        yield f"tests/{number:03}.ans", test.answer


def oj(package: Package) -> Files:
    """Its folder of tests may hold nothing else."""
    terms = package.terms
    legend, given, wanted = statement_of(terms, lambda text: f"<samp>{in_markdown(text)}</samp>")
    limits = f"Time limit: {terms.time_limit:g} s. Memory limit: {terms.memory_limit:g} MB."
    parts = [
        f"# {in_markdown(terms.title)}",
        limits,
        legend,
        "## Input",
        given,
        "## Output",
        wanted,
    ]
    for test in filter(lambda test: test.is_sample, package.tests):
        for heading, data in (("input", test.input), ("output", test.answer)):
            lines = data.decode().removesuffix("\n").split("\n")
            parts += [f"## Sample {heading}", "\n".join(f"    {line}" for line in lines)]
    yield "statement.md", "\n\n".join(parts) + "\n"
    yield from _programs_at_the_top(package, "oj")
    for test in package.tests:
        yield f"test/{test.name}.in", test.input
        yield f"test/{test.name}.out", test.answer


LAYOUTS: dict[str, Callable[[Package], Files]] = {"kattis": kattis, "testlib": testlib, "oj": oj}


def checker(terms: Terms, system: str) -> str:
    return program("checker.cpp", terms, {"main_testlib": f"main_{system}"})


def _programs_at_the_top(package: Package, system: str) -> Files:
    yield "checker.cpp", checker(package.terms, system)
    yield "validator.cpp", program("validator.cpp", package.terms, VALID=0, INVALID=3)
    yield from ((f"solutions/{x.path}", x.source) for x in package.submissions)


def _typewritten(text: str) -> str:
    return f"\\texttt{{{in_latex(text)}}}"


def _problem_yaml(package: Package) -> str:
    """A JSON string is a YAML string too."""
    terms = package.terms
    identity = json.dumps([terms.title, terms.seed, terms.settings()])
    # Another right answer may be longer than the jury's, but not than the input with its indices.
    longest = max(len(test.input) + len(test.answer) for test in package.tests) + 20 * terms.max_n
    return (
        f"name: {json.dumps(terms.title, ensure_ascii=False)}\n"
        f"uuid: {uuid.uuid5(uuid.NAMESPACE_OID, identity)}\n"
        "license: unknown\n"
        "validation: custom\n"
        "validator_flags: case_sensitive\n"  # as the checker is; BAPCtools tests that it says so
        "limits:\n"
        f"  memory: {math.ceil(terms.memory_limit)}\n"
        f"  output: {max(8, math.ceil(longest / _MEGABYTE))}\n"
    )


def _problem_xml(package: Package) -> str:
    terms, root = (
        package.terms,
        Element("problem", {"short-name": package.terms.domain.problem.name}),
    )
    SubElement(SubElement(root, "names"), "name", language="english", value=terms.title)
    judging = SubElement(root, "judging", {"input-file": "", "output-file": ""})
    testset = SubElement(judging, "testset", name="tests")
    for tag, value in {
        "time-limit": math.ceil(terms.time_limit * 1000),
        "memory-limit": math.ceil(terms.memory_limit * _MEGABYTE),
        "test-count": len(package.tests),
        "input-path-pattern": "tests/%03d.in",
        "answer-path-pattern": "tests/%03d.ans",
    }.items():
        SubElement(testset, tag).text = str(value)
    tests = SubElement(testset, "tests")
    for test in package.tests:
        sample = {"sample": "true"} if test.is_sample else {}
        SubElement(tests, "test", sample, method="manual", description=test.exposes)

    def source(parent: Element, path: str) -> None:
        SubElement(parent, "source", path=path, type=_POLYGON_TYPES[path.rpartition(".")[2]])

    assets = SubElement(root, "assets")
    source(SubElement(assets, "checker", type="testlib"), "checker.cpp")
    source(SubElement(SubElement(assets, "validators"), "validator"), "validator.cpp")
    solutions = SubElement(assets, "solutions")
    for number, submission in enumerate(package.submissions):
        tag = submission.verdict.replace("_", "-") if number else "main"
        source(SubElement(solutions, "solution", {"tag": tag}), f"solutions/{submission.path}")
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
