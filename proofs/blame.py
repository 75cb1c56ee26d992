"""Shows an error of Coq's, and names the Python function whose proof has broken.

python blame.py ERRORS
"""

import re
import sys
from pathlib import Path

MOST_LINES = 30


def function_at(file: str, line: int) -> str | None:
    """Finds the function of the `Spec` whose proof has that line, as Coq names it."""
    before = "\n".join(Path(file).read_text("utf-8").splitlines()[:line])
    last_statement = re.split(r"(?m)^(?:#\[global\] Instance|Lemma|Theorem) ", before)[-1]
    found = re.search(r"\bSpec (\w+\.[\w']+)", last_statement)
    return found[1] if found else None


def in_python(function: str) -> str:
    return "egz_ref." + function.replace("'", ".")


def refusals() -> dict[str, str]:
    """Says why, for each function that has a `Spec` and could not be translated."""
    proofs = "".join(file.read_text("utf-8") for file in Path("refinement").glob("*.v"))
    specified = re.findall(r"\bSpec (\S+)", proofs)
    lines = Path("generated/refusals.txt").read_text("utf-8").splitlines()
    reasons = dict(line.split(" ", 1) for line in lines)
    return {name: why for name, why in reasons.items() if name in specified}


def blame(errors: str) -> str:
    # What a refused function calls is not translated either, so that may be missed first.
    for name, why in refusals().items():
        return f"The proof of {in_python(name)} is broken. It cannot be translated: {why}.\n"
    if missing := re.search(r"reference (\w+\.[\w']+) was not found", " ".join(errors.split())):
        return f"The proofs need {in_python(missing[1])}, which is gone, or is no longer called.\n"
    place = re.search(r'File "(.*)", line (\d+).*\nError', errors)
    if function := place and function_at(place[1], int(place[2])):
        advice = "CONTRIBUTING.md says how to mend it."
        return f"The proof of {in_python(function)} is broken. {advice}\n"
    return ""


if __name__ == "__main__":
    text = Path(sys.argv[1]).read_text("utf-8")
    # Coq may print a whole context, and then the place and the cause are at the two ends.
    lines = text.splitlines(keepends=True)
    half = MOST_LINES // 2
    shown = lines if len(lines) <= MOST_LINES else [*lines[:half], "...\n", *lines[-half:]]
    print(*shown, blame(text), sep="", end="")
