"""Collects the frames of a story, and knows how much of it is to be told."""

from collections.abc import Sequence

from egz_lab.explaining.frames import Frame, Stage, Topic
from egz_lab.explaining.pictures import Picture
from egz_lab.explaining.pictures.cells import Cells
from egz_lab.explaining.steps import Steps

MOST_CELLS = 128
"""Up to this n or p, each step is told. Above it a ring cannot be read, so totals are."""
MOST_FRAMES_IN_DETAIL = 10_000
"""A port may take any number of steps, even at a small p."""


class Narrator:
    def __init__(self, steps: Steps) -> None:
        self.steps = steps
        self.stages: list[Stage] = []
        self._frames = 0

    def tells_each_step(self, size: int) -> bool:
        return size <= MOST_CELLS and self._frames < MOST_FRAMES_IN_DETAIL

    @property
    def is_in_detail(self) -> bool:
        """Whether each step of the present call of Lemma 2 is told."""
        return self.tells_each_step(self.steps.ring.p)

    def begin(self, title: str) -> None:
        self.stages.append(Stage(title, []))

    def tell(
        self,
        topic: Topic,
        text: str,
        why: str = "",
        *,
        sketches: Sequence[Picture] = (),
        pictures: Sequence[Picture] = (),
    ) -> None:
        """Adds a frame. The page shows its sketches and pictures, and a terminal the sketches."""
        # A ring comes first, so that it stays in one place from frame to frame.
        shown = sorted([*sketches, *pictures], key=lambda x: not _is_a_ring(x))
        frame = Frame(topic, self.steps.line, text, why, shown, sketches)
        self.stages[-1].frames.append(frame)
        self._frames += 1


def _is_a_ring(picture: Picture) -> bool:
    return isinstance(picture, Cells) and picture.is_cyclic
