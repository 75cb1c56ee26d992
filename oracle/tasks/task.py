"""A task as one value."""

from dataclasses import fields
from typing import Any, NamedTuple

from oracle.inputs.domain import Domain
from oracle.tasks.layout import Layout
from oracle.tasks.settings import (
    LAYOUT_SETTINGS,
    SHORT_FORMS,
    Settings,
    layout_from,
    problem_from,
    stated_in,
)

LIMITS = tuple(field.name for field in fields(Domain) if field.name != "problem")


class Task(NamedTuple):
    domain: Domain
    """The problem and its limits."""
    layout: Layout
    """It is plain wherever it is not stated."""
    stated: dict[str, Any]
    """The settings of the layout, as they were given."""

    @property
    def open_parts(self) -> tuple[str, ...]:
        """The parts of the layout that the judge has to guess."""
        known = set(self.stated)
        if "output" in known:
            known.update(SHORT_FORMS)
        # An input that is stated with no batch is one case, and the four short forms are a whole.
        if "input" in known or known >= {"batch", *SHORT_FORMS}:
            known.update(("input", "batch"))
        return tuple(part for part in ("input", "batch", *SHORT_FORMS) if part not in known)


def task_from(settings: Settings) -> Task:
    stated = stated_in(settings)
    parts = {name: stated[name] for name in LAYOUT_SETTINGS if name in stated}
    return Task(domain_from(stated), layout_from(stated), parts)


def domain_from(settings: Settings) -> Domain:
    limits = {name: limit for name, limit in stated_in(settings).items() if name in LIMITS}
    return Domain(problem_from(settings), **limits)
