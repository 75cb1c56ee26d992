"""What the judge found, as data, as text, as JSON and as JUnit XML."""

from dataclasses import asdict, dataclass
from pathlib import Path
from textwrap import fill
from typing import Any
from xml.etree import ElementTree

from oracle.cases.plan import Coverage
from oracle.errors import plural, printable

_JUNIT_START = b"<?xml version='1.0' encoding='utf-8'?>\n<testsuites name=\"egz judge\""
_SHOWN_NUMBERS = 40
_SHOWN_LINES = 8


@dataclass(frozen=True, kw_only=True)
class Finding:
    """The simplest case found for one kind of failure."""

    kind: str
    """wrong-answer, malformed-output, crash, time-limit, memory-limit or output-flood."""
    cause: str
    family: str
    """Where the failure first showed, before it was shrunk."""
    n: int
    values: list[int]
    target: int | None
    message: str
    output: str
    stderr: str
    right_answer: list[int]
    flaky: bool
    failures: int
    """How many cases were seen to fail in this way."""
    hints: list[str]
    path: str | None
    replay: str

    def __str__(self) -> str:
        head = f"{self.n}" if self.target is None else f"{self.n} {self.target}"
        title = f"{self.kind.replace('-', ' ')} at n = {self.n}"
        rows = [
            ("input", f"{head}\n{_some(self.values)}"),
            ("output", self.output or "(nothing)"),
            ("stderr", self.stderr),
            ("why", self.message),
            ("right", _some(self.right_answer) or "(no values)"),
            ("family", self.family),
            (
                "flaky",
                "it does not fail every time: chance, or state left by other calls" * self.flaky,
            ),
            *(("note", fill(hint, 88)) for hint in self.hints),
            ("replay", self.replay),
        ]
        lines = [title]
        for label, text in rows:
            parts = text.splitlines()
            parts = parts[-_SHOWN_LINES:] if label == "stderr" else parts[:_SHOWN_LINES]
            for k, part in enumerate(parts):
                shown = part if label == "replay" or len(part) <= 400 else part[:400] + " ..."
                lines.append(f"  {'' if k else label:7} {shown}")
        return printable("\n".join(lines))


@dataclass(frozen=True, kw_only=True)
class Report:
    solver: str
    problem: str
    answer: str | None
    """The format that the solver was held to, or None if that could not be told."""
    answer_detected: bool
    seed: int
    cases: int
    seconds: float
    findings: list[Finding]
    interrupted: bool
    coverage: Coverage | None
    notes: list[str]

    @property
    def passed(self) -> bool:
        """A run that was interrupted has not passed."""
        return not self.findings and not self.interrupted

    def __bool__(self) -> bool:
        """So that `assert oracle.judge(solver)` is no check that cannot fail."""
        return self.passed

    def __str__(self) -> str:
        verdict = "FAILED" if self.findings else "INTERRUPTED" if self.interrupted else "PASSED"
        found = f", {plural(len(self.findings), 'finding')}" if self.findings else ""
        totals = f"{plural(self.cases, 'case')} in {self.seconds:.1f} s{found}, seed {self.seed}"
        summary = [f"{verdict} {printable(self.solver)}: {totals}", *self._details()]
        return "\n\n".join([*map(str, self.findings), "\n  ".join(summary)])

    def _details(self) -> list[str]:
        if self.answer is None:
            lines = ["answer format: could not be told, as no probe was right in any; see --answer"]
        else:
            lines = [f"answer format: {self.answer}" + " (detected)" * self.answer_detected]
        if self.findings and self.interrupted:
            lines.append("interrupted: a finding may not be fully shrunk")
        if self.coverage and not self.findings:
            lines += _describe(self.coverage)
        return lines + [printable(note) for note in self.notes]

    def as_dict(self) -> dict[str, Any]:
        """What `egz judge --json` prints."""
        coverage = self.coverage and {
            **self.coverage._asdict(),
            "scales": [scale._asdict() for scale in self.coverage.scales],
        }
        fields = {**vars(self), "findings": list(map(asdict, self.findings)), "coverage": coverage}
        return {"format": "egz-report", "version": 1, "passed": self.passed, **fields}

    def as_junit(self) -> bytes:
        """One test case for each finding, or a single one if there is none."""
        counts = {
            "tests": str(len(self.findings) or 1),
            "failures": str(len(self.findings)),
            "errors": str(int(self.interrupted and not self.findings)),
            "time": f"{self.seconds:.3f}",
        }
        name = printable(self.solver)
        root = ElementTree.Element("testsuites", {"name": "egz judge", **counts})
        suite = ElementTree.SubElement(root, "testsuite", {"name": name, **counts})
        properties = ElementTree.SubElement(suite, "properties")
        for key, value in (("version", 1), ("seed", self.seed), ("cases", self.cases)):
            ElementTree.SubElement(properties, "property", name=key, value=str(value))
        for finding in self.findings:
            title = printable(f"{finding.kind} ({finding.cause})")
            case = ElementTree.SubElement(suite, "testcase", classname=name, name=title)
            attributes = {"type": finding.kind, "message": printable(finding.message)}
            ElementTree.SubElement(case, "failure", attributes).text = str(finding)
        if not self.findings:
            case = ElementTree.SubElement(suite, "testcase", classname=name, name=self.problem)
            ElementTree.SubElement(case, "error" if self.interrupted else "system-out").text = str(
                self
            )
        ElementTree.indent(root)
        document: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
        return document + b"\n"


def is_our_junit(path: Path) -> bool:
    """An earlier report of ours, which a rerun in CI is expected to replace."""
    try:
        return path.is_file() and path.read_bytes().startswith(_JUNIT_START)
    except OSError:
        return False


def _some(numbers: list[int]) -> str:
    more = f" ... ({len(numbers)} in all)" if len(numbers) > _SHOWN_NUMBERS else ""
    return " ".join(map(str, numbers[:_SHOWN_NUMBERS])) + more


def _describe(coverage: Coverage) -> list[str]:
    lines = []
    if coverage.exhaustive_up_to:
        lines.append(f"covered: every multiset of residues up to n = {coverage.exhaustive_up_to}")
    for scale in coverage.scales:
        span = f"n = {scale.low} to {scale.high}"
        if not scale.cases:
            lines.append(f"not reached: {span}")
            continue
        line = f"covered: {span}, {plural(scale.cases, 'case')}"
        if scale.families < coverage.all_families:
            line += f"; not reached: {coverage.all_families - scale.families} of the families"
        elif scale.pairs < scale.all_pairs:
            missing = f"{scale.all_pairs - scale.pairs} of {scale.all_pairs}"
            line += f", every family; not reached: {missing} pairs of family and kind of n"
        else:
            line += ", every family with every kind of n"
        lines.append(line)
    return lines
