"""A source file, built if need be, and then run as a command."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from oracle.inputs.problems import Instance, Problem
from oracle.running.builds import sanitizers
from oracle.running.builds.compiling import Order, compile_source
from oracle.running.builds.dialects import line_with_a_long, notes_on_dialect
from oracle.running.builds.languages import CPP, JAVA, PYTHON, RUST, UNKNOWN, C, language_of
from oracle.running.builds.tools import BuildFailed, run_tool
from oracle.running.solvers.base import Reply
from oracle.running.solvers.commands import Command
from oracle.running.workers.limits import Limits
from oracle.running.workers.workspace import Workspace
from oracle.tasks.layout import Layout, OutputLayout, plain_input
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.outputs.verdicts import Verdict, verdict_on
from oracle.truth.errors import InputError, InputErrorInDetail, WrongAnswer, brief

_SPEC = re.compile(r"(?s)(.+?\.[\w+]+)(?::((?:\w+::)*\w+))?")
_WITH_A_CLASS = re.compile(r"(?is)(.+\.(?:java|kt):)([\w.]+)")
_REPORT_BYTES = 1 << 16
_RETURNED = "returned"
"""The file into which our `main` writes what a function returns."""


def _match(text: str) -> re.Match[str] | None:
    """Matches FILE or FILE:FUNCTION. In Java and Kotlin, Class.name stands for Class::name."""
    if dotted := _WITH_A_CLASS.fullmatch(text):
        text = dotted[1] + dotted[2].replace(".", "::")
    return _SPEC.fullmatch(text)


def is_source_spec(text: str) -> bool:
    """Whether the text is FILE, or FILE:FUNCTION for a language other than Python."""
    if not (spec := _match(text)):
        return False
    language = language_of(Path(spec[1]))
    # In package.go:solve there is a Python module, unless there is such a file.
    is_usual = Path(spec[1]).suffix in (*C.suffixes, *CPP.suffixes, *JAVA.suffixes, *RUST.suffixes)
    is_a_module = spec[2] and not is_usual and not Path(spec[1]).is_file()
    return language is not UNKNOWN and not (spec[2] and language is PYTHON) and not is_a_module


def split_source_spec(spec: str) -> tuple[Path, str]:
    """Returns the file, and the function's name if there is one."""
    file, function = match.groups("") if (match := _match(spec)) else (spec, "")
    if not Path(file).is_file():
        raise InputError(f"cannot read {file}: no such file")
    return Path(file).absolute(), function


def is_native_spec(text: str) -> bool:
    """Whether the text names a source in C or C++."""
    return is_source_spec(text) and language_of(Path(_SPEC.sub(r"\1", text))) in (C, CPP)


class BuildOptions(NamedTuple):
    command: str | None = None
    """The user's own command, in place of ours."""
    sanitize: bool = False
    rebuild: bool = False
    spare: bool = False
    """A case may have more values than the theorem needs, so our `main` must read their count."""
    second_flags: Sequence[str] = ()
    """The flags of the second build, in place of the language's own checks."""


class Source(Command):
    def __init__(
        self, spec: str, problem: Problem, files: tuple[str, str] | None, build: BuildOptions
    ) -> None:
        self.path, self.function = split_source_spec(spec)
        self.files, self.build = files, build
        language = language_of(self.path)
        checks = (build.second_flags or language.checks) if build.sanitize else ()
        order = Order(
            self.path,
            self.function,
            language,
            problem,
            build.spare,
            build.command,
            checks,
            build.rebuild,
        )
        self.built = compile_source(order)
        self.is_function = self.built.inputs.calls_a_function
        self.input_of_our_main = plain_input(problem, spare=build.spare)
        super().__init__(self.built.command(1), problem, None if self.is_function else files)
        self.name = spec
        self.words = ["--", spec] if spec.startswith("-") else [spec]
        self.sources, self.how_built = self.built.own_files, self.built.description()
        self.has_sanitized_build = self.built.checked is not None
        self.language, self.fingerprint = language.slower_as, self.built.optimised.fingerprint
        self.notes = tuple(notes_on_dialect(self.path, language))
        self.line_with_a_long = line_with_a_long(self.path, language)
        if self.built.why_one_build:
            self.notes += (f"no sanitizers ran, as {self.built.why_one_build}",)

    def hold_to(self, limits: Limits, megabytes_to_see: float) -> None:
        super().hold_to(limits, megabytes_to_see)
        self.command = self.built.command(limits.megabytes)

    def ask_for_steps(self, piece: str = "") -> None:
        if piece and self.is_function:
            raise InputError(f"a piece reads its state from stdin, so leave out :{self.function}")
        super().ask_for_steps(piece)

    def require_domain(self, low: int, high: int) -> None:
        # Our `main` prints the range of the function's type of value, if it is asked.
        if not self.is_function:
            return
        try:
            said = run_tool([*self.command, "--range"])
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

    def start(self, workspace: Workspace) -> None:
        super().start(workspace)
        if self.is_function:
            self.output_file = _RETURNED
            self.environment["EGZ_RETURNED"] = str(workspace.scratch / _RETURNED)
        self.plain = self.program, self.environment
        self.environment_for_checks = self.environment | sanitizers.ENVIRONMENT

    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        self.checked = self.built.checked if sanitized else None
        self.program, self.environment = self.plain
        if self.checked:
            self.program = str(self.checked.program)
            self.environment = self.environment_for_checks
        if self.is_function:
            # Our `main` reads its cases in one way, whatever the task.
            layout = Layout(self.input_of_our_main, batch="eof")
        return super().prepare(instances, layout, sanitized)

    def verdict(
        self, reply: Reply, instances: Sequence[Instance], layout: Layout, forgives: Forgives
    ) -> Verdict:
        if not self.is_function:
            return super().verdict(reply, instances, layout, forgives)
        answers: list[Sequence[int]] = []
        # Our `main` writes one line for each call that returns.
        lines = reply.result.split(b"\n")[:-1]
        for place, (instance, line) in enumerate(zip(instances, lines, strict=False)):
            reader = Reader(self.problem, OutputLayout(layout.answer), [instance])
            verdict = verdict_on(line, reader, Forgives.TEXT)
            answers += verdict.answers
            if verdict.wrong:
                return Verdict(answers, verdict.wrong, place)
        if len(lines) < len(instances):
            wrong = WrongAnswer("no-answer", "it ended the program, and did not return")
            return Verdict(answers, wrong, len(lines))
        return Verdict(answers)

    def run(self) -> Reply:
        reply = super().run()
        if self.is_function and self.workspace.stdout.size():
            printed = brief(self.workspace.stdout.head())
            reply = reply._replace(note=f"; it printed {printed}, but only what it returns counts")
        if self.checked and reply.fault:
            said = self.workspace.stderr.last(_REPORT_BYTES).decode(errors="replace")
            report = sanitizers.fault_in(self.in_users_terms(said), reply.fault.cause, self.sources)
            return reply._replace(fault=report or reply.fault)
        return reply

    def in_users_terms(self, said: str) -> str:
        return self.built.in_users_terms(said)
