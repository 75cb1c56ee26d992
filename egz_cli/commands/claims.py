"""egz claims"""

from egz_cli.display import Status, say
from egz_cli.parsing import Call, Words

WORDS = Words()
FLAGS = ()


def run(call: Call) -> int:
    """Test each statement of Leung's paper on this problem.

    theorem   proved in Coq, which `make proofs` checks, and not this command
    runtime   checked while the algorithms run, and counted for each method
    property  tested on small cases, against the oracle
    identity  checked with sympy
    budget    a bound on counted steps, tested at finite sizes
    """
    from egz_lab.claims.catalogue import CATALOGUE
    from egz_lab.claims.errata import ERRATA
    from egz_lab.claims.running import Examiner

    examiner, problems = Examiner(), 0
    for statement in CATALOGUE:
        say(f"{statement.name}: {statement.says} (egz_ref.{statement.code})")
        say(f"  strength {statement.strength}")
        if statement.limit:
            say(f"  limit    {statement.limit}")
        for theorem in statement.theorems:
            say(f"  theorem  {theorem}")
        for tally in examiner.tallies(statement):
            problems += bool(tally.failure)
            failure = tally.failure and f"  FAILED: {tally.failure}"
            say(f"  {tally.kind:8} {tally.times:9,} x  {tally.name}{failure}")
    for erratum in ERRATA:
        printed, repaired = erratum.show()
        problems += printed.holds or not repaired.holds
        say(f"\nErratum in {erratum.where}. Take {erratum.counterexample}.")
        for label, text, shown in (
            ("printed", erratum.printed, printed),
            ("repaired", erratum.repaired, repaired),
        ):
            say(f"  {label:8} {text}\n  {'holds' if shown.holds else 'fails':>8} {shown.observed}")
    verdict = f"FAILED: {problems} checks among" if problems else "ok:"
    say(f"\n{verdict} {len(CATALOGUE)} statements and {len(ERRATA)} errata")
    return Status.WRONG if problems else Status.OK
