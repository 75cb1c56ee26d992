"""The `egz` command: arguments and display only."""

import sys
from importlib import import_module
from os.path import abspath, dirname

__all__ = ["main"]


def main() -> None:
    # A user's own oracle.py or fuzz/ may come earlier on the path, so ours are fetched by place.
    sys.path.insert(0, dirname(dirname(abspath(__file__))))
    for package in ("oracle", "fuzz"):
        import_module(package)
    del sys.path[0]

    from egz_cli.exit_status import run

    sys.exit(run(sys.argv[1:]))
