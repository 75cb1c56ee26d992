"""The algorithm's own events, as feedback that branches alone cannot give."""

from collections.abc import Mapping
from typing import Any

from egz_ref import Trace

Event = tuple[object, ...]


class EventTrace(Trace):
    """Keeps the transcript, and the kinds of thing that happened in it."""

    def __init__(self) -> None:
        super().__init__(self._note)
        self.transcript: list[dict[str, Any]] = []
        self.events: set[Event] = set()
        self.stage = ""

    def _note(self, step: dict[str, Any]) -> None:
        self.transcript.append(step)
        kind = step["step"]
        if kind == "stage":
            self.stage = step["name"]
        elif kind == "operation-1":
            self.events.add((kind, min(step["c"], 6), min(step["d"], 4), min(step["times"], 3)))
        elif kind == "operation-2":
            sizes = min(step["c"], 3), min(step["d"], 3), min(step["gcd"], 3)
            self.events.add((kind, self.stage, *sizes))
        elif kind == "recover":
            self.events.add((kind, len(step["counts"]), min(self.steps[kind], 8)))
        elif kind.startswith("special-case") or kind == "packing":
            self.events.add((kind, self.stage, min(self.steps["stage"], 12)))

    def checked(self, claim: str, state: Mapping[str, object]) -> None:
        super().checked(claim, state)
        if "depth" in state:
            self.events.add(("fillgap", state["depth"]))
