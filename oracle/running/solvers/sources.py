"""A source file, built if need be, and then run as a command."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from oracle.inputs.problems import Instance, Problem
from oracle.running.builds import sanitizers
from oracle.running.builds.cache import BuildFailed, run_tool
from oracle.running.builds.compiling import Order, compile_source
from oracle.running.builds.languages import CPP, JAVA, PYTHON, RUST, UNKNOWN, C, language_of
from oracle.running.solvers.base import Reply
from oracle.running.solvers.commands import Command
from oracle.running.workers.site import Site
from oracle.tasks.layout import Layout, OutputLayout, plain_input
from oracle.truth.errors import InputError, InputErrorInDetail, brief

_SPEC = re.compile(r"(?s)(.+?\.[\w+]+)(?::((?:\w+::)*\w+))?")
_REPORT_BYTES = 1 << 16


def is_source_spec(text: str) -> bool:
    """FILE, or FILE:FUNCTION for a language other than Python."""
    if not (spec := _SPEC.fullmatch(text)):
        return False
    language = language_of(Path(spec[1]))
    # In package.go:solve there is a Python module, unless there is such a file.
    is_usual = Path(spec[1]).suffix in (*C.suffixes, *CPP.suffixes, *JAVA.suffixes, *RUST.suffixes)
    is_a_module = spec[2] and not is_usual and not Path(spec[1]).is_file()
    return language is not UNKNOWN and not (spec[2] and language is PYTHON) and not is_a_module


def split_source_spec(spec: str) -> tuple[Path, str]:
    """The file, and the function's name if there is one."""
    file, function = match.groups("") if (match := _SPEC.fullmatch(spec)) else (spec, "")
    if not Path(file).is_file():
        raise InputError(f"cannot read {file}: no such file")
    return Path(file).absolute(), function


def is_native_spec(text: str) -> bool:
    """Of C or C++."""
    return is_source_spec(text) and language_of(Path(_SPEC.sub(r"\1", text))) in (C, CPP)


class Source(Command):
    def __init__(
        self,
        spec: str,
        problem: Problem,
        files: tuple[str, str] | None,
        megabytes: float,
        *,
        sanitize: bool,
        build_command: str | None,
        spare: bool = False,
        rebuild: bool = False,
        second_flags: Sequence[str] = (),
    ) -> None:
        """`spare` says that a case may have more values than the theorem needs."""
        self.path, self.function = split_source_spec(spec)
        language = language_of(self.path)
        checks = (second_flags or language.checks) if sanitize else ()
        self.built = compile_source(
            Order(
                self.path, self.function, language, problem, spare, build_command, checks, rebuild
            )
        )
        self.is_function = bool(self.function) and language is not JAVA
        self.input_of_our_main = plain_input(problem, spare=spare)
        super().__init__(
            self.built.command(megabytes), problem, None if self.is_function else files
        )
        self.name, self.words = spec, ["--"] * spec.startswith("-") + [spec]
        self.sources, self.how_built = self.built.own_files, self.built.description()
        self.has_sanitized_build = self.built.checked is not None
        if self.built.why_one_build:
            self.notes = (f"no sanitizers ran, as {self.built.why_one_build}",)

    def require_domain(self, low: int, high: int) -> None:
        """Our `main` prints the range of the function's type of value, if it is asked."""
        if not self.is_function:
            return
        try:
            said = run_tool([self.program, "--range"])
        except BuildFailed as error:
            said = self.in_users_terms(str(error))
            raise InputErrorInDetail(f"{self.name} fails before it is called:\n{said}") from None
        for least, most in re.findall(r"egz-range (\S+) (\S+)", said):
            if low < int(least) or high > int(most):
                flag, limit = ("--min-value", low) if low < int(least) else ("--max-value", high)
                raise InputError(
                    f"{self.function} takes values of a type that holds {least} to {most}, "
                    f"so {flag} cannot be {brief(limit)}"
                )

    def start(self, site: Site) -> None:
        super().start(site)
        self.plain = self.program, self.environment
        self.environment_for_checks = self.environment | sanitizers.ENVIRONMENT

    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        self.checked = self.built.checked if sanitized else None
        self.program, self.environment = self.plain
        if self.checked:
            self.program = str(self.checked.folder / "program")
            self.environment = self.environment_for_checks
        return super().prepare(instances, self._as_spoken(layout), sanitized)

    def answers(self, reply: Reply, instances: Sequence[Instance], layout: Layout) -> Iterator[Any]:
        return super().answers(reply, instances, self._as_spoken(layout))

    def _as_spoken(self, layout: Layout) -> Layout:
        """Our `main` around a function reads and prints in one way, whatever the task."""
        if not self.is_function:
            return layout
        return Layout(self.input_of_our_main, OutputLayout(layout.answer), "eof")

    def run(self) -> Reply:
        reply = super().run()
        if self.checked and reply.fault:
            said = self.site.stderr.last(_REPORT_BYTES).decode(errors="replace")
            report = sanitizers.fault_in(self.in_users_terms(said), reply.fault.cause, self.sources)
            return reply._replace(fault=report or reply.fault)
        return reply

    def in_users_terms(self, said: str) -> str:
        return self.built.in_users_terms(said)
