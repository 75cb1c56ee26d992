"""egz replay"""

from egz_cli import flags
from egz_cli.display import Status, complain, say
from egz_cli.parsing import Call, Words
from oracle.judging.showing import rows
from oracle.tasks.formats.files import display_name, read_bytes
from oracle.tasks.formats.scenes import rows_on_a_bad_step, scene_of, warning_on_a_name
from oracle.tasks.formats.transcripts import parse_lines
from oracle.truth.errors import BadStep, plural
from oracle.truth.replay.cursor import Cursor
from oracle.truth.replay.replaying import checked_steps

WORDS = Words("TRANSCRIPT", 1, 1)
FLAGS = (flags.PARTIAL, flags.BOUNDS)


def run(call: Call) -> int:
    """Check every step of a run, and name the first bad one.

    The transcript comes from `egz solve --transcript`, or from your own solver.
    The check uses no code of either.
    """
    settings, name, data = call.settings(), display_name(call.words[0]), read_bytes(call.words[0])
    lines = parse_lines(data, name)
    cursor = Cursor(lines, name, partial=settings["partial"], bounds=settings["bounds"])
    stage_names = set()
    try:
        for step, _ in checked_steps(cursor):
            if step["step"] == "stage" and step["name"] not in stage_names:
                stage_names.add(step["name"])
                if warning := warning_on_a_name(step["name"]):
                    complain(f"warning: line {cursor.line}: {warning}")
    except BadStep as bad:
        details = rows_on_a_bad_step(bad.statement, bad.erratum, scene_of(data, bad.line))
        say(f"bad step at {bad}\n{rows(details, indent='  ')}")
        return Status.WRONG
    if cursor.partial and cursor.kind != "answer":
        say(f"ok as far as it goes, which is {plural(cursor.taken, 'step')}")
    else:
        say(f"ok: each of the {cursor.taken} steps follows from those before it")
    return Status.OK
