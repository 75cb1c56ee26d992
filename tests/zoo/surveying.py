"""The judge's whole search on each faulty solver, with each finding then tried directly."""

import math
import re
from typing import NamedTuple

import oracle
from tests.zoo.directly import output_of
from tests.zoo.faults import NEEDS_N_UP_TO, ZOO, Fault
from tests.zoo.forms import FORMS

SOLVERS = {fault.name: fault for fault in ZOO} | {f"form-{name}": x for name, x in FORMS.items()}
_CALLS = {
    "c++-function": "f(n, vector<int>(a.begin(), a.end()))",
    "c++-by-reference-in-a-namespace": "lib::math::egz(a, n)",
    "c++-snippet-with-a-mask": "f(a)",
    **dict.fromkeys(("values-then-n", "told-by-annotations", "told-by-a-probe"), "a, n"),
    **dict.fromkeys(("found-and-answer", "method"), "a, n"),
    "values-alone": "a",
    "keyword-only": "a, n=n",
}


class Survey(NamedTuple):
    findings: list
    untrue: list
    """Those that are not flaky, and whose input gives something else than was shown."""


def survey(name, folder, *, cases_after_a_finding=math.inf, shrink_budget=2):
    """The budget is a number of cases, so that a busy machine cannot change the result."""
    firsts = []

    def stop_in_time(cases, findings, activity):
        firsts.extend([cases] * bool(findings))
        if activity == "searching" and firsts and cases > firsts[0] + cases_after_a_finding:
            raise KeyboardInterrupt

    subject, options = (
        SOLVERS[name],
        {"budget": 600, "shrink_budget": shrink_budget, "out": folder / "found"},
    )
    if isinstance(subject, Fault):
        solver, direct = subject.build(folder), {}
        largest = 100 if subject.smallest_n else NEEDS_N_UP_TO.get(name, 100_000)
        options |= {
            "max_n": largest,
            "max_cases": 2000 if largest < 10**5 else 300,
            **subject.domain,
        }
    else:
        solver = subject.write(folder, faulty=True)
        options |= {"max_n": 8, "max_cases": 100, **subject.options}
        direct = {"files": subject.options.get("files")}
        direct |= {"call": call} if (call := _CALLS.get(name.removeprefix("form-"))) else {}
    findings = oracle.judge(solver, progress=stop_in_time, **options).findings
    (folder / "direct").mkdir()
    seen = (output_of(solver, x.path, folder / "direct", **direct, **_limits(x)) for x in findings)
    pairs = zip(findings, seen, strict=True)
    return Survey(findings, [(x, ran) for x, ran in pairs if not (x.flaky or _agrees(x, ran))])


def _limits(finding):
    """The one that it is said to break."""
    limit = re.fullmatch(r"it \w+ (?:for )?more than (.*) (s|MB)", finding.message)
    return {{"s": "seconds", "MB": "megabytes"}[limit[2]]: float(limit[1])} if limit else {}


def _agrees(finding, ran):
    if finding.kind == "time-limit" or ran is None:
        return finding.kind == "time-limit" and ran is None
    printed, ended_well = ran
    shown, is_cut, _ = finding.output.partition("...")
    is_alike = printed.startswith(shown.rstrip()) if is_cut else printed == shown
    return is_alike and ended_well == (finding.kind not in ("crash", "memory-limit"))
