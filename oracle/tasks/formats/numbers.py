"""Integers from text as people type it and spreadsheets save it.

Every rewriting keeps the line breaks, so that a position still tells its line. Every pattern
runs in time linear in the text.
"""

import re
from collections.abc import Iterator

from oracle.inputs.ceilings import MAX_DIGITS, MAX_NESTING
from oracle.truth.errors import InputError, brief

_MINUS_SIGNS = "\u2212\u2013\ufe63\uff0d"
_CLOSER = {"[": "]", "(": ")", "{": "}"}
_BLOCK = 1 << 20
_EXACT_FLOAT_DIGITS = 15

# A plain file needs few of these, and compiling them all would slow the start of `egz check`.
_LABEL = r"(?i)(?<![^\s,;])(?:n|p|target|values|a)[ \t]*+[=:]"
_FIRST_DATA_LINE = r"""(?m)^[^\w\n]*+(?:(?i:n|p)[ \t]*+[=:][^\w\n]*+)?[0-9]"""
_INTEGER = r"[-+]?[0-9]+"
_EMPTY_CELL = r"""[0-9]["' \t]*+[,;]["' \t]*+[,;]["',; \t]*+[-+]?[0-9]"""
_MAYBE_ONE_NUMBER = r"[0-9](?:[,'\xa0\u202f\u2009][0-9]{3}(?![0-9])|,0++(?![0-9]))"
_QUOTED_GROUPS = r'"[-+]?[0-9]{1,3}(?:,[0-9]{3})++"'
_OTHER_SEPARATOR = r'[0-9]"?(?:[ \t]++|[ \t]*+;[ \t]*+)"?[-+]?[0-9]'
_DOTTED_THOUSANDS = r"(?<![0-9.])[1-9][0-9]{0,2}\.000(?![0-9])"
_ZERO_FRACTION = r"(?<=[0-9])\.0++(?!\S)"
_SCIENTIFIC = r"(?<![^\s+-])([0-9])(?:\.([0-9]++))?[eE]\+?([0-9]{1,3})(?!\S)"
_SPACE = r"\s"


class NumberText:
    """The integers in a text, after its title and without its comments and punctuation."""

    def __init__(self, text: str, name: str, *, has_title: bool = True) -> None:
        self.name = name
        self.text = re.sub(r"#[^\n]*+", "", text) if "#" in text else text
        for minus in _MINUS_SIGNS:
            self.text = self.text.replace(minus, "-")
        self.title = self._remove_title() if has_title else ""
        self.grouping_hint = ""
        if not self.text.isascii() or self.text.encode().translate(None, b"0123456789- \n"):
            self._remove_punctuation()

    def blocks(self) -> Iterator[list[int]]:
        """Yields the integers a megabyte at a time, so that the tokens never all exist at once."""
        start = 0
        while start < len(self.text):
            space = re.compile(_SPACE).search(self.text, start + _BLOCK)
            end = space.end() if space else len(self.text)
            if numbers := self._convert(start, end):
                yield numbers
            start = end

    def first_line(self) -> int:
        return self._line_of(len(self.text) - len(self.text.lstrip()))

    def last_line(self) -> int:
        return self._line_of(len(self.text.rstrip()))

    def _line_of(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1

    def _error(self, position: int, cause: str) -> InputError:
        return InputError(f"{self.name}, line {self._line_of(position)}: {cause}")

    def _remove_title(self) -> str:
        """Takes off whatever stands above the first line that starts with a number."""
        data = re.search(_FIRST_DATA_LINE, self.text)
        if data is None:
            return ""
        title = self.text[: data.start()]
        # An opening bracket on a line of its own belongs to the data.
        title = title.rstrip("[({ \t\n")
        self.text = "\n" * title.count("\n") + self.text[len(title) :]
        return title.strip()

    def _remove_punctuation(self) -> None:
        self._refuse_ambiguity()
        self._check_brackets()
        for quote in "\"'":
            if self.text.count(quote) % 2:
                raise self._error(self.text.rindex(quote), "a quote is never closed")
        if "=" in self.text or ":" in self.text:
            self.text = re.sub(_LABEL, " ", self.text)
        for mark in ",;[](){}\"'":
            self.text = self.text.replace(mark, " ")
        if "e" in self.text or "E" in self.text:
            self.text = re.sub(_SCIENTIFIC, self._spell_out, self.text)
        if "." in self.text:
            if match := re.search(_DOTTED_THOUSANDS, self.text):
                whole, thousands = match[0][:-4], match[0].replace(".", "")
                cause = f"{match[0]} could be {whole} or {thousands}; write it without the point"
                raise self._error(match.start(), cause)
            self.text = re.sub(_ZERO_FRACTION, "", self.text)

    def _spell_out(self, number: re.Match[str]) -> str:
        """Rewrites scientific notation, if it shows every digit and a float can hold them."""
        fraction, exponent = number[2] or "", int(number[3])
        if exponent > min(len(fraction), _EXACT_FLOAT_DIGITS - 1):
            cause = f"{brief(number[0])} may have lost digits; write the integer in full"
            raise self._error(number.start(), cause)
        return number[0] if fraction[exponent:].strip("0") else number[1] + fraction[:exponent]

    def _refuse_ambiguity(self) -> None:
        if match := re.search(_EMPTY_CELL, self.text):
            raise self._error(
                match.start(), "a cell between two values is empty; fill or remove it"
            )
        advice = "could be one number or two; write numbers without grouping or decimal commas"
        if match := re.search(_QUOTED_GROUPS, self.text):
            raise self._error(match.start(), f"{brief(match[0])} {advice}")
        start = 0
        while match := re.compile(_MAYBE_ONE_NUMBER).search(self.text, start):
            line_start = self.text.rfind("\n", 0, match.start()) + 1
            start = self.text.find("\n", match.end()) + 1 or len(self.text)
            before = self.text[max(line_start, match.start() - 2) : match.start()]
            cause = f"{brief(before.lstrip(' ,;') + match[0])} {advice}"
            if "'" in match[0] or re.compile(_OTHER_SEPARATOR).search(self.text, line_start, start):
                raise self._error(match.start(), cause)
            if not self.grouping_hint:
                self.grouping_hint = f"on line {self._line_of(match.start())}, {cause}"

    def _check_brackets(self) -> None:
        opened: list[re.Match[str]] = []
        for bracket in re.finditer(r"[][(){}]", self.text):
            if bracket[0] in _CLOSER:
                opened.append(bracket)
                if len(opened) > MAX_NESTING:
                    raise self._error(bracket.start(), f"brackets nest over {MAX_NESTING} deep")
            elif not opened or _CLOSER[opened.pop()[0]] != bracket[0]:
                raise self._error(bracket.start(), f"{bracket[0]!r} closes nothing")
        if opened:
            cause = f"{opened[-1][0]!r} is never closed; is the file cut short?"
            raise self._error(opened[-1].start(), cause)
        # Accountants write -5 as (5).
        if match := re.search(r"\([0-9]++\)", self.text):
            cause = f"{brief(match[0])} could be positive or negative; write it without brackets"
            raise self._error(match.start(), cause)

    def _convert(self, start: int, end: int) -> list[int]:
        block = self.text[start:end]
        tokens = block.split()
        # int() would also take 1_000 and other scripts' digits.
        plain = "_" not in block and (block.isascii() or all(map(str.isascii, tokens)))
        if plain and max(map(len, tokens), default=0) <= MAX_DIGITS:
            try:
                return list(map(int, tokens))
            except ValueError:
                pass
        for token in re.finditer(r"\S+", block):
            position = start + token.start()
            if not re.fullmatch(_INTEGER, token[0]):
                raise self._error(position, f"{brief(token[0])} is not an integer")
            if len(token[0].lstrip("+-")) > MAX_DIGITS:
                raise self._error(position, f"a number is over the limit of {MAX_DIGITS} digits")
        return list(map(int, tokens))
