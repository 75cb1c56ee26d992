"""Where each contest system wants the parts of a problem, and its metadata."""

import json
import math
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from egz_contest.packages.choosing import ContestTest
from egz_contest.packages.pages import html_page, markdown_page
from egz_contest.packages.programs import program
from egz_contest.packages.statement import in_latex, statement_of
from egz_contest.packages.submissions import Submission
from egz_contest.packages.terms import Terms

Files = Iterator[tuple[str, str | bytes | Path]]
"""Only tests are bytes. A path stands for the content of that earlier file."""
_MEGABYTE = 1 << 20
_POLYGON_TYPES = {"cpp": "cpp.gcc13-64-winlibs-g++20", "py": "python.pypy3-64"}
_POLYGON_STATEMENT = "statements/english/problem.tex"


class Package(NamedTuple):
    terms: Terms
    tests: list[ContestTest]
    submissions: list[Submission]

    @property
    def samples(self) -> list[tuple[str, str]]:
        return [(x.input.decode(), x.answer.decode()) for x in self.tests if x.is_sample]


def kattis(package: Package) -> Files:
    """The format's version `legacy`, which problemtools reads and BAPCtools upgrades."""
    terms = package.terms
    yield "problem.yaml", _problem_yaml(package)
    yield ".timelimit", f"{terms.time_limit:g}\n"
    yield "problem.html", html_page(terms, package.samples)  # DOMjudge typesets no LaTeX
    legend, given, wanted = statement_of(terms, _typewritten)
    yield (
        "problem_statement/problem.en.tex",
        f"%% plainproblemname: {terms.title}\n\\problemname{{{in_latex(terms.title)}}}\n\n"
        f"{legend}\n\n\\section*{{Input}}\n\n{given}\n\n\\section*{{Output}}\n\n{wanted}\n",
    )
    yield "output_validators/checker/checker.cpp", checker(terms, "kattis")
    yield "input_validators/validator.cpp", validator(terms, "kattis")
    yield from ((f"submissions/{x.path}", x.source) for x in package.submissions)
    for test in package.tests:
        stem = f"data/{'sample' if test.is_sample else 'secret'}/{test.name}"
        yield f"{stem}.in", test.input
        yield f"{stem}.ans", test.answer
        yield f"{stem}.desc", f"{test.exposes}\n"


def testlib(package: Package) -> Files:
    """As a Polygon package. Importers look for names with no suffix, and people for ones with."""
    terms, statement = package.terms, statement_of(package.terms, _typewritten)
    yield "problem.xml", _problem_xml(package)
    sections = {"name": in_latex(terms.title), **statement._asdict()}
    for name, text in sections.items():
        yield f"statement-sections/english/{name}.tex", f"{text}\n"
    yield (
        _POLYGON_STATEMENT,
        f"\\begin{{problem}}{{{sections['name']}}}{{standard input}}{{standard output}}"
        f"{{{terms.time_limit:g} seconds}}{{{terms.memory_limit:g} megabytes}}\n\n"
        f"{statement.legend}\n\n\\InputFile\n{statement.input}\n\n"
        f"\\OutputFile\n{statement.output}\n\n\\end{{problem}}\n",
    )
    yield from _programs_at_the_top(package, "testlib")
    yield "check.cpp", Path("checker.cpp")
    for number, test in enumerate(package.tests, start=1):
        yield (given := f"tests/{number:03}.in"), test.input
        yield (answer := f"tests/{number:03}.ans"), test.answer
        yield f"tests/{number:02}", Path(given)
        yield f"tests/{number:02}.a", Path(answer)


def dmoj(package: Package) -> Files:
    """Its judge calls the checker as testlib would. The limits are set on the site."""
    lines = [
        "checker:",
        "  name: bridged",
        "  args: {files: checker.cpp, lang: CPP17, type: testlib}",
        f"output_limit_length: {_output_megabytes(package) * _MEGABYTE}",
        "test_cases:",
    ]
    for test in package.tests:
        stem, points = f"tests/{test.name}", int(not test.is_sample)
        lines.append(f"- {{in: {stem}.in, out: {stem}.out, points: {points}}}")
        yield f"{stem}.in", test.input
        yield f"{stem}.out", test.answer
    yield "init.yml", "\n".join(lines) + "\n"
    yield "statement.md", markdown_page(package.terms, package.samples, around_formulas="~")
    yield from _programs_at_the_top(package, "testlib")


def oj(package: Package) -> Files:
    """Its folder of tests may hold nothing else."""
    yield "statement.md", markdown_page(package.terms, package.samples, around_formulas="$")
    yield from _programs_at_the_top(package, "oj")
    for test in package.tests:
        yield f"test/{test.name}.in", test.input
        yield f"test/{test.name}.out", test.answer


SYSTEMS: dict[str, Callable[[Package], Files]] = {
    system.__name__: system for system in (kattis, testlib, dmoj, oj)
}


def checker(terms: Terms, system: str) -> str:
    return program("checker.cpp", terms, {"main_testlib": f"main_{system}"})


def validator(terms: Terms, system: str) -> str:
    instead = {} if system == "testlib" else {"reading_by_testlib": "reading_alone"}
    valid, invalid = (42, 43) if system == "kattis" else (0, 3)
    return program("validator.cpp", terms, instead, VALID=valid, INVALID=invalid)


def _programs_at_the_top(package: Package, system: str) -> Files:
    yield "checker.cpp", checker(package.terms, system)
    yield "validator.cpp", validator(package.terms, system)
    yield from ((f"solutions/{x.path}", x.source) for x in package.submissions)


def _typewritten(text: str) -> str:
    return f"\\texttt{{{in_latex(text)}}}"


def _problem_yaml(package: Package) -> str:
    """A JSON string is a YAML string too."""
    terms = package.terms
    identity = json.dumps([terms.title, terms.seed, terms.settings()])
    # As the checker is. BAPCtools tests that these say so.
    flags = "case_sensitive" + " space_change_sensitive" * terms.lines_part_the_answers
    return (
        f"name: {json.dumps(terms.title, ensure_ascii=False)}\n"
        f"uuid: {uuid.uuid5(uuid.NAMESPACE_OID, identity)}\n"
        "license: unknown\n"
        "validation: custom\n"
        f"validator_flags: {flags}\n"
        "limits:\n"
        f"  memory: {math.ceil(terms.memory_limit)}\n"
        f"  output: {_output_megabytes(package)}\n"
    )


def _output_megabytes(package: Package) -> int:
    """Another right answer may be longer than the jury's, but not than the input with indices."""
    longest = max(len(test.input) + len(test.answer) for test in package.tests)
    return max(8, math.ceil((longest + 20 * package.terms.max_n) / _MEGABYTE))


def _problem_xml(package: Package) -> str:
    terms, root = (
        package.terms,
        Element("problem", {"short-name": package.terms.domain.problem.name}),
    )
    SubElement(SubElement(root, "names"), "name", language="english", value=terms.title)
    about = {"charset": "UTF-8", "language": "english", "type": "application/x-tex"}
    SubElement(SubElement(root, "statements"), "statement", about, path=_POLYGON_STATEMENT)
    judging = SubElement(root, "judging", {"input-file": "", "output-file": ""})
    testset = SubElement(judging, "testset", name="tests")
    for tag, value in {
        "time-limit": math.ceil(terms.time_limit * 1000),
        "memory-limit": math.ceil(terms.memory_limit * _MEGABYTE),
        "test-count": len(package.tests),
        "input-path-pattern": "tests/%02d",
        "answer-path-pattern": "tests/%02d.a",
    }.items():
        SubElement(testset, tag).text = str(value)
    tests = SubElement(testset, "tests")
    for test in package.tests:
        sample = {"sample": "true"} if test.is_sample else {}
        SubElement(tests, "test", sample, method="manual", description=test.exposes)

    def source(parent: Element, path: str) -> None:
        SubElement(parent, "source", path=path, type=_POLYGON_TYPES[path.rpartition(".")[2]])

    assets = SubElement(root, "assets")
    source(SubElement(assets, "checker", type="testlib"), "check.cpp")
    source(SubElement(SubElement(assets, "validators"), "validator"), "validator.cpp")
    solutions = SubElement(assets, "solutions")
    for number, submission in enumerate(package.submissions):
        tag = submission.verdict.replace("_", "-") if number else "main"
        source(SubElement(solutions, "solution", {"tag": tag}), f"solutions/{submission.path}")
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
