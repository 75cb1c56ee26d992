"""Working out a solver's dialect: first how to ask it, then how it answers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from oracle.answers import FORMATS
from oracle.cases.domain import Domain
from oracle.errors import InputError, NotUnderstood
from oracle.formats.outputs import numbers_in_line
from oracle.judging.assessing import assess
from oracle.judging.batches import Outcome
from oracle.judging.search.misunderstandings import likely_causes, show_exchange
from oracle.judging.search.prober import Prober, has_hung
from oracle.judging.search.probes import Reading, Replies, last_resort_cases, probe_cases, readings
from oracle.judging.trials import Trials
from oracle.running.faults import OVER_A_LIMIT
from oracle.running.site import Site
from oracle.solvers.base import Reply, Solver
from oracle.tasks.layout import Dialect

_FIRST_PROBES = 4
_HUNG_PROBES = 4
# Given the wrong layout, many solvers never end. So each gets a little time before any gets more.
_PATIENCE = (0.25, 1.0)


class Detection(NamedTuple):
    dialects: tuple[Dialect, ...]
    """Several if the answer's format is unknown. A case must then be wrong in each to fail."""
    outcomes: Sequence[Outcome] = ()
    """Of the probes, as judged in those dialects."""
    nothing_was_right: bool = False
    notes: Sequence[str] = ()


def detect(trials: Trials, domain: Domain, stated: dict[str, Any]) -> Detection:
    """`stated` has the parts of the dialect that the user gave. They are never overruled."""
    parts = {"answer"} if trials.solver.in_process else {"answer", "batch", "prefix", "counted"}
    stated = {name: stated[name] for name in parts & stated.keys()}
    layouts = [Dialect(batch=stated["batch"])] if "batch" in stated else []
    layouts = layouts or trials.worker.ask(_ways_to_ask, trials.limits)
    if len(layouts) == 1 and stated.keys() == parts:
        return Detection((layouts[0]._replace(**stated),))
    return _Probing(trials, domain, stated).conclude(layouts)


def _ways_to_ask(solver: Solver, site: Site) -> list[Dialect]:
    return solver.ways_to_ask(site)


class _Probing:
    def __init__(self, trials: Trials, domain: Domain, stated: dict[str, Any]) -> None:
        self.trials, self.solver, self.domain, self.stated = trials, trials.solver, domain, stated
        self.probes = probe_cases(domain)[: _FIRST_PROBES if "answer" in stated else None]
        self.last_resort = last_resort_cases(domain)
        self.prober = Prober(trials)
        # Nothing about such a solver's way of talking can excuse it: it passes or it fails.
        self.gets_a_verdict = self.solver.in_process or "answer" in stated

    def conclude(self, layouts: list[Dialect]) -> Detection:
        layout = self._choose_layout(layouts) if layouts[1:] else layouts[0]
        replies = self._ask_patiently(layout)
        best, *others = self._readings(layout, replies)
        if not best.is_clear and not (best.right and self.gets_a_verdict):
            return self._misunderstood(layouts[0])
        rivals = {x.dialect.answer for x in others if x.is_flawless} - {best.dialect.answer, "mask"}
        if best.is_flawless and rivals:
            fits = " and ".join(name for name in FORMATS if name in {best.dialect.answer, *rivals})
            raise InputError(f"cannot tell the answer format: the probes fit {fits}; pass --answer")
        dialect = best.dialect
        if "batch" not in self.stated and not self.solver.in_process:
            dialect = self._with_true_batch(dialect)
        dialects = (dialect,) if best.shaped else self._in_every_format(dialect)
        return Detection(dialects, self._judged(layout, replies, dialects), not best.shaped)

    def _misunderstood(self, plain: Dialect) -> Detection:
        replies = self._ask_patiently(plain)
        causes = likely_causes(self.solver, self.domain, replies)
        if not self.gets_a_verdict:
            case, reply = replies[0]
            lines = [
                f"no probe got a right answer from {self.solver.name}, in any dialect",
                *show_exchange(plain, case, reply, self.prober.exchange(plain, case).outcome),
                "likely causes:",
                *(f"  {cause}" for cause in causes),
            ]
            raise NotUnderstood("\n".join(lines))
        dialects = self._in_every_format(plain._replace(**self.stated))
        notes = [f"no probe got a right answer; perhaps {cause}" for cause in causes[:2]]
        return Detection(dialects, self._judged(plain, replies, dialects), True, notes)

    def _in_every_format(self, dialect: Dialect) -> tuple[Dialect, ...]:
        answers = [self.stated["answer"]] if "answer" in self.stated else FORMATS
        return tuple(dialect._replace(answer=answer) for answer in answers)

    def _judged(
        self, layout: Dialect, replies: Replies, dialects: tuple[Dialect, ...]
    ) -> list[Outcome]:
        outcomes = []
        for case, reply in replies:
            seconds, outcome, _ = self.prober.exchange(layout, case)
            if has_hung([(case, reply)]) and seconds < self.trials.limits.seconds:
                continue
            if not reply.fault and (failure := assess(case, self.solver, reply, dialects)):
                shown = failure.fault._replace(output=self.solver.show(reply))
                outcome = replace(outcome, failure=failure._replace(fault=shown))
            outcomes.append(outcome)
        return outcomes

    def _choose_layout(self, layouts: list[Dialect]) -> Dialect:
        first, probes, limit = layouts[0], self.probes[:_FIRST_PROBES], self.trials.limits.seconds
        # A function may compile on its first call, and wrong arguments seldom make one hang.
        for seconds in (limit,) if self.solver.in_process else (*_PATIENCE, None):
            if seconds is None:
                # It may be slow to start. If it ends at all, the other layouts get as long.
                if has_hung(self.prober.ask(first, probes[:1], limit)):
                    break
                seconds = _PATIENCE[-1] + 2 * self.prober.exchange(first, probes[0]).outcome.seconds
            best, any_hung = [], False
            for layout in layouts:
                replies = self.prober.ask(layout, probes, seconds)
                best.append(self._readings(layout, replies)[0])
                any_hung |= has_hung(replies)
                if best[-1].is_flawless:
                    return layout
            winner = max(range(len(layouts)), key=lambda k: best[k].score)
            # One lucky reply is not enough to leave the likeliest layout.
            if best[winner].shaped > (winner > 0):
                return layouts[winner]
            if not any_hung:
                break
        return first

    def _with_true_batch(self, dialect: Dialect) -> Dialect:
        """Answering one case shows little, as most solvers ignore what follows it."""
        if dialect.batch == "none":
            to_the_end = dialect._replace(batch="eof")
            return to_the_end if self._answers_twice(to_the_end) else dialect
        if dialect.batch == "zero" and not self._answers_twice(dialect):
            ((_, reply),) = self.prober.ask(Dialect(), self.probes[:1], self.trials.limits.seconds)
            return dialect if reply.fault else dialect._replace(batch="none")
        return dialect

    def _answers_twice(self, dialect: Dialect) -> bool:
        """The second answer may be wrong. That is a fault, and one that the search looks for."""
        seconds = 2 * self.trials.short_limits().seconds
        one, other = self.probes[:2]
        for first, second in ((one, one), (one, other), (other, one)):
            pair = second._replace(before=(first.instance,))
            _, both = self.trials.probe(pair, dialect, seconds)
            if both.fault and both.fault.kind in OVER_A_LIMIT:
                return False
            if both.fault:
                continue
            if (failure := assess(pair, self.solver, both, (dialect,))) is None:
                return True
            ((_, alone),) = self.prober.ask(
                Dialect(batch=dialect.batch.replace("eof", "none")), [first], seconds
            )
            if failure.case.before and _lines_of_numbers(both) > _lines_of_numbers(alone):
                return True
        return False

    def _ask_patiently(self, layout: Dialect) -> Replies:
        """Under the real limit until a probe hangs, and under a short one after that."""
        replies: Replies = []
        hung = 0
        for case in self.probes:
            replies += self.prober.ask(
                layout, [case], self._briefly() if hung else self.trials.limits.seconds
            )
            hung += has_hung(replies[-1:])
            if hung == len(replies) == _HUNG_PROBES:
                break
        if not self._readings(layout, replies)[0].is_clear:
            more = self.prober.ask(layout, self.last_resort, self._briefly())
            if self._readings(layout, more)[0].is_flawless:
                return replies + more
        return replies

    def _briefly(self) -> float:
        return self.trials.short_limits().seconds if self.trials.quickest else _PATIENCE[0]

    def _readings(self, layout: Dialect, replies: Replies) -> list[Reading]:
        return readings(self.solver, layout, self.stated, replies)


def _lines_of_numbers(reply: Reply) -> int:
    lines = (reply.result or b"").decode(errors="replace").splitlines()
    return sum(bool((numbers_in_line(line, "values") or "").strip()) for line in lines)
