"""Makes a port's failing case small: the least prime that shows the fault, then the numbers."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice

from oracle import tuning
from oracle.inputs.ports.cases import case_of, cases_at, families_of
from oracle.inputs.ports.domain import PortDomain, as_instance, state_of
from oracle.inputs.problems import Instance
from oracle.judging.findings.narrowing import go_as_far_as_works, leave_out, rewrite_stretches
from oracle.judging.findings.shrinking import Shrinker
from oracle.truth.replay.states import Gap, History, Operation, State, apply, as_counter


class PortShrinker(Shrinker):
    """Values that are cut from a case seldom keep its differences, so it draws new cases."""

    efforts = tuning.EFFORTS[:2]
    domain: PortDomain

    def passes(self) -> Sequence[Callable[[], None]]:
        if self.domain.piece:
            return self._lower_the_prime, self._simplify_the_state, self._simplify_the_state
        return self._lower_the_prime, self._lower_a_composite, self._simplify_the_values

    def _lower_the_prime(self) -> None:
        """Tries the smaller primes from the least up, and harder the smaller they are."""
        streams = {p: cases_at(self.domain, p) for p in self._primes_below()}

        def try_up_to(largest: float, tries: int) -> None:
            for p in self._primes_below():
                if p > largest or any(map(self.offer, islice(streams[p], tries))):
                    return

        at_any_prime, at_a_tiny_one, at_a_small_one = tuning.EFFORTS_FOR_A_PORT
        try_up_to(math.inf, at_any_prime)
        try_up_to(tuning.TINY_N, at_a_tiny_one)
        while self._fails_just_below(at_a_tiny_one):
            pass
        if self.best.n <= tuning.TINY_N:
            try_up_to(tuning.EVERY_STATE_UP_TO, at_a_small_one)

    def _primes_below(self) -> list[int]:
        return [p for p in self.domain.primes() if p < self.best.n]

    def _fails_just_below(self, tries: int) -> bool:
        """Draws more cases of the family that fails, at the next few primes down."""
        if (family := self.best.family) not in families_of(self.domain):
            return False
        primes = self._primes_below()[-tuning.PRIMES_JUST_BELOW :]
        seeds = [self.rng.getrandbits(64) for _ in range(tries)]
        return any(self.offer(case_of(self.domain, family, p, x)) for p in primes for x in seeds)

    def _lower_a_composite(self) -> None:
        """Looks at the other sizes too, since a fault may be in the reductions."""
        self.descend()
        self.search_small_sizes()

    def _simplify_the_values(self) -> None:
        """Only puts many values in order. One by one, most are needed to keep the differences."""
        if self.best.n <= tuning.TINY_N:
            self.simplify()
        else:
            self.rewrite_whole()

    def _simplify_the_state(self) -> None:
        before = None
        while before is not self.best:
            before = self.best
            state = state_of(self.domain.piece, self.best.instance)
            if isinstance(state, Gap):
                leave_out(state.S, partial(self._try_cells, state), least=1)
            elif isinstance(state, History):
                leave_out(state.operations, partial(self._try_operations, state), least=1)
                self._try_after_the_first_operation(state)
            numbers = self.best.instance.values
            rewrite_stretches(numbers, lambda old: [0] * len(old), self._try_numbers)
            for place, number in enumerate(self.best.instance.values):
                go_as_far_as_works(number + 1, partial(self._try_less, place, number))

    def _try_state(self, state: State) -> bool:
        return self.offer(self.best._replace(instance=as_instance(state)))

    def _try_cells(self, state: Gap, S: Sequence[int]) -> bool:
        return self._try_state(state._replace(S=S))

    def _try_operations(self, state: History, operations: Sequence[Operation]) -> bool:
        return self._try_state(state._replace(operations=operations))

    def _try_after_the_first_operation(self, state: History) -> None:
        if len(state.operations) > 1:
            apply(state.p, A := as_counter(state.A), state.operations[0])
            lengths = [A[i] for i in range(state.p)]
            self._try_state(state._replace(A=lengths, operations=state.operations[1:]))

    def _try_numbers(self, numbers: Sequence[int]) -> bool:
        return self.offer(self.best._replace(instance=Instance(self.best.n, numbers)))

    def _try_less(self, place: int, number: int, less: int) -> bool:
        numbers = list(self.best.instance.values)
        numbers[place] = number - less
        return self._try_numbers(numbers)
