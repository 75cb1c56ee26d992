"""What to tell the user when no layout fits a solver."""

import shlex
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cached_property

from oracle.inputs.case import Case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import PROBLEMS, Problem
from oracle.judging.assessing import assess
from oracle.judging.search.evidence import Examiner, Fit
from oracle.judging.search.prober import BRIEFLY, Exchange, Prober, way_of_asking
from oracle.judging.search.probes import probe_cases
from oracle.judging.search.race import BATCHES_TO_ASK_IN, ways_to_ask
from oracle.judging.search.second_case import LOST_IN_TEXT
from oracle.judging.showing import first_lines, last_lines, rows
from oracle.running.solvers.base import Reply, Solver
from oracle.running.workers.faults import CRASH, TIME_LIMIT
from oracle.running.workers.streams import excerpt
from oracle.tasks import candidates
from oracle.tasks.formats.outputs import parse_solver_output
from oracle.tasks.layout import Layout
from oracle.tasks.reading_outputs import WRONG_LENGTH_GIVEN
from oracle.tasks.settings import flag_words, layout_from, problem_from
from oracle.tasks.task_files import read_task, task_names
from oracle.tasks.templates import input_template
from oracle.truth.errors import InputError, WrongAnswer

_SHOWN_LINES = 6
OFFER = "To state the task, run `egz init SAMPLE.in SAMPLE.out`, or see --task."
_OTHER_LIMITS = "If it is meant for some n or values only, see --sizes, --min-n and --min-value."
_OTHER_PROBLEM = "If it solves another problem, see --problem."
_SILENT, _GIVES_UP = "it printed nothing", "it said that there is no solution"


def is_mute(prober: Prober) -> bool:
    """It gave no answer to any probe, which is wrong in every layout."""
    return all(_non_answer(exchange.reply) for exchange in prober.exchanges.values())


def two_readings(solver: Solver, flawless: Layout, rival: Layout) -> str:
    first, second = (
        shlex.join(flag_words({"input": input_template(x.input), "batch": x.batch}))
        for x in (flawless, rival)
    )
    return (
        f"{solver.name}: its answers may fit two layouts. It was always right with\n  {first}\n"
        f"and not always, as if it overlooked a value, with\n  {second}\n"
        f"Pass the one that its task has.\n{OFFER}"
    )


def lost_in_text(solver: Solver, layout: Layout, several: Exchange) -> str:
    return (
        f"{solver.name}: single cases were right. Given several, {LOST_IN_TEXT}\n"
        f"{solver.in_users_terms(_example(layout, several))}\n"
        f"Print prompts and remarks to stderr, or not at all.\n{OFFER}"
    )


def number_in_a_sentence(solver: Solver, layout: Layout, exchanges: list[Exchange]) -> str:
    """Empty unless what was taken for the length may be another number: "Sum 6 from 2 4"."""
    if (layout.output.after_length or "").strip() in ("", ":"):
        return ""
    for exchange in exchanges:
        failure = assess(exchange.probe, solver, exchange.reply, (layout,))
        if failure and failure.fault.message.startswith(WRONG_LENGTH_GIVEN):
            return (
                f"{solver.name}: a number in its text is sometimes the answer's length, and "
                "sometimes not. We cannot tell whether it is meant to be\n"
                f"{solver.in_users_terms(_example(layout, exchange))}\n"
                f"If it is, state --output. If not, print that text to stderr.\n{OFFER}"
            )
    return ""


def _non_answer(reply: Reply) -> str | None:
    if reply.fault:
        return "it ran out of time" if reply.fault.kind == TIME_LIMIT else reply.fault.message
    if not isinstance(reply.result, bytes):
        return None
    if not reply.result.strip():
        return _SILENT
    try:
        return _GIVES_UP if parse_solver_output(reply.result, "values") == [-1] else None
    except WrongAnswer as wrong:
        return _GIVES_UP if wrong.reason == "no-answer" else None


class Diagnosis:
    """Each question costs probes, so it is asked only when it comes up."""

    def __init__(self, prober: Prober, domain: Domain, usual: list[Layout], probes: list[Case]):
        self.prober, self.domain, self.usual, self.probes = prober, domain, usual, probes
        self.solver = prober.trials.solver
        self.other_task: tuple[Problem, Layout] | None = None
        """Of another problem, once it has been seen to solve that."""

    @cached_property
    def right_but_for_its_ending(self) -> Layout | None:
        """A layout in which it prints right answers, and then fails."""
        if self.solver.is_function:
            return None
        fit = self._flawless(self.solver, self.usual, self.probes, if_it_crashes=True)
        return fit and fit.layout

    @property
    def first_with_an_answer(self) -> Layout:
        """What it said there tells more than a crash in another."""
        answered = {
            key for (key, _), x in self.prober.exchanges.items() if not _non_answer(x.reply)
        }
        # Any solver answers a count of 1, by taking it for n.
        in_turn = sorted(self.usual, key=lambda layout: layout.batch == "count")
        return next((x for x in in_turn if way_of_asking(x) in answered), self.usual[0])

    def solves_another_problem(self, most_layouts: int | None = None) -> bool:
        if self.other_task or self.solver.is_function or self.prober.has_always_hung:
            return self.other_task is not None
        for solver, layouts, probes in self._other_problems:
            if fit := self._flawless(solver, layouts[:most_layouts], probes):
                self.other_task = solver.problem, fit.layout
                return True
        return False

    @cached_property
    def _other_problems(self) -> list[tuple[Solver, list[Layout], list[Case]]]:
        """For each: the solver as one of that problem, the ways to ask it, and the probes."""
        found = []
        for name in [name for name in PROBLEMS if name != self.domain.problem.name]:
            with suppress(InputError):
                domain = replace(self.domain, problem=PROBLEMS[name], max_count=None)
                (solver := copy(self.solver)).problem = domain.problem
                inputs = candidates.usual_inputs(domain.problem)
                layouts = ways_to_ask(inputs, BATCHES_TO_ASK_IN, Layout(inputs[0]), domain.problem)
                found.append((solver, layouts, probe_cases(domain)))
        return sorted(found, key=lambda each: len(each[1]))

    def _flawless(
        self,
        solver: Solver,
        layouts: list[Layout],
        probes: list[Case],
        *,
        if_it_crashes: bool = False,
    ) -> Fit | None:
        examiner = Examiner(solver, {})
        for layout in self.prober.long_shots(layouts):
            exchanges = []
            for probe in probes:
                exchange = self.prober.ask(layout, probe, BRIEFLY)
                if if_it_crashes:
                    exchange = _with_the_crash_swapped(exchange)
                exchanges.append(exchange)
                if not (fit := examiner.fits(layout, exchanges)[0]).is_flawless:
                    break
            if fit.is_flawless and fit.is_conclusive:
                return fit
        return None

    def of_another_problem(self) -> str:
        assert self.other_task is not None
        problem, layout = self.other_task
        seen = f"its answers were right for {problem.name}, and not for {self.domain.problem.name}"
        flags = [
            f"--problem {problem.name}",
            *(f"--task {x}" for x in _tasks_like(problem, layout)),
        ]
        return f"{self.solver.name}: {seen}\nPass {', or '.join(flags)}.\n{OFFER}"

    def message(self, asked: Layout, exchanges: list[Exchange], *, with_example: bool) -> str:
        if self.other_task:
            return self.of_another_problem()
        seen, advice = self._seen(exchanges)
        example = (
            [self.solver.in_users_terms(_example(asked, exchanges[0]))] if with_example else []
        )
        offer = [] if self.solver.is_function else [OFFER]
        return "\n".join([f"{self.solver.name}: {seen}", *example, *advice, *offer])

    def _seen(self, exchanges: list[Exchange]) -> tuple[str, list[str]]:
        """What it did, and what may be done about that."""
        endings = Counter(_non_answer(exchange.reply) for exchange in exchanges)
        ((ending, times),) = endings.most_common(1)
        if self.right_but_for_its_ending:
            return f"its answers were right, but {ending}", ["It has to end with status 0."]
        if ending is None:
            return "its replies fit no layout that was tried", [_OTHER_LIMITS, _OTHER_PROBLEM]
        asked = len(exchanges)
        seen = f"{ending}, on " + (
            "every probe" if times == asked else f"{times} of {asked} probes"
        )
        if not is_mute(self.prober) and not self.solver.is_function:
            seen += " in the likeliest layout, and no other layout fits"
        return seen, list(self._advice(ending, exchanges)) or [_OTHER_LIMITS]

    def _advice(self, ending: str, exchanges: list[Exchange]) -> Iterator[str]:
        name = self.solver.name.split()[-1]
        if any(exchange.has_hung for exchange in exchanges):
            yield "If it is slow to start, see --time-limit."
        elif ending == _SILENT and name.endswith(".py"):
            yield f"If it only defines a function, name that, as in {name}:solve."
        if not self.solver.is_function and not any(x.reply.result for x in exchanges):
            yield "If it reads or writes files, see --files IN OUT."


def _with_the_crash_swapped(exchange: Exchange) -> Exchange:
    """Only a run that crashed counts, and it counts as if it had not."""
    reply = exchange.reply
    has_crashed = reply.fault and reply.fault.kind == CRASH
    return exchange._replace(reply=Reply((reply.result or b"") if has_crashed else b""))


def _tasks_like(problem: Problem, layout: Layout) -> Iterator[str]:
    def outline(of: Layout) -> tuple[object, ...]:
        # A solver may answer one case alone, though its task ends the cases with a 0.
        batch = of.batch.replace("zero", "none")
        return len(of.input.fields), batch, of.answer, of.output.counted, of.output.prefix

    for name in task_names():
        settings = read_task(name).settings
        if problem_from(settings) == problem and outline(layout_from(settings)) == outline(layout):
            yield name


def _example(layout: Layout, exchange: Exchange) -> str:
    fault = exchange.outcome.failure.fault if exchange.outcome.failure else None
    output = fault.output if fault else excerpt(exchange.reply.result)
    labelled = {
        "input": first_lines(excerpt(layout.write_input(exchange.probe.instances)), _SHOWN_LINES),
        "output": first_lines(output, _SHOWN_LINES) or "(nothing)",
        "stderr": last_lines(fault.stderr, _SHOWN_LINES) if fault else "",
        "ending": fault.message if fault else "",
    }
    return rows(labelled.items(), indent="  ")
