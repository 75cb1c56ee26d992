"""What to tell the user when no probe got a right answer."""

import re

from oracle.cases.case import Case
from oracle.cases.domain import Domain
from oracle.formats.showing import shorten
from oracle.judging.batches import Outcome
from oracle.judging.search.probes import Replies
from oracle.problems import PROBLEMS
from oracle.running.faults import TIME_LIMIT
from oracle.running.streams import excerpt
from oracle.solvers.base import Reply, Solver
from oracle.tasks.layout import Dialect

_SHOWN_LINES = 6


def show_exchange(layout: Dialect, case: Case, reply: Reply, outcome: Outcome) -> list[str]:
    fault = outcome.failure.fault if outcome.failure else None
    rows = {
        "input": excerpt(layout.write_input(case.instances)),
        "output": (fault.output if fault else excerpt(reply.result)) or "(nothing)",
        "stderr": "\n".join(fault.stderr.splitlines()[-_SHOWN_LINES:]) if fault else "",
        "ending": fault.message if fault else "",
    }
    return [
        f"  {'' if k else label:7} {shorten(line, 200)}"
        for label, text in rows.items()
        for k, line in enumerate(text.splitlines()[:_SHOWN_LINES])
    ]


def likely_causes(solver: Solver, domain: Domain, replies: Replies) -> list[str]:
    """Those that the replies point to come first."""
    faults = [reply.fault for _, reply in replies if reply.fault]
    is_silent = not any(reply.result for _, reply in replies) and not any(f.output for f in faults)
    others = " or ".join(name for name in PROBLEMS if name != domain.problem.name)
    causes = {
        "it is meant for some n or values only: see --sizes, --min-n and --min-value": 1,
        f"it solves another problem: see --problem {others}": 2 * (not is_silent),
    }
    if not solver.in_process:
        hangs = any(fault.kind == TIME_LIMIT for fault in faults)
        causes |= {
            "it reads and writes files: see --files IN OUT": 3 * (is_silent and not hangs),
            "it is slow to start, or waits for more input: see --time-limit and --batch": 3 * hangs,
            "it has a format of its own, and needs a few lines of adapter: see the manual": 0,
        }
        if re.search(r"\.py$", solver.name) and is_silent and not faults:
            causes[
                f"it only defines a function: name it, as in {solver.name.split()[-1]}:solve"
            ] = 4
    return sorted(causes, key=lambda cause: -causes[cause])
