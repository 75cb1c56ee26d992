"""JSON from a user's file: within the limits, and with errors that name the line."""

import json
import re
from pathlib import Path
from typing import Any

from oracle.inputs.ceilings import MAX_DIGITS, MAX_NESTING
from oracle.tasks.formats.files import decode, read_bytes
from oracle.truth.errors import InputError, brief
from oracle.truth.versions import require_format

# A string may lack its closing quote, or each quote inside it would start a new search.
_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[][{}]')
_LONG_NUMBER = re.compile(rf"(?<![0-9])[0-9]{{{MAX_DIGITS + 1}}}")


def parse_json(text: str, name: str, first_line: int = 1) -> Any:
    """Parses JSON. A number with a zero fraction becomes an integer, and any other stays text."""

    def error(position: int, cause: str) -> InputError:
        line = first_line + text.count("\n", 0, position)
        return InputError(f"{name}, line {line}: {cause}")

    if text.count("[") + text.count("{") > MAX_NESTING:
        depth = 0
        for token in _STRING_OR_BRACKET.finditer(text):
            depth += (token[0] in "[{") - (token[0] in "]}")
            if depth > MAX_NESTING:
                raise error(token.start(), f"brackets nest over {MAX_NESTING} deep")
    if len(text) > MAX_DIGITS and (number := _LONG_NUMBER.search(text)):
        raise error(number.start(), f"a number is over the limit of {MAX_DIGITS} digits")
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as problem:
        cut = problem.pos >= len(text.rstrip()) or problem.msg.startswith("Unterminated")
        cause = (
            "the JSON stops midway; is the file cut short?" if cut else f"bad JSON: {problem.msg}"
        )
        raise error(min(problem.pos, len(text.rstrip())), cause) from None
    except KeyError as twice:
        key = twice.args[0]
        raise error(max(text.rfind(f'"{key}"'), 0), f"the key {brief(key)} appears twice") from None


def read_stored(path: Path, kind: str, version: int) -> dict[str, Any]:
    """Reads a JSON file that we wrote earlier, and requires its format and version."""
    stored = parse_json(decode(read_bytes(path), str(path)), str(path))
    require_format(stored, str(path), kind, version)
    return dict(stored)


def json_bytes(content: object) -> bytes:
    return json.dumps(content, separators=(",", ":")).encode() + b"\n"


def _whole_or_text(token: str) -> int | str:
    whole, _, fraction = token.partition(".")
    return int(whole) if set(fraction) == {"0"} else token


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise KeyError(key)
        fields[key] = value
    return fields


_DECODER = json.JSONDecoder(parse_float=_whole_or_text, object_pairs_hook=_without_repeats)
