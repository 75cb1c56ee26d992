"""egz claims"""

from typer import Exit

from egz_cli.display import Status, say


def claims() -> None:
    """Test each statement of the paper, and show its errata failing.

    \b
    runtime   checked while the algorithms run
    property  tested on every small case, against the oracle
    identity  checked with sympy
    budget    a bound on counted steps
    """
    from egz_lab.claims.errata import ERRATA
    from egz_lab.claims.running import run_catalogue

    statements = problems = 0
    for statement, tallies in run_catalogue():
        statements += 1
        say(f"{statement.name}: {statement.says} (egz_ref.{statement.code})")
        for tally in tallies:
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
    say(f"\n{verdict} {statements} statements and {len(ERRATA)} errata")
    if problems:
        raise Exit(Status.WRONG)
