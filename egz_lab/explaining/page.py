"""The frames as one HTML page that needs nothing else."""

import json
from importlib.resources import files

from egz_lab.explaining.story import Frame


def render_page(frames: list[Frame]) -> bytes:
    folder = files(__package__)
    # With "<" escaped, no text from a transcript can end the element that holds it.
    data = json.dumps([frame._asdict() for frame in frames], separators=(",", ":")).replace(
        "<", r"\u003c"
    )
    page = (folder / "page.html").read_text("utf-8")
    page = page.replace("/* script */", (folder / "page.js").read_text("utf-8"))
    return page.replace("/* frames */", data).encode()
