"""Runs a target under atheris. `Fuzz()` never returns, so this is always a process of its own."""

import sys
from collections.abc import Callable
from types import FunctionType
from typing import Any, NoReturn
from zlib import crc32

from fuzz.mutator import Mutator
from fuzz.targets import TARGETS, load_target

_EVENT_COUNTERS = 1024


def main(name: str) -> NoReturn:
    """A built-in target as a plain atheris script, with libFuzzer's flags in sys.argv."""
    atheris = _import_atheris()
    packages = TARGETS[name].instrumented
    # atheris instruments a module only while importing it, and a script has imported its own.
    for module in list(sys.modules):
        if module.startswith((*packages, "fuzz.targets.", "fuzz.events", "fuzz.differential")):
            del sys.modules[module]
    with atheris.instrument_imports(include=list(packages)):
        target = load_target(name)
    counters = [
        atheris.instrument_func(FunctionType(_counter.__code__, {})) for _ in range(_EVENT_COUNTERS)
    ]

    def test_one(data: bytes) -> None:
        # An event becomes a call of a function of its own, which libFuzzer sees as coverage.
        for event in target.check(target.decode(data)):
            counters[crc32(repr(event).encode()) % _EVENT_COUNTERS]()

    _fuzz(atheris, test_one, Mutator(target.domain) if target.made_of_words else None)


def main_for_solver(settings: str) -> NoReturn:
    from fuzz.user_solver import UserSolver

    atheris = _import_atheris()
    solver = UserSolver.from_json(settings)
    arguments = sys.argv
    # The engine put our own folder first. The user may have an oracle.py or a fuzz/ of their own.
    del sys.path[0]
    test_one, functions, mutator = solver.load()
    for function in functions:
        atheris.instrument_func(function)
    sys.argv = arguments
    _fuzz(atheris, test_one, mutator)


def _counter() -> None:
    """Does nothing: being called is the signal."""


def _import_atheris() -> Any:
    try:
        import atheris
    except ImportError:
        sys.exit("fuzzing needs an extra: in a clone of egz-ref, run pip install '.[fuzz]'")
    return atheris


def _fuzz(atheris: Any, test_one: Callable[[bytes], None], mutator: Mutator | None) -> NoReturn:
    def mutate(data: bytes, max_size: int, seed: int) -> bytes:
        assert mutator is not None
        # libFuzzer's own mutations know the operands of the comparisons that it has seen.
        if seed % 3 == 0:
            mutant = mutator.canonical(atheris.Mutate(data, max(len(data), 1)))
            # A stray byte in n makes a case many times slower, which is seldom worth it.
            if len(mutant) <= 2 * len(data) + 64 or seed % 101 == 0:
                return mutant[:max_size]
        return mutator.mutate(data, max_size, seed)

    atheris.Setup(sys.argv, test_one, **({"custom_mutator": mutate} if mutator else {}))
    atheris.Fuzz()
    raise AssertionError("atheris.Fuzz returned")
