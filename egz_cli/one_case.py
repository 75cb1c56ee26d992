"""One case for `egz gen`, which needs no typer."""

import sys

from egz_cli.display import emit
from egz_cli.waiting import long_work
from oracle.cases.disguises import make_case, plain_case
from oracle.cases.domain import Domain
from oracle.tasks.layout import Dialect


def write_case(domain: Domain, family: str, seed: int, dialect: Dialect, *, plain: bool) -> None:
    """The domain has one size."""
    with long_work() as stage:
        stage("making the case")
        case = (plain_case if plain else make_case)(domain, family, domain.max_n, seed)
        blocks = dialect.input_blocks([case.instance])
        if sys.stdout and not sys.stdout.isatty():
            stage("writing it")
            emit(blocks)
    # On a terminal, the case comes once the progress has gone.
    emit(blocks)
