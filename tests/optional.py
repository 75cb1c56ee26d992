"""A test that needs an optional package skips without it. In CI it fails, as CI has them all."""

import os
import re
from importlib import import_module
from importlib.util import find_spec

import pytest

from egz_cli.flags import EXTRAS


def need(module):
    """Imports a module, or skips the test or the file that asks for it."""
    _skip_without(module.partition(".")[0])
    return import_module(module)


def skip_if_it_lacks_an_extra(complaint):
    """Takes what `egz` has printed to stderr."""
    if asked_for := re.search(r"needs an extra.*\[(\w+)\]", complaint):
        _skip_without(EXTRAS[asked_for[1]])


def _skip_without(package):
    if find_spec(package) is None and not os.environ.get("CI"):
        pytest.skip(f"{package} is not installed", allow_module_level=True)
