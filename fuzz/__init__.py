"""Coverage-guided fuzzing. Only `harness` needs atheris: the targets are plain Python."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fuzz.instances import Instances

__all__ = ["Instances"]


def __getattr__(name: str) -> Any:
    # It is loaded on first use, since every start of `egz` imports this package.
    if name == "Instances":
        from fuzz.instances import Instances

        return Instances
    raise AttributeError(f"module 'fuzz' has no attribute {name!r}")
