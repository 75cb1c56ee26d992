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
from oracle.truth.answers import FORMATS
from oracle.truth.errors import InputError, brief

Settings = Mapping[str, Any]
"""By their names as keywords. One that is None is not stated."""
SHORT_FORMS = ("answer", "prefix", "counted")
"""Each states one part of the output."""
LAYOUT_SETTINGS = ("batch", "input", "output", *SHORT_FORMS)


def stated_in(settings: Settings) -> dict[str, Any]:
    return {name: value for name, value in settings.items() if value is not None}


def overridden(lower: Settings, higher: Settings) -> dict[str, Any]:
    """A whole output also replaces the short forms below it."""
    higher = stated_in(higher)
    replaced = SHORT_FORMS if "output" in higher else ()
    return {name: value for name, value in lower.items() if name not in replaced} | higher


def problem_from(settings: Settings) -> Problem:
    return problem_named(stated_in(settings).get("problem", "egz"))


def layout_from(settings: Settings) -> Layout:
    """What is not stated is plain: one case on two lines, and the chosen values on one."""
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
        output = output._replace(answer=one_of("answer", stated["answer"], FORMATS))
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
    """Why this problem cannot be put in this layout, if it cannot."""
    given, several = layout.input, f"with the batch {layout.batch}"
    if ("target" in given.fields) != (needs_one := "target" in problem.parameters):
        return f"input: {problem.name} {'needs a' if needs_one else 'has no'} {{target}}"
    if spare and not given.can_hold_spare_values:
        return "input: with max-count, it needs {n}, and {count} before {values}"
    if layout.batch != "none" and not given.can_repeat:
        return f"input: {several}, it needs {{n}} or {{count}} before {{values}}, and a last \\n"
    if layout.batch != "none" and not layout.output.can_repeat(problem):
        return f"output: {several}, an answer needs a {{length}} unless it is one line"
    return None


def short_forms(layout: Layout) -> dict[str, Any]:
    """As much of it as they can say, where that is not plain. The answer's format is left out."""
    parts = {
        "batch": layout.batch,
        "prefix": layout.output.prefix,
        "counted": layout.output.counted,
    }
    return {
        name: part for name, part in parts.items() if part and (name, part) != ("batch", "none")
    }


def long_forms(layout: Layout) -> dict[str, str]:
    """All of it."""
    templates = {"input": input_template(layout.input), "output": output_template(layout.output)}
    return {"batch": layout.batch, **templates}


def beyond_short_forms(layout: Layout, problem: Problem) -> dict[str, str]:
    """The templates that say more than the short forms can."""
    short = layout_from({"problem": problem.name, "answer": layout.answer, **short_forms(layout)})
    plain = long_forms(short)
    return {name: text for name, text in long_forms(layout).items() if text != plain[name]}


def shortest_forms(layout: Layout, problem: Problem) -> dict[str, Any]:
    if beyond_short_forms(layout, problem):
        return long_forms(layout)
    return {"answer": layout.answer, **short_forms(layout)}


def flag_words(settings: Settings) -> list[str]:
    """As they are typed on the command line."""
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
