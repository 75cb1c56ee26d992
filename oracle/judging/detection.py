"""Working out a solver's dialect: first how to ask it, then how it answers."""

from dataclasses import dataclass, field, replace
from typing import Any

from oracle.answers import FORMATS
from oracle.cases.coverage import Tally
from oracle.cases.domain import Domain
from oracle.cases.variations import Case
from oracle.errors import InputError, InputErrorInDetail
from oracle.formats.dialect import Dialect
from oracle.formats.outputs import numbers_in_line
from oracle.judging.misunderstandings import likely_causes, show_exchange
from oracle.judging.probes import Reading, Replies, last_resort_cases, probe_cases, readings
from oracle.judging.runner import Runner
from oracle.judging.runs import Failure, Outcome, assess
from oracle.running.faults import OVER_A_LIMIT, TIME_LIMIT
from oracle.running.site import Site
from oracle.solvers.base import Reply, Solver

_FIRST_PROBES = 4
_HUNG_PROBES = 4
# Given the wrong layout, many solvers never end. So each gets a little time before any gets more.
_PATIENCE = (0.25, 1.25)


@dataclass
class Detection:
    dialects: tuple[Dialect, ...]
    """Several if the answer's format is unknown. A case must then be wrong in each to fail."""
    failures: list[Failure] = field(default_factory=list)
    tally: Tally = field(default_factory=Tally)
    nothing_was_right: bool = False
    notes: list[str] = field(default_factory=list)


def detect(runner: Runner, domain: Domain, stated: dict[str, Any]) -> Detection:
    if runner.solver.in_process:
        stated = {name: stated[name] for name in stated.keys() & {"answer"}}
    layouts = [Dialect(batch=stated["batch"])] if "batch" in stated else []
    layouts = layouts or runner.worker.ask(_ways_to_ask, runner.limits)
    if len(layouts) == 1 and "answer" in stated and (runner.solver.in_process or len(stated) == 4):
        return Detection((replace(layouts[0], **stated),))
    return _Probing(runner, domain, stated).conclude(layouts)


def _ways_to_ask(solver: Solver, site: Site) -> list[Dialect]:
    return solver.ways_to_ask(site)


class _Probing:
    def __init__(self, runner: Runner, domain: Domain, stated: dict[str, Any]) -> None:
        self.runner, self.solver, self.domain, self.stated = runner, runner.solver, domain, stated
        self.probes, self.last_resort = probe_cases(domain), last_resort_cases(domain)
        self.known: dict[tuple[Dialect, int], tuple[float, Outcome, Reply]] = {}
        """By layout and the identity of a probe: the time that it was given, and its result."""

    def conclude(self, layouts: list[Dialect]) -> Detection:
        layout = self._choose_layout(layouts) if layouts[1:] else layouts[0]
        if "answer" in self.stated:
            replies = self._ask(layout, self.probes[:_FIRST_PROBES], _PATIENCE[-1])
        else:
            replies = self._ask_patiently(layout)
        best, *others = readings(self.solver, layout, self.stated, replies)
        is_understood = best.is_clear or (
            best.right and (self.solver.in_process or self.stated.get("answer"))
        )
        if not is_understood:
            return self._misunderstood(layouts[0], best, replies)
        rivals = {x.dialect.answer for x in others if x.is_flawless} - {best.dialect.answer, "mask"}
        if best.is_flawless and rivals:
            fits = " and ".join(name for name in FORMATS if name in {best.dialect.answer, *rivals})
            raise InputError(f"cannot tell the answer format: the probes fit {fits}; pass --answer")
        dialect = best.dialect
        if "batch" not in self.stated and not self.solver.in_process:
            dialect = self._with_true_batch(dialect)
        if not best.shaped and "answer" not in self.stated:
            return self._result(_in_every_format(dialect), layout, replies, nothing_was_right=True)
        return self._result((dialect,), layout, replies)

    def _misunderstood(self, plain: Dialect, best: Reading, replies: Replies) -> Detection:
        """A function, or a command whose format is stated, has still failed in the plain way."""
        causes = likely_causes(self.solver, self.domain, replies)
        if "answer" not in self.stated and not self.solver.in_process:
            first = (
                replies[0]
                if best.dialect.batch == plain.batch
                else self._ask(plain, self.probes[:1], 1)[0]
            )
            exchange = show_exchange(plain, *first, self.known[plain, id(first[0])][1])
            title = f"no probe got a right answer from {self.solver.name}, in any dialect"
            raise InputErrorInDetail(
                "\n".join([title, *exchange, "likely causes:", *(f"  {cause}" for cause in causes)])
            )
        dialect = replace(plain, **self.stated)
        dialects = (dialect,) if "answer" in self.stated else _in_every_format(dialect)
        found = self._result(dialects, best.dialect, replies, nothing_was_right=True)
        found.notes = [f"no probe got a right answer; perhaps {cause}" for cause in causes[:2]]
        return found

    def _result(
        self, dialects: tuple[Dialect, ...], layout: Dialect, replies: Replies, **more: Any
    ) -> Detection:
        """The probes count as cases, unless they were only for the layout."""
        found = Detection(dialects, **more)
        self.runner.dialects = dialects
        asked = Dialect(batch=layout.batch, order=layout.order)
        for case, reply in replies if "answer" not in self.stated else ():
            seconds, outcome, _ = self.known[asked, id(case)]
            found.tally.merge(outcome.tally)
            if reply.fault and reply.fault.kind == TIME_LIMIT:
                if seconds >= self.runner.limits.seconds and outcome.failure:
                    found.failures.append(outcome.failure)
            elif assess(case, self.solver, reply, dialects):
                # Run again, it comes with its output. If it does not repeat, it still counts.
                failure = self.runner.run(case) or assess(case, self.solver, reply, dialects)
                found.failures += filter(None, [failure])
        return found

    def _choose_layout(self, layouts: list[Dialect]) -> Dialect:
        first, probes = layouts[0], self.probes[:_FIRST_PROBES]
        for seconds in (*_PATIENCE, None):
            if seconds is None:
                # It may be slow to start. If it ends at all, the other layouts get as long.
                if _has_hung(self._ask(first, probes[:1], self.runner.limits.seconds)):
                    break
                seconds = 2 * self.runner.first_call + _PATIENCE[-1]
            best, any_hung = [], False
            for layout in layouts:
                replies = self._ask(layout, probes, seconds)
                best.append(readings(self.solver, layout, self.stated, replies)[0])
                any_hung |= _has_hung(replies)
                if best[-1].is_flawless:
                    return layout
            winner = max(range(len(layouts)), key=lambda k: best[k].score)
            if best[winner].shaped > (winner > 0):
                return layouts[winner]
            if not any_hung:
                break
        return first

    def _with_true_batch(self, dialect: Dialect) -> Dialect:
        """Answering one case shows little, as most solvers ignore what follows it."""
        if dialect.batch == "none":
            to_the_end = replace(dialect, batch="eof")
            return to_the_end if self._answers_twice(to_the_end) else dialect
        if dialect.batch == "zero" and not self._answers_twice(dialect):
            plain = Dialect()
            replies = self._ask(plain, self.probes[:1], self.runner.limits.seconds)
            return dialect if replies[0][1].fault else replace(dialect, batch="none")
        return dialect

    def _answers_twice(self, dialect: Dialect) -> bool:
        """The second answer may be wrong. That is a fault, and one that the search looks for."""
        seconds = 2 * self.runner.short_limits().seconds
        one, other = self.probes[:2]
        for first, second in ((one, one), (one, other), (other, one)):
            pair = second._replace(before=(first.instance,))
            _, both = self.runner.probe(pair, dialect, seconds)
            if both.fault and both.fault.kind in OVER_A_LIMIT:
                return False
            if both.fault:
                continue
            failure = assess(pair, self.solver, both, (dialect,))
            if failure is None:
                return True
            alone = self.runner.probe(first, dialect, seconds)[1].result or b""
            if failure.case.before and _lines_of_numbers(both.result) > _lines_of_numbers(alone):
                return True
        return False

    def _ask_patiently(self, layout: Dialect) -> Replies:
        """Under the real limit until a probe hangs, and under a short one after that."""
        replies: Replies = []
        hung = 0
        for case in self.probes:
            limits = self.runner.short_limits() if hung else self.runner.limits
            replies += self._ask(layout, [case], limits.seconds)
            hung += _has_hung(replies[-1:])
            if hung == len(replies) == _HUNG_PROBES:
                break
        if not readings(self.solver, layout, self.stated, replies)[0].is_clear:
            more = self._ask(layout, self.last_resort, self.runner.short_limits().seconds)
            if readings(self.solver, layout, self.stated, more)[0].is_flawless:
                return replies + more
        return replies

    def _ask(self, layout: Dialect, probes: list[Case], seconds: float) -> Replies:
        """Up to the first that breaks a limit. None is run again unless more time could help."""
        replies: Replies = []
        seconds = min(seconds, self.runner.limits.seconds)
        for case in probes:
            known = self.known.get((layout, id(case)))
            if not known or (known[0] < seconds and _has_hung([(case, known[2])])):
                known = self.known[layout, id(case)] = (
                    seconds,
                    *self.runner.probe(case, layout, seconds),
                )
            replies.append((case, reply := known[2]))
            if reply.fault and reply.fault.kind in OVER_A_LIMIT:
                break
        return replies


def _has_hung(replies: Replies) -> bool:
    return any(reply.fault and reply.fault.kind == TIME_LIMIT for _, reply in replies)


def _lines_of_numbers(output: bytes) -> int:
    lines = output.decode(errors="replace").splitlines()
    return sum(bool((numbers_in_line(line, "values") or "").strip()) for line in lines)


def _in_every_format(dialect: Dialect) -> tuple[Dialect, ...]:
    return tuple(replace(dialect, answer=answer) for answer in FORMATS)
