"""What a report says of the task: where it came from, and how to state what was guessed."""

from oracle.judging.options import Options
from oracle.judging.search.guessing import Guess
from oracle.judging.search.misunderstandings import OFFER
from oracle.running.solvers.base import Solver
from oracle.tasks.settings import long_forms
from oracle.tasks.task_files import USUAL_FILE, as_toml, task_names


def origin_of_the_task(options: Options, guess: Guess) -> str:
    file, problem = options.task, options.domain.problem.name
    origin = "" if file is None else file.name if file.name in task_names() else str(file)
    stated = f"{problem}, from {origin or 'the flags'}"
    if not guess.parts:
        return stated
    if guess.misunderstanding:
        return f"{stated if origin else problem}, in a layout that could not be guessed"
    if not guess.outcomes:
        return stated if origin else problem
    return f"{stated if origin else problem}, in a layout guessed from the solver's replies"


def how_to_state_it(options: Options, guess: Guess, solver: Solver) -> str:
    """Nothing if it is stated."""
    file, layout = options.task, guess.layouts[0]
    if guess.misunderstanding or (guess.parts and guess.layouts[1:]):
        return "" if solver.is_function else OFFER
    if not (guess.parts and guess.outcomes):
        return ""
    forms = {"answer": layout.answer} if solver.is_function else long_forms(layout)
    theirs = file if file and file.name not in task_names() else None
    settings = {"problem": options.domain.problem.name, **forms}
    known = theirs.settings if theirs else {}
    lines = as_toml({name: value for name, value in settings.items() if known.get(name) != value})
    return "\n  ".join(
        [f"To state the task, put this into {theirs.name if theirs else USUAL_FILE}:", *lines]
    )
