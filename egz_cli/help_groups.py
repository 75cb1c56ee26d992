"""`--help` with its flags grouped by purpose."""

from typing import Any

from typer.core import TyperCommand

_GROUPS = {
    "Which task": ("task", "problem"),
    "How its input and output are written": (
        *("input", "output", "batch", "answer", "prefix", "counted", "files"),
    ),
    "Its limits": (
        *("min_n", "max_n", "sizes", "primes_only", "min_value", "max_value", "max_count"),
        *("max_cases_per_input", "max_total_n", "time_limit", "memory_limit"),
    ),
    "Which of our solvers": ("method", "checks", "constants"),
    "Building your solver": ("build", "rebuild", "no_sanitize"),
    "What is tried, and for how long": (
        *("budget", "max_cases", "shrink_budget", "fail_fast", "family", "kind", "plain"),
        *("seed", "jobs", "scheduler"),
    ),
    "Running saved inputs": ("cases", "repeat", "repeat_for", "replay"),
    "Results": (
        *("system", "title", "suite", "vectors", "protocol", "transcript", "html", "plot"),
        *("out", "strict", "junit", "as_json", "verbose", "force"),
    ),
}
_TITLE_OF = {name: title for title, names in _GROUPS.items() for name in names}


class GroupedCommand(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {
            x: [] for x in ("Arguments", *_GROUPS, "Help")
        }
        for parameter in self.get_params(ctx):
            is_argument = parameter.param_type_name == "argument"
            # The usage line has already named an argument that has nothing more to it.
            if (record := parameter.get_help_record(ctx)) and getattr(parameter, "help", None):
                title = "Arguments" if is_argument else _TITLE_OF.get(parameter.name or "", "Help")
                sections[title].append(record)
        for title, records in sections.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(records, col_max=24)
