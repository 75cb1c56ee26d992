"""How a checker is called and how it answers: for a person, and in each contest system."""

import codecs
from pathlib import Path
from typing import NamedTuple

from egz_contest.verdicts import contest_fault, saved_fault
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.formats.files import display_name, read_bytes, write_file
from oracle.tasks.layout import Layout
from oracle.tasks.reading_inputs import read_instances
from oracle.truth.errors import InputError, WrongAnswer, brief, printable

TESTLIB_OPTIONS = ("--testset", "--group")
"""Each has a value. They may stand anywhere, and mean nothing to us."""
_TESTLIB_OUTCOMES = ("accepted", "wrong-answer", "presentation-error", "fail")
"""By exit status."""


class Ending(NamedTuple):
    """How the checker's process ends, which is how a contest system learns the verdict."""

    status: int
    stdout: str = ""
    stderr: str = ""


def plain(words: list[str], problem: Problem, layout: Layout) -> Ending:
    """Reads both files as forgivingly as any file of a user's."""
    source, output = _files(words, "INPUT OUTPUT")
    instances = read_instances(source, problem, layout)
    wrong = saved_fault(problem, instances, read_bytes(output), display_name(output), layout)
    return Ending(int(bool(wrong)), _message(wrong))


def testlib(words: list[str], problem: Problem, layout: Layout) -> Ending:
    """The report is written for every verdict, and for a bad test too."""
    usage = "INPUT OUTPUT [ANSWER [REPORT [-appes]]]"
    words = _files(_without_testlib_options(words), usage)
    files, reports, modes = words[:3], words[3:4], words[4:]
    if modes not in ([], ["-appes"], ["-APPES"]):
        raise InputError(f"expected {usage}, found {brief(modes[0])} after the report")

    def report(status: int, message: str) -> None:
        for path in reports:
            _leave_feedback(Path(path), _as_xml(status, message) if modes else message)

    try:
        status, message = testlib_verdict(files, problem, layout)
    except InputError as error:
        report(3, f"fail: {error}")
        raise
    report(status, message)
    return Ending(status, stderr=message)


def kattis(words: list[str], problem: Problem, layout: Layout) -> Ending:
    """The contestant's output is on stdin. Further arguments are the system's own."""
    if len(words) < 3 or not Path(words[2]).is_dir():
        raise InputError("expected INPUT ANSWER FEEDBACK_DIR, where FEEDBACK_DIR is a folder")
    instances = read_instances(words[0], problem, layout)
    wrong = contest_fault(problem, instances, read_bytes("-"), layout)
    _leave_feedback(Path(words[2], "judgemessage.txt"), _message(wrong))
    return Ending(43 if wrong else 42, _message(wrong))


def oj(words: list[str], problem: Problem, layout: Layout) -> Ending:
    """Many answers are right, so EXPECTED is not read."""
    source, output, *_ = _files(words, "INPUT ACTUAL [EXPECTED]")
    instances = read_instances(source, problem, layout)
    wrong = contest_fault(problem, instances, read_bytes(output), layout)
    return Ending(int(bool(wrong)), _message(wrong))


def cms(words: list[str], problem: Problem, layout: Layout) -> Ending:
    """The score is the verdict. A bad test gets none, so that no contestant pays for it."""
    source, _, output, *_ = _files(words, "INPUT ANSWER OUTPUT [NAME]")
    instances = read_instances(source, problem, layout)
    wrong = _missing(output) or contest_fault(problem, instances, read_bytes(output), layout)
    # CMS refuses a message with any of the bytes that most of UTF-8 is made of.
    message = printable(_message(wrong)).encode("ascii", "backslashreplace").decode()
    return Ending(0, "0.0" if wrong else "1.0", message)


PROTOCOLS = {"plain": plain, "testlib": testlib, "kattis": kattis, "oj": oj, "cms": cms}


def _files(words: list[str], usage: str) -> list[str]:
    """In `usage`, what may be left out stands in brackets."""
    if not len(usage.partition("[")[0].split()) <= len(words) <= len(usage.split()):
        raise InputError(f"expected the files {usage}, found {len(words)} of them")
    if words.count("-") > 1:
        raise InputError("only one file can be stdin")
    return words


def _message(wrong: object) -> str:
    return f"wrong answer: {wrong}" if wrong else "ok"


def _missing(output: str) -> WrongAnswer | None:
    is_there = output == "-" or Path(output).exists()
    return None if is_there else WrongAnswer("not-integer", "there is no output file")


def _leave_feedback(path: Path, text: str) -> None:
    data = f"{printable(text)}\n".encode()
    # A device, or a link such as /dev/stdout, must be written to and not replaced.
    if path.is_char_device() or path.is_fifo() or path.is_symlink():
        path.write_bytes(data)
    else:
        write_file(path, data, overwrite=True)


def _without_testlib_options(words: list[str]) -> list[str]:
    waiting, kept = iter(words), []
    for word in waiting:
        if word not in TESTLIB_OPTIONS:
            kept.append(word)
        elif next(waiting, None) is None:
            raise InputError(f"{word} needs a name after it")
    return kept


def testlib_verdict(files: list[str], problem: Problem, layout: Layout) -> tuple[int, str]:
    """The jury's answer is checked too, unless it is empty."""
    source, output, *answers = files
    instances = read_instances(source, problem, layout)
    for path, jury in zip(answers, map(read_bytes, answers), strict=True):
        if jury.strip() and (wrong := _testlib_fault(problem, instances, jury, layout)):
            raise InputError(f"the jury's answer in {path} is wrong: {wrong}")
    wrong = _missing(output) or _testlib_fault(problem, instances, read_bytes(output), layout)
    if wrong and wrong.reason == "not-integer":
        return 2, f"wrong output format: {wrong}"
    return int(bool(wrong)), _message(wrong)


def _testlib_fault(
    problem: Problem, instances: list[Instance], output: bytes, layout: Layout
) -> WrongAnswer | None:
    """Unlike the others, testlib skips a byte-order mark, and knows only four separators."""
    if b"\f" in output or b"\v" in output:
        return WrongAnswer("not-integer", "a form feed or a vertical tab is no separator")
    return contest_fault(problem, instances, output.removeprefix(codecs.BOM_UTF8), layout)


def _as_xml(status: int, message: str) -> str:
    from html import escape

    result = f'<result outcome="{_TESTLIB_OUTCOMES[status]}">{escape(message, False)}</result>'
    return f'<?xml version="1.0" encoding="UTF-8"?>{result}'
