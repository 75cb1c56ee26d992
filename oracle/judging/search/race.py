"""Finding the way to ask a solver: each layout gets probes for as long as it may still win."""

import math
from collections.abc import Iterable, Sequence
from itertools import product

from oracle.inputs.case import Case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import Problem
from oracle.judging.search.evidence import Examiner, Fit, Grade, as_good_as_the_best
from oracle.judging.search.prober import BRIEFLY, Exchange, Prober
from oracle.judging.search.second_case import LOST_IN_TEXT, pairs_of, trouble_with_two
from oracle.tasks.candidates import common_line_breaks, without_a_last_size
from oracle.tasks.layout import InputLayout, Layout
from oracle.tasks.settings import misfit

BATCHES_TO_ASK_IN = ("none", "zero", "count")
"""A solver that reads to the end of the file answers one case alone too."""
_SLOWLY, _VERY_BRIEFLY = 1.0, 0.1
LIKELY_LAYOUTS = 12
"""These may win though the solver fails the first probes. Any other has to be mostly right."""
_PROBES_TO_SHOW_SOMETHING = 3


def ways_to_ask(
    inputs: Iterable[InputLayout], batches: Sequence[str], like: Layout, problem: Problem
) -> list[Layout]:
    pairs = product(dict.fromkeys(inputs), batches)
    layouts = (like._replace(input=given, batch=batch) for given, batch in pairs)
    return [layout for layout in layouts if not misfit(layout, problem)]


class Race:
    def __init__(self, prober: Prober, examiner: Examiner, domain: Domain, probes: list[Case]):
        self.prober, self.examiner, self.domain, self.probes = prober, examiner, domain, probes
        self.leader: Fit | None = None
        self.runner_up: Fit | None = None
        self.leaders_replies: list[Exchange] = []
        self.is_over = False
        self.has_left_some_out = False
        """Of the layouts that the solver may want."""

    @property
    def has_a_clear_leader(self) -> bool:
        return self.leader is not None and self.leader.is_clear

    def among_the_likely(self, usual: list[Layout]) -> None:
        """Each gets a little time before any gets more, for a solver that is slow to start."""
        few, likely = usual[: len(BATCHES_TO_ASK_IN)], usual[:LIKELY_LAYOUTS]
        for seconds, layouts in (
            (BRIEFLY, few),
            (_SLOWLY, few[:1]),
            (BRIEFLY, likely),
            (_SLOWLY, few),
            (self.prober.limit, few[:1]),
        ):
            if not self.has_a_clear_leader:
                self.run(layouts, seconds)
        self.run(likely, _VERY_BRIEFLY)

    def among_the_others(self, usual: list[Layout], rare: list[Layout]) -> None:
        """The rare ones differ from the usual in their line breaks alone."""
        if self.is_over or self.prober.has_always_hung:
            return
        unlikely = self.prober.long_shots(usual[LIKELY_LAYOUTS:], math.inf)
        self.run(unlikely, _VERY_BRIEFLY, are_likely=False)
        leader = self.leader or Fit(usual[0])
        # It is about to be blamed, so the same numbers with other line breaks get a turn first.
        its_order = leader.layout.input.fields, leader.layout.batch
        alike = (x for x in rare if (x.input.fields, x.batch) == its_order)
        self.run(self.prober.long_shots(alike), _VERY_BRIEFLY, are_likely=False)
        is_plain = leader.layout.input == usual[0].input
        is_trusted = leader.is_conclusive or (leader.is_clear and is_plain)
        if rare and not self.is_over and self._lines_may_mislead_it(leader.layout, is_trusted):
            waiting = iter(rare)
            self.run(self.prober.long_shots(waiting), _VERY_BRIEFLY, are_likely=False)
            self.has_left_some_out = not is_trusted and next(waiting, None) is not None

    def run(self, layouts: Iterable[Layout], seconds: float, *, are_likely: bool = True) -> None:
        for layout in layouts:
            if self.is_over:
                return
            fit, exchanges = self._try(layout, seconds, is_likely=are_likely)
            is_perfect = fit.is_flawless and len(exchanges) == len(self.probes)
            keeps_its_batch = is_perfect and self._keeps_its_batch(fit, exchanges)
            if is_perfect and self._only_hides_a_fault(layout, seconds, keeps_its_batch):
                continue
            # Among so many long shots, one would look good by chance.
            if not are_likely and not self.is_mostly_right(fit):
                continue
            self.is_over = keeps_its_batch
            if self.is_over or not self.leader or fit.score() > self.leader.score():
                self.runner_up, self.leader, self.leaders_replies = self.leader, fit, exchanges

    def _only_hides_a_fault(self, layout: Layout, seconds: float, keeps_its_batch: bool) -> bool:
        """A needless number, such as a closing 0, would mend a solver that overlooks a value."""
        shorter = [layout._replace(input=x) for x in without_a_last_size(layout.input)]
        self.run(shorter, seconds)
        fits = [self._on_every_probe(other, seconds) for other in shorter]
        if keeps_its_batch:
            # One that is right on every probe, and has not won, needs the number for a second case.
            fits = [fit for fit in fits if not fit.is_flawless]
        elif self.leader:
            fits.append(self.leader)
        return self.is_over or any(map(self.is_mostly_right, fits))

    def _on_every_probe(self, layout: Layout, seconds: float) -> Fit:
        exchanges = [self.prober.ask(layout, probe, seconds) for probe in self.probes]
        return self.examiner.fits(layout, exchanges)[0]

    @property
    def rival(self) -> Layout | None:
        """One with a number less than the winner's, in which it may be right but for a fault."""
        winner, other = self.leader, self.runner_up
        if not (self.is_over and winner):
            return None
        given = winner.layout.input
        if "count" in given.tail and "n" in given.fields:
            return winner.layout._replace(input=next(without_a_last_size(given)))
        if other and other.is_conclusive and self.is_mostly_right(other):
            return other.layout if set(other.layout.input.fields) < set(given.fields) else None
        return None

    def is_mostly_right(self, fit: Fit) -> bool:
        return 2 * len(fit.right_at()) >= max(len(self.probes), len(fit.marks))

    def _lines_may_mislead_it(self, layout: Layout, is_trusted: bool) -> bool:
        """Not if it ignores them, nor if it is understood, and crashes on any others."""
        replies = (x for x in self.leaders_replies if not x.reply.fault)
        answered = [x for x in replies if self.examiner.solver.show(x.reply)]
        pairs = (
            (known.reply, self.prober.ask(layout._replace(input=lined), known.probe, BRIEFLY).reply)
            for known, lined in product(answered[:2], common_line_breaks(layout.input))
        )
        return not answered or any(
            before[:2] != after[:2] and not (is_trusted and after.fault) for before, after in pairs
        )

    def _try(
        self, layout: Layout, seconds: float, *, is_likely: bool
    ) -> tuple[Fit, list[Exchange]]:
        exchanges: list[Exchange] = []
        for probe in self.probes:
            exchanges.append(self.prober.ask(layout, probe, seconds))
            fit = self.examiner.fits(layout, exchanges)[0]
            if fit.is_flawless:
                continue
            if not (is_likely or fit.right_at()[1:]) or self._is_beaten(fit, exchanges[-1]):
                break
        return fit, exchanges

    def _is_beaten(self, fit: Fit, last: Exchange) -> bool:
        asked, leader = len(fit.marks), self.leader
        if last.broke_a_limit and not fit.right_at():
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
        layouts = as_good_as_the_best(self.examiner.fits(fit.layout, exchanges))
        return trouble_with_two(self.prober, layouts, pairs) in (None, LOST_IN_TEXT)
