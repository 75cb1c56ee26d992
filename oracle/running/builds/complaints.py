"""What a compiler or a program says, in terms of the user's own files."""

import os
import re
from pathlib import Path

from oracle.running.builds.ages import why_it_may_be_too_old
from oracle.running.builds.cache import COPIES, FOLDER
from oracle.running.builds.entry_points import MAINS, OUR_RUST, CompilerInputs
from oracle.running.builds.languages import Language

_SHOWN_LINES = 40
_PLACE_OF_AN_ERROR = re.compile(r"(?m)^(\S.*?):\d+:\d+: (?:fatal )?error|^ *--> (.*?):\d+")
_UNKNOWN_STANDARD = re.compile(r".*(?:-std=|--edition|edition 20)")
_INCLUDED_BY_US = re.compile(r" *(?:In file included )?from (?:<command|<built-in|.*builds.mains.)")
_HAS_NO_MAIN = re.compile(
    r'undefined (?:reference to|symbol:) .?(?:main|WinMain)\b|"_main", referenced'
    r"|`main` function not found"
)


def in_users_terms(said: str, inputs: CompilerInputs) -> str:
    """Puts the user's own files into a text that has FOLDER for the build's folder."""
    for name, original in inputs.originals.items():
        said = said.replace(f"{FOLDER}/{COPIES}/{name}", str(original))
        # Java's traces have no folders.
        said = said.replace(f"({Path(name).name}:", f"({original.name}:")
    said = said.replace(f"{FOLDER}/{COPIES}", str(inputs.mirrors or "").rstrip("/"))
    said = said.replace(f"{FOLDER}/", "").replace(FOLDER, ".")
    if (here := Path.cwd()) == here.parent:
        return said
    return re.sub(rf"(?<![\w./]){re.escape(str(here) + os.sep)}", "", said)


def why_it_does_not_build(
    errors: list[str], inputs: CompilerInputs, path: Path, function: str, language: Language
) -> str:
    """Explains a failed build, given what the compiler said of each variant."""
    errors = [in_users_terms(said, inputs) for said in errors]
    errors = [said for said in errors if not _UNKNOWN_STANDARD.match(said)] or errors
    if function and (misfits := [said for said in errors if _is_about_our_main(said)]):
        reason = re.search(r"error(?:\[\w+\])?: (.*)", misfits[0])
        return (
            f"{path.name} has no function {function} that the judge can call.\n"
            "It must take (n, values), (values, n) or, without max-count, (values).\n"
            "A target comes last. The values and the answer are vectors of integers."
            + (f"\nThe compiler says: {reason[1]}" if reason and "egz:" not in reason[1] else "")
        )
    # Each variant reports the real mistake, and the wrong ones report more.
    said = min(errors, key=lambda text: text.lower().count("error"))
    lines = [x for x in said.splitlines() if not _INCLUDED_BY_US.match(x)]
    names = [file.name for file in inputs.sources]
    first = next((k for k, line in enumerate(lines) if any(x in line for x in names)), 0)
    # Rust gives the place after the message, and C++ after that of a library's template.
    error = next((k for k, line in enumerate(lines[:first]) if "error" in line), first)
    lines = lines[error:]
    shown = [*lines[:_SHOWN_LINES], "..."] if len(lines) > _SHOWN_LINES else lines
    if _HAS_NO_MAIN.search(said):
        shown = [
            f"it has no main; if it only defines a function, name that, as in {path.name}:solve"
        ]
    else:
        shown += why_it_may_be_too_old(language, path)
    return "\n".join([f"cannot build {path.name}:", *shown])


def _is_about_our_main(said: str) -> bool:
    first = _PLACE_OF_AN_ERROR.search(said)
    file = Path(first[1] or first[2] if first else "").absolute()
    return file.parent == MAINS or file.name == OUR_RUST
