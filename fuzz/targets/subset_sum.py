#!/usr/bin/env python3
"""Lemma 2 by every method."""

from fuzz.differential import all_methods_target
from oracle.inputs.problems import SUBSET_SUM

TARGET = all_methods_target(SUBSET_SUM, max_n=47)


if __name__ == "__main__":
    from fuzz.harness import main

    main("subset-sum")
