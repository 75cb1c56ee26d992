"""What a setter asks for."""

import math
from dataclasses import dataclass
from typing import Any
from unicodedata import category

from oracle.inputs import large
from oracle.inputs.domain import Domain
from oracle.tasks.layout import Layout
from oracle.tasks.settings import beyond_short_forms, short_forms
from oracle.tasks.templates import on_one_line
from oracle.truth.answers import STRETCHES
from oracle.truth.errors import InputError, brief

_NO_TEXT = {"Cc", "Cn", "Cs", "Zl", "Zp"}
"""Controls, what is no character, and line breaks. Some scripts need invisible joiners."""
_MOST_CASES = 1000
_LEAST_TOTAL_N = 10_000


@dataclass(frozen=True)
class Terms:
    domain: Domain
    layout: Layout
    title: str
    time_limit: float = 5
    memory_limit: float = 1024
    seed: int = 0

    def __post_init__(self) -> None:
        if self.domain.max_count:
            raise InputError("the C++ programs of a package take no spare values, so no max-count")
        if self.layout.answer in STRETCHES:
            raise InputError("the C++ programs of a package cannot give an answer as a stretch")
        for name, text in beyond_short_forms(self.layout, self.domain.problem).items():
            raise InputError(
                f'the C++ programs of a package cannot follow {name} = "{on_one_line(text)}", '
                "but only what --answer, --batch, --prefix and --counted can say"
            )
        low, high = self.domain.value_range(self.max_n)
        if not large.fits(low, high):
            raise InputError(
                "the C++ programs of a package hold values from -2^63 to 2^63-1, "
                f"and these go from {brief(low)} to {brief(high)}"
            )
        if not self.title.strip() or _NO_TEXT & set(map(category, self.title)):
            raise InputError(f"title must be one line of text, not {brief(self.title)}")
        for name, limit in (("time-limit", self.time_limit), ("memory-limit", self.memory_limit)):
            if not 0 < limit < math.inf:
                raise InputError(f"{name} must be a number above 0, not {limit}")

    @property
    def min_n(self) -> int:
        return self.domain.smallest_n

    @property
    def max_n(self) -> int:
        return self.domain.largest_n

    @property
    def has_several_cases(self) -> bool:
        return self.layout.batch != "none"

    @property
    def max_total_n(self) -> int:
        """Over the cases of one input."""
        return self.domain.max_total_n or max(
            self.domain.max_n, _LEAST_TOTAL_N * self.has_several_cases
        )

    @property
    def max_cases(self) -> int:
        most = self.domain.most_cases or _MOST_CASES
        return min(most, self.max_total_n // self.min_n) if self.has_several_cases else 1

    @property
    def listed_sizes(self) -> list[int]:
        """Empty unless the sizes are a list, or the powers of two."""
        return list(filter(self.domain.allows_size, self.domain.listed_sizes or ()))

    @property
    def primes_only(self) -> bool:
        domain = self.domain
        return domain.primes_only or domain.sizes == "primes" or not domain.problem.allows_size(4)

    @property
    def lines_part_the_answers(self) -> bool:
        """Whether line breaks matter in an output. If not, all white space is alike."""
        return self.has_several_cases and self.layout.output.is_parted_by_lines(self.domain.problem)

    def as_options(self) -> dict[str, Any]:
        """By the names of the command's flags."""
        return {
            "title": self.title,
            **self.domain.as_options(),
            "answer": self.layout.answer,
            **short_forms(self.layout),
            "time_limit": self.time_limit,
            "memory_limit": self.memory_limit,
            "seed": self.seed,
        }

    def settings(self) -> dict[str, Any]:
        """By their names in the blocks of settings of the exported programs."""
        domain, layout = self.domain, self.layout
        low, high = domain.value_range(0)
        return {
            "PROBLEM": domain.problem.name,
            "BATCH": layout.batch,
            "ANSWER": layout.answer,
            "PREFIX": layout.output.prefix,
            "COUNTED": layout.output.counted,
            "MAX_CASES": self.max_cases,
            "MAX_TOTAL_N": self.max_total_n,
            "MIN_N": self.min_n,
            "MAX_N": domain.max_n,
            "PRIMES_ONLY": self.primes_only,
            "SIZES": self.listed_sizes,
            "MIN_VALUE": low,
            "MAX_VALUE": high,
            "PLUS_N": domain.max_value is None,
        }
