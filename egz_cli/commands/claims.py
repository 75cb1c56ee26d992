"""egz claims"""

from textwrap import fill
from typing import TYPE_CHECKING

from egz_cli.display import Status, say
from egz_cli.parsing import Call, Words
from egz_lab.claims.wording import WORDING
from oracle.truth.errors import plural

if TYPE_CHECKING:
    from egz_lab.claims.errata import Erratum
    from egz_lab.claims.running import Examiner
    from egz_lab.claims.statements import Statement

WORDS = Words("[NAME]", 0, None)
FLAGS = ()


def run(call: Call) -> int:
    """Test each statement of Leung's paper on this problem.

    With a name such as "Claim 7", show and test only that one, with its errata.

    theorem   proved in Coq, which `make proofs` checks, and not this command
    runtime   checked while the algorithms run, and counted for each method
    property  tested on small cases, against the oracle
    identity  checked with sympy
    budget    a bound on counted steps, tested at finite sizes
    """
    from egz_lab.claims.catalogue import CATALOGUE
    from egz_lab.claims.errata import ERRATA
    from egz_lab.claims.naming import named
    from egz_lab.claims.running import Examiner

    statements = {statement.name: statement for statement in CATALOGUE}
    names, errata = named(" ".join(call.words)) if call.words else (list(statements), list(ERRATA))
    examiner, problems = Examiner(), 0
    for name in names:
        statement = statements.get(name)
        say(f"{name}: {statement.says} (egz_ref.{statement.code})" if statement else name)
        if call.words:
            say(fill(WORDING[name], 80, initial_indent="  says     ", subsequent_indent=" " * 11))
        if statement:
            problems += _test_statement(statement, examiner)
    problems += sum(not _test_erratum(erratum) for erratum in errata)
    tested = plural(sum(name in statements for name in names), "statement")
    verdict = f"FAILED: {problems} checks among" if problems else "ok:"
    say(f"\n{verdict} {tested} and {len(errata)} {'erratum' if len(errata) == 1 else 'errata'}")
    return Status.WRONG if problems else Status.OK


def _test_statement(statement: "Statement", examiner: "Examiner") -> int:
    """Shows its evidence, and returns how many checks failed."""
    say(f"  strength {statement.strength}")
    if statement.limit:
        say(f"  limit    {statement.limit}")
    for theorem in statement.theorems:
        say(f"  theorem  {theorem}")
    failures = 0
    for tally in examiner.tallies(statement):
        failures += bool(tally.failure)
        failure = tally.failure and f"  FAILED: {tally.failure}"
        say(f"  {tally.kind:8} {tally.times:9,} x  {tally.name}{failure}")
    return failures


def _test_erratum(erratum: "Erratum") -> bool:
    """Shows both forms, and returns whether the printed one fails and the repaired one holds."""
    printed, repaired = erratum.show()
    say(f"\nErratum in {erratum.where}. Take {erratum.counterexample}.")
    for label, text, shown in (
        ("printed", erratum.printed, printed),
        ("repaired", erratum.repaired, repaired),
    ):
        say(f"  {label:8} {text}\n  {'holds' if shown.holds else 'fails':>8} {shown.observed}")
    return repaired.holds and not printed.holds
