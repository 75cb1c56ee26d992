"""From an input to its cases. The layout gives the order of the numbers, whatever their lines."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path

from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.tasks.formats.files import decode, display_name, read_bytes
from oracle.tasks.formats.instances import is_json, parse_instance, require_size
from oracle.tasks.formats.numbers import NumberText
from oracle.tasks.layout import InputLayout, Layout, plain_input
from oracle.truth.errors import InputError, brief, plural


def read_instances(path: str | Path, problem: Problem, layout: Layout) -> list[Instance]:
    return parse_instances(read_bytes(path), display_name(path), problem, layout)


def parse_instances(
    data: bytes,
    name: str,
    problem: Problem,
    layout: Layout,
    integers_in: Callable[[bytes], Sequence[int] | None] = large.integers_in,
) -> list[Instance]:
    """Reads the cases of an input. A file of one case may also lack its count or closing 0."""
    if numbers := integers_in(data):
        with suppress(InputError):
            return cases_in(numbers, name, problem, layout.input, layout.batch)
    # Only the general reader can say on which line something is wrong.
    text = decode(data, name)
    if layout.batch == "none" or is_json(text):
        return _one_case(text, name, problem, layout.input)
    if not _starts_with_a_count(text, layout):
        with suppress(InputError):
            return _one_case(text, name, problem, layout.input)
    return cases_in(_numbers_in(text, name), name, problem, layout.input, layout.batch)


def _one_case(text: str, name: str, problem: Problem, layout: InputLayout) -> list[Instance]:
    if layout.fields == plain_input(problem).fields or is_json(text):
        return [parse_instance(text, name, problem)]
    return cases_in(_numbers_in(text, name), name, problem, layout, "none")


def _numbers_in(text: str, name: str) -> list[int]:
    return list(chain.from_iterable(NumberText(text, name).blocks()))


def _starts_with_a_count(text: str, layout: Layout) -> bool:
    """Whether the first two lines are as the layout has them with a count of cases above.

    Such a file is never read as one case. If it is cut short, its numbers may happen to make one.
    """
    if layout.batch != "count":
        return False
    first_lines = islice(re.finditer(r"(?m)^[^\w\n#]*+[0-9].*", text), 2)
    widths = [len(re.findall("[0-9]+", line[0][:100])) for line in first_lines]
    if widths[:1] != [1] or len(widths) < 2:
        return False
    fields, gaps, _ = layout.input
    for width, (field, gap) in enumerate(zip(fields, gaps[1:], strict=True), start=1):
        if field == "values":
            return True
        if "\n" in gap:
            return widths[1] == width
    return False


def cases_in(
    numbers: Sequence[int], name: str, problem: Problem, layout: InputLayout, batch: str
) -> list[Instance]:
    wanted = {"none": 1, "count": numbers[0] if numbers else 0}.get(batch)
    at, instances = int(batch == "count"), list[Instance]()
    while len(instances) != wanted and at < len(numbers):
        if batch == "zero" and not any(numbers[at : at + len(layout.head)]):
            at, wanted = at + len(layout.head), len(instances)
            break
        place = name if batch == "none" else f"{name}, case {len(instances) + 1}"
        instance = _case_at(numbers, at, place, problem, layout)
        instances.append(instance)
        at += len(layout.fields) - 1 + len(instance.values)
    if at < len(numbers):
        last = "its case" if batch == "none" else f"the last of its {plural(wanted or 0, 'case')}"
        raise InputError(f"{name}: more numbers follow {last}")
    if not instances or (batch != "eof" and len(instances) != wanted):
        expected = {"zero": "cases and then a 0", "count": plural(wanted or 1, "case")}
        found = plural(len(instances), "case")
        raise InputError(f"{name}: expected {expected.get(batch, 'a case')}, found {found}")
    return instances


def _case_at(
    numbers: Sequence[int], at: int, place: str, problem: Problem, layout: InputLayout
) -> Instance:
    given = _fields_at(numbers, at, layout.head, place, problem)
    start = at + len(layout.head)
    if "count" in given:
        count = given["count"]
    elif "n" in given:
        count = problem.value_count(given["n"])
    else:
        count = max(0, len(numbers) - start - len(layout.tail))
    values = large.part(numbers, start, start + max(count, 0))
    if len(values) == count:
        given |= _fields_at(numbers, start + count, layout.tail, place, problem)
    if (stated := given.get("count", len(values))) != len(values):
        found = plural(len(values), "value")
        raise InputError(f"{place}: the count is {brief(stated)}, and there are {found}")
    n = given.get("n") or problem.largest_size_for(len(values))
    instance = Instance(n, values, given.get("target"))
    require = (
        problem.require_enough if layout.can_hold_spare_values else problem.require_well_formed
    )
    try:
        require(instance)
    except ValueError as error:
        raise InputError(f"{place}: {error}") from None
    return instance


def _fields_at(
    numbers: Sequence[int], at: int, names: tuple[str, ...], place: str, problem: Problem
) -> dict[str, int]:
    given = dict(zip(names, numbers[at : at + len(names)], strict=False))
    if "n" in given:
        require_size(given["n"], place, problem)
    if len(given) < len(names):
        raise InputError(f"{place}: expected {{{names[len(given)]}}}, found the end of the file")
    return given
