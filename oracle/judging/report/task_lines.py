"""What a report says of the task: where it came from, and what of it was guessed."""

from oracle.judging.options import Options
from oracle.judging.search.guessing import Guess
from oracle.solvers.base import Solver
from oracle.tasks.settings import long_forms
from oracle.tasks.task_files import USUAL_FILE, as_toml, task_names


def task_lines(options: Options, guess: Guess, solver: Solver) -> list[str]:
    file, layout = options.task, guess.layouts[0]
    origin = "" if file is None else file.name if file.name in task_names() else str(file)
    if not (guess.parts and guess.outcomes) or guess.misunderstanding:
        return [f"task: {origin or 'as the flags state it'}"] * bool(origin or not guess.parts)
    guessed = "its layout was guessed from the solver's replies"
    lines = [f"task: {origin}; {guessed}" if origin else f"task: not stated, so {guessed}"]
    if guess.layouts[1:]:
        return [*lines, "to state it, run `egz init SAMPLE.in SAMPLE.out`, or see --task"]
    forms = {"answer": layout.answer} if solver.is_function else long_forms(layout)
    is_theirs = file is not None and file.name not in task_names()
    lines.append(f"to state it, put this into {file.name if file and is_theirs else USUAL_FILE}:")
    settings = {"problem": options.domain.problem.name, **forms}
    known = file.settings if file and is_theirs else {}
    new = {name: value for name, value in settings.items() if known.get(name) != value}
    return lines + [f"  {line}" for line in as_toml(new)]
