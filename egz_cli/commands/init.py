"""egz init"""

from pathlib import Path

from egz_cli import flags
from egz_cli.display import Status, say
from egz_cli.parsing import Call, Flag, Words
from oracle.judging.options import require_amount
from oracle.tasks.formats.files import require_writable, write_file
from oracle.tasks.helpers import BY_LANGUAGE
from oracle.tasks.new_file import task_file_for
from oracle.tasks.samples import learn
from oracle.tasks.settings import long_forms
from oracle.tasks.task import task_from
from oracle.tasks.task_files import USUAL_FILE, as_toml
from oracle.truth.errors import InputError, plural

_OF_THE_TASK = flags.PROBLEM, *flags.LAYOUT, *flags.ALL_LIMITS, flags.TIME_LIMIT, flags.MEMORY_LIMIT
WORDS = Words("SAMPLE.in SAMPLE.out | --port LANGUAGE", 0, 2)
_PORT = Flag(
    "port",
    flags.STEPS,
    f"Write the helpers with which a port tells its steps: {', '.join(BY_LANGUAGE)}.",
    lambda text: flags.one_of(list(BY_LANGUAGE))(text.lower()),
    "LANGUAGE",
)
FLAGS = (*(flag._replace(default=None) for flag in _OF_THE_TASK), _PORT, flags.FORCE)


def run(call: Call) -> int:
    """Learn a task from its sample, and write it into egz.toml.

    It finds the problem and the layout under which the sample's answer is right.
    If several fit, it names the flag that decides. Limits that you give here go
    into the file too. With --port, it writes helpers for a port of the paper.
    """
    if "port" in call.typed:
        return _write_the_helpers(call)
    if len(call.words) < 2:
        raise InputError("expected SAMPLE.in SAMPLE.out; see egz init --help")
    (given, answers), stated = call.words, dict(call.typed)
    overwrite, path = stated.pop("force", False), Path(USUAL_FILE)
    if given == answers == "-":
        raise InputError("only one file can be stdin")
    if path.is_file() and not overwrite:
        raise InputError(f"{path} exists; pass --force to replace it")
    require_writable(path, overwrite=overwrite)
    for name in stated.keys() & {"time_limit", "memory_limit"}:
        require_amount(name.replace("_", "-"), stated[name])
    reading = learn(given, answers, stated)
    learnt = {"problem": reading.problem.name, **long_forms(reading.layout)}
    task_from(stated | learnt)
    write_file(path, task_file_for(reading, stated).encode(), overwrite=overwrite)
    say(f"wrote {path}, under which the sample's {plural(len(reading.cases), 'answer')} passed:")
    say("\n".join(f"  {line}" for line in as_toml(learnt)))
    say("Now put in the task's limits, which a sample does not show.")
    if reading.has_spare_values and "max_count" not in stated:
        say("The sample has spare values, and none are tried until you set max-count.")
    return Status.OK


def _write_the_helpers(call: Call) -> int:
    if call.words or call.typed.keys() - {"port", "force"}:
        raise InputError("--port takes no sample and no task; run egz init again for those")
    helpers = BY_LANGUAGE[call.typed["port"]]
    write_file(Path(helpers.name), helpers.content(), overwrite=call.typed.get("force", False))
    say(f"wrote {helpers.name}. {helpers.how_to_use}")
    say(f"A step is then one call, such as {helpers.example}.")
    say("`egz judge FILE --piece trim` checks one stage, and --transcripts a whole port.")
    return Status.OK
