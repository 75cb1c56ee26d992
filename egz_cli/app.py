"""The list of commands. Each imports its work only when it runs."""

from typing import Annotated

import typer

from egz_cli.commands import (
    bench,
    check,
    claims,
    explain,
    fuzz,
    gen,
    init,
    judge,
    package,
    replay,
    solve,
    sweep,
)
from egz_cli.help_groups import GroupedCommand

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 80},
)
for command in (
    *(solve.solve, check.check, init.init, judge.judge, gen.gen, package.package, replay.replay),
    *(claims.claims, fuzz.fuzz, sweep.sweep, explain.explain, bench.bench),
):
    app.command(cls=GroupedCommand)(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"egz {version('egz-ref')}")
        raise typer.Exit


@app.callback()
def _egz(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """The Erdős-Ginzburg-Ziv problem: of 2n-1 integers, choose n whose sum n divides.

    An input file holds n, then the values. "-" is stdin.

    Exit status: 0 all is well; 1 the answer, solver or claim is wrong; 2 bad usage or input;
    3 our own fault; 130 interrupted.
    """
