"""The time that a contest site gives languages that are slower than C++."""

import math
from collections.abc import Mapping
from typing import Any

from oracle.truth.errors import InputError, brief

SLOWER_LANGUAGES = ("java", "kotlin", "csharp", "javascript", "python", "pypy", "script")
"""The last stands for Ruby, Perl, PHP and Lua."""
OTHERS = "others"
"""In place of a language, it stands for each slower one that has no factor of its own."""


def time_factor(factors: Mapping[str, float] | None, language: str | None) -> float | None:
    """Returns how many times the stated time a solver gets, or None if the task does not say."""
    if factors is None or language not in SLOWER_LANGUAGES:
        return 1
    return factors.get(language, factors.get(OTHERS))


def require_time_factors(factors: Mapping[str, Any]) -> None:
    for language, factor in factors.items():
        if language not in (*SLOWER_LANGUAGES, OTHERS):
            choices = ", ".join((*SLOWER_LANGUAGES, OTHERS))
            raise InputError(f"time-factors has no {brief(language)}; choose from {choices}")
        if type(factor) not in (int, float) or not 0 < factor < math.inf:
            raise InputError(f"time-factors needs a number above 0 for {language}")
