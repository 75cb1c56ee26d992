"""A statement of the paper, and the kinds of evidence for it."""

from typing import NamedTuple

from egz_lab.claims import budgets, identities, properties
from egz_lab.claims.experiment import Experiment
from egz_ref.claims import Claim


class Runtime(NamedTuple):
    """A check inside `egz_ref`, and the workloads of which each must make it."""

    claim: Claim
    workloads: tuple[str, ...]


class Statement(NamedTuple):
    """`code` is a name inside `egz_ref`, and `theorems` are names inside proofs/."""

    name: str
    says: str
    code: str
    checks: list[Runtime | Experiment]
    theorems: tuple[str, ...] = ()
    limit: str = ""
    """What the evidence does not show, beyond what `strength` says."""

    @property
    def strength(self) -> str:
        """A statement that has a budget is about time, so its theorems have to bound steps."""
        kinds = {describe(check)[0] for check in self.checks}
        if self.theorems:
            return "proved, with its running time" if "budget" in kinds else "proved"
        if "runtime" not in kinds:
            return "tested"
        return "checked at run time" + "; its running time is tested" * ("budget" in kinds)


_KINDS = {
    properties.__name__: "property",
    identities.__name__: "identity",
    budgets.__name__: "budget",
}


def describe(check: Runtime | Experiment) -> tuple[str, str]:
    """How a check works, and its name in the code."""
    if isinstance(check, Runtime):
        return "runtime", check.claim.name
    return _KINDS[check.__module__], check.__name__
