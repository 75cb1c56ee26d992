"""The page of the Python interface has every public name, with its true signature."""

import inspect
import pkgutil
from importlib import import_module

import pytest

import egz_ref
from tests.manual.pages import DOCS, spans
from tests.optional import need

MODULES = (
    *("egz_cli", "egz_fast", "egz_ref", "fuzz"),
    *("oracle", "oracle.dp", "oracle.problems", "oracle.strategies"),
)
# A user gets objects of these classes from us, and never calls them.
NEVER_CALLED = {"Finding", "InputError", "Problem", "Report"}


def public_names(module):
    public = {name: getattr(module, name) for name in module.__all__}
    return {name: thing for name, thing in public.items() if not inspect.ismodule(thing)}


def as_the_page_has_it(name, thing):
    if not callable(thing) or name in NEVER_CALLED:
        return name
    parameters = inspect.signature(thing).parameters.values()
    untyped = inspect.Signature([x.replace(annotation=x.empty) for x in parameters])
    return name + str(untyped).replace(repr(egz_ref.PAPER_CONSTANTS), "PAPER_CONSTANTS")


@pytest.mark.parametrize("name", MODULES)
def test_the_page_has_exactly_the_public_names(name):
    if name == "egz_fast":
        need("numba")
    public = public_names(import_module(name))
    expected = {f"{name}.{as_the_page_has_it(*item)}" for item in public.items()}
    shown = {x for x in spans(DOCS / "api.md") if x.partition("(")[0].rpartition(".")[0] == name}
    assert shown == expected


def test_no_module_with_public_names_is_left_out():
    """Deeper modules have `__all__` only to pass names on to these."""
    root = DOCS.parent
    packages = [x.name for x in pkgutil.iter_modules([root]) if x.ispkg]
    files = [file for name in packages if name != "tests" for file in (root / name).glob("*.py")]
    with_names = {
        ".".join(file.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        for file in files
        if "\n__all__ = " in file.read_text("utf-8")
    }
    assert with_names == set(MODULES)
