"""The egz.toml that `egz init` writes."""

from oracle.tasks.samples import Reading
from oracle.tasks.settings import Settings, long_forms
from oracle.tasks.task import LIMITS
from oracle.tasks.task_files import as_toml

_BATCHES = {
    "none": "An input holds one case.",
    "count": "An input starts with the number of its cases.",
    "zero": "An input holds several cases, and zeros end it.",
    "eof": "An input holds cases up to the end of the file.",
}


def task_file_for(reading: Reading, stated: Settings) -> str:
    """Writes the file. A limit that is not among the settings stands there as a comment."""
    problem, layout = reading.problem, reading.layout
    forms, several = long_forms(layout), layout.batch != "none"
    may_have_spare = problem.allows_spare and layout.input.can_hold_spare_values
    spare = "The sample has spare values, and none are tried without this limit on {count}."
    limits: list[tuple[str, Settings]] = [
        ("The range of n. Without these it is 1 to 100000.", {"min_n": 1, "max_n": 1000}),
        ("If only some n occur: primes, powers-of-two, or a list.", {"sizes": "primes"}),
        (
            "The range of the values. Without these, only 0 to n-1 are tried.",
            {"min_value": 1, "max_value": "10^9"},
        ),
        (
            spare if reading.has_spare_values else "If {count} may be more than the theorem needs.",
            {"max_count": 100_000} if may_have_spare else {},
        ),
        (
            "The most cases in one input, and the most that their n add up to.",
            {"max_cases_per_input": 1000, "max_total_n": 100_000} if several else {},
        ),
        ("Seconds and megabytes, for one input.", {"time_limit": 1, "memory_limit": 256}),
    ]
    lines = [
        "# The task, as its sample shows it. Every egz command in this folder reads this file.",
        *as_toml({"problem": problem.name}),
        "",
        f"# {_BATCHES[layout.batch]}",
        *as_toml({"batch": forms.pop("batch")}),
        "",
        r"# One case, and one answer. \n is a line break.",
        *as_toml(forms),
        "",
        "# A sample does not show the limits. Fill in those of your task, and remove their #.",
    ]
    shown = {name for _, examples in limits for name in examples}
    limits.append(("Further limits.", {x: stated[x] for x in LIMITS if x in stated.keys() - shown}))
    for about, examples in limits:
        if examples:
            lines += ["", f"# {about}"]
        for name, example in examples.items():
            (line,) = as_toml({name: stated.get(name, example)})
            lines.append(line if name in stated else f"# {line}")
    return "\n".join(lines) + "\n"
