"""The statement, with the real limits and format. Formulas stand in dollars, in either markup."""

import re
from collections.abc import Callable
from typing import NamedTuple

from egz_contest.packages.terms import Terms
from oracle.truth.answers import MASKS

_LATEX_NAMES = {
    "\\": "textbackslash",
    "^": "textasciicircum",
    "~": "textasciitilde",
    "<": "textless",
    ">": "textgreater",
    "|": "textbar",
    '"': "textquotedbl",
}


class _Wording(NamedTuple):
    title: str
    legend: str
    size: str
    """How many values there are."""
    chosen: str


_PROBLEMS = {
    "egz": _Wording(
        "Half of Them",
        "You are given $2n-1$ integers. Choose exactly $n$ of them whose sum is divisible by $n$.",
        "2n-1",
        "the $n$ chosen values",
    ),
    "subset-sum": _Wording(
        "Any Remainder",
        "You are given a prime $n$, a target $t$, and $n-1$ integers that $n$ does not divide. "
        "Choose some of them, or none, whose sum is congruent to $t$ modulo $n$.",
        "n-1",
        "the chosen values",
    ),
    "zero-sum": _Wording(
        "Some of Them",
        "You are given $n$ integers. Choose one or more of them whose sum is divisible by $n$.",
        "n",
        "the chosen values",
    ),
}
_MASK = "The $i$-th is $1$ if $a_i$ is chosen, and $0$ if it is not."
_ANSWERS = {
    "values": "{chosen}, in any order and separated by spaces. "
    "A value may appear at most as often as it does in the input.",
    "indices": "the indices of {chosen}, in any order and separated by spaces. "
    "The first value has index $0$, and no index may appear twice.",
    "indices1": "the indices of {chosen}, in any order and separated by spaces. "
    "The first value has index $1$, and no index may appear twice.",
    "mask": "${size}$ numbers, separated by spaces. " + _MASK,
    "bits": "one word of ${size}$ digits. " + _MASK,
}


class Statement(NamedTuple):
    legend: str
    input: str
    output: str


def usual_title(problem: str) -> str:
    return _PROBLEMS[problem].title


def in_latex(text: str) -> str:
    """No sign acts as a command, and none joins its neighbour in a dash or a quotation mark."""

    def escaped(sign: re.Match[str]) -> str:
        if sign[0] in _LATEX_NAMES:
            return f"\\{_LATEX_NAMES[sign[0]]}{{}}"
        if sign[0] in "#$%&_{}":
            return f"\\{sign[0]}"
        return f"\\mbox{{\\char{ord(sign[0])}}}"

    return re.sub(r"""[\\^~<>|"'`#$%&_{}]|([-,])(?=\1)""", escaped, text)


def in_markdown(text: str) -> str:
    return re.sub(r"[][\\`*_{}<>#!|~$&()]", r"\\\g<0>", text)


def statement_of(terms: Terms, verbatim: Callable[[str], str]) -> Statement:
    """`verbatim` marks up a text that is to be printed as it stands."""
    wording = _PROBLEMS[terms.domain.problem.name]
    legend = f"{wording.legend} There always is such a choice."
    return Statement(legend, _input(terms, wording), _output(terms, wording, verbatim))


def _input(terms: Terms, wording: _Wording) -> str:
    has_target = "target" in terms.domain.problem.parameters
    cases, zeros = _number(terms.max_cases), "two zeros" if has_target else "a single $0$"
    several = {
        "none": "",
        "count": f"The first line holds the number of cases, from $1$ to ${cases}$.",
        "zero": f"There are from $1$ to ${cases}$ cases, and then a line with {zeros}.",
        "eof": f"There are from $1$ to ${cases}$ cases, up to the end of the file.",
    }[terms.layout.batch]
    if several:
        several += f" The sum of $n$ over them is at most ${_number(terms.max_total_n)}$.\n\n"
    low, high = terms.domain.value_range(0)
    limit = rf"\le {_number(high)}"
    if terms.domain.max_value is None:
        limit = "< n" + f" + {_number(high + 1)}" * (high >= 0)
    return (
        f"{several}The first line{' of a case' * bool(several)} holds {_sizes(terms)}"
        + r", and then $t$ ($0 \le t < n$)" * has_target
        + f". The second line holds ${wording.size}$ integers "
        rf"$a_1, \ldots, a_{{{wording.size}}}$ (${_number(low)} \le a_i {limit}$)."
    )


def _sizes(terms: Terms) -> str:
    if terms.listed_sizes and terms.domain.sizes != "powers-of-two":
        return "$n$ (one of " + ", ".join(f"${_number(n)}$" for n in terms.listed_sizes) + ")"
    kinds = ["a prime"] * terms.primes_only + ["a power of two"] * bool(terms.listed_sizes)
    span = rf"${_number(terms.min_n)} \le n \le {_number(terms.domain.max_n)}$"
    return f"$n$ ({', '.join([*kinds, span])})"


def _output(terms: Terms, wording: _Wording, verbatim: Callable[[str], str]) -> str:
    layout = terms.layout.output
    is_mask = layout.answer in MASKS
    length = f"the number ${wording.size}$" if is_mask else "the number of chosen values"
    lines = [verbatim(layout.prefix)] * bool(layout.prefix) + [length] * layout.counted
    lines.append(_ANSWERS[layout.answer].format(**wording._asdict()))
    start = "For each case, print" if terms.has_several_cases else "Print"
    text = f"{start} " + ", then ".join(f"a line with {line}" for line in lines)
    if terms.domain.problem.may_choose_nothing and not is_mask:
        text += " If you choose none, that line is empty."
    if terms.lines_part_the_answers:
        text += " Keep each answer on a line of its own."
    return f"{text} If there are several right answers, print any of them."


def _number(value: int) -> str:
    """With thin spaces between groups of digits, or as a power."""
    sign, size = "-" * (value < 0), abs(value)
    if size >= 10**5 and str(size).rstrip("0") == "1":
        return f"{sign}10^{{{len(str(size)) - 1}}}"
    if size >= 2**30 and size.bit_count() == 1:
        return f"{sign}2^{{{size.bit_length() - 1}}}"
    if value >= 2**30 and (value + 1).bit_count() == 1:
        return f"2^{{{value.bit_length()}}}-1"
    return f"{value:,}".replace(",", r"\,") if size >= 10**4 else str(value)
