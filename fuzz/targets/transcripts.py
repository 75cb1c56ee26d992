#!/usr/bin/env python3
"""A transcript with numbers changed, lines moved or bytes spliced in.

The replay may accept it, name a bad step, or refuse the file. It must never crash, and it must
never accept a wrong answer, which it would show by raising WrongAnswer from its last check.
"""

import re
from collections.abc import Iterable
from functools import cache

from egz_ref import METHODS, SMALL_CONSTANTS
from fuzz.decoding import to_words
from fuzz.differential import checked_run
from fuzz.targets import Target, confirm
from oracle import BadStep, InputError
from oracle.inputs.disguises import plain_case
from oracle.inputs.domain import Domain
from oracle.inputs.problems import EGZ, SUBSET_SUM
from oracle.tasks.formats.json_text import json_bytes
from oracle.tasks.formats.transcripts import replay_bytes

_RECIPES = (
    (EGZ, "uniform", 6),
    (EGZ, "all-equal", 2),
    (SUBSET_SUM, "uniform", 13),
    (SUBSET_SUM, "plus-minus", 11),
    (SUBSET_SUM, "special-case-2", 5),
)
_EDITS = 4
_TOKENS = (b"null", b"true", b"1.5", b"[]", b'""', b"{}", b"9" * 3000, b"[[1,1],[1,1]]", b"[" * 99)


@cache
def original(number: int) -> list[bytes]:
    (problem, family, n), method = _RECIPES[number // len(METHODS)], METHODS[number % len(METHODS)]
    instance = plain_case(Domain(problem), family, n, seed=1).instance
    return list(
        map(json_bytes, checked_run(problem, instance, method, "off", SMALL_CONSTANTS).transcript)
    )


def decode(data: bytes) -> bytes:
    which, *words = to_words(data, 1 + 3 * _EDITS)
    lines = original(which % (len(_RECIPES) * len(METHODS))).copy()
    for how, where, what in zip(*[iter(words[: 3 * _EDITS])] * 3, strict=True):
        row = where % len(lines)
        line, numbers = lines[row], list(re.finditer(rb"-?\d+", lines[row]))
        start, end = numbers[how // 8 % len(numbers)].span() if numbers else (0, 0)
        cut = how // 8 % (len(line) + 1)
        lines[row] = (
            line,
            b"",
            line + lines[what % len(lines)],
            line[:start] + b"%d" % what + line[end:],
            line[:start] + b"%d" % (what % 16) + line[end:],
            line[:start] + _TOKENS[what % len(_TOKENS)] + line[end:],
            line[:cut] + what.to_bytes(8, "little", signed=True).rstrip(b"\0") + line[cut + 1 :],
            line[:cut],
        )[how % 8]
    return b"".join(lines)


def check(transcript: bytes) -> Iterable[object]:
    try:
        replay_bytes(transcript, "file")
    except (BadStep, InputError) as error:
        confirm(str(error).isprintable(), f"the message is not one clean line: {error!r}")
        return [re.sub(r"-?\d+|'.*'", "", str(error))[:40]]
    return ()


TARGET = Target(decode, check, lambda transcript: transcript.decode(errors="replace"))


if __name__ == "__main__":
    from fuzz.harness import main

    main("transcripts")
