"""JUnit XML. A run is one test case, whose name stays the same whether it passes or fails."""

from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from oracle.truth.errors import printable

_START = b"<?xml version='1.0' encoding='utf-8'?>\n<testsuites name=\"egz judge\""


class TestCase(NamedTuple):
    solver: str
    problem: str
    seconds: float
    element: str
    """failure, error or system-out."""
    attributes: dict[str, str]
    text: str
    properties: dict[str, int]

    def as_xml(self) -> bytes:
        name, time = printable(self.solver), f"{self.seconds:.3f}"
        failures, errors = (str(int(self.element == kind)) for kind in ("failure", "error"))
        counts = {"tests": "1", "failures": failures, "errors": errors, "time": time}
        root = ElementTree.Element("testsuites", {"name": "egz judge", **counts})
        suite = ElementTree.SubElement(root, "testsuite", {"name": name, **counts})
        properties = ElementTree.SubElement(suite, "properties")
        for key, value in {"version": 1, **self.properties}.items():
            ElementTree.SubElement(properties, "property", name=key, value=str(value))
        case = ElementTree.SubElement(
            suite, "testcase", classname=name, name=printable(self.problem), time=time
        )
        attributes = {key: printable(value) for key, value in self.attributes.items()}
        ElementTree.SubElement(case, self.element, attributes).text = printable(self.text)
        ElementTree.indent(root)
        document: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
        return document + b"\n"


def error_report(solver: str, problem: str, message: str) -> bytes:
    return TestCase(solver, problem, 0, "error", {"message": message}, message, {}).as_xml()


def names_in(path: Path) -> tuple[str, str] | None:
    """Reads the solver and the problem of an earlier report of ours. Any other file gives None."""
    try:
        if not path.is_file() or not (data := path.read_bytes()).startswith(_START):
            return None
        case = ElementTree.fromstring(data).find(".//testcase")
    except OSError:
        return None
    except ElementTree.ParseError:
        case = None
    names = {} if case is None else case.attrib
    return names.get("classname", "solver"), names.get("name", "egz")
