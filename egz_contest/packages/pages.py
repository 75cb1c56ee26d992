"""The whole statement on one page, with its limits and samples."""

import re
from collections.abc import Callable
from html import escape

from egz_contest.packages.statement import in_markdown, statement_of
from egz_contest.packages.terms import Terms

Samples = list[tuple[str, str]]
_SIGNS = {"<": "&lt;", r"\le": "&le;", r"\ldots": "&hellip;", r"\,": "&#8239;", "-": "&minus;"}


def markdown_page(terms: Terms, samples: Samples, around_formulas: str) -> str:
    legend, given, wanted = (
        _with_formulas(text, lambda formula: around_formulas + formula + around_formulas)
        for text in statement_of(terms, lambda text: f"<samp>{in_markdown(text)}</samp>")
    )
    title = f"# {in_markdown(terms.title)}"
    parts = [title, _limits(terms), legend, "## Input", given, "## Output", wanted]
    for sample in samples:
        for heading, text in zip(("input", "output"), sample, strict=True):
            lines = text.removesuffix("\n").split("\n")
            parts += [f"## Sample {heading}", "\n".join(f"    {line}" for line in lines)]
    return "\n\n".join(parts) + "\n"


def html_page(terms: Terms, samples: Samples) -> str:
    """It needs no other file, and no script."""
    legend, given, wanted = (
        "\n".join(f"<p>{_with_formulas(x, _formula_in_html)}</p>" for x in text.split("\n\n"))
        for text in statement_of(terms, lambda text: f"<samp>{_in_html(text)}</samp>")
    )
    title = _in_html(terms.title)
    parts = [
        f'<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n<title>{title}</title>',
        f'<body style="max-width: 45em; margin: 2em auto; line-height: 1.4">\n<h1>{title}</h1>',
        *(f"<p>{_limits(terms)}</p>", legend, "<h2>Input</h2>", given, "<h2>Output</h2>", wanted),
    ]
    for sample in samples:
        for heading, text in zip(("input", "output"), sample, strict=True):
            parts.append(f"<h2>Sample {heading}</h2>\n<pre>\n{_in_html(text)}</pre>")
    return "\n".join([*parts, "</body>\n</html>\n"])


def _limits(terms: Terms) -> str:
    return f"Time limit: {terms.time_limit:g} s. Memory limit: {terms.memory_limit:g} MB."


def _with_formulas(text: str, written: Callable[[str], str]) -> str:
    """A user's text is passed over."""
    return re.sub(
        r"<samp>.*?(?<!\\)</samp>|\$(.+?)\$", lambda x: written(x[1]) if x[1] else x[0], text
    )


def _in_html(text: str) -> str:
    return escape(text, quote=False)


def _formula_in_html(formula: str) -> str:
    for sign, entity in _SIGNS.items():
        formula = formula.replace(sign, entity)
    formula = re.sub(r"(?<![&\w])[a-z](?![a-z])|(?<=[\d_])[a-z]", r"<i>\g<0></i>", formula)
    formula = re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", formula)
    return re.sub(r"_(?:\{(.*?)\}|(\d|<i>.</i>))", r"<sub>\1\2</sub>", formula)
