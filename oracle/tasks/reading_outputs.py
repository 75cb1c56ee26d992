"""From one output to the numbers of each of its answers."""

import codecs
import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.formats.outputs import GIVES_UP, numbers_in_line, refuse_surrender
from oracle.tasks.layout import OutputLayout
from oracle.truth.answers import MASKS, gives_up
from oracle.truth.errors import WrongAnswer, brief

WRONG_LENGTH_GIVEN = "the answer's length is given as"
_PLAIN = b"0123456789 \n"
_BARE_LABEL = re.compile(rb"(?m)^.*:[ \t\r]*+$")
_FURTHER_TEXT = re.compile(rb"(?i)\n[ \t]*+(?!true|false|no\b|none\b)[a-z]")
_SURRENDER_AFTER_NUMBERS = re.compile(
    rb"(?im)[0-9\]]\s*\n(?=(?:%s)[.!]?[ \t\r]*$)" % GIVES_UP.pattern.removeprefix("(?i)").encode()
)


class Reader(NamedTuple):
    parse: Callable[[bytes, str], list[int]]
    """The numbers of one answer, given its format."""
    allows_text: bool
    """Banners and labels may stand between the answers."""
    integers_in: Callable[[bytes], Sequence[int] | None] = large.integers_in
    """The quick way through a long answer that is clean."""

    def answers(
        self, output: bytes, layout: OutputLayout, problem: Problem, instances: Sequence[Instance]
    ) -> Iterator[Sequence[int]]:
        """One for each instance. Raises WrongAnswer on reaching one that cannot be read."""
        if self.allows_text:
            output = output.removeprefix(codecs.BOM_UTF8)
        pieces: Iterator[bytes] = iter([output])
        if layout.has_text:
            pieces = self._after_each_head(output, layout, len(instances))
        elif len(instances) > 1:
            widths = [_width(layout, problem, instance) for instance in instances[:-1]]
            if None in widths and not layout.counted:
                pieces = self._by_line(output, layout, len(widths), problem.may_choose_nothing)
            elif layout.answer not in MASKS and (numbers := self.integers_in(output)):
                return (_without_length(row, layout) for row in _rows(numbers, layout, widths))
            else:
                pieces = self._by_width(output, layout, widths)
        return (self._numbers(piece, layout) for piece in pieces)

    def _numbers(self, piece: bytes, layout: OutputLayout) -> Sequence[int]:
        if layout.answer == "bits" and not layout.counted and (bits := large.bits_in(piece)):
            return bits
        # A count such as 101 on a line of its own must not be taken for a mask in one word.
        spelled = layout.counted and layout.answer == "mask"
        numbers = _without_length(
            self._parse(piece, "values" if spelled else layout.answer), layout
        )
        if layout.answer == "bits" and numbers and not _is_one_word(numbers, piece):
            raise WrongAnswer("not-integer", "the answer must be one word of 0s and 1s")
        return numbers

    def _parse(self, piece: bytes, answer: str) -> Sequence[int]:
        """Every parser reads clean integers alike, unless a word of 0s and 1s may be a mask."""
        numbers = self.integers_in(piece) if answer != "bits" else None
        if numbers and len(numbers) > 1 and (answer != "mask" or large.bounds(numbers)[1] <= 1):
            return numbers
        return self.parse(piece, answer)

    def _after_each_head(self, output: bytes, layout: OutputLayout, count: int) -> Iterator[bytes]:
        """The head is the label, and with it the length if text follows that too."""
        is_label = self.allows_text and _head(layout, "").endswith(":")
        heads = list(islice(_head_pattern(layout, is_label).finditer(output), count))
        starts = [*(head.start() for head in heads), len(output)]
        if self.allows_text:
            refuse_surrender(output[: starts[0]].decode(errors="replace"))
        if output[: starts[0]].strip() and not self.allows_text:
            raise WrongAnswer(
                "not-integer", f"the output must start with {brief(_head(layout, 1))}"
            )
        for case, (head, end) in enumerate(zip(heads, starts[1:], strict=True), start=1):
            if layout.is_numbered and head["case"] != b"%d" % case:
                found = brief(head[0].decode(errors="replace"))
                raise WrongAnswer("not-integer", f"{found} has the wrong number for case {case}")
            piece, rest = output[head.end() : end], b""
            # "No" has no head, so it stands at the end of the answer before it.
            if self.allows_text and case < count and (no := _SURRENDER_AFTER_NUMBERS.search(piece)):
                piece, rest = piece[: no.end()], piece[no.end() :]
            # What follows is a remark on this answer, or the banner of the next.
            may_go_on = is_label or (self.allows_text and case < count)
            if (
                may_go_on
                and piece.translate(None, _PLAIN)
                and (text := _FURTHER_TEXT.search(piece))
            ):
                piece = piece[: text.start()]
            yield head["length"] + b"\n" + piece if head["length"] else piece
            if rest:
                refuse_surrender(rest.partition(b"\n")[0].decode())
        if len(heads) < count:
            missing = brief(_head(layout, len(heads) + 1))
            raise WrongAnswer("not-integer", f"{missing} must stand before each answer")

    def _lines_of_numbers(self, output: bytes, layout: OutputLayout) -> list[bytes]:
        lines = output.split(b"\n")
        if not self.allows_text or not (layout.answer == "mask" or output.translate(None, _PLAIN)):
            return lines
        form = "values" if layout.counted else layout.answer
        cleaned = (numbers_in_line(line.decode(errors="replace"), form) for line in lines)
        return [line.encode() for line in cleaned if line is not None]

    def _by_line(
        self, output: bytes, layout: OutputLayout, earlier: int, may_be_empty: bool
    ) -> Iterator[bytes]:
        """An answer whose length is open is one line. The last takes all that is left."""
        output = output.removesuffix(b"\n")
        lines = self._lines_of_numbers(output, layout)
        # Where a blank line may be an answer, the layout tells it from one between answers.
        step = (layout.label[0] + layout.end).count("\n") if may_be_empty else 1
        if not may_be_empty:
            lines = [line for line in lines if line.strip()]
        elif self.allows_text and step == 1:
            # So does the number of lines. If there are too few, a bare label may be an answer.
            step += len(lines) > 2 * earlier and _is_double_spaced(lines)
            if len(lines) <= earlier:
                more = self._lines_of_numbers(_BARE_LABEL.sub(b"", output), layout)
                lines = more if len(more) == earlier + 1 else lines
        lines += [b""] * (earlier * step)
        for start in range(0, earlier * step, step):
            yield b" ".join(lines[start : start + step])
        yield b"\n".join(lines[earlier * step :])

    def _by_width(
        self, output: bytes, layout: OutputLayout, widths: list[int | None]
    ) -> Iterator[bytes]:
        """The last answer takes all that is left."""
        words = chain.from_iterable(map(bytes.split, self._lines_of_numbers(output, layout)))
        for width in widths:
            count = list(islice(words, int(layout.counted)))
            if width is None:
                width = int(count[0]) if count and re.fullmatch(rb"[0-9]{1,9}", count[0]) else 0
            yield b" ".join([*count, *islice(words, width)])
        yield b" ".join(words)


def _is_double_spaced(lines: list[bytes]) -> bool:
    return any(not b"".join(lines[first::2]).strip() for first in (0, 1))


def _rows(
    numbers: Sequence[int], layout: OutputLayout, widths: list[int | None]
) -> Iterator[Sequence[int]]:
    """As `_by_width`, for an output that is integers and nothing else."""
    start = 0
    for width in widths:
        if width is None:
            width = numbers[start] if start < len(numbers) and 0 <= numbers[start] < 10**9 else 0
        yield large.part(numbers, start, start := start + layout.counted + width)
    yield large.part(numbers, start, len(numbers))


def _without_length(numbers: Sequence[int], layout: OutputLayout) -> Sequence[int]:
    if not layout.counted:
        return numbers
    if numbers == [-1]:
        raise gives_up("-1")
    if not numbers:
        raise WrongAnswer("count", "the answer's length is missing")
    if (stated := numbers[0]) != (length := len(numbers) - 1):
        cause = f"{WRONG_LENGTH_GIVEN} {brief(stated)}, and it is {length}"
        raise WrongAnswer("count", cause)
    return numbers[1:]


def _text_after_length(layout: OutputLayout) -> str:
    return layout.after_length if layout.after_length and layout.after_length.strip() else ""


def _head(layout: OutputLayout, case: object) -> str:
    """As a message shows it."""
    more = _text_after_length(layout)
    return (str(case).join(layout.label) + (more and "{length}" + more)).strip()


@lru_cache(maxsize=64)
def _head_pattern(layout: OutputLayout, is_label: bool) -> re.Pattern[bytes]:
    """The text is whole words, unless it is a label or the layout lets the answer touch it."""
    more = _text_after_length(layout)
    # No text of a layout has these two characters.
    text = "\0".join(layout.label) + (more and "\1" + more)
    words = rb"\s+".join(map(re.escape, text.encode().split()))
    words = words.replace(b"\0", rb"(?P<case>[0-9]++)", 1).replace(b"\0", rb"(?P=case)")
    words = words.replace(b"\1", rb"(?P<length>[0-9]++)") if more else words + rb"(?P<length>)"
    may_touch = is_label or not text[-1].isspace()
    return re.compile(rb"(?<!\S)" + words + (b"" if may_touch else rb"(?!\S)"))


def _is_one_word(bits: Sequence[int], piece: bytes) -> bool:
    return "".join(map(str, bits)).encode() in re.findall(rb"-?[0-9]+", piece)


def _width(layout: OutputLayout, problem: Problem, instance: Instance) -> int | None:
    """How many words the answer has, if that is fixed."""
    return 1 if layout.answer == "bits" else layout.fixed_length(problem, instance)
