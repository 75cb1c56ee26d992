"""Reads the numbers of each answer from an output, and accounts for every byte of it.

A byte is white space, or part of the layout's own text, or part of an integer in its one plain
spelling. Anything else is an error. A package's checker, checking.hpp, follows the same rules.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from oracle.inputs import large
from oracle.inputs.ceilings import MAX_DIGITS
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.layout import OutputLayout
from oracle.truth.answers import MASKS, gives_up
from oracle.truth.errors import WrongAnswer, brief

_PLAIN_INTEGER = re.compile(rb"0|-?[1-9][0-9]*+")
_MOST_DIGITS_OF_A_LENGTH = 9


class WrongLength(WrongAnswer):
    """The length that stands before an answer is not the answer's length."""


def not_an_integer(word: str) -> WrongAnswer:
    return WrongAnswer("not-integer", f"{brief(word)} is not an integer")


def not_one_word() -> WrongAnswer:
    return WrongAnswer("not-integer", "the answer must be one word of 0s and 1s")


class Reader(NamedTuple):
    problem: Problem
    layout: OutputLayout
    instances: Sequence[Instance]
    integers_in: Callable[[bytes], Sequence[int] | None] = large.integers_in
    """The quick way through a long text. It gives None unless all words are plain integers."""

    def answers(self, output: bytes) -> Iterator[Sequence[int]]:
        """Yields the numbers for each instance, or raises WrongAnswer on reaching a bad answer.

        The last answer takes all that is left of the output, so that nothing can follow it unseen.
        """
        layout = self.layout
        if layout.has_text:
            pieces = self._cut_at_heads(output)
        elif len(self.instances) == 1:
            pieces = iter([output])
        elif layout.is_parted_by_lines(self.problem):
            pieces = self._cut_at_lines(output)
        elif layout.answer not in MASKS and (numbers := self.integers_in(output)):
            rows = (large.part(numbers, *span) for span in self._spans(numbers))
            return map(self._without_length, rows)
        else:
            words = output.split()
            pieces = (b" ".join(words[start:stop]) for start, stop in self._spans(words))
        return map(self._answer_in, pieces)

    # Where each answer ends

    def _cut_at_heads(self, output: bytes) -> Iterator[bytes]:
        """Cuts the output at the text that stands before each answer, such as "Case #1:"."""
        layout, count = self.layout, len(self.instances)
        heads = list(islice(head_pattern(layout).finditer(output), count))
        starts = [*(head.start() for head in heads), len(output)]
        if output[: starts[0]].strip():
            first = brief(layout.head_for(1))
            raise WrongAnswer("not-integer", f"the output must start with {first}")
        for case, (head, end) in enumerate(zip(heads, starts[1:], strict=True), start=1):
            if layout.is_numbered and head["case"] != b"%d" % case:
                found = brief(head[0].decode(errors="replace"))
                raise WrongAnswer("not-integer", f"{found} has the wrong number for case {case}")
            piece = output[head.end() : end]
            yield head["length"] + b"\n" + piece if head["length"] else piece
        if len(heads) < count:
            missing = brief(layout.head_for(len(heads) + 1))
            raise WrongAnswer("not-integer", f"{missing} must stand before each answer")

    def _cut_at_lines(self, output: bytes) -> Iterator[bytes]:
        """Takes a line for each answer. A blank one counts only if an answer may be empty."""
        lines = output.split(b"\n")
        if self.problem.may_choose_nothing:
            lines_each = self.layout.lines_of_an_answer
        else:
            lines, lines_each = [line for line in lines if line.strip()], 1
        start_of_the_last = (len(self.instances) - 1) * lines_each
        for start in range(0, start_of_the_last, lines_each):
            yield b" ".join(lines[start : start + lines_each])
        yield b"\n".join(lines[start_of_the_last:])

    def _spans(self, words: Sequence[bytes] | Sequence[int]) -> Iterator[tuple[int, int]]:
        """Gives each answer as many words as it must have, or else as many as it says it has."""
        layout, start = self.layout, 0
        for instance in self.instances[:-1]:
            width = 1 if layout.answer == "bits" else layout.fixed_length(self.problem, instance)
            if width is None:
                width = _as_a_length(words[start]) if start < len(words) else 0
            stop = start + width + (1 if layout.counted else 0)
            yield start, stop
            start = stop
        yield start, len(words)

    # The numbers of one answer

    def _answer_in(self, piece: bytes) -> Sequence[int]:
        if self.layout.answer == "bits":
            return self._bits_in(piece)
        return self._without_length(self.integers_in(piece) or _integers_in(piece))

    def _bits_in(self, piece: bytes) -> Sequence[int]:
        if not self.layout.counted and (long_word := large.bits_in(piece)):
            return long_word
        words = piece.split()
        ends_in_bits = bool(words) and not words[-1].strip(b"01")
        if ends_in_bits:
            numbers = _integers_in(b" ".join(words[:-1])) + list(map(int, words[-1].decode()))
        else:
            numbers = _integers_in(piece)
        bits = self._without_length(numbers)
        if bits and len(words) != (2 if self.layout.counted else 1):
            raise not_one_word()
        return bits

    def _without_length(self, numbers: Sequence[int]) -> Sequence[int]:
        if not self.layout.counted:
            return numbers
        if not numbers:
            raise WrongAnswer("count", "the answer's length is missing")
        stated, length = numbers[0], len(numbers) - 1
        if stated == -1 and length == 0:
            raise gives_up("-1")
        if stated != length:
            cause = f"the answer's length is given as {brief(stated)}, and it is {length}"
            raise WrongLength("count", cause)
        return numbers[1:]


def _integers_in(text: bytes) -> list[int]:
    words = text.split()
    for word in words:
        if len(word) > MAX_DIGITS + 1 or not _PLAIN_INTEGER.fullmatch(word):
            raise not_an_integer(word.decode(errors="replace"))
    return list(map(int, words))


def _as_a_length(word: bytes | int) -> int:
    """Gives 0 for what cannot be a length. Reading that answer then names the fault."""
    digits = b"%d" % word if isinstance(word, int) else word
    return int(digits) if digits.isdigit() and len(digits) <= _MOST_DIGITS_OF_A_LENGTH else 0


@lru_cache(maxsize=256)
def head_pattern(
    layout: OutputLayout, before: bytes = rb"(?<!\S)", after: bytes = rb"(?!\S)"
) -> re.Pattern[bytes]:
    """Matches the head of an answer, with the groups `case` and `length`.

    The head is the label. If text follows the length too, the head goes on to the end of that.
    `before` and `after` say what may touch it.
    """
    # No text of a layout has these two characters, so they can stand for its numbers.
    text = "\0".join(layout.label)
    if layout.text_after_length:
        text += "\1" + layout.text_after_length
    pattern = rb"\s+".join(map(re.escape, text.encode().split()))
    pattern = pattern.replace(b"\0", rb"(?P<case>[0-9]++)", 1).replace(b"\0", rb"(?P=case)")
    if layout.text_after_length:
        pattern = pattern.replace(b"\1", rb"(?P<length>[0-9]++)")
    else:
        pattern += rb"(?P<length>)"
    answer_touches_it = not text[-1].isspace()
    return re.compile(before + pattern + (b"" if answer_touches_it else after))
