r"""A layout as text, such as "{n} {count}\n{values}\n": from that text, and back to it."""

import re
from collections.abc import Collection
from typing import Any, NamedTuple

from oracle.tasks.layout import InputLayout, OutputLayout
from oracle.truth.answers import ALL_FORMATS
from oracle.truth.errors import InputError, brief, printable

_COLUMN = ":one-per-line"
# A shell hands over \n as two characters.
_ESCAPES = {"{{": "{", "}}": "}", "\\n": "\n", "\\t": "\t", "\\r": "\r", "\\\\": "\\"}
_TOKEN = re.compile(r"(?s)\{\{|\}\}|\\[ntr\\]|\{[^{}]*\}|.")
_NUMERIC = "0123456789-+ \t\r\n"


class _Field(NamedTuple):
    name: str
    separator: str
    position: int
    text_before: str


class _Template:
    """Fields, and the text around them."""

    def __init__(self, setting: str, source: Any, names: Collection[str]) -> None:
        if not isinstance(source, str):
            raise InputError(f"{setting} must be a layout as text, not {brief(source)}")
        self.setting, self.source = setting, source
        self.fields: list[_Field] = []
        self.end = ""
        """The text after the last field."""
        for token in _TOKEN.finditer(source):
            text = _ESCAPES.get(token[0], token[0])
            if token[0] in ("{", "}"):
                raise self.error(token.start(), f"this brace has no partner; {text * 2} prints one")
            if len(text) > 1:
                self._add_field(text[1:-1], token.start(), names)
            elif text.isspace() or text.isprintable():
                # A pasted no-break space means a space.
                self.end += " " if text.isspace() and text not in "\n\t\r" else text
            else:
                raise self.error(token.start(), "this character cannot be printed")

    def _add_field(self, text: str, position: int, names: Collection[str]) -> None:
        name = text.removesuffix(_COLUMN)
        if name not in names or (name != text and name not in set(ALL_FORMATS) - {"bits"}):
            choices = ", ".join(f"{{{known}}}" for known in names)
            cause = f"there is no such field; choose from {choices}, or {{values{_COLUMN}}}"
            raise self.error(position, cause)
        if name != "case" and any(field.name == name for field in self.fields):
            raise self.error(position, f"{{{name}}} is there twice")
        self.fields.append(_Field(name, " " if name == text else "\n", position, self.end))
        self.end = ""

    def the_list(self, example: str) -> _Field:
        lists = [field for field in self.fields if field.name in ALL_FORMATS]
        if lists[1:]:
            raise self.error(lists[1].position, f"{{{lists[0].name}}} is the answer already")
        if not lists:
            cause = f'{brief(self.source)} has no {{values}}; it is a layout, such as "{example}"'
            raise InputError(f"{self.setting}: {cause}")
        return lists[0]

    def error(self, position: int, cause: str) -> InputError:
        token = _TOKEN.match(self.source, position)
        place = f"character {position + 1}, {brief(token[0])}" if token else "its end"
        return InputError(f"{self.setting}, at {place}: {cause}")


def parse_input(source: Any) -> InputLayout:
    template = _Template("input", source, ("n", "count", "target", "values"))
    values = template.the_list(r"{n}\n{values}\n")
    for field in template.fields:
        if field.text_before.strip():
            cause = f"{brief(field.text_before.strip())} stands before it, but an input is numbers"
            raise template.error(field.position, cause)
        if not field.text_before and field is not template.fields[0]:
            raise template.error(field.position, "a space or a line break must stand before it")
    if template.end.strip():
        cause = f"{brief(template.end.strip())} is no field; for a closing 0, state the batch zero"
        raise template.error(len(source), cause)
    gaps = (*(field.text_before for field in template.fields), template.end)
    return InputLayout(tuple(field.name for field in template.fields), gaps, values.separator)


def parse_output(source: Any) -> OutputLayout:
    template = _Template("output", source, ("case", "length", *ALL_FORMATS))
    answer = template.the_list(r"{length}\n{values}\n")
    ranks = [{"case": 0, "length": 1}.get(field.name, 2) for field in template.fields]
    for k, field in enumerate(template.fields):
        if ranks[k] < max(ranks[: k + 1]):
            raise template.error(field.position, "the order is {case}, {length}, and the answer")
        # A field counts as a digit here. Only a case number may follow a sign, as in Test-{case}.
        before = "0" + field.text_before if k else field.text_before
        if re.search(r"[0-9]\Z" if field.name == "case" else r"[-+0-9]\Z", before):
            raise template.error(field.position, "it would run into the number or sign before it")
        if k and field.text_before[0].isdigit():
            raise template.error(template.fields[k - 1].position, "it would run into a number")
    if template.end.strip():
        raise template.error(len(source), "only white space may follow the answer")
    texts, counted = [field.text_before for field in template.fields], 1 in ranks
    label, after_length = (texts[:-1], texts[-1]) if counted else (texts, None)
    for text, field in (("0".join(label), template.fields[0]), (after_length or "", answer)):
        if text.strip() and not text.strip(_NUMERIC):
            cause = "a number here needs a word or a mark beside it, as in Case #{case}:"
            raise template.error(field.position, cause)
    end = template.end or "\n"
    return OutputLayout(answer.name, tuple(label), after_length, answer.separator, end)


def input_template(layout: InputLayout) -> str:
    fields = (_field(name, layout.separator if name == "values" else " ") for name in layout.fields)
    return "".join(gap + field for gap, field in zip(layout.gaps, [*fields, ""], strict=True))


def output_template(layout: OutputLayout) -> str:
    return head_template(layout) + _field(layout.answer, layout.separator) + layout.end


def head_template(layout: OutputLayout) -> str:
    """Writes the template of all that stands before the answer."""
    length = "" if layout.after_length is None else "{length}" + literal(layout.after_length)
    return "{case}".join(map(literal, layout.label)) + length


def literal(text: str) -> str:
    """Writes a template that stands for just this text."""
    return re.sub(r"[{}\\]", r"\g<0>\g<0>", text)


def on_one_line(template: str) -> str:
    """Writes a template as it is typed in a shell."""
    return printable(template.replace("\n", "\\n").replace("\t", "\\t"))


def _field(name: str, separator: str) -> str:
    is_a_column = separator == "\n" and name != "bits"
    return "{" + name + (_COLUMN if is_a_column else "") + "}"
