"""Between a layout and the settings that state it, as flags, keywords or lines of a file."""

from collections.abc import Mapping
from typing import Any

from oracle.inputs.problems import Problem, problem_named
from oracle.tasks.layout import BATCHES, Layout, OutputLayout, plain_input
from oracle.tasks.templates import (
    input_template,
    on_one_line,
    output_template,
    parse_input,
    parse_output,
)
from oracle.truth.answers import ALL_FORMATS, STRETCHES
from oracle.truth.errors import InputError, brief

Settings = Mapping[str, Any]
"""By their names as keywords. One that is None is not stated."""
SHORT_FORMS = ("answer", "prefix", "counted")
"""Each states one part of the output."""
LAYOUT_SETTINGS = ("batch", "input", "output", *SHORT_FORMS)


def stated_in(settings: Settings) -> dict[str, Any]:
    return {name: value for name, value in settings.items() if value is not None}


def overridden(lower: Settings, higher: Settings) -> dict[str, Any]:
    """Lays the higher settings over the lower ones, and drops those that they make void."""
    higher = stated_in(higher)
    void: set[str] = set()
    if "output" in higher:
        void.update(SHORT_FORMS)
    if "time_limit" in higher:
        # Whoever states a limit of their own means it for their own solver.
        void.add("time_factors")
    return {name: value for name, value in lower.items() if name not in void} | higher


def require_long_bits(bits: object) -> None:
    if bits not in (32, 64):
        raise InputError("long-bits must be 32 or 64")


def problem_from(settings: Settings) -> Problem:
    return problem_named(stated_in(settings).get("problem", "egz"))


def layout_from(settings: Settings) -> Layout:
    """Makes the layout. What is not stated is plain: a case on two lines, its values on one."""
    stated, problem = stated_in(settings), problem_from(settings)
    spare = "max_count" in stated
    given = parse_input(stated["input"]) if "input" in stated else plain_input(problem, spare=spare)
    batch = one_of("batch", stated.get("batch", "none"), BATCHES)
    layout = Layout(given, output_from(stated), batch)
    if cause := misfit(layout, problem, spare=spare):
        raise InputError(cause)
    return layout


def output_from(stated: Settings) -> OutputLayout:
    output = parse_output(stated["output"]) if "output" in stated else OutputLayout()
    return with_short_forms(output, stated)


def with_short_forms(output: OutputLayout, stated: Settings) -> OutputLayout:
    if "answer" in stated:
        output = output._replace(answer=one_of("answer", stated["answer"], ALL_FORMATS))
    if "prefix" in stated:
        prefix = stated["prefix"]
        is_text = isinstance(prefix, str) and prefix.isprintable()
        if not is_text or (prefix and not prefix.strip("0123456789-+ ")):
            raise InputError(f"prefix must be one line of text, and no number, not {brief(prefix)}")
        output = output._replace(label=(prefix and prefix + "\n",))
    if "counted" in stated:
        after_length = (output.after_length or "\n") if stated["counted"] else None
        output = output._replace(after_length=after_length)
    return output


def one_of(name: str, value: Any, allowed: tuple[str, ...]) -> str:
    if value not in allowed:
        raise InputError(f"{name} must be one of {', '.join(allowed)}, not {brief(value)}")
    return str(value)


def misfit(layout: Layout, problem: Problem, *, spare: bool = False) -> str | None:
    """Says why this problem cannot be put in this layout, or gives None if it can."""
    given, several = layout.input, f"with the batch {layout.batch}"
    if ("target" in given.fields) != (needs_one := "target" in problem.parameters):
        return f"input: {problem.name} {'needs a' if needs_one else 'has no'} {{target}}"
    if layout.answer not in problem.formats:
        return f"output: {problem.name} may have no solution that is a stretch of the input"
    if layout.answer in STRETCHES and layout.output.counted:
        return "output: a stretch is given by its two ends, with no {length}"
    if spare and not given.can_hold_spare_values:
        return "input: with max-count, it needs {n}, and {count} before {values}"
    if layout.batch != "none" and not given.can_repeat:
        return f"input: {several}, it needs {{n}} or {{count}} before {{values}}, and a last \\n"
    if layout.batch != "none" and not layout.output.can_repeat(problem):
        return f"output: {several}, an answer needs a {{length}} unless it is one line"
    return None


def short_forms(layout: Layout) -> dict[str, Any]:
    """States the batch, the prefix and the length, where they are not plain."""
    parts = {
        "batch": layout.batch,
        "prefix": layout.output.prefix,
        "counted": layout.output.counted,
    }
    return {
        name: part for name, part in parts.items() if part and (name, part) != ("batch", "none")
    }


def long_forms(layout: Layout) -> dict[str, str]:
    """States the whole layout, as a batch and two templates."""
    templates = {"input": input_template(layout.input), "output": output_template(layout.output)}
    return {"batch": layout.batch, **templates}


def beyond_short_forms(layout: Layout, problem: Problem) -> dict[str, str]:
    """Returns those templates of the layout that say more than the short forms can."""
    short = layout_from({"problem": problem.name, "answer": layout.answer, **short_forms(layout)})
    plain = long_forms(short)
    return {name: text for name, text in long_forms(layout).items() if text != plain[name]}


def shortest_forms(layout: Layout, problem: Problem) -> dict[str, Any]:
    if beyond_short_forms(layout, problem):
        return long_forms(layout)
    return {"answer": layout.answer, **short_forms(layout)}


def flag_words(settings: Settings) -> list[str]:
    """Writes settings as they are typed on the command line."""
    words = []
    for name, value in settings.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif name in ("input", "output"):
            words += [f"--{flag}", on_one_line(value)]
        else:
            words += [f"--{flag}", *map(str, value if isinstance(value, list | tuple) else [value])]
    return words
