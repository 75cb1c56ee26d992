"""The second build of C, C++ and Rust, and what its reports mean."""

import re
from collections.abc import Collection
from pathlib import Path

from oracle.running.builds.traces import own_places_in
from oracle.running.workers.faults import OVERFLOW, UNDEFINED_BEHAVIOUR, Fault
from oracle.truth.errors import printable

FLAGS = (
    *("-O1", "-g1", "-fno-omit-frame-pointer", "-U_FORTIFY_SOURCE"),
    *("-fsanitize=address,undefined", "-fno-sanitize-recover=all"),
    # In its other modes libc++ traps, with no message, and the optimiser loses the line.
    *("-D_GLIBCXX_ASSERTIONS", "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG"),
)
RUST_FLAGS = ("-C", "overflow-checks=on", "-C", "debuginfo=1")
ENVIRONMENT = {
    # A failed check aborts or traps, and only the handler of that signal prints where it was.
    "ASAN_OPTIONS": "handle_abort=1:handle_sigill=1:handle_sigtrap=1"
    ":detect_leaks=0:allocator_may_return_null=1:print_legend=0",
    "UBSAN_OPTIONS": "print_stacktrace=1",
    "RUST_BACKTRACE": "1",
}

_ERRORS = (
    re.compile(r"(?m)^.*:\d+:\d+: runtime error: (.*)"),
    re.compile(r"(?m)^\S*/c\+\+/.*([Aa]ssertion .* failed)"),
    # The stack and the memory are for the optimised build to judge, and so is a plain abort.
    re.compile(
        r"ERROR: AddressSanitizer: (?!stack-overflow|ABRT|out.of|alloc\w+ |requested|failed)"
        r"([-\w]+(?: (?!on\b)[-a-z]+)*)"
    ),
    _RUST_OVERFLOW := re.compile(r"panicked at (?:'|.*\n)(attempt to [a-z ]+ with overflow)"),
)
_LACKS_THEM = re.compile(
    r"-l(?:asan|ubsan)\b|lib(?:asan|clang_rt)|clang_rt\.|option\b.*-f(?:no-)?sanitize"
)
_TRAPS = ("ILL", "TRAP")
_TRAPPED = "a check failed, and trapped"
_SHOWN_FRAMES = 4


def are_missing(complaint: str) -> bool:
    """Whether a build has failed because the compiler has no sanitizers, as MinGW has none."""
    return bool(_LACKS_THEM.search(complaint))


def fault_in(stderr: str, ending: str, sources: Collection[Path]) -> Fault | None:
    """Finds a sanitizer's report, and the first place that it names in the user's own files."""
    error = next(filter(None, (pattern.search(stderr) for pattern in _ERRORS)), None)
    if error is None and ending.removeprefix("signal SIG") not in _TRAPS:
        return None
    # Addresses change from run to run.
    what = re.sub(r"0x[0-9a-f]+", "0x...", error[1]) if error else _TRAPPED
    report = stderr[error.start() :] if error else ""
    place = next(iter(own_places_in(report, sources)), None)
    where = place or "an unknown place"
    if not place and "external symbolizer" in report:
        where = "a line that only llvm-symbolizer could name"
    message = printable(f"{where}: {_TRAPPED if what in _TRAPS else what}")
    trace = _own_frames(report, sources) or (error[0] if error else "")
    kind = OVERFLOW if error and error.re is _RUST_OVERFLOW else UNDEFINED_BEHAVIOUR
    return Fault(kind, where, message, stderr=printable(trace), place=place)


def _own_frames(report: str, sources: Collection[Path]) -> str:
    """Writes the innermost frames of the report's first trace that are in the user's files."""
    first_trace = re.search(r"(?m)(?:^ +#\d+ .*\n)+", report)
    frames = re.findall(r" (in .*?:\d+)(?::\d+)?$", first_trace[0], re.M) if first_trace else []
    return "\n".join([frame for frame in frames if own_places_in(frame, sources)][:_SHOWN_FRAMES])
