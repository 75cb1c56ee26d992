"""Reads the state of a piece, as a finding saves it or as a user writes it."""

import re
from collections.abc import Iterable
from pathlib import Path

from oracle.inputs.ports.domain import as_instance
from oracle.inputs.problems import Instance
from oracle.tasks.formats.files import decode, read_bytes
from oracle.truth.errors import InputError, brief
from oracle.truth.integers import integers
from oracle.truth.replay.states import require_hypothesis, state_from

_INTEGER = re.compile(r"[-+]?[0-9]{1,30}")


def read_state(path: Path, piece: str) -> Instance:
    words = decode(read_bytes(path), str(path)).split()
    if stray := next((word for word in words if not _INTEGER.fullmatch(word)), None):
        raise InputError(f"{path}: a state is made of integers, and {brief(stray)} is none")
    try:
        return state_of_numbers(piece, map(int, words))
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None


def state_of_numbers(piece: str, numbers: Iterable[int]) -> Instance:
    """Takes all the numbers of a piece's stdin. Raises ValueError if they are no state of it."""
    require_hypothesis(piece, state := state_from(piece, integers("a state", numbers)))
    return as_instance(state)
