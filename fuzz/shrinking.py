"""Replaying and shrinking an input of a built-in target. None of this needs atheris."""

import signal
import time
import traceback
from collections.abc import Callable, Iterator
from typing import NamedTuple, NoReturn

from fuzz.decoding import encode_instance, to_bytes, to_words
from fuzz.targets import Target
from oracle.inputs.input import Input
from oracle.judging.findings.shrinking import Shrinker

_HANG_SECONDS = 20


class Crash(NamedTuple):
    where: tuple[str, str, int | None]
    """The exception's type, and the file and line that raised it."""
    message: str


def crash_of(target: Target, data: bytes, seconds: float = _HANG_SECONDS) -> Crash | None:
    def give_up(*_: object) -> NoReturn:
        raise TimeoutError(f"no result after {seconds:g} s")

    previous = signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        target.check(target.decode(data))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        frame = next(f for f in reversed(frames) if f.name not in ("require", "confirm"))
        kind = type(error).__name__
        return Crash((kind, frame.filename, frame.lineno), f"{kind}: {error}")
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    return None


def shrink(target: Target, data: bytes, crash: Crash, seconds: float) -> bytes:
    """The simplest input found that fails at the same place."""
    deadline = time.perf_counter() + seconds
    # A hang is raised wherever the timer finds it, so it is the same hang anywhere.
    hangs = crash.where[0] == "TimeoutError"

    def fails(candidate: bytes) -> bool:
        found = crash_of(target, candidate, 0.5) if time.perf_counter() < deadline else None
        return found is not None and (
            found.where == crash.where or (hangs and found.where[0] == "TimeoutError")
        )

    if target.domain:
        case = Input(target.decode(data), "fuzz")
        shrinker = Shrinker(target.domain, case, lambda it: fails(encode_instance(it.instance)))
        return encode_instance(shrinker.shrink(seconds).instance)
    simpler: Callable[[bytes], Iterator[bytes]] = _simpler_words if target.made_of_words else _cuts
    while (
        time.perf_counter() < deadline
        and (better := next(filter(fails, simpler(data)), None)) is not None
    ):
        data = better
    return data


def _cuts(data: bytes, unit: int = 1) -> Iterator[bytes]:
    size = -(-len(data) // unit)
    while size:
        for start in range(0, len(data), size * unit):
            yield data[:start] + data[start + size * unit :]
        size //= 2


def _simpler_words(data: bytes) -> Iterator[bytes]:
    """The first word, which is n, before the rest. Each is shorter, or has a smaller word."""
    words = to_words(data, 1)
    for first in range(min(abs(words[0]), 64)):
        yield to_bytes([first, *words[1:]])
    yield from _cuts(data, 8)
    n = max(2, abs(words[0]))
    for position, word in enumerate(words):
        for smaller in dict.fromkeys((0, 1, 2, word % n, abs(word) // 2, abs(word) - 1)):
            if 0 <= smaller < abs(word) or smaller == -word > 0:
                yield to_bytes([*words[:position], smaller, *words[position + 1 :]])
