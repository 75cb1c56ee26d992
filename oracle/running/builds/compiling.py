"""The builds of one source file: the optimised one, and a second with checks."""

import os
import re
import shlex
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import NamedTuple

from oracle.inputs.problems import Problem
from oracle.running.builds import ages, cache, jvm, sanitizers
from oracle.running.builds.cache import FOLDER, PROGRAM, Build, BuildJob, SourceChanged
from oracle.running.builds.complaints import in_users_terms, why_it_does_not_build
from oracle.running.builds.entry_points import MAINS, SPARE_HEADERS, CompilerInputs, inputs_for
from oracle.running.builds.jars import classes_in, main_class_in
from oracle.running.builds.languages import JAVA, KOTLIN, RUST, UNKNOWN, Language, memory_sizes
from oracle.running.builds.tools import BuildFailed, require_tool, stop_tools
from oracle.system.programs import PROGRAM_SUFFIX, is_executable
from oracle.system.shells import words_of
from oracle.truth.errors import InputError, InputErrorInDetail

_TAKES_GCC_FLAGS = re.compile(r"(?:.*-)?(?:g?cc|[gc]\+\+|clang(?:\+\+)?)(?:-[0-9.]+)?")
_SYSTEM_HEADER = re.compile(
    r"/usr/(?:include|lib\w*)/|.*/(?:include/c\+\+|lib/(?:gcc|clang)|usr/include)/"
)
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
    inputs: CompilerInputs
    how: str
    """The compiler and its flags."""
    optimised: Build
    checked: Build | None = None
    why_one_build: str = ""
    """Why there is no second build, if one was wanted."""
    main_class: str = ""
    java_beside: Path | None = None
    arguments: tuple[str, ...] = ()

    def command(self, megabytes: float) -> list[str]:
        run = (UNKNOWN if self.order.own_command else self.order.language).run
        folder = str(self.optimised.folder)
        places = {"folder": folder, "source": self.inputs.words[0].replace(FOLDER, folder)}
        places["program"] = str(self.optimised.program)
        places["java_beside"] = f"{os.pathsep}{self.java_beside}" if self.java_beside else ""
        settings = places | memory_sizes(megabytes) | {"main": self.main_class}
        return [*(word.format(**settings) for word in shlex.split(run)), *self.arguments]

    @property
    def own_files(self) -> list[Path]:
        files = (x for x in self.optimised.sources if MAINS not in x.parents)
        return [x for x in files if x == self.order.path or not _SYSTEM_HEADER.match(x.as_posix())]

    def in_users_terms(self, said: str) -> str:
        for build in filter(None, (self.optimised, self.checked)):
            said = said.replace(str(build.folder), FOLDER)
        return in_users_terms(said, self.inputs)

    def description(self) -> str:
        name, language = self.order.path.name, self.order.language
        if language.is_script and not self.order.own_command:
            return f"nothing: {Path(shlex.split(self.how)[0]).name} runs {name}"
        second = "overflow checks" if language is RUST else "sanitizers"
        description = f"{name}, with {self.how}"
        if self.checked:
            description += f", and again with {second}"
        if self.main_class and not self.inputs.calls_a_function:
            description += f"; its class {self.main_class} is run"
        if not self.optimised.is_new:
            description += " (from the cache)"
        return description


def compile_source(order: Order) -> Built:
    """Builds a source. Both builds are of the files as they are when it returns."""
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


def _inputs(order: Order) -> CompilerInputs:
    return inputs_for(order.path, order.function, order.language, order.problem, spare=order.spare)


def _first_that_builds(order: Order, inputs: CompilerInputs) -> Built:
    if inputs.has_a_bare_main and not order.own_command:
        ages.require_bare_mains(order.path)
    jobs = _own_job(order.own_command, inputs) if order.own_command else _jobs(order, inputs)
    # A variant is in the cache only if those before it failed on the same files.
    kept = {how: None if order.rebuild else cache.cached(job) for how, job in jobs.items()}
    errors = []
    for how in sorted(jobs, key=lambda how: not kept[how]):
        try:
            first, (checked, why_not) = _both_builds(order, jobs[how], kept[how])
        except BuildFailed as error:
            errors.append(str(error))
            continue
        built = Built(order, inputs, how, first, checked, in_users_terms(why_not, inputs))
        if order.language in (JAVA, KOTLIN):
            built = _ready_for_the_jvm(built)
        _require_a_program(built)
        return built
    function = "" if order.language in (JAVA, KOTLIN) else order.function
    language = UNKNOWN if order.own_command else order.language
    raise InputErrorInDetail(why_it_does_not_build(errors, inputs, order.path, function, language))


def _ready_for_the_jvm(built: Built) -> Built:
    """Finds the class to run, which is ours for a function, and builds the Java that it needs."""
    order, inputs, jar = built.order, built.inputs, built.optimised.folder / "program.jar"
    if order.own_command:
        if inputs.calls_a_function:
            raise InputError(f"a function in {order.language.name} cannot be named with --build")
        return built._replace(main_class=inputs.main_class)
    if inputs.java_beside:
        folder = jvm.folder_of_classes(inputs.java_beside, rebuild=order.rebuild)
        built = built._replace(java_beside=folder)
    if not inputs.calls_a_function:
        return built._replace(main_class=inputs.main_class or main_class_in(jar, order.path.name))
    classes = classes_in(jar) if order.language is KOTLIN else inputs.classes
    arguments = jvm.arguments_of_our_main(order.function, classes, order.problem, spare=order.spare)
    return built._replace(main_class=jvm.OUR_MAIN_CLASS, arguments=arguments)


def _both_builds(
    order: Order, job: BuildJob, kept: Build | None
) -> tuple[Build, tuple[Build | None, str]]:
    """Makes the optimised build here, and the second one in a thread beside it."""
    with ThreadPoolExecutor(1) as helper:
        second = helper.submit(_second_build, order, job)
        try:
            return kept or cache.build(job), second.result()
        finally:
            # If the first has failed or we are told to stop, the second is not waited for.
            while not second.done():
                stop_tools()
                wait([second], timeout=0.05)


def _second_build(order: Order, job: BuildJob) -> tuple[Build | None, str]:
    """Returns the build with checks. If one was wanted and there is none, it returns why."""
    if not order.checks:
        return None, ""
    if order.own_command and not _takes_more_flags(order.own_command, order.language):
        compilers = "rustc" if order.language is RUST else "gcc or clang"
        return None, f"--build does not give {{source}} to {compilers}"
    job = job._replace(command=[*job.command, *order.checks])
    try:
        return cache.kept_or_new(job, rebuild=order.rebuild), ""
    except BuildFailed as error:
        if sanitizers.are_missing(str(error)):
            return None, "this compiler has none"
        return None, f"it does not build with our checks: {str(error).splitlines()[0]}"


def _takes_more_flags(command: str, language: Language) -> bool:
    """Whether our flags can go into the user's command, at the place of the source's name."""
    tool = Path(words_of(command)[0]).name.removesuffix(PROGRAM_SUFFIX)
    is_known = tool == "rustc" if language is RUST else _TAKES_GCC_FLAGS.fullmatch(tool)
    return bool(is_known) and ("{source}" in command or "{output}" not in command)


def _require_a_program(built: Built) -> None:
    """Raises InputError if the build made no program, as that of a library does not."""
    program = built.command(1)[0]
    if Path(program).parent == built.optimised.folder and not is_executable(program):
        cause = "--build wrote none to {output}" if built.order.own_command else "it has no main"
        raise InputError(f"{built.order.path.name} gives no program: {cause}")


def _jobs(order: Order, inputs: CompilerInputs) -> dict[str, BuildJob]:
    """Makes a job for each variant of the language, under the flags that a report shows."""
    language = order.language
    usual_name, *template = shlex.split(f"{language.compiler} {language.plumbing}")
    tool = require_tool(usual_name, language.install, needed_by=order.path.name)
    compiler = cache.identify(tool, language.version_flag)
    places = {"folder": FOLDER, "program": f"{FOLDER}/{PROGRAM}", "spare_headers": SPARE_HEADERS}
    # A script looks for its files as it runs, so the links beside a copy have to be today's.
    reusable = language.is_cached and not (language.is_script and inputs.mirrors)
    jobs = {}
    for variant in inputs.variants:
        lists = {"{inputs}": inputs.words, "{variant}": shlex.split(variant)}
        parts = (lists[x] if x in lists else [x.format(**places)] for x in template)
        command = [tool, *(word for part in parts for word in part)]
        how = language.compiler.format(variant=variant).replace(" -DEGZ_USUAL_HEADERS", "")
        how = how.replace(usual_name, tool, 1)
        if "EGZ_USUAL_HEADERS" in variant:
            how += " and the standard headers"
        jobs[how] = BuildJob(
            command, inputs.sources, compiler, inputs.copies, inputs.mirrors, reusable
        )
    return jobs


def _own_job(command: str, inputs: CompilerInputs) -> dict[str, BuildJob]:
    """Makes the job for --build."""
    whole = command
    if "{output}" not in command:
        whole += " -o {output}" if "{source}" in command else " {source} -o {output}"
    job = BuildJob(inputs.words, inputs.sources, "", inputs.copies, inputs.mirrors)
    return {command: job._replace(reusable=False, script=whole)}
