"""A story as one HTML page that needs nothing else."""

import json
import re
from collections.abc import Callable
from importlib.resources import files
from inspect import getsource
from textwrap import dedent
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from egz_lab.claims.wording import WORDING
from egz_lab.explaining.examples import EXAMPLES
from egz_lab.explaining.frames import Stage
from egz_lab.explaining.pictures import Picture

_FOLDER = files("egz_lab.explaining")


def render_page(stages: list[Stage]) -> bytes:
    # With "<" escaped, no text from a transcript can end the element that holds it.
    story = json.dumps(_as_data(stages), separators=(",", ":")).replace("<", r"\u003c")
    filling = {
        "style": _read("page.css") + _read("pictures/pictures.css"),
        "script": _read("page.js"),
        "examples": ", ".join(EXAMPLES),
        "story": story,
    }
    return re.sub(r"/\* (\w+) \*/", lambda slot: filling[slot[1]], _read("page.html")).encode()


def render_picture(picture: Picture) -> str:
    """Gives a drawing as an SVG file of its own, for the manual."""
    svg = picture.draw()
    _, _, width, height = svg.attrib["viewBox"].split()
    svg.attrib |= {"xmlns": "http://www.w3.org/2000/svg", "width": width, "height": height}
    style = Element("style")
    style.text = f"svg {{ background: #fff; }}\n{_read('pictures/pictures.css')}"
    svg.insert(0, style)
    return tostring(svg, encoding="unicode") + "\n"


def _as_data(stages: list[Stage]) -> dict[str, Any]:
    """Most cells are the same from frame to frame, so each part of a drawing is stored once."""
    parts: dict[str, int] = {}
    frames = []
    for number, stage in enumerate(stages):
        for frame in stage.frames:
            markup = "".join(map(_figure, frame.pictures))
            frames.append(
                {
                    "stage": number,
                    "kind": frame.topic.kind,
                    "statement": frame.topic.statement,
                    "function": frame.topic.function_name,
                    "line": frame.line,
                    "text": frame.text,
                    "why": frame.why,
                    "parts": [parts.setdefault(x, len(parts)) for x in re.split("(?=<g )", markup)],
                }
            )
    topics = {frame.topic: None for stage in stages for frame in stage.frames}
    return {
        "stages": [stage.title for stage in stages],
        "frames": frames,
        "parts": list(parts),
        "wording": {topic.statement: WORDING[topic.statement] for topic in topics},
        "code": {topic.function_name: _source_of(topic.function) for topic in topics},
    }


def _source_of(function: Callable[..., object]) -> str:
    """Gives the code with each paragraph of a docstring on one line, for the page to wrap."""
    parts = dedent(getsource(function)).split('"""')
    parts[1::2] = [re.sub(r"(?<=\S)\n +(?=\S)", " ", docstring) for docstring in parts[1::2]]
    return '"""'.join(parts)


def _figure(picture: Picture) -> str:
    figure = Element("figure", {"class": type(picture).__name__.lower()})
    SubElement(figure, "h3").text = picture.title
    figure.append(picture.draw())
    SubElement(figure, "figcaption").text = picture.caption
    return tostring(figure, encoding="unicode", short_empty_elements=False)


def _read(name: str) -> str:
    return _FOLDER.joinpath(name).read_text("utf-8")
