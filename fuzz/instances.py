"""Our decoder and mutator, for a user's own atheris harness."""

from typing import Any

from fuzz.decoding import decode_instance, encode_instance
from fuzz.mutator import Mutator
from oracle.inputs.domain import Domain
from oracle.inputs.problems import problem_named


class Instances:
    """Turns any bytes into a valid instance, and mutates them in ways that suit an instance.

    The limits are those of `oracle.judge`, such as `min_n`, `max_n`, `sizes` and `max_value`. The
    bytes are those of `egz fuzz`, so the two can share a corpus.
    """

    def __init__(self, problem: str = "egz", *, max_n: int = 1000, **limits: Any) -> None:
        self._domain = Domain(problem_named(problem), max_n=max_n, **limits)
        self._mutator = Mutator(self._domain)

    def decode(self, data: bytes) -> tuple[Any, ...]:
        """Returns a solver's arguments: (n, values), or for subset-sum (p, values, target)."""
        return decode_instance(data, self._domain).arguments()

    def encode(self, *arguments: Any) -> bytes:
        """Returns bytes that decode to these arguments, for a seed of your corpus."""
        domain = self._domain
        instance = domain.problem.instance(*arguments, spare=bool(domain.max_count))
        data = encode_instance(instance, domain)
        if decode_instance(data, domain) != instance:
            raise ValueError("this instance is outside the limits, or has a value beyond 64 bits")
        return data

    def mutate(self, data: bytes, max_size: int, seed: int) -> bytes:
        """Has the signature of a `custom_mutator` of atheris."""
        return self._mutator.mutate(data, max_size, seed)
