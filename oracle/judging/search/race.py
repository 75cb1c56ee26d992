"""Finding the way to ask a solver: each layout gets probes for as long as it may still win."""

from collections.abc import Iterable, Sequence
from itertools import product

from oracle.cases.case import Case
from oracle.cases.domain import Domain
from oracle.judging.search.evidence import Examiner, Fit, Grade
from oracle.judging.search.prober import BRIEFLY, Exchange, Prober
from oracle.judging.search.second_case import pairs_of, trouble_with_two
from oracle.problems import Problem
from oracle.running.faults import OVER_A_LIMIT
from oracle.tasks.layout import InputLayout, Layout
from oracle.tasks.settings import misfit

BATCHES_TO_ASK_IN = ("none", "zero", "count")
"""A solver that reads to the end of the file answers one case alone too."""
_SLOWLY, _VERY_BRIEFLY = 1.0, 0.1
_PROBES_TO_SHOW_SOMETHING = 3


def ways_to_ask(
    inputs: Iterable[InputLayout],
    batches: Sequence[str],
    like: Layout,
    problem: Problem,
    spare: bool,
) -> list[Layout]:
    pairs = product(dict.fromkeys(inputs), batches)
    layouts = (like._replace(input=given, batch=batch) for given, batch in pairs)
    return [layout for layout in layouts if not misfit(layout, problem, spare=spare)]


class Race:
    def __init__(self, prober: Prober, examiner: Examiner, domain: Domain, probes: list[Case]):
        self.prober, self.examiner, self.domain, self.probes = prober, examiner, domain, probes
        self.leader: Fit | None = None
        self.leaders_replies: list[Exchange] = []
        self.is_over = False

    def among_programs(self, usual: list[Layout], rare: list[Layout]) -> None:
        """Each layout gets a little time before any gets more, for a solver that is slow to start.

        The rare ones differ from the usual in their line breaks alone.
        """
        few = len(BATCHES_TO_ASK_IN)
        for seconds, layouts in (
            (BRIEFLY, usual[:few]),
            (_SLOWLY, usual[:1]),
            (BRIEFLY, usual),
            (_SLOWLY, usual[:few]),
            (self.prober.limit, usual[:1]),
            (BRIEFLY, usual),
        ):
            if not self._has_a_clear_leader():
                self.run(layouts, seconds)
        self.run(usual, _VERY_BRIEFLY)
        if not (self.leader and self.leader.is_conclusive) and not self.prober.has_always_hung:
            self.run(rare, _VERY_BRIEFLY)

    def run(self, layouts: list[Layout], seconds: float) -> None:
        for layout in layouts:
            if self.is_over:
                return
            fit, exchanges = self._try(layout, seconds)
            is_perfect = fit.is_flawless and len(exchanges) == len(self.probes)
            self.is_over = is_perfect and self._keeps_its_batch(fit, exchanges)
            if self.is_over or not self.leader or fit.score() > self.leader.score():
                self.leader, self.leaders_replies = fit, exchanges

    def _has_a_clear_leader(self) -> bool:
        return self.leader is not None and self.leader.is_clear

    def _try(self, layout: Layout, seconds: float) -> tuple[Fit, list[Exchange]]:
        exchanges: list[Exchange] = []
        for probe in self.probes:
            exchanges.append(self.prober.ask(layout, probe, seconds))
            fit = self.examiner.fits(layout, exchanges)[0]
            if not fit.is_flawless and self._is_beaten(fit, exchanges[-1]):
                break
        return fit, exchanges

    def _is_beaten(self, fit: Fit, last: Exchange) -> bool:
        asked, leader = len(fit.marks), self.leader
        if last.reply.fault and last.reply.fault.kind in OVER_A_LIMIT and not fit.right_at():
            return True
        if asked >= _PROBES_TO_SHOW_SOMETHING and not fit.score():
            return True
        if leader is None or asked > len(leader.marks):
            return False
        # The same mistake as the leader's shows that the solver sees no difference between them.
        is_alike = last.reply[:2] == self.leaders_replies[asked - 1].reply[:2]
        if leader.is_clear and is_alike and fit.marks[-1].grade != Grade.RIGHT:
            return True
        slack = 0 if leader.is_conclusive else Grade.RIGHT
        return fit.score() + slack < leader.score(asked)

    def _keeps_its_batch(self, fit: Fit, exchanges: list[Exchange]) -> bool:
        """What we send as the number of cases, or as a closing 0, may be something else to it."""
        if fit.layout.batch == "none" or self.examiner.solver.is_function:
            return True
        pairs = pairs_of(fit, exchanges, self.domain)
        return trouble_with_two(self.prober, fit.layout, pairs) is None
