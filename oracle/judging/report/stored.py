"""The stored format `egz-report`, version 1.

Users keep these files, so each key is written out here. A field of the code may be renamed, and
a key may be added, but no key may change or go.
"""

from typing import TYPE_CHECKING, Any

from oracle.inputs.coverage import Coverage, ScaleCoverage
from oracle.judging.report.finding import Finding

if TYPE_CHECKING:
    from oracle.judging.report.verdict import Report


def stored_report(report: "Report") -> dict[str, Any]:
    return {
        "format": "egz-report",
        "version": 1,
        "passed": report.passed,
        "understood": report.understood,
        "solver": report.solver,
        "problem": report.problem,
        "answer": report.answer,
        "answer_detected": report.answer_detected,
        "seed": report.seed,
        "cases": report.cases,
        "seconds": report.seconds,
        "findings": [_stored_finding(finding) for finding in report.findings],
        "interrupted": report.interrupted,
        "coverage": _stored_coverage(report.coverage) if report.coverage else None,
        "notes": report.notes,
        "complete": report.complete,
        "largest_n": report.largest_n,
        "value_range": report.value_range,
        "residues_only": report.residues_only,
        "untried": report.untried,
        "ended_by": report.ended_by,
        "strict": report.strict,
        "batch": report.batch,
        "prefix": report.prefix,
        "counted": report.counted,
        "slowest": report.slowest,
        "input": report.input,
        "output": report.output,
        "task": report.task,
        "guessed": report.guessed,
        "about_the_task": report.about_the_task,
        "how_to_state_it": report.how_to_state_it,
        "built": report.built,
        "warnings": report.warnings,
        "misunderstanding": report.misunderstanding,
        "longest_input": report.longest_input,
        "piece": report.piece,
        "parts_shown": report.parts_shown,
        "never_ran": report.never_ran,
        "running_time": report.running_time,
    }


def _stored_finding(finding: Finding) -> dict[str, Any]:
    return {
        "kind": finding.kind,
        "cause": finding.cause,
        "family": finding.family,
        "n": finding.n,
        "values": list(finding.values),
        "target": finding.target,
        "message": finding.message,
        "output": finding.output,
        "stderr": finding.stderr,
        "right_answer": list(finding.right_answer),
        "flaky": finding.flaky,
        "failures": finding.failures,
        "hints": list(finding.hints),
        "path": finding.path,
        "replay": finding.replay,
        "before": list(finding.before),
        "input": finding.input,
        "right_output": finding.right_output,
        "sanitizer": finding.sanitizer,
        "flakiness": finding.flakiness,
        "statement": finding.statement,
        "erratum": finding.erratum,
        "steps": list(finding.steps),
        "state": finding.state,
        "transcript": finding.transcript,
        "piece": finding.piece,
        "work": list(finding.work),
        "unit": finding.unit,
        "lines": list(finding.lines),
    }


def _stored_coverage(coverage: Coverage) -> dict[str, Any]:
    return {
        "exhaustive_up_to": coverage.exhaustive_up_to,
        "all_families": coverage.all_families,
        "scales": [_stored_scale(scale) for scale in coverage.scales],
        "every_n": coverage.every_n,
    }


def _stored_scale(scale: ScaleCoverage) -> dict[str, int]:
    return {
        "low": scale.low,
        "high": scale.high,
        "cases": scale.cases,
        "families": scale.families,
        "pairs": scale.pairs,
        "all_pairs": scale.all_pairs,
    }
