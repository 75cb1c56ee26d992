"""Draws the pictures of the tutorial again. Each is a picture of `egz explain`.

python docs/pictures/draw.py
"""

from pathlib import Path

from egz_lab.explaining.examples import DEFAULTS, EXAMPLES
from egz_lab.explaining.page import render_picture
from egz_lab.explaining.story import story_of

PRACTICAL = DEFAULTS["egz"]
# Each has its run, the kind of its frame, which frame of that kind, and which of its pictures.
PICTURES = {
    "pairs": (PRACTICAL, "pairs", 0, 0),
    "collision": (PRACTICAL, "collision", 0, 0),
    "trade": (PRACTICAL, "trade", 0, 1),
    "gap": (PRACTICAL, "call", 2, 0),
    "stack": (PRACTICAL, "call", 3, 1),
    "swaps": (PRACTICAL, "swaps", 0, 0),
    "coins": (PRACTICAL._replace(method="enrichment"), "merge", 0, 0),
    "lengths": (EXAMPLES["growth"], "totals", 3, 0),
    "multiples": (EXAMPLES["growth"], "pairing", 0, 0),
}


def drawn(name: str) -> str:
    example, kind, which_frame, which_picture = PICTURES[name]
    stages = story_of(example.transcript(), name).stages
    frames = [frame for stage in stages for frame in stage.frames if frame.topic.kind == kind]
    return render_picture(frames[which_frame].pictures[which_picture])


if __name__ == "__main__":
    for name in PICTURES:
        Path(__file__).with_name(f"{name}.svg").write_text(drawn(name), "utf-8")
