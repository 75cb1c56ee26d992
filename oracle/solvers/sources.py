"""A source file, built if need be, and then run as a command."""

import re
import shlex
import shutil
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

from oracle.errors import InputError, InputErrorInDetail, brief
from oracle.problems import Instance, Problem
from oracle.running.site import Site
from oracle.solvers import sanitizers
from oracle.solvers.base import Reply
from oracle.solvers.building import FOLDER, Build, BuildFailed, Job, build, run_tool
from oracle.solvers.commands import Command
from oracle.solvers.entry_points import MAINS, Inputs, inputs_for, java_main_class
from oracle.solvers.languages import BY_SUFFIX, JAVA, Language
from oracle.tasks.layout import Layout, OutputLayout, plain_input

_SPEC = re.compile(r"(?s)(.+?\.\w+)(?::((?:\w+::)*\w+))?")
_COMPILED_SOMEHOW = Language("this language", (), "", "")
_TAKES_GCC_FLAGS = re.compile(r"(?:.*[-/])?(?:g?cc|[gc]\+\+|clang(?:\+\+)?)(?:-[0-9.]+)?")
_SHOWN_LINES = 40
_REPORT_BYTES = 1 << 16


def is_source_spec(text: str) -> bool:
    """FILE, or FILE:FUNCTION for a language other than Python."""
    spec = _SPEC.fullmatch(text)
    suffix = Path(spec[1]).suffix if spec else ""
    return spec is not None and suffix in BY_SUFFIX and not (spec[2] and suffix == ".py")


def split_source_spec(spec: str) -> tuple[Path, str]:
    """The file, and the function's name if there is one."""
    file, function = match.groups("") if (match := _SPEC.fullmatch(spec)) else (spec, "")
    if not Path(file).is_file():
        raise InputError(f"cannot read {file}: no such file")
    return Path(file).absolute(), function


def is_native_spec(text: str) -> bool:
    """Of C or C++."""
    spec = _SPEC.fullmatch(text)
    return bool(spec and BY_SUFFIX.get(Path(spec[1]).suffix, _COMPILED_SOMEHOW).has_sanitizers)


def _takes_more_flags(build_command: str) -> bool:
    """They go where the source's name does."""
    has_source = "{source}" in build_command or "{output}" not in build_command
    return has_source and bool(_TAKES_GCC_FLAGS.fullmatch(build_command.split()[0]))


class Source(Command):
    why_one_build = ""
    """If a second one was wanted."""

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
        second_flags: Sequence[str] = sanitizers.FLAGS,
    ) -> None:
        """`spare` says that a case may have more values than the theorem needs."""
        self.second_flags = second_flags
        self.path, self.function = split_source_spec(spec)
        self.language = BY_SUFFIX.get(self.path.suffix, _COMPILED_SOMEHOW)
        inputs = inputs_for(self.path, self.function, self.language, problem, spare=spare)
        self.is_function, self.input_of_our_main = (
            bool(self.function),
            plain_input(problem, spare=spare),
        )
        jobs = self._own_jobs(inputs, build_command) if build_command else self._usual_jobs(inputs)
        sanitize &= self.language.has_sanitizers
        if sanitize and build_command and not _takes_more_flags(build_command):
            sanitize = False
            self.why_one_build = "--build does not give {source} to gcc or clang"
        optimised, self.sanitized_build = self._build(jobs, sanitize)
        if self.why_one_build:
            self.notes = (f"no sanitizers ran, as {self.why_one_build}",)
        run = _COMPILED_SOMEHOW.run if build_command else self.language.run
        is_java = self.language is JAVA and not build_command
        places = {"folder": optimised.folder, "source": self.path}
        sizes = {"heap": max(16, int(megabytes * 0.75)), "stack": int(min(megabytes, 1024) * 512)}
        main = java_main_class(optimised.folder, self.path) if is_java else ""
        words = [word.format(**places, **sizes, main=main) for word in shlex.split(run)]
        super().__init__(words, problem, None if self.function else files)
        self.sources = optimised.sources
        self.name, self.words = spec, ["--"] * spec.startswith("-") + [spec]
        self.has_sanitized_build = self.sanitized_build is not None

    def _usual_jobs(self, inputs: Inputs) -> list[Job]:
        """One for each variant."""
        language, template = self.language, shlex.split(self.language.build)
        if shutil.which(template[0]) is None:
            needs = f"{self.path.name} needs {template[0]}, which is not on PATH"
            raise InputError(f"{needs}; on Debian or Ubuntu, run {language.install}")
        jobs = []
        for variant in inputs.variants:
            lists, command = {"{inputs}": inputs.words, "{variant}": variant.split()}, []
            for word in template:
                command += (
                    lists[word]
                    if word in lists
                    else [word.format(folder=FOLDER, home=self.path.parent)]
                )
            jobs.append(Job(command, inputs.sources, inputs.generated))
        return jobs

    def _own_jobs(self, inputs: Inputs, command: str) -> list[Job]:
        """The names reach the shell as its arguments, so it never reads them as code."""
        if "{output}" not in command:
            command += " {source}" * ("{source}" not in command) + " -o {output}"
        script = "output=$1; shift; " + command.replace("{output}", '"$output"').replace(
            "{source}", '"$@"'
        )
        words = ["sh", "-c", script, "sh", f"{FOLDER}/program", *inputs.words]
        return [Job(words, inputs.sources, inputs.generated, reusable=False)]

    def _build(self, jobs: list[Job], sanitize: bool) -> tuple[Build, Build | None]:
        """Both builds of the first variant that compiles."""
        errors = []
        for job in jobs:
            with ThreadPoolExecutor(1) as helper:
                checked = job._replace(command=[*job.command, *self.second_flags])
                second = helper.submit(build, checked) if sanitize else None
                try:
                    return build(job), self._if_it_builds(second)
                except BuildFailed as error:
                    errors.append(str(error))
        # Each variant reports the real mistake, and the wrong ones report more.
        lines = min(errors, key=lambda said: said.count("error")).splitlines()
        shown = [*lines[:_SHOWN_LINES], *["..."] * (len(lines) > _SHOWN_LINES)]
        raise InputErrorInDetail("\n".join([f"cannot build {self.path.name}:", *shown]))

    def _if_it_builds(self, second: Future[Build] | None) -> Build | None:
        try:
            return second.result() if second else None
        except BuildFailed as error:
            self.why_one_build = f"it does not build with our checks: {str(error).splitlines()[0]}"
            return None

    def require_domain(self, low: int, high: int) -> None:
        """Our `main` prints the range of the function's type of value, if it is asked."""
        if not self.function:
            return
        try:
            said = run_tool([self.program, "--range"])
        except BuildFailed as error:
            raise InputErrorInDetail(f"{self.name} fails before it is called:\n{error}") from None
        for least, most in re.findall(r"egz-range (\S+) (\S+)", said):
            if low < int(least) or high > int(most):
                flag, limit = ("--min-value", low) if low < int(least) else ("--max-value", high)
                raise InputError(
                    f"{self.function} takes values of a type that holds {least} to {most}, "
                    f"so {flag} cannot be {brief(limit)}"
                )

    def start(self, site: Site) -> None:
        super().start(site)
        self.optimised_program = self.program
        self.environment |= sanitizers.ENVIRONMENT if self.sanitized_build else {}

    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        self.checked = self.sanitized_build if sanitized else None
        self.program = (
            str(self.checked.folder / "program") if self.checked else self.optimised_program
        )
        return super().prepare(instances, self._as_spoken(layout), sanitized)

    def answers(self, reply: Reply, instances: Sequence[Instance], layout: Layout) -> Iterator[Any]:
        return super().answers(reply, instances, self._as_spoken(layout))

    def _as_spoken(self, layout: Layout) -> Layout:
        """Our `main` around a function reads and prints in one way, whatever the task."""
        if not self.function:
            return layout
        return Layout(self.input_of_our_main, OutputLayout(layout.answer), "eof")

    def run(self) -> Reply:
        reply = super().run()
        if self.checked and reply.fault:
            said = self.site.stderr.last(_REPORT_BYTES).decode(errors="replace")
            own = [file for file in self.checked.sources if file.parent != MAINS]
            return reply._replace(fault=sanitizers.fault_in(said, own) or reply.fault)
        return reply
