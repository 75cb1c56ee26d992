"""The built-in targets. Each module is also a plain atheris script."""

import os
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any, NamedTuple

from oracle.inputs.domain import Domain
from oracle.system.caches import cache_folder


class Listing(NamedTuple):
    summary: str
    instrumented: tuple[str, ...] = ("egz_ref",)
    slow_imports: tuple[str, ...] = ()
    """Loaded ahead, so that compiling them does not count as a hang."""


TARGETS = {
    "egz": Listing("Theorem 1 by all methods under full checks, beside the DP, each run replayed"),
    "subset-sum": Listing("the same for Lemma 2"),
    "zero-sum": Listing("the same for the problem of section 9"),
    "operations": Listing("sequences of operations, with inclusion and recovery by the DP"),
    "growth": Listing("the method theoretical with small constants, and pairing by itself"),
    "packing": Listing("Problem 6 from any set, and the inverses"),
    "checkers": Listing("the answer checkers against a naive definition", ("oracle",)),
    "readers": Listing("instance and answer files give a result or a clean error", ("oracle",)),
    "transcripts": Listing("damaged transcripts get a verdict or a clean error", ("oracle",)),
    "fast": Listing(
        "the compiled solver, with bounds checks on, beside the reference",
        slow_imports=("egz_fast.text",),
    ),
}


class Target(NamedTuple):
    decode: Callable[[bytes], Any]
    """Every byte string gives a valid case."""
    check: Callable[[Any], Iterable[object]]
    """Raises if something is wrong. Returns events to steer by."""
    describe: Callable[[Any], str] = repr
    domain: Domain | None = None
    """If the input is an instance, of which domain."""
    made_of_words: bool = True


def load_target(name: str) -> Target:
    for module in TARGETS[name].slow_imports:
        import_module(module)
    target: Target = import_module(f"fuzz.targets.{name.replace('-', '_')}").TARGET
    return target


def confirm(holds: bool, failure: str) -> None:
    """An `assert` that survives `python -O`."""
    if not holds:
        raise AssertionError(failure)


def turn_on_bounds_checks() -> None:
    """Before numba is imported. Its cache ignores this setting, so it gets a cache of its own."""
    os.environ["NUMBA_BOUNDSCHECK"] = "1"
    os.environ["NUMBA_CACHE_DIR"] = str(cache_folder("bounds-checked"))
