#!/usr/bin/env python3
"""Theorem 1 by every method."""

from fuzz.differential import all_methods_target
from oracle.inputs.problems import EGZ

TARGET = all_methods_target(EGZ, max_n=24)


if __name__ == "__main__":
    from fuzz.harness import main

    main("egz")
