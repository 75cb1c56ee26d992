"""The inputs of a solver that writes transcripts."""

from dataclasses import dataclass, fields
from typing import NamedTuple

from oracle import tuning
from oracle.inputs.domain import Domain
from oracle.inputs.problems import SUBSET_SUM, Instance
from oracle.truth.arithmetic import is_prime
from oracle.truth.errors import InputError, brief
from oracle.truth.replay.states import PIECES, State, numbers_of, require_hypothesis, state_from

PAPER, SMALL = "paper", "small"
PAPERS_FIRST_K = 1000
_LEAST_P = {"growth": 3, "recovery": 5}
"""Below these, a piece has no state that is not a special case."""
_LEAST_P_ABOVE_THE_PAPERS_K = 1009


@dataclass(frozen=True)
class PortDomain(Domain):
    """With a `piece`, an instance is a state: its n is p, and its values are all later numbers."""

    piece: str = ""
    constants: str = PAPER
    """It decides the k of growth."""

    def primes(self) -> list[int]:
        return list(filter(is_prime, self.sizes_between(2, self.max_n)))

    def contains(self, instance: Instance) -> bool:
        if not self.piece:
            return super().contains(instance)
        try:
            require_hypothesis(self.piece, state := state_of(self.piece, instance))
        except ValueError:
            return False
        is_for_the_paper = self.piece == "growth" and self.constants == PAPER
        has_a_small_k = is_for_the_paper and state[1] != PAPERS_FIRST_K
        return self.allows_size(instance.n) and not has_a_small_k


def piece_of(domain: Domain) -> str:
    return domain.piece if isinstance(domain, PortDomain) else ""


def state_of(piece: str, instance: Instance) -> State:
    return state_from(piece, [instance.n, *instance.values])


class Piece(NamedTuple):
    """A piece as a layout holds it."""

    name: str

    def state_of(self, instance: Instance) -> State:
        return state_of(self.name, instance)


def as_instance(state: State) -> Instance:
    p, *others = numbers_of(state)
    return Instance(p, others)


def for_whole_runs(domain: Domain) -> PortDomain:
    """Keeps a task's limits, but for sizes at which a transcript is no longer cheap."""
    if domain.max_count:
        raise InputError("a transcript has no place for spare values, so leave out max-count")
    limits = {field.name: getattr(domain, field.name) for field in fields(Domain)}
    limits["problem"] = domain.problem.through_lemma_2()
    limits["max_n"] = _cheap_max_n(domain, tuning.N_WITH_TRANSCRIPTS)
    return PortDomain(**limits)


def for_a_piece(domain: Domain, piece: str, constants: str | None) -> PortDomain:
    """Keeps only a task's limits on n, since a state has no problem and no values of its own."""
    if piece not in PIECES:
        raise InputError(f"piece must be one of {', '.join(PIECES)}, not {brief(piece)}")
    if constants not in (None, PAPER, SMALL):
        raise InputError(f"constants must be {PAPER} or {SMALL}, not {brief(constants)}")
    has_room = domain.max_n >= _LEAST_P_ABOVE_THE_PAPERS_K
    constants = constants or (PAPER if has_room else SMALL)
    least, cheap = _LEAST_P.get(piece, 2), tuning.N_WITH_TRANSCRIPTS
    if piece == "growth" and constants == PAPER:
        least, cheap = _LEAST_P_ABOVE_THE_PAPERS_K, tuning.P_FOR_THE_PAPERS_GROWTH
    if domain.max_n < least:
        raise InputError(f"{piece} has no state to try below p = {least}, so raise max-n")
    primes = Domain(SUBSET_SUM, max(domain.min_n, least), domain.max_n, sizes=domain.sizes)
    max_n = _cheap_max_n(primes, cheap)
    return PortDomain(
        SUBSET_SUM, primes.min_n, max_n, sizes=domain.sizes, piece=piece, constants=constants
    )


def _cheap_max_n(domain: Domain, cheap: int) -> int:
    """Goes above the cheap sizes only if the user allows no others."""
    return max(min(domain.max_n, cheap), domain.smallest_n)
