"""The second build of C, C++ and Rust, and what its reports mean."""

import re
from collections.abc import Collection
from pathlib import Path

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
    b"ASAN_OPTIONS": b"handle_abort=1:handle_sigill=1:handle_sigtrap=1"
    b":detect_leaks=0:allocator_may_return_null=1:print_legend=0",
    b"UBSAN_OPTIONS": b"print_stacktrace=1",
    b"RUST_BACKTRACE": b"1",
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
_TRAPS = ("ILL", "TRAP")
_TRAPPED = "a check failed, and trapped"
_SHOWN_FRAMES = 4


def fault_in(stderr: str, ending: str, sources: Collection[Path]) -> Fault | None:
    """Finds a sanitizer's report, and the first place that it names in the user's own files."""
    error = next(filter(None, (pattern.search(stderr) for pattern in _ERRORS)), None)
    if error is None and ending.removeprefix("signal SIG") not in _TRAPS:
        return None
    # Addresses change from run to run.
    what = re.sub(r"0x[0-9a-f]+", "0x...", error[1]) if error else _TRAPPED
    # Rust's library has files called mod.rs and lib.rs too.
    report = re.sub(r"/rustc/\S+", "", stderr[error.start() :]) if error else ""
    names = "|".join(re.escape(source.name) for source in sources)
    place = re.search(rf"(?m)(?:^|[/ ])((?:{names}):[1-9]\d*)", report)
    first_trace = re.search(r"(?m)(?:^ +#\d+ .*\n)+", report)
    frames = re.findall(rf" in (.*[/ ](?:{names}):\d+)", first_trace[0]) if first_trace else []
    has_no_symbolizer = "external symbolizer" in report
    unknown = (
        "a line that only llvm-symbolizer could name" if has_no_symbolizer else "an unknown place"
    )
    where = place[1] if place else unknown
    message = printable(f"{where}: {_TRAPPED if what in _TRAPS else what}")
    trace = "\n".join(f"in {frame}" for frame in frames[:_SHOWN_FRAMES]) or (error and error[0])
    kind = OVERFLOW if error and error.re is _RUST_OVERFLOW else UNDEFINED_BEHAVIOUR
    return Fault(kind, where, message, stderr=printable(trace or ""), place=place and place[1])
