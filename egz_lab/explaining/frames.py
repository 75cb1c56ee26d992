"""What a story is made of: stages, which have frames."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from egz_lab.explaining.pictures import Picture


class Topic(NamedTuple):
    """What a frame is about."""

    kind: str
    statement: str
    """Its name in claims/wording.py."""
    function: Callable[..., object]
    """The function of `egz_ref` that makes such a step."""

    @property
    def function_name(self) -> str:
        return f"{self.function.__module__}.{self.function.__qualname__}"


class Frame(NamedTuple):
    topic: Topic
    line: int
    """The pictures show the state after this line of the transcript."""
    text: str
    """What happens."""
    why: str
    """Why it is allowed, or what it is good for."""
    pictures: Sequence[Picture]
    sketches: Sequence[Picture]
    """The pictures that say more than the text, and that a terminal therefore draws too."""


class Stage(NamedTuple):
    title: str
    frames: list[Frame]
