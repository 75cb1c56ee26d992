"""From one output to the numbers of each of its answers, as a dialect lays them out."""

import codecs
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from oracle import large
from oracle.answers import gives_up
from oracle.errors import WrongAnswer, brief
from oracle.formats.outputs import numbers_in_line, refuse_surrender
from oracle.problems import Instance, Problem
from oracle.tasks.layout import Dialect

_PLAIN = b"0123456789 \n"
_FURTHER_TEXT = re.compile(rb"(?i)\n[ \t]*+(?!true|false|no\b|none\b)[a-z]")


class Reader(NamedTuple):
    parse: Callable[[bytes, str], list[int]]
    """The numbers of one answer, given its format."""
    allows_text: bool
    """Banners and labels may stand between the answers."""
    integers_in: Callable[[bytes], Sequence[int] | None] = large.integers_in
    """The quick way through a long answer that is clean."""

    def answers(
        self, output: bytes, dialect: Dialect, problem: Problem, instances: Sequence[Instance]
    ) -> Iterator[Sequence[int]]:
        """One for each instance. Raises WrongAnswer on reaching one that cannot be read."""
        if self.allows_text:
            output = output.removeprefix(codecs.BOM_UTF8)
        pieces: Iterator[bytes] = iter([output])
        if dialect.prefix:
            pieces = self._after_each_prefix(output, dialect.prefix, len(instances))
        elif len(instances) > 1:
            widths = [_width(dialect, problem, instance) for instance in instances[:-1]]
            pieces = self._by_width(output, dialect, widths, problem.may_choose_nothing)
        return (self._numbers(piece, dialect) for piece in pieces)

    def _numbers(self, piece: bytes, dialect: Dialect) -> Sequence[int]:
        if dialect.answer == "bits" and not dialect.counted and (bits := large.bits_in(piece)):
            return bits
        # A count such as 101 on a line of its own must not be taken for a mask in one word.
        spelled = dialect.counted and dialect.answer == "mask"
        numbers = self._parse(piece, "values" if spelled else dialect.answer)
        if dialect.counted:
            if numbers == [-1]:
                raise gives_up("-1")
            if not numbers:
                raise WrongAnswer("count", "the answer's length is missing")
            if (stated := numbers[0]) != (length := len(numbers) - 1):
                cause = f"the answer's length is given as {brief(stated)}, and it is {length}"
                raise WrongAnswer("count", cause)
            numbers = numbers[1:]
        if dialect.answer == "bits" and numbers and not _is_one_word(numbers, piece):
            raise WrongAnswer("not-integer", "the answer must be one word of 0s and 1s")
        return numbers

    def _parse(self, piece: bytes, answer: str) -> Sequence[int]:
        """Every parser reads clean integers alike, unless a word of 0s and 1s may be a mask."""
        numbers = self.integers_in(piece) if answer != "bits" else None
        if numbers and len(numbers) > 1 and (answer != "mask" or large.bounds(numbers)[1] <= 1):
            return numbers
        return self.parse(piece, answer)

    def _after_each_prefix(self, output: bytes, prefix: str, count: int) -> Iterator[bytes]:
        words = rb"\s+".join(map(re.escape, prefix.encode().split()))
        is_label = self.allows_text and prefix.rstrip().endswith(":")
        pattern = rb"(?<!\S)" + words + (b"" if is_label else rb"(?!\S)")
        before, *pieces = re.split(pattern, output, maxsplit=count)
        if not pieces and self.allows_text:
            refuse_surrender(before.decode(errors="replace"))
        if before.strip() and not self.allows_text:
            raise WrongAnswer("not-integer", f"the output must start with {brief(prefix)}")
        for number, piece in enumerate(pieces, start=1):
            # What follows is a remark on this answer, or the banner of the next.
            may_go_on = is_label or (self.allows_text and number < count)
            text = _FURTHER_TEXT.search(piece) if may_go_on else None
            yield piece[: text.start()] if text else piece
        if len(pieces) < count:
            raise WrongAnswer("not-integer", f"{brief(prefix)} must stand before each answer")

    def _by_width(
        self, output: bytes, dialect: Dialect, widths: list[int | None], may_be_empty: bool
    ) -> Iterator[bytes]:
        """The last answer takes all that is left. One whose length is open is one line."""
        lines = output.split(b"\n")
        if self.allows_text and (dialect.answer == "mask" or output.translate(None, _PLAIN)):
            form = "values" if dialect.counted else dialect.answer
            cleaned = (numbers_in_line(line.decode(errors="replace"), form) for line in lines)
            lines = [line.encode() for line in cleaned if line is not None]
        if None in widths and not dialect.counted:
            lines = [line for line in lines if may_be_empty or line.strip()] + [b""] * len(widths)
            yield from (*lines[: len(widths)], b"\n".join(lines[len(widths) :]))
            return
        words = chain.from_iterable(map(bytes.split, lines))
        for width in widths:
            count = list(islice(words, int(dialect.counted)))
            if width is None:
                width = int(count[0]) if count and re.fullmatch(rb"[0-9]{1,9}", count[0]) else 0
            yield b" ".join([*count, *islice(words, width)])
        yield b" ".join(words)


def _is_one_word(bits: Sequence[int], piece: bytes) -> bool:
    return "".join(map(str, bits)).encode() in re.findall(rb"-?[0-9]+", piece)


def _width(dialect: Dialect, problem: Problem, instance: Instance) -> int | None:
    """How many words the answer has, if that is fixed."""
    return 1 if dialect.answer == "bits" else dialect.length_of_answer(problem, instance)
