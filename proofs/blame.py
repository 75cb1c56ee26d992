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


def blame(errors: str) -> str:
    place = re.search(r'File "(.*)", line (\d+).*\nError', errors)
    missing = re.search(r"The reference (\w+\.[\w']+) was not found", " ".join(errors.split()))
    function = missing[1] if missing else place and function_at(place[1], int(place[2]))
    if not function:
        return ""
    in_python = "egz_ref." + function.replace("'", ".")
    if missing:
        return f"The proofs need {in_python}, which is gone, or is no longer called.\n"
    refusals = Path("generated/refusals.txt").read_text("utf-8").splitlines()
    why = [line.partition(" ")[2] for line in refusals if line.split()[0] == function]
    cause = f"It cannot be translated: {why[0]}." if why else "CONTRIBUTING.md says how to mend it."
    return f"The proof of {in_python} is broken. {cause}\n"


if __name__ == "__main__":
    text = Path(sys.argv[1]).read_text("utf-8")
    # Coq may print a whole context, and then the place and the cause are at the two ends.
    lines = text.splitlines(keepends=True)
    half = MOST_LINES // 2
    shown = lines if len(lines) <= MOST_LINES else [*lines[:half], "...\n", *lines[-half:]]
    print(*shown, blame(text), sep="", end="")
