"""Answers as text, read at three levels of strictness.

Each reader returns the numbers. Text that holds none raises WrongAnswer, with the reason
"no-answer" if it says that there is no solution, and "not-integer" otherwise.
"""

import re
from itertools import chain

from oracle.inputs.ceilings import MAX_DIGITS
from oracle.tasks.formats.files import decode
from oracle.tasks.formats.numbers import NotAnInteger, NumberText
from oracle.truth.answers import MASKS, gives_up
from oracle.truth.errors import WrongAnswer, brief

GIVES_UP = re.compile(r"(?i)none|null|nil|no|impossible|no solution|no answer|not found")
_CANONICAL = re.compile(rb"0|-?[1-9][0-9]*")
_NUMBERS_LINE = re.compile(r"(?=.*[0-9\])}])[-+0-9\s,\[\](){}]+")
_STATISTIC = re.compile(
    r"(?i)(?=.*\b(?:time|runtime|elapsed|took|duration|memory|cpu|ms)(?![a-z]))"
    r"\W*+[a-z][^0-9]*+[0-9][0-9.e-]*+[^0-9]*+"
)
_MOST_STATISTICS = 8
_PUNCTUATION = str.maketrans(",[](){}", "       ")


def parse_saved_answer(data: bytes, name: str, answer: str) -> list[int]:
    """A file that a person saved. It may take any form that an instance file may."""
    text = _spell_out_mask(decode(data, name), answer)
    refuse_surrender(text)
    try:
        source = NumberText(text, name)
        refuse_surrender(source.title)
        return list(chain.from_iterable(source.blocks()))
    except NotAnInteger as error:
        raise WrongAnswer("not-integer", str(error)) from None


def parse_contest_output(data: bytes, answer: str = "values") -> list[int]:
    """Integers in their one canonical spelling, with any ASCII white space between them."""
    tokens = data.split()
    if answer == "bits" and tokens and not tokens[-1].strip(b"01"):
        tokens[-1:] = [bytes([bit]) for bit in tokens[-1]]
    for token in tokens:
        if len(token) > MAX_DIGITS + 1 or not _CANONICAL.fullmatch(token):
            raise _not_an_integer(token.decode(errors="replace"))
    return list(map(int, tokens))


def parse_solver_output(data: bytes, answer: str) -> list[int]:
    """What a judged program printed: lines of text, if it likes, and then its answer."""
    is_plain = not data.translate(None, b"0123456789- \r\n") and b"--" not in data
    if is_plain and answer not in MASKS:
        return _integers(data.decode())
    text = _spell_out_mask(_without_statistics(data.decode("utf-8-sig", errors="replace")), answer)
    lines = [line for line in text.splitlines() if line.strip()]
    start = next((k for k, line in enumerate(lines) if _NUMBERS_LINE.fullmatch(line)), None)
    if start is not None:
        refuse_surrender("\n".join(lines[:start]))
        return _integers(" ".join(lines[start:]).translate(_PUNCTUATION))
    if not lines:
        return []
    # No line is all numbers, but the last may be "Answer: 1 2 3", or a banner before nothing.
    label, colon, rest = lines[-1].rpartition(":")
    refuse_surrender(rest)
    if colon and label[:1].isalpha():
        return _integers(rest.translate(_PUNCTUATION))
    if re.match(r"\W*[0-9]", lines[-1]):
        return _integers(lines[-1].translate(_PUNCTUATION))
    if text.rstrip(" \t\r").endswith(("\n\n", "\n\r\n")):
        return []
    raise WrongAnswer("not-integer", f"no line of numbers follows {brief(lines[-1])}")


def numbers_in_line(line: str, answer: str) -> str | None:
    """One line of a judged program's output, without label or punctuation. None if it is text."""
    if answer == "mask":
        line = _spell_out_mask(line, answer)
    label, colon, rest = line.rpartition(":")
    if _STATISTIC.fullmatch(line) or (colon and not label[:1].isalpha()):
        return None
    if _NUMBERS_LINE.fullmatch(rest) or says_no(rest) or not line.strip():
        return rest.translate(_PUNCTUATION)
    return None


def _without_statistics(text: str) -> str:
    """A line such as "Time ms: 3" may follow an answer that has a label."""
    for _ in range(_MOST_STATISTICS):
        rest, _newline, last = text.rstrip().rpartition("\n")
        if ":" not in rest or not _STATISTIC.fullmatch(last):
            break
        text = rest + "\n"
    return text


def _spell_out_mask(text: str, answer: str) -> str:
    """True and False become 1 and 0, and a word such as 0110 becomes four numbers."""
    if answer == "bits":
        body = text.rstrip()
        word = body[len(body.rstrip("01")) :]
        return body.removesuffix(word) + " ".join(word) + text[len(body) :]
    if answer != "mask":
        return text
    text = re.sub(r"(?i)\b(?:(true)|false)\b", lambda word: "1" if word[1] else "0", text)
    return re.sub(r"(?m)^[01]{2,}+(?=[ \t\r]*+$)", lambda bits: " ".join(bits[0]), text)


def says_no(text: str) -> bool:
    return bool(GIVES_UP.fullmatch(text.strip().rstrip(".!")))


def refuse_surrender(text: str) -> None:
    """If that is what its last line says. Numbers after a "NO" do not take it back."""
    if says_no(word := text.strip().rpartition("\n")[2].strip()):
        raise gives_up(brief(word))


def _integers(text: str) -> list[int]:
    tokens = text.split()
    if text.isascii() and "_" not in text:
        try:
            return list(map(int, tokens))
        except ValueError:
            pass
    for token in tokens:
        if not re.fullmatch(rf"[-+]?[0-9]{{1,{MAX_DIGITS}}}", token):
            raise _not_an_integer(token)
    return list(map(int, tokens))


def _not_an_integer(token: str) -> WrongAnswer:
    return WrongAnswer("not-integer", f"{brief(token)} is not an integer")
