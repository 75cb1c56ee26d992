"""What stops a faulty algorithm first: a claim on the way, or only the final answer?

python evidence/worth_of_checks.py    after mutmut has written mutants/

Each mutant of the algorithms solves the same instances under step checks, with no test
and no transcript looking on. Mutants of the checks themselves, and of the lines that only
record, are left out.
"""

import ast
import json
import os
import re
import signal
import sys
from collections import Counter
from pathlib import Path

from mutmut.mutation.trampoline import set_mutant_under_test

MUTANTS = Path(__file__).resolve().parents[1] / "mutants"
os.chdir(MUTANTS)
sys.path.insert(0, str(MUTANTS))

import egz_ref  # noqa: E402
from egz_lab.methods import solve_instance  # noqa: E402
from egz_ref.claims import Claim  # noqa: E402
from oracle import WrongAnswer  # noqa: E402
from oracle.inputs.disguises import plain_case  # noqa: E402
from oracle.inputs.domain import Domain  # noqa: E402
from oracle.inputs.problems import EGZ, SUBSET_SUM  # noqa: E402

ALGORITHMS = (
    *("binary_search", "coins", "concentration", "enrichment", "fillgap", "growth", "linear"),
    *("marking", "methods", "operations", "packing", "pairing", "reached", "reductions"),
    *("small_growth", "special_cases", "sumset", "trim"),
)
ON_THE_ANSWER = (Claim.SUBSET_HITS_TARGET, Claim.GROUP_SUM_DIVIDES, Claim.ANSWER_SUM_DIVIDES)
OUTCOMES = ("no effect", "a claim on the way", "the final answer", "an exception", "a hang")
WORK = [
    (problem, plain_case(Domain(problem), family, n, seed).instance, method)
    for problem, n, seed, methods in (
        (SUBSET_SUM, 13, 0, egz_ref.METHODS),
        (SUBSET_SUM, 53, 49, egz_ref.METHODS),
        (EGZ, 12, 0, ["practical"]),
        (SUBSET_SUM, 211, 3, ["theoretical"]),
    )
    for family in problem.families
    for method in methods
]


def first_sign(checks: str) -> int:
    try:
        for problem, instance, method in WORK:
            problem.check(
                instance, solve_instance(problem, instance, method, checks, "small"), "indices"
            )
    except egz_ref.ClaimViolation as violation:
        return 2 if violation.claim in ON_THE_ANSWER else 1
    except WrongAnswer:
        return 2
    except Exception:
        return 3
    return 0


def outcome(mutant: str, checks: str) -> str:
    if pid := os.fork():
        code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        return OUTCOMES[code if code >= 0 else -1]
    signal.setitimer(signal.ITIMER_VIRTUAL, 2)
    set_mutant_under_test(mutant)
    os._exit(first_sign(checks))


def watching_lines(tree: ast.Module) -> set[int]:
    """The lines that check or record, and those that only compute for such a line."""
    lines: set[int] = set()
    for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
        watching = re.compile(
            r"run\.(require|record|checking|auditing)|_finish\(|require_f|audit|check_lemma"
        )
        statements = [s for s in ast.walk(function) if isinstance(s, ast.Expr | ast.Assign)]
        idle = [s for s in statements if watching.search(ast.unparse(s))]
        for statement in reversed(statements):
            elsewhere = {id(n) for s in [*idle, statement] for n in ast.walk(s)}
            used = {
                n.id
                for n in ast.walk(function)
                if isinstance(n, ast.Name) and id(n) not in elsewhere
            }
            targets = [n for t in getattr(statement, "targets", []) for n in ast.walk(t)]
            local = targets and not any(
                isinstance(n, ast.Attribute | ast.Subscript) for n in targets
            )
            if local and not used & {n.id for n in targets if isinstance(n, ast.Name)}:
                idle.append(statement)
        for statement in [function] if watching.search(function.name + "(") else idle:
            lines.update(range(statement.lineno, statement.end_lineno + 1))
    return lines


def mutants_of_algorithms() -> list[str]:
    names = []
    for module in ALGORITHMS:
        skipped = watching_lines(
            ast.parse((MUTANTS.parent / "egz_ref" / f"{module}.py").read_text("utf-8"))
        )
        spans = json.loads((MUTANTS / "egz_ref" / f"{module}.py.meta").read_text())[
            "source_span_by_key"
        ]
        names += [name for name, span in spans.items() if span[0] not in skipped]
    return names


if __name__ == "__main__":
    if first_sign("step"):
        sys.exit("the code fails without a mutant")
    names = mutants_of_algorithms()
    first = {name: outcome(name, "step") for name in names}
    print(f"{len(names)} mutants of the algorithms, on {len(WORK)} runs each")
    for sign, count in Counter(first.values()).most_common():
        print(f"{count:5}  {sign}")
    print("those that a claim stopped, with checks off:")
    stopped = [name for name, sign in first.items() if sign == OUTCOMES[1]]
    for sign, count in Counter(outcome(name, "off") for name in stopped).most_common():
        print(f"{count:5}  {sign}")
