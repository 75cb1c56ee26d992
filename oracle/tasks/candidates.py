"""The layouts that a task may have, the likeliest first. A sample or a solver chooses one."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, permutations, product, takewhile

from oracle.inputs.problems import Problem
from oracle.tasks.layout import InputLayout, OutputLayout
from oracle.tasks.outputs.leftovers import says_no
from oracle.tasks.settings import Settings, output_from, with_short_forms
from oracle.tasks.templates import literal, parse_output
from oracle.truth.answers import STRETCHES
from oracle.truth.errors import InputError

_SIZES = (("n",), ("n", "count"), ("count",), ())
"""What may tell a reader how large a case is."""
_LOOKED_AT = 4096
_MOST_CUTS, _MOST_NUMBERS_IN_A_HEAD, _MOST_WORDS = 8, 3, 6
_LINES_OF_A_HEAD = 3
_SHARE_OF_REPLIES = 0.75
# After a word or a mark, or after a 1 that may number the first case.
_CUT = re.compile(r"[^-\s0-9](?:\s+|(?=[-0-9]))|(?<![-0-9])1\s+")
_LABEL_OR_WORD = re.compile(
    r"(?m)^[ \t]*+([A-Za-z][ -/;-~]{0,40}:|[A-Za-z]+[.!]?(?=[-0-9\[\], \t\r]*+$))"
)
_ONLY_NUMBERS = re.compile(r"(?=.*[0-9])[-0-9\[\],\s]*+")


def input_orders(problem: Problem) -> list[InputLayout]:
    """Lists each order of the numbers, with the values on a line of their own."""
    # Where the count is n, it would only be another name for that.
    sizes = [x for x in _SIZES if x != ("count",) or problem.value_count(2) != 2]
    orders = [x for size in sizes for x in permutations((*size, *problem.parameters[2:], "values"))]
    # Few tasks put anything after the values, and fewer still a size.
    orders.sort(key=lambda x: bool({"n", "count"} & set(x[x.index("values") :])))
    return [_with_lines(fields, beside=" ", around="\n", between=" ") for fields in orders]


def usual_inputs(problem: Problem) -> list[InputLayout]:
    """Lists each order of the numbers, and the first also with one value on each line."""
    first, *others = input_orders(problem)
    return [first, first._replace(separator="\n"), *others]


def rare_inputs(usual: list[InputLayout]) -> list[InputLayout]:
    """Lists the same orders of the numbers with any other line breaks."""
    ways = _common_line_breaks, all_line_breaks
    found = dict.fromkeys(given for way in ways for order in usual for given in way(order))
    return [given for given in found if given not in usual]


def _common_line_breaks(order: InputLayout) -> list[InputLayout]:
    styles = (" ", "\n", "\n"), ("\n", "\n", " "), ("\n", "\n", "\n"), (" ", " ", " ")
    return [_with_lines(order.fields, *style) for style in styles]


def all_line_breaks(order: InputLayout) -> Iterator[InputLayout]:
    for separator, *gaps in product(" \n", repeat=len(order.fields)):
        yield InputLayout(order.fields, ("", *gaps, "\n"), separator)


def _with_lines(fields: tuple[str, ...], beside: str, around: str, between: str) -> InputLayout:
    """Puts these gaps beside single numbers, around the values, and between them."""
    gaps = (around if "values" in fields[k : k + 2] else beside for k in range(len(fields) - 1))
    return InputLayout(fields, ("", *gaps, "\n"), between)


def outputs(
    heads: Iterable[OutputLayout], problem: Problem, stated: Settings
) -> list[OutputLayout]:
    """Combines each head with each format of answer, as far as the settings leave that open."""
    if "output" in stated:
        return [output_from(stated)]
    # A word of 0s and 1s also reads as a mask, and bits say more. So masks come last.
    pairs = product(heads, sorted(problem.formats, key=lambda answer: answer == "mask"))
    found = (with_short_forms(head._replace(answer=answer), stated) for head, answer in pairs)
    return [x for x in dict.fromkeys(found) if not (x.counted and x.answer in STRETCHES)]


def heads_of(text: str) -> list[OutputLayout]:
    """Lists the ways to read the start of this output as a label and a length, to the letter."""
    text = text[:_LOOKED_AT].lstrip()
    templates = []
    for cut in (0, *(found.end() for found in islice(_CUT.finditer(text), _MOST_CUTS))):
        gap = re.match(r"[0-9]*+(\s*)", text[cut:])
        for head in _with_fields(text[:cut]):
            templates += [head, head + "{length}" + ((gap and gap[1]) or "\n")]
    heads = []
    # A 1 on a line of its own is no number of a case.
    for template in (x for x in templates if not re.search(r"(?m)^\{case\}\s", x)):
        with suppress(InputError):
            heads.append(parse_output(template + "{values}"))
    return sorted(dict.fromkeys(heads), key=has_fixed_digits)


def has_fixed_digits(head: OutputLayout) -> bool:
    return bool(re.search("[0-9]", "".join([*head.label, head.after_length or ""])))


def _with_fields(head: str) -> Iterator[str]:
    """Yields the templates in which each number is the length, the case, or fixed text."""
    parts = re.split("([0-9]+)", head)
    if len(parts) // 2 <= _MOST_NUMBERS_IN_A_HEAD:
        choices = [_meanings_of(part) if k % 2 else [literal(part)] for k, part in enumerate(parts)]
        yield from map("".join, product(*choices))


def _meanings_of(number: str) -> list[str]:
    return ["{case}", "{length}", number] if number == "1" else ["{length}", number]


def heads_among(replies: Sequence[str]) -> list[OutputLayout]:
    """Lists the heads that a solver's answers may have, though it may print banners too.

    Those that ask most of the solver come first. A word with a colon comes late, as it is only
    needed to tell the answer from other lines of numbers.
    """
    found = [
        word
        for reply in replies
        for word in dict.fromkeys(_LABEL_OR_WORD.findall(reply[:_LOOKED_AT]))
    ]
    common = [word for word in dict.fromkeys(found) if found.count(word) > len(replies) / 2]
    common = [word for word in reversed(common) if not says_no(word)][:_MOST_WORDS]
    prefixes = sorted([*common, ""], key=lambda word: (word.endswith(":"), not word))
    loose = [
        with_short_forms(OutputLayout(), {"prefix": prefix, "counted": counted})
        for prefix, counted in product(prefixes, (False, True))
    ]
    exact = [x for x in _heads_behind_banners(replies[0]) if _holds(x, replies)] if replies else []
    numbered = [head for head in exact if head.is_numbered and not has_fixed_digits(head)]
    return [*numbered, *loose, *(head for head in exact if head.has_text)]


def _heads_behind_banners(reply: str) -> list[OutputLayout]:
    """Lists the heads that start where the reply does, or on a line just before its numbers."""
    lines = reply[:_LOOKED_AT].lstrip().splitlines(keepends=True)
    texts = len(list(takewhile(lambda line: not _ONLY_NUMBERS.fullmatch(line), lines)))
    starts = (0, *range(max(1, texts - _LINES_OF_A_HEAD), texts))
    return list(dict.fromkeys(x for start in starts for x in heads_of("".join(lines[start:]))))


def _holds(head: OutputLayout, replies: Sequence[str]) -> bool:
    """Whether most replies have this head. A number in it may vary, as in "n = 3"."""
    texts = "1".join(head.label).strip(), (head.after_length or "").strip()
    having = sum(all(text in reply[:_LOOKED_AT] for text in texts) for reply in replies)
    return not re.search("[0-9]", "".join(texts)) or having >= _SHARE_OF_REPLIES * len(replies)
