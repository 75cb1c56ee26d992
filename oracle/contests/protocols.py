"""Checking an answer file: for a person, and by the conventions of contest systems."""

import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from oracle import large
from oracle.answers import FORMATS, MASKS
from oracle.errors import InputError, WrongAnswer
from oracle.formats.dialect import Dialect, flag_words
from oracle.formats.files import decode, display_name, read_bytes, write_file
from oracle.formats.instances import read_instances
from oracle.formats.outputs import parse_contest_output, parse_saved_answer
from oracle.formats.splitting import Reader
from oracle.problems import Instance, Problem


class Verdict(NamedTuple):
    status: int
    message: str


def plain(files: list[str], problem: Problem, dialect: Dialect) -> Verdict:
    """INPUT OUTPUT. Reads both as forgivingly as any file of a user's."""
    source, output = _arguments(files, "INPUT OUTPUT", most=2)
    instances, name = read_instances(source, problem, dialect.batch), display_name(output)
    data = decode(read_bytes(output), name).encode()
    reader = Reader(lambda piece, answer: parse_saved_answer(piece, name, answer), allows_text=True)
    if (wrong := _fault(reader, problem, instances, data, dialect)) is None:
        return Verdict(0, "ok")
    # Trying to read a long list of other numbers as a mask would take far longer than the check.
    is_no_mask = len(data) > 10_000 and re.search(rb"[2-9]", data[len(data) // 2 :])
    others = (
        dialect._replace(answer=answer, counted=counted)
        for counted in (dialect.counted, not dialect.counted)
        for answer in FORMATS
        if not (is_no_mask and answer in MASKS)
    )
    # A wrong answer can be right in another format by chance, so this is a hint and no verdict.
    for other in others if wrong.reason != "no-answer" else ():
        with suppress(InputError):
            if other != dialect and _fault(reader, problem, instances, data, other) is None:
                changes = {
                    key: new for key, new in other._asdict().items() if new != getattr(dialect, key)
                }
                hint = f"it would be right with {' '.join(flag_words(changes))}"
                return Verdict(1, f"wrong answer: {wrong}; {hint}")
    return Verdict(1, f"wrong answer: {wrong}")


def testlib(files: list[str], problem: Problem, dialect: Dialect) -> Verdict:
    """INPUT OUTPUT ANSWER [REPORT]. The jury's answer is checked too, unless it is empty."""
    source, output, *rest = _arguments(files, "INPUT OUTPUT [ANSWER [REPORT]]", most=4)
    instances = read_instances(source, problem, dialect.batch)
    jury = read_bytes(rest[0]) if rest else b""
    if jury.strip() and (wrong := _contest_fault(problem, instances, jury, dialect)):
        raise InputError(f"the jury's answer in {rest[0]} is wrong: {wrong}")
    if output != "-" and not Path(output).exists():
        verdict = Verdict(2, "wrong output format: there is no output file")
    elif (wrong := _contest_fault(problem, instances, read_bytes(output), dialect)) is None:
        verdict = Verdict(0, "ok")
    elif wrong.reason == "not-integer":
        verdict = Verdict(2, f"wrong output format: {wrong}")
    else:
        verdict = Verdict(1, f"wrong answer: {wrong}")
    if rest[1:]:
        write_file(Path(rest[1]), f"{verdict.message}\n".encode(), overwrite=True)
    return verdict


def kattis(files: list[str], problem: Problem, dialect: Dialect) -> Verdict:
    """INPUT ANSWER FEEDBACK_DIR, with the solver's output on stdin."""
    if len(files) < 3 or not Path(files[2]).is_dir():
        raise InputError("expected INPUT ANSWER FEEDBACK_DIR, where FEEDBACK_DIR is a folder")
    wrong = _contest_fault(
        problem, read_instances(files[0], problem, dialect.batch), read_bytes("-"), dialect
    )
    verdict = Verdict(43, f"wrong answer: {wrong}") if wrong else Verdict(42, "ok")
    write_file(Path(files[2], "judgemessage.txt"), f"{verdict.message}\n".encode(), overwrite=True)
    return verdict


def oj(files: list[str], problem: Problem, dialect: Dialect) -> Verdict:
    """INPUT ACTUAL [EXPECTED]. Many answers are right, so EXPECTED is not read."""
    source, output, *_ = _arguments(files, "INPUT ACTUAL [EXPECTED]", most=3)
    wrong = _contest_fault(
        problem, read_instances(source, problem, dialect.batch), read_bytes(output), dialect
    )
    return Verdict(1, f"wrong answer: {wrong}") if wrong else Verdict(0, "ok")


PROTOCOLS = {"plain": plain, "testlib": testlib, "kattis": kattis, "oj": oj}


def _arguments(files: list[str], usage: str, most: int) -> list[str]:
    if not 2 <= len(files) <= most:
        raise InputError(f"expected the files {usage}, found {len(files)} of them")
    if files.count("-") > 1:
        raise InputError("only one file can be stdin")
    return files


def _contest_fault(
    problem: Problem, instances: list[Instance], output: bytes, dialect: Dialect
) -> WrongAnswer | None:
    if not problem.may_choose_nothing and not output.strip():
        return WrongAnswer("not-integer", "the output is empty")
    reader = Reader(parse_contest_output, allows_text=False)
    return _fault(reader, problem, instances, output, dialect)


def _fault(
    reader: Reader, problem: Problem, instances: list[Instance], output: bytes, dialect: Dialect
) -> WrongAnswer | None:
    answers = reader.answers(output, dialect, problem, instances)
    for number, instance in enumerate(instances, start=1):
        try:
            large.check(problem, instance, next(answers), dialect.answer)
        except WrongAnswer as wrong:
            return WrongAnswer(wrong.reason, f"case {number}: " * (len(instances) > 1) + str(wrong))
    return None
