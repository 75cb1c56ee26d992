"""Workers, limits and signals. Nothing here knows what the program that it runs is for."""

import os
from importlib.util import find_spec

from oracle.truth.errors import InputError

# Every way to run a solver comes through this import.
if not hasattr(os, "fork") or find_spec("resource") is None:
    raise InputError("running a solver needs Linux; on Windows, use WSL")
