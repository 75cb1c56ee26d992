"""Keeps the failures of one search, and decides which of them are one fault."""

from oracle.inputs.domain import Domain
from oracle.judging.findings.confirming import Confirmation, in_the_fewest_cases
from oracle.judging.findings.drafts import Draft
from oracle.judging.findings.explaining import sanitizers_on
from oracle.judging.findings.time_outs import TimeOutSearch
from oracle.judging.runs.assessing import Failure
from oracle.judging.runs.runner import Runner
from oracle.running.workers.faults import TIME_LIMIT


class Triage:
    def __init__(self, runner: Runner, domain: Domain) -> None:
        self.runner, self.domain = runner, domain
        self.wants_one = False
        """If so, all failures are taken for one fault, and only the simplest is kept."""
        self.drafts: list[Draft] = []
        self.unrepeated: list[Failure] = []
        """A time-out waits here, and is not reported until there has been a second."""

    @property
    def has_enough(self) -> bool:
        return self.wants_one and bool(self.drafts)

    def draft_like(self, failure: Failure) -> Draft | None:
        if self.has_enough:
            return self.drafts[0]
        return next((x for x in self.drafts if failure.fault.signature in x.signatures), None)

    @property
    def has_a_time_out(self) -> bool:
        return any(TIME_LIMIT in draft.least_n_of_kind for draft in self.drafts)

    def counts_in(self, failure: Failure) -> bool:
        """Counts a failure into a draft like it, unless there is none or the failure is simpler."""
        return _counts_in(self.draft_like(failure), failure)

    def look_into(self, failure: Failure, seconds: float) -> list[Failure]:
        """Makes a draft of a failure, in about so many seconds. Returns others met on the way."""
        if failure.fault.kind == TIME_LIMIT:
            return self._look_into_a_time_out(failure, seconds)
        failure = in_the_fewest_cases(self.runner, failure)
        if self.counts_in(failure) or _counts_in(self._draft_at_its_line(failure), failure):
            return []
        confirmation = Confirmation(self.runner, self.domain, draft := _draft_of(failure))
        try:
            confirmation.run(seconds)
        finally:
            # Ctrl-C must not lose the failure.
            self._keep(draft)
        return confirmation.other_failures

    def _look_into_a_time_out(self, failure: Failure, seconds: float) -> list[Failure]:
        search = TimeOutSearch(self.runner, self.domain, draft := _draft_of(failure))
        try:
            search.run(seconds, is_the_second=bool(self.unrepeated) and not self.has_a_time_out)
        finally:
            if draft.reruns:
                draft.count += len(self.unrepeated)
                self.unrepeated.clear()
                self._keep(draft)
            elif known := self.draft_like(failure):
                known.count_in(failure)
            else:
                self.unrepeated.append(failure)
        return search.other_failures

    def _draft_at_its_line(self, failure: Failure) -> Draft | None:
        by_line = {draft.line: draft for draft in self.drafts if draft.line}
        said = sanitizers_on(self.runner, failure) if by_line else None
        return by_line.get(said.place) if said and said.place else None

    def _keep(self, new: Draft) -> None:
        """Merges a draft with all that are one with it, into the best of them."""
        new.signatures.add(new.failure.fault.signature)
        if new.sanitizers_say:
            new.signatures.add(new.sanitizers_say.signature)
        alike = [draft for draft in self.drafts if self.wants_one or draft.is_one_with(new)]
        best, *others = sorted([*alike, new], key=lambda draft: draft.rank)
        for other in others:
            best.take_in(other)
        self.drafts = [*(draft for draft in self.drafts if draft not in alike), best]
        if alike and best is new and not self.wants_one:
            new.remarks.append("this input replaces a larger one for the same fault")


def _draft_of(failure: Failure) -> Draft:
    draft = Draft(failure, failure.input.family)
    draft.count_in(failure)
    return draft


def _counts_in(draft: Draft | None, failure: Failure) -> bool:
    if draft is None or failure.size < draft.failure.size:
        return False
    draft.count_in(failure)
    return True
