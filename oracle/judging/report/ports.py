"""What a report says of a port, beyond its findings."""

from collections.abc import Iterator

from oracle.inputs.coverage import Tally
from oracle.inputs.ports.domain import PAPER, PAPERS_FIRST_K, PortDomain
from oracle.judging.runs.parts import POSSIBLE
from oracle.judging.subject import Subject
from oracle.tasks.formats.scenes import warning_on_a_name
from oracle.truth.replay.stages import STAGES

_MOST_WARNINGS_ON_NAMES = 3


def parts_of(subject: Subject, tally: Tally) -> tuple[dict[str, int], list[str]]:
    """Gives the parts of the paper that were shown, with their numbers of runs, and the others."""
    if not subject.options.is_for_a_port:
        return {}, []
    possible = POSSIBLE[subject.options.piece or subject.domain.problem.name]
    shown = {part: tally.shown[part].total() for part in possible if part in tally.shown}
    return shown, [part for part in possible if part not in shown]


def warnings_on_stages(subject: Subject, tally: Tally) -> Iterator[str]:
    """Warns of stages whose steps had only to be sound."""
    on_names = list(filter(None, map(warning_on_a_name, sorted(tally.stage_names))))
    yield from on_names[:_MOST_WARNINGS_ON_NAMES]
    has_stages = subject.options.piece in (None, "growth") and bool(tally.shown)
    if has_stages and not on_names and tally.stage_names.isdisjoint(STAGES):
        yield "it named no stage of the paper, so no stage's rules or bounds were applied"


def notes_on_sizes(subject: Subject) -> Iterator[str]:
    domain, options = subject.domain, subject.options
    if not isinstance(domain, PortDomain):
        return
    if domain.piece == "growth" and domain.constants == PAPER:
        yield (
            f"k was {PAPERS_FIRST_K}. With the paper's constants, no state that we know of reaches "
            "pairing at a p that fits in memory; see --constants small"
        )
    if not domain.piece and domain.max_n < options.max_n:
        yield (
            f"transcripts are kept to n up to {domain.max_n}; "
            "for larger n, judge the answers without --transcripts"
        )
