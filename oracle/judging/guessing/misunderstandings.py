"""What to tell the user when no layout fits a solver."""

from collections import Counter
from collections.abc import Iterator

from oracle.inputs.problems import EGZ, Problem
from oracle.judging.guessing.grading import Fit, Grade
from oracle.judging.guessing.guess import Outcome
from oracle.judging.guessing.prober import Exchange
from oracle.judging.showing import first_lines, last_lines, rows
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import TIME_LIMIT
from oracle.running.workers.streams import excerpt
from oracle.system import shells
from oracle.tasks.layout import Layout, OutputLayout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.leftovers import tidied
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.settings import flag_words, layout_from, problem_from
from oracle.tasks.task_files import read_task, task_names
from oracle.tasks.templates import input_template

_SHOWN_LINES = 6
SEE_FILES = "If it reads or writes files, see --files IN OUT."
_OTHER_LIMITS = "If it is meant for some n or values only, see --sizes, --min-n and --min-value."
_OTHER_PROBLEM = "If it solves another problem, see --problem."


def non_answer(reply: Reply) -> str:
    """Says what the solver did in place of answering, or nothing if it gave some answer."""
    if reply.fault:
        return "it ran out of time" if reply.fault.kind == TIME_LIMIT else reply.fault.message
    if reply.is_silent:
        return "it printed nothing"
    if isinstance(reply.result, bytes):
        # No problem or layout changes what "no solution" looks like.
        any_reader = Reader(EGZ, OutputLayout(), instances=())
        output, refusal, _ = next(tidied(reply.result, any_reader, Forgives.TEXT, ""))
        if output.split() == [b"-1"] or (refusal and refusal.reason == "no-answer"):
            return "it said that there is no solution"
    return ""


def of_two_inputs(solver: Solver, flawless: Layout, rival: Layout) -> str:
    first, second = (
        shells.joined(flag_words({"input": input_template(x.input), "batch": x.batch}))
        for x in (flawless, rival)
    )
    return (
        f"{solver.name}: its answers may fit two layouts. It was always right with\n  {first}\n"
        f"and not always, as if it overlooked a value, with\n  {second}\n"
        "Pass the one that its task has."
    )


def of_a_number_in_text(solver: Solver, layout: Layout, exchange: Exchange) -> str:
    return (
        f"{solver.name}: a number in its text is sometimes the answer's length, and "
        f"sometimes not. We cannot tell whether it is meant to be\n"
        f"{_example(solver, layout, exchange)}\n"
        "If it is, state --output. If not, print that text to stderr."
    )


def of_another_problem(solver: Solver, problem: Problem, layout: Layout) -> str:
    seen = f"its answers were right for {problem.name}, and not for {solver.problem.name}"
    flags = [f"--problem {problem.name}", *(f"--task {x}" for x in _tasks_like(problem, layout))]
    return f"{solver.name}: {seen}\nPass {', or '.join(flags)}."


def of_its_replies(
    solver: Solver, best: Fit, exchanges: list[Exchange], outcome: Outcome, *, is_bound: bool
) -> str:
    """Says what the solver mostly did, shows one probe unless a finding will, and gives advice."""
    ((ending, times),) = Counter(non_answer(x.reply) for x in exchanges).most_common(1)
    has_always_crashed = all(exchange.reply.fault for exchange in exchanges)
    if has_always_crashed and all(mark.grade == Grade.UNFINISHED for mark in best.marks):
        seen, advice = f"its answers were right, but {ending}", ["It has to end with status 0."]
    elif not ending:
        seen, advice = "its replies fit no layout that was tried", [_OTHER_LIMITS, _OTHER_PROBLEM]
    else:
        share = "every probe" if times == len(exchanges) else f"{times} of {len(exchanges)} probes"
        seen, advice = f"{ending}, on {share}", list(_advice(solver, exchanges)) or [_OTHER_LIMITS]
        if outcome is not Outcome.NO_ANSWER and not solver.is_function:
            seen += " in the likeliest layout, and no other layout fits"
    lines = [f"{solver.name}: {seen}"]
    if outcome is not Outcome.NO_ANSWER and not is_bound:
        lines.append(_example(solver, best.layout, exchanges[0]))
    return "\n".join(lines + advice)


def _advice(solver: Solver, exchanges: list[Exchange]) -> Iterator[str]:
    file = solver.name.split()[-1]
    is_silent = all(x.reply.is_silent and not x.reply.fault for x in exchanges)
    if any(exchange.has_hung for exchange in exchanges):
        yield "If it is slow to start, see --time-limit."
    elif is_silent and file.endswith(".py"):
        yield f"If it only defines a function, name that, as in {file}:solve."
    if not solver.is_function and not any(exchange.reply.result for exchange in exchanges):
        yield SEE_FILES


def _tasks_like(problem: Problem, layout: Layout) -> Iterator[str]:
    def outline(of: Layout) -> tuple[object, ...]:
        # A solver may answer one case alone, though its task ends the cases with a 0.
        batch = "none" if of.batch == "zero" else of.batch
        return len(of.input.fields), batch, of.answer, of.output.counted, of.output.prefix

    for name in task_names():
        settings = read_task(name).settings
        if problem_from(settings) == problem and outline(layout_from(settings)) == outline(layout):
            yield name


def _example(solver: Solver, layout: Layout, exchange: Exchange) -> str:
    fault = exchange.results.failure.fault if exchange.results.failure else None
    output = fault.output if fault else excerpt(exchange.reply.result)
    labelled = {
        "input": first_lines(excerpt(layout.write_input(exchange.probe.instances)), _SHOWN_LINES),
        "output": first_lines(output, _SHOWN_LINES) or "(nothing)",
        "stderr": last_lines(fault.stderr, _SHOWN_LINES) if fault else "",
        "ending": fault.message if fault else "",
    }
    return solver.in_users_terms(rows(labelled.items(), indent="  "))
