"""Takes out of an output the leftovers that a caller forgives, and nothing else.

A leftover is whatever a contest's checker would stop at: a prompt, a comma, the spelling +5. What
remains goes to the reader. A word for "no solution" is forgiven by no one.
"""

import codecs
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import dropwhile
from typing import NamedTuple

from oracle.inputs.ceilings import MAX_DIGITS
from oracle.tasks.formats.files import decode
from oracle.tasks.formats.numbers import NumberText
from oracle.tasks.layout import OutputLayout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader, head_pattern, not_an_integer
from oracle.truth.answers import gives_up
from oracle.truth.errors import WrongAnswer, brief


class Tidied(NamedTuple):
    output: bytes
    refusal: WrongAnswer | None
    """It is set if there is a leftover that is not forgiven. The output ends just before that."""
    first_leftover: str = ""


_NO_SOLUTION = re.compile(
    r"(?i)(?:there (?:is|are) )?(?:no|none|null|nil|impossible|not (?:found|possible)"
    r"|no (?:such |valid )?(?:answer|choice|result|solution|subsequence|subset|sweet|way)s?"
    r"(?: exists?| found)?)[.!]*"
)
_INTEGER = re.compile(rf"[-+]?[0-9]{{1,{MAX_DIGITS}}}")
_PUNCTUATION = str.maketrans(",[](){}", "       ")
_STARTS_WITH_A_NUMBER = re.compile(r"[\s\[({]*+[-+]?[0-9]")
_NUMBER_AND_A_WORD = re.compile(r"\s*+\S++\s++[^\W\d]{2}")
_STATISTIC = re.compile(r"(?i)\b(?:time|runtime|elapsed|took|duration|memory|cpu|ms)\b")
_LABEL_OF_AN_ANSWER = re.compile(r"(?i)\b(?:ans|answer|case|output|result|solution|subset|test)\b")
_TITLE = re.compile(r"(?=.*[^\W\d])[^0-9\udc00]*+")
# No decoded text has this character, so it can stand for a head while the rest is rewritten.
_HEAD = "\udc00"


def says_no(text: str) -> bool:
    return bool(_NO_SOLUTION.fullmatch(" ".join(text.split())))


def tidied(output: bytes, reader: Reader, forgives: Forgives, name: str) -> Iterator[Tidied]:
    """Yields each way to take the leftovers out, the likeliest first. Errors call it `name`."""
    if forgives is Forgives.SAVED_FORMS:
        yield _SavedFile(reader.layout, name).tidy(decode(output, name).encode())
        return
    output = output.removeprefix(codecs.BOM_UTF8)
    # "Enter n: 2" may be a prompt and then an answer, or it may be a line of logging.
    as_logging = _Printout(reader, forgives, takes_labels_off=False)
    first = as_logging.tidy(output)
    if as_logging.has_kept_numbers or not as_logging.has_met_a_label:
        yield first
    if as_logging.has_met_a_label:
        yield _Printout(reader, forgives, takes_labels_off=True).tidy(output)


class _Tidier(ABC):
    """Goes through an output once. A subclass says what becomes of the text between the heads."""

    def __init__(self, layout: OutputLayout) -> None:
        self.layout = layout
        self.head_is_a_label = layout.head_for(1).endswith(":")
        self.kept: list[str] = []
        """The lines for the reader. A head counts as one."""
        self.first_leftover = ""

    def tidy(self, output: bytes) -> Tidied:
        refusal = None
        try:
            self._keep_from(output)
        except WrongAnswer as wrong:
            refusal = wrong
        return Tidied("\n".join(self.kept).encode(), refusal, self.first_leftover)

    @abstractmethod
    def _keep_from(self, output: bytes) -> None:
        """Fills `kept`, and raises WrongAnswer at the first leftover that is not forgiven."""

    def _heads_in(self, output: bytes) -> Iterator[re.Match[bytes]]:
        if not self.layout.has_text:
            return iter(())
        after = b"" if self.head_is_a_label else rb"""(?![^\s,;"'])"""
        return head_pattern(self.layout, rb"""(?<![^\s,;"'])""", after).finditer(output)

    def _as_plain_integers(self, line: str) -> str | None:
        """Spells each number of a line plainly. Gives None if some word is no integer."""
        answer = self.layout.answer
        if answer == "mask":
            line = _with_truths_as_digits(line)
        words = line.split()
        is_one_word_of_bits = len(words) == 1 and not words[0].strip("01")
        # Before a mask, a length such as 101 would look like that too.
        if answer == "mask" and is_one_word_of_bits and not self.layout.counted:
            return " ".join(words[0])
        plain = []
        for word in words:
            if answer == "bits" and not word.strip("01"):
                plain.append(word)
            elif _INTEGER.fullmatch(word):
                plain.append(str(int(word)))
            else:
                return None
        return " ".join(plain)

    def _refusal_of(self, line: str) -> WrongAnswer:
        if says_no(line):
            return gives_up(brief(line.strip()))
        return not_an_integer(next(x for x in line.split() if self._as_plain_integers(x) is None))


def _with_truths_as_digits(text: str) -> str:
    return re.sub(r"(?i)\b(?:(true)|false)\b", lambda word: "1" if word[1] else "0", text)


class _SavedFile(_Tidier):
    def __init__(self, layout: OutputLayout, name: str) -> None:
        super().__init__(layout)
        self.name = name

    def _keep_from(self, output: bytes) -> None:
        text, heads = self._with_heads_marked(output)
        if self.layout.answer == "mask":
            text = _with_truths_as_digits(text)
        lines = text.split("\n")
        skipped = self._title_and_comments(lines)
        data = "\n".join("" if k in skipped else line for k, line in enumerate(lines))
        # The rewriting keeps the line breaks, so an error can name its line.
        for k, line in enumerate(NumberText(data, self.name, has_title=False).text.split("\n")):
            if k not in skipped:
                self._keep_line(line, k + 1, heads)

    def _with_heads_marked(self, output: bytes) -> tuple[str, Iterator[str]]:
        """Puts a mark in place of each head, since the # of "Case #1:" starts no comment."""
        parts, heads, done = [], [], 0
        for head in self._heads_in(output):
            since_the_last = output[done : head.start()]
            is_in_a_comment = b"#" in since_the_last.rpartition(b"\n")[2]
            if not is_in_a_comment:
                parts += [since_the_last.decode(), f" {_HEAD} ", "\n" * head[0].count(b"\n")]
                heads.append(head[0].decode())
                done = head.end()
        return "".join([*parts, output[done:].decode()]), iter(heads)

    def _title_and_comments(self, lines: list[str]) -> set[int]:
        """Finds the lines that hold no data. A title stands above the data, and has no number."""
        comments = {k for k, line in enumerate(lines) if line.lstrip().startswith("#")}
        title_ends = 0
        for k, line in enumerate(lines):
            if k in comments or not line.strip(",; \t"):
                continue
            if says_no(line) or not _TITLE.fullmatch(line):
                return comments | set(range(title_ends))
            title_ends = k + 1
        return comments

    def _keep_line(self, line: str, number: int, heads: Iterator[str]) -> None:
        for k, part in enumerate(line.split(_HEAD)):
            if k > 0:
                self.kept.append(next(heads))
            if (plain := self._as_plain_integers(part)) is None:
                wrong = self._refusal_of(part)
                place = "" if says_no(part) else f"{self.name}, line {number}: "
                raise WrongAnswer(wrong.reason, f"{place}{wrong}")
            self.kept.append(plain)


class _Printout(_Tidier):
    def __init__(self, reader: Reader, forgives: Forgives, *, takes_labels_off: bool) -> None:
        super().__init__(reader.layout)
        self.may_be_empty = reader.problem.may_choose_nothing
        self.is_guessed = forgives is Forgives.GUESSED_TEXT
        self.takes_labels_off = takes_labels_off
        self.has_met_a_label = self.has_kept_numbers = False

    def _keep_from(self, output: bytes) -> None:
        heads = list(self._heads_in(output))
        if not self.layout.has_text:
            self._keep_numbers(_lines_of(output))
            self._refuse_text_at_the_end(output)
            return
        starts = [*(head.start() for head in heads), len(output)]
        self._skip(_lines_of(output[: starts[0]]))
        for head, end in zip(heads, starts[1:], strict=True):
            self.kept.append(head[0].decode())
            body = output[head.end() : end]
            if body[:1].strip():
                self._note(_lines_of(head[0] + body)[0])
            self._keep_numbers(_lines_of(body))
        if heads:
            self._refuse_text_at_the_end(output[heads[-1].end() :])

    def _refuse_text_at_the_end(self, rest: bytes) -> None:
        """Refuses text after the last answer, if the layout is guessed and that has no label."""
        has_a_label = self.takes_labels_off or self.head_is_a_label
        if not self.is_guessed or not self.has_kept_numbers or has_a_label:
            return
        # A blank line after the text is an answer too, if an answer may be empty.
        lines = _lines_of(rest if self.may_be_empty else rest.rstrip())
        if self.layout.has_text:
            from_the_answer_on = list(dropwhile(lambda line: not self._numbers_in(line), lines))
        else:
            from_the_answer_on = lines[-1:]
        for line in from_the_answer_on:
            if self._numbers_in(line) is None:
                raise self._refusal_of(line.translate(_PUNCTUATION))

    def _skip(self, lines: list[str]) -> None:
        """Passes over the lines that stand before the first head."""
        for line in filter(str.strip, lines):
            self._note(line)
            self._refuse_if_it_says_no(line)
            if line.strip() == "-1":
                raise gives_up("-1")
            if not self.is_guessed and _is_stray_numbers(line):
                cause = f"{brief(line.strip())} stands before {brief(self.layout.head_for(1))}"
                raise WrongAnswer("not-integer", cause)

    def _keep_numbers(self, lines: list[str]) -> None:
        """Keeps the lines of numbers, of one answer if there are heads, and else of them all."""
        numbers = list(map(self._numbers_in, lines))
        has_numbers, has_begun = any(numbers), False
        for k, (line, plain) in enumerate(zip(lines, numbers, strict=True)):
            if plain is None or plain.split() != line.split():
                self._note(line)
                self._refuse_if_it_says_no(line)
            if plain is not None:
                self.kept.append(plain)
                has_begun = has_begun or bool(plain)
            elif _is_stray_numbers(line) or (_STARTS_WITH_A_NUMBER.match(line) and not has_numbers):
                raise self._refusal_of(line.translate(_PUNCTUATION))
            elif has_begun and self.is_guessed and self.layout.has_text:
                self._skip(lines[k:])
                break
        self.has_kept_numbers = self.has_kept_numbers or has_numbers
        # An empty answer leaves a blank line or a head. Text alone is more likely a complaint.
        if lines and set(numbers) == {None} and not self.layout.has_text:
            if says_no(words := lines[-1].rpartition(":")[2]):
                raise gives_up(brief(words.strip()))
            cause = f"no line of numbers follows {brief(lines[-1])}"
            raise WrongAnswer("not-integer", cause)

    def _numbers_in(self, line: str) -> str | None:
        """Gives the numbers of a line without their label and punctuation, or None for text."""
        label, colon, rest = line.rpartition(":")
        plain = self._as_plain_integers(rest.translate(_PUNCTUATION))
        if not colon or plain is None:
            return plain
        if self.head_is_a_label or not label.lstrip()[:1].isalpha() or _STATISTIC.search(label):
            return None
        self.has_met_a_label = True
        return plain if self.takes_labels_off else None

    def _refuse_if_it_says_no(self, line: str) -> None:
        label, _, words = line.rpartition(":")
        # "Result: none" gives up, and "Errors: none" does not.
        is_about_the_answer = not label or _LABEL_OF_AN_ANSWER.search(label)
        if is_about_the_answer and says_no(words):
            raise gives_up(brief(words.strip()))

    def _note(self, leftover: str) -> None:
        self.first_leftover = self.first_leftover or leftover.strip()


def _lines_of(text: bytes) -> list[str]:
    return text.decode(errors="replace").removesuffix("\n").split("\n") if text else []


def _is_stray_numbers(line: str) -> bool:
    """Tells "7" and "1 2 x" from text that happens to start with a number, as "3 cases" does."""
    return bool(_STARTS_WITH_A_NUMBER.match(line)) and not _NUMBER_AND_A_WORD.match(line)
