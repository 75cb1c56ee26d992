"""The list of commands, and what each way of ending means for the exit status.

Commands import their work only when they run, so that `egz check` starts quickly.
"""

import signal
import sys
from typing import Annotated

import typer

from egz_cli import bench, check, claims, explain, fuzzing, gen, judge, replay, solve, sweep
from egz_cli.display import Status, complain
from oracle.errors import InputError, printable

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    *(solve.solve, check.check, judge.judge, gen.gen, replay.replay),
    *(claims.claims, fuzzing.fuzz, sweep.sweep, explain.explain, bench.bench),
):
    app.command()(command)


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


def run(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    # Being told to stop gets the same clean-up as Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # To testlib, 2 would mean that the contestant's output is badly formed.
    for_testlib = "--protocol testlib" in " ".join(arguments).replace("=", " ")
    bad_input = Status.OUR_FAULT if for_testlib else Status.BAD_INPUT
    try:
        app(arguments, prog_name="egz")
    except check.ProtocolExit as verdict:
        return verdict.status
    except SystemExit as ending:
        return bad_input if ending.code == Status.BAD_INPUT else int(ending.code or 0)
    except InputError as error:
        complain(str(error))
        return bad_input
    except MemoryError:
        complain("out of memory")
        return Status.OUR_FAULT
    except Exception:
        import traceback

        print(printable(traceback.format_exc()), file=sys.stderr)
        complain("this is a fault in egz, and not in your input or solver")
        return Status.OUR_FAULT
    return Status.OK
