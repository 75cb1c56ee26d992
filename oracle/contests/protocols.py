"""Checking an answer file: for a person, and by the conventions of contest systems."""

from pathlib import Path
from typing import NamedTuple

from oracle.errors import InputError, WrongAnswer
from oracle.formats.files import display_name, read_bytes, write_file
from oracle.formats.instances import read_instance
from oracle.formats.outputs import parse_contest_output, parse_saved_answer
from oracle.problems import Instance, Problem


class Verdict(NamedTuple):
    status: int
    message: str


def plain(files: list[str], problem: Problem, answer: str) -> Verdict:
    """INPUT OUTPUT. Reads both as forgivingly as any file of a user's."""
    source, output = _arguments(files, "INPUT OUTPUT", most=2)
    instance = read_instance(source, problem)
    try:
        written = parse_saved_answer(read_bytes(output), display_name(output), answer)
        problem.check(instance, written, answer)
    except WrongAnswer as wrong:
        return Verdict(1, f"wrong answer: {wrong}")
    return Verdict(0, "ok")


def testlib(files: list[str], problem: Problem, answer: str) -> Verdict:
    """INPUT OUTPUT ANSWER [REPORT]. The jury's answer is checked too, unless it is empty."""
    source, output, *rest = _arguments(files, "INPUT OUTPUT [ANSWER [REPORT]]", most=4)
    instance = read_instance(source, problem)
    jury = read_bytes(rest[0]) if rest else b""
    if jury.strip() and (wrong := _contest_fault(problem, instance, jury, answer)):
        raise InputError(f"the jury's answer in {rest[0]} is wrong: {wrong}")
    if output != "-" and not Path(output).exists():
        verdict = Verdict(2, "wrong output format: there is no output file")
    elif (wrong := _contest_fault(problem, instance, read_bytes(output), answer)) is None:
        verdict = Verdict(0, "ok")
    elif wrong.reason == "not-integer":
        verdict = Verdict(2, f"wrong output format: {wrong}")
    else:
        verdict = Verdict(1, f"wrong answer: {wrong}")
    if rest[1:]:
        write_file(Path(rest[1]), f"{verdict.message}\n".encode(), overwrite=True)
    return verdict


def kattis(files: list[str], problem: Problem, answer: str) -> Verdict:
    """INPUT ANSWER FEEDBACK_DIR, with the solver's output on stdin."""
    if len(files) < 3 or not Path(files[2]).is_dir():
        raise InputError("expected INPUT ANSWER FEEDBACK_DIR, where FEEDBACK_DIR is a folder")
    wrong = _contest_fault(problem, read_instance(files[0], problem), read_bytes("-"), answer)
    verdict = Verdict(43, f"wrong answer: {wrong}") if wrong else Verdict(42, "ok")
    write_file(Path(files[2], "judgemessage.txt"), f"{verdict.message}\n".encode(), overwrite=True)
    return verdict


def oj(files: list[str], problem: Problem, answer: str) -> Verdict:
    """INPUT ACTUAL [EXPECTED]. Many answers are right, so EXPECTED is not read."""
    source, output, *_ = _arguments(files, "INPUT ACTUAL [EXPECTED]", most=3)
    wrong = _contest_fault(problem, read_instance(source, problem), read_bytes(output), answer)
    return Verdict(1, f"wrong answer: {wrong}") if wrong else Verdict(0, "ok")


PROTOCOLS = {"plain": plain, "testlib": testlib, "kattis": kattis, "oj": oj}


def _arguments(files: list[str], usage: str, most: int) -> list[str]:
    if not 2 <= len(files) <= most:
        raise InputError(f"expected the files {usage}, found {len(files)} of them")
    if files.count("-") > 1:
        raise InputError("only one file can be stdin")
    return files


def _contest_fault(
    problem: Problem, instance: Instance, output: bytes, answer: str
) -> WrongAnswer | None:
    if not problem.may_choose_nothing and not output.strip():
        return WrongAnswer("not-integer", "the output is empty")
    try:
        problem.check(instance, parse_contest_output(output), answer)
    except WrongAnswer as wrong:
        return wrong
    return None
