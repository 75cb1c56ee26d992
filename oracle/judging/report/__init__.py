"""The report: as data, as text, as JSON and as JUnit XML."""

from oracle.judging.report.finding import Finding
from oracle.judging.report.verdict import Report

__all__ = ["Finding", "Report"]
