"""The builds of one source file: the optimised one, and a second with checks."""

import os
import re
import shlex
import shutil
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from oracle.inputs.problems import Problem
from oracle.running.builds import cache
from oracle.running.builds.cache import FOLDER, Build, BuildFailed, Job, SourceChanged
from oracle.running.builds.complaints import in_users_terms, why_it_does_not_build
from oracle.running.builds.entry_points import MAINS, Inputs, inputs_for
from oracle.running.builds.languages import RUST, UNKNOWN, Language, memory_sizes
from oracle.truth.errors import InputError, InputErrorInDetail

_TAKES_GCC_FLAGS = re.compile(r"(?:.*[-/])?(?:g?cc|[gc]\+\+|clang(?:\+\+)?)(?:-[0-9.]+)?")
_SYSTEM_HEADER = re.compile(r"/usr/(?:include|lib\w*)/|.*/(?:include/c\+\+|lib/(?:gcc|clang))/")
_ATTEMPTS = 3


class Order(NamedTuple):
    """What is to be built."""

    path: Path
    function: str
    language: Language
    problem: Problem
    spare: bool
    own_command: str | None
    checks: Sequence[str]
    """The flags of the second build. Without any there is none."""
    rebuild: bool


class Built(NamedTuple):
    order: Order
    inputs: Inputs
    how: str
    """The compiler and its flags."""
    optimised: Build
    checked: Build | None = None
    why_one_build: str = ""
    """If a second one was wanted."""

    def command(self, megabytes: float) -> list[str]:
        run = (UNKNOWN if self.order.own_command else self.order.language).run
        folder = str(self.optimised.folder)
        places = {"folder": folder, "source": self.inputs.words[0].replace(FOLDER, folder)}
        settings = places | memory_sizes(megabytes) | {"main": self.inputs.main_class}
        return [word.format(**settings) for word in shlex.split(run)]

    @property
    def own_files(self) -> list[Path]:
        files = (x for x in self.optimised.sources if x.parent != MAINS)
        return [x for x in files if x == self.order.path or not _SYSTEM_HEADER.match(str(x))]

    def in_users_terms(self, said: str) -> str:
        for build in filter(None, (self.optimised, self.checked)):
            said = said.replace(str(build.folder), FOLDER)
        return in_users_terms(said, self.inputs)

    def description(self) -> str:
        name, language = self.order.path.name, self.order.language
        if language.is_script and not self.order.own_command:
            return f"nothing: {Path(shlex.split(self.how)[0]).name} runs {name}"
        second = "overflow checks" if language is RUST else "sanitizers"
        return "".join(
            [
                f"{name}, with {self.how}",
                f", and again with {second}" * bool(self.checked),
                f"; its class {self.inputs.main_class} is run" * bool(self.inputs.main_class),
                " (from the cache)" * (not self.optimised.is_new),
            ]
        )


def compile_source(order: Order) -> Built:
    """Both builds are of the files as they are when it returns."""
    for _ in range(_ATTEMPTS):
        inputs = _inputs(order)
        try:
            built = _first_that_builds(order, inputs)
        except SourceChanged as error:
            changing = Path(str(error))
            continue
        if _inputs(order) == inputs:
            return built
        changing = order.path
    raise InputError(f"{changing.name} changed during each of {_ATTEMPTS} builds; try again")


def _inputs(order: Order) -> Inputs:
    return inputs_for(order.path, order.function, order.language, order.problem, spare=order.spare)


def _first_that_builds(order: Order, inputs: Inputs) -> Built:
    jobs = _own_job(order.own_command, inputs) if order.own_command else _jobs(order, inputs)
    # A variant is in the cache only if those before it failed on the same files.
    kept = {how: None if order.rebuild else cache.cached(job) for how, job in jobs.items()}
    errors = []
    for how in sorted(jobs, key=lambda how: not kept[how]):
        with ThreadPoolExecutor(1) as helper:
            second = helper.submit(_second_build, order, jobs[how])
            try:
                first = kept[how] or cache.build(jobs[how])
            except BuildFailed as error:
                errors.append(str(error))
                continue
            checked, why_not = second.result()
        built = Built(order, inputs, how, first, checked, in_users_terms(why_not, inputs))
        _require_a_program(built)
        return built
    function = "" if inputs.main_class else order.function
    raise InputErrorInDetail(why_it_does_not_build(errors, inputs, order.path, function))


def _second_build(order: Order, job: Job) -> tuple[Build | None, str]:
    """Or why there is none."""
    if not order.checks:
        return None, ""
    if order.own_command and not _takes_more_flags(order.own_command, order.language):
        compilers = "rustc" if order.language is RUST else "gcc or clang"
        return None, f"--build does not give {{source}} to {compilers}"
    job = job._replace(command=[*job.command, *order.checks])
    try:
        return (None if order.rebuild else cache.cached(job)) or cache.build(job), ""
    except BuildFailed as error:
        return None, f"it does not build with our checks: {str(error).splitlines()[0]}"


def _takes_more_flags(command: str, language: Language) -> bool:
    """They go where the source's name does."""
    tool = command.split()[0]
    is_known = Path(tool).name == "rustc" if language is RUST else _TAKES_GCC_FLAGS.fullmatch(tool)
    return bool(is_known) and ("{source}" in command or "{output}" not in command)


def _require_a_program(built: Built) -> None:
    """A library builds too."""
    program = built.command(1)[0]
    if Path(program).parent == built.optimised.folder and not os.access(program, os.X_OK):
        cause = "--build wrote none to {output}" if built.order.own_command else "it has no main"
        raise InputError(f"{built.order.path.name} gives no program: {cause}")


def _jobs(order: Order, inputs: Inputs) -> dict[str, Job]:
    """One for each variant, by its flags."""
    language = order.language
    template = shlex.split(f"{language.compiler} {language.plumbing}")
    if shutil.which(template[0]) is None:
        needs = f"{order.path.name} needs {template[0]}, which is not on PATH"
        raise InputError(f"{needs}; on Debian or Ubuntu, run apt install {language.install}")
    compiler = cache.identify(template[0], language.version_flag)
    # A script looks for its files as it runs, so the links beside a copy have to be today's.
    reusable = language.is_cached and not (language.is_script and inputs.mirrors)
    jobs = {}
    for variant in inputs.variants:
        lists = {"{inputs}": inputs.words, "{variant}": variant.split()}
        parts = (lists[x] if x in lists else [x.format(folder=FOLDER)] for x in template)
        command = [word for part in parts for word in part]
        how = language.compiler.format(variant=variant).replace(" -DEGZ_USUAL_HEADERS", "")
        how += " and the standard headers" * ("EGZ_USUAL_HEADERS" in variant)
        jobs[how] = Job(command, inputs.sources, compiler, inputs.copies, inputs.mirrors, reusable)
    return jobs


def _own_job(command: str, inputs: Inputs) -> dict[str, Job]:
    """The names reach the shell as its arguments, so it never reads them as code."""
    whole = command
    if "{output}" not in command:
        whole += " {source}" * ("{source}" not in command) + " -o {output}"
    script = whole.replace("{output}", '"$output"').replace("{source}", '"$@"')
    words = ["sh", "-c", f"output=$1; shift; {script}", "sh", f"{FOLDER}/program", *inputs.words]
    return {command: Job(words, inputs.sources, "", inputs.copies, inputs.mirrors, reusable=False)}
