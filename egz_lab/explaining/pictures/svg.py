"""What all drawings share. They are built as trees, so no text can turn into markup."""

from xml.etree.ElementTree import Element, SubElement

WIDTH = 400
"""At a phone's width, a drawing of this many units is still large enough to read."""
LETTER_WIDTH = 8.4
"""A digit is no wider than this in any common font."""
GREY = "#c3ccd8"
_GOLDEN_ANGLE = 137.508


def canvas(title: str, height: float, width: float = WIDTH) -> Element:
    box = f"0 0 {round(width)} {round(height)}"
    return Element("svg", {"viewBox": box, "role": "img", "aria-label": title})


def add(parent: Element, tag: str, look: str = "", text: str = "", **more: float | str) -> Element:
    """Adds a shape or a text. Its `look` is a class of pictures.css."""
    attributes = {"class": look} if look else {}
    for name, value in more.items():
        attributes[name] = value if isinstance(value, str) else f"{round(value, 1):g}"
    child = SubElement(parent, tag, attributes)
    child.text = text
    return child


def colour(difference: int) -> str:
    """Gives each difference a pale colour, far from those of its neighbours, and 0 a grey."""
    if difference == 0:
        return GREY
    return f"hsl({round(difference * _GOLDEN_ANGLE + 70) % 360}, 70%, 80%)"
