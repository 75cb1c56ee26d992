"""The constants of the O(p log log log p) algorithm."""

from dataclasses import dataclass, fields

from egz_ref.arguments import integer


@dataclass(frozen=True, kw_only=True)
class Constants:
    """The numbers in Theorem 19 and Corollary 21. The defaults are the paper's.

    They decide which steps run and how long those may take, never whether the answer is right.
    With the paper's, the growth loop runs for no p below 2^1000.
    """

    first_k: int = 1000
    """The phase of the opening trim, and the k of the first growth step."""
    opening_weight: int = 2
    """The opening enrichment aims at this many times p."""
    growth_weight: int = 10
    """The enrichment in a growth step aims at this many times p."""
    cap_factor: int = 1
    """A progression is long, and is cut for pairing, at this many times k^(4/3)."""

    def __post_init__(self) -> None:
        for field in fields(self):
            value = integer(field.name, getattr(self, field.name))
            object.__setattr__(self, field.name, value)
            # k = 1 would never grow, and a step may drop up to p of the weight.
            least = 1 if field.name == "cap_factor" else 2
            if value < least:
                raise ValueError(f"{field.name} must be at least {least}, not {value}")


def next_k(k: int) -> int:
    """k^(4/3), rounded up. Floating point would give 9999.99... for k = 1000."""
    root = k
    while root**3 < k**4:
        root += 1
    return root


PAPER_CONSTANTS = Constants()
SMALL_CONSTANTS = Constants(first_k=3, growth_weight=2, cap_factor=256)
"""With these, growth and pairing run from p of a few thousand on."""
