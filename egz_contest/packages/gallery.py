"""Wrong solvers of the kind that contestants submit. Each is a row of tricks from cpp/tricks."""

from typing import NamedTuple

from egz_contest.packages.programs import program
from egz_contest.packages.terms import Terms

_TRICKS = {
    "windows": "every window of the sorted residues, going round the end",
    "shuffles": "the windows of shuffles",
    "stirred_windows": "every sorted window again after each random swap",
    "random_swaps": "random changes",
    "greedy": "a greedy choice with one repair",
    "repaired_shuffles": "random choices with one repair",
    "short_table": "a table of sums that is cut short",
    "prefixes": "the prefixes of sorted orders and of shuffles",
    "few_values": "every value and every pair",
    "repaired_windows": "every sorted window with any one swap",
    "climbing": "random changes that bring the sum nearer",
    "frequent_first": "the windows of an order with the frequent residues first",
    "tables_from_both_ends": "short tables from the lowest choice and from the highest",
    "scaled_windows": "the sorted windows of the residues times random factors",
    "short_stretches": "every short stretch",
    "equal_values": "copies of one residue",
}


class Cheat(NamedTuple):
    tricks: str
    trap: str | None = None
    """A family whose every shape defeats it at a large n. Without one, it is in no package."""
    is_held_out: bool = False
    """It first ran after the traps and the choice of tests had been settled."""
    gives_up: bool = True
    from_n: int = 10_000
    """At a smaller n, its random tries may well meet the few rare values."""

    @property
    def name(self) -> str:
        return "_then_".join(self.tricks.split()) + "_for_ever" * (not self.gives_up)

    @property
    def about(self) -> str:
        tried = ", then ".join(_TRICKS[trick] for trick in self.tricks.split())
        return f"It tries {tried}, and {'gives up' if self.gives_up else 'never gives up'}."

    def source(self, terms: Terms, seconds: float) -> str:
        tricks = self.tricks.split()
        instead = {"tricks/windows": " ".join(f"tricks/{trick}" for trick in tricks)}
        patience = seconds if self.gives_up else 10**9
        return program("cheat.cpp", terms, instead, TRICKS=tricks, PATIENCE=patience)


GALLERY = {
    "egz": (
        Cheat("windows shuffles", "no-window"),
        Cheat("windows random_swaps", "no-window"),
        Cheat("windows shuffles", "no-window", gives_up=False),
        Cheat("stirred_windows", "no-stirred-window"),
        Cheat("greedy repaired_shuffles", "no-window"),
        Cheat("windows short_table shuffles", "no-window"),
        Cheat("windows greedy short_table random_swaps", "no-window"),
        Cheat("repaired_windows shuffles", "no-window", is_held_out=True),
        Cheat("windows climbing", "no-window", is_held_out=True),
        Cheat("windows frequent_first random_swaps", is_held_out=True),
        Cheat("windows tables_from_both_ends shuffles", "off-centre", is_held_out=True),
        Cheat("greedy frequent_first stirred_windows repaired_shuffles", is_held_out=True),
        Cheat("windows scaled_windows", is_held_out=True),
    ),
    "subset-sum": (
        Cheat("windows shuffles", "no-window", from_n=200_000),
        Cheat("windows random_swaps", "no-window"),
        Cheat("windows shuffles", "no-window", gives_up=False, from_n=200_000),
        Cheat("stirred_windows", "no-window"),
        Cheat("greedy repaired_shuffles", "no-window"),
        Cheat("windows short_table shuffles", "no-window", from_n=200_000),
        Cheat("few_values equal_values prefixes", is_held_out=True),
        Cheat("windows climbing", "no-window", is_held_out=True),
        Cheat("windows frequent_first shuffles", is_held_out=True),
        Cheat("windows tables_from_both_ends", is_held_out=True),
        Cheat("greedy windows short_stretches random_swaps", "no-window", is_held_out=True),
        Cheat("windows scaled_windows", is_held_out=True),
    ),
    # Here some window of any order is a solution, so to try them all is no cheat.
    "zero-sum": (
        Cheat("prefixes", "near-end", from_n=200_000),
        Cheat("few_values random_swaps", "far-end"),
        Cheat("greedy repaired_shuffles"),
        Cheat("few_values short_table prefixes"),
        Cheat("short_stretches equal_values random_swaps", "far-end", is_held_out=True),
        Cheat("equal_values climbing", "off-centre", is_held_out=True),
        Cheat("equal_values tables_from_both_ends", "off-centre", is_held_out=True),
        Cheat("short_stretches greedy prefixes", is_held_out=True),
    ),
}
