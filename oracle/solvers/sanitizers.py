"""The second build of C and C++, and what its reports mean."""

import re
from collections.abc import Collection
from pathlib import Path

from oracle.errors import printable
from oracle.running.faults import UNDEFINED_BEHAVIOUR, Fault

FLAGS = (
    *("-O1", "-g1", "-fno-omit-frame-pointer", "-U_FORTIFY_SOURCE"),
    *("-fsanitize=address,undefined", "-fno-sanitize-recover=all"),
    *("-D_GLIBCXX_ASSERTIONS", "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE"),
)
ENVIRONMENT = {
    # A failed assertion aborts, and only the handler of that signal prints where it was called.
    b"ASAN_OPTIONS": b"detect_leaks=0:handle_abort=1:allocator_may_return_null=1:print_legend=0",
    b"UBSAN_OPTIONS": b"print_stacktrace=1",
}

_ERRORS = (
    re.compile(r"(?m)^.*:\d+:\d+: runtime error: (.*)"),
    re.compile(r"(?m)^\S*/c\+\+/.*(Assertion .* failed)"),
    # The stack and the memory are for the optimised build to judge, and so is a plain abort.
    re.compile(
        r"ERROR: AddressSanitizer: (?!stack-overflow|ABRT|out.of|alloc\w+ |requested|failed)"
        r"([-\w]+(?: (?!on\b)[-a-z]+)*)"
    ),
)
_SHOWN_FRAMES = 4


def fault_in(stderr: str, sources: Collection[Path]) -> Fault | None:
    """The place is the first that the report names in the user's own files."""
    error = next(filter(None, (pattern.search(stderr) for pattern in _ERRORS)), None)
    if error is None:
        return None
    # Addresses change from run to run.
    what, report = re.sub(r"0x[0-9a-f]+", "0x...", error[1]), stderr[error.start() :]
    names = "|".join(re.escape(source.name) for source in sources)
    place = re.search(rf"(?m)(?:^|[/ ])((?:{names}):\d+)", report)
    first_trace = re.search(r"(?m)(?:^ +#\d+ .*\n)+", report)
    frames = re.findall(rf" in (.*[/ ](?:{names}):\d+)", first_trace[0]) if first_trace else []
    where = place[1] if place else "an unknown place"
    trace = "\n".join(f"in {frame}" for frame in frames[:_SHOWN_FRAMES]) or error[0]
    return Fault(UNDEFINED_BEHAVIOUR, where, printable(f"{where}: {what}"), stderr=printable(trace))
