"""Finds the user's own lines in the trace of a compiled program."""

import re
from collections.abc import Iterable
from pathlib import Path


def own_places_in(trace: str, sources: Iterable[Path]) -> list[str]:
    """Lists each FILE:LINE that is in one of the sources."""
    # Rust's library has files called mod.rs and lib.rs too.
    trace = re.sub(r"/rustc/\S+", "", trace)
    names = "|".join(re.escape(source.name) for source in sources)
    return re.findall(rf"(?m)(?:^|[/\\ ])((?:{names}):[1-9]\d*)", trace)
