"""What a report says of the task: where it came from, and how to state what was guessed."""

from oracle.judging.report.verdict import Caller
from oracle.judging.subject import Subject
from oracle.tasks.settings import long_forms
from oracle.tasks.task_files import USUAL_FILE, as_toml, task_names
from oracle.truth.replay.pieces import STATEMENTS

_OFFERS = {
    Caller.COMMAND: "To state the task, run `egz init SAMPLE.in SAMPLE.out`, or see --task.",
    Caller.JUDGE: "To state the task, run `egz init SAMPLE.in SAMPLE.out` and pass task=FILE.",
    Caller.ASSERT_CORRECT: "To state the task, pass the keyword task, or input, output and batch.",
}


def origin_of_the_task(subject: Subject) -> str:
    file, problem, guess = subject.options.task, subject.domain.problem.name, subject.guess
    if piece := subject.options.piece:
        return f"the piece {piece}, held to {STATEMENTS[piece]}"
    if file:
        origin = f"{problem}, from {file.name if file.name in task_names() else file}"
    else:
        origin = problem if guess.parts else f"{problem}, from the flags"
    if guess.parts and guess.misunderstanding:
        return f"{origin}, in a layout that could not be guessed"
    if guess.parts and guess.results:
        return f"{origin}, in a layout guessed from the solver's replies"
    return origin


def how_to_state_it(subject: Subject, caller: Caller) -> str:
    """Tells this caller how to state what was guessed. It is empty if nothing was."""
    file, guess, is_function = subject.options.task, subject.guess, subject.solver.is_function
    if guess.misunderstanding or (guess.parts and len(guess.layouts) > 1):
        return "" if is_function else _OFFERS[caller]
    if not (guess.parts and guess.results):
        return ""
    layout = guess.layouts[0]
    forms = {"answer": layout.answer} if is_function else long_forms(layout)
    settings = {"problem": subject.domain.problem.name, **forms}
    if caller is Caller.ASSERT_CORRECT:
        lines = [f"{name}={value!r}," for name, value in settings.items()]
        return "\n  ".join(["To state the task, pass these keywords:", *lines])
    if file and file.name not in task_names():
        where = f"put this into {file.name}"
        settings = {name: x for name, x in settings.items() if file.settings.get(name) != x}
    elif caller is Caller.JUDGE:
        where = f"pass task={USUAL_FILE!r}, and put this into {USUAL_FILE}"
    else:
        where = f"put this into {USUAL_FILE}"
    return "\n  ".join([f"To state the task, {where}:", *as_toml(settings)])
