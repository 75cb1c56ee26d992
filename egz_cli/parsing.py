"""The one parser of the command line. It is argparse, which starts quickly enough for a checker.

A command is a module in commands/. It has `FLAGS`, `WORDS` and `run`, whose docstring is its help.
"""

import argparse
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise, takewhile
from types import ModuleType
from typing import Any, NamedTuple, NoReturn

from oracle.tasks.settings import overridden
from oracle.tasks.task_files import TaskFile
from oracle.truth.errors import InputError, brief

_WIDTH, _HELP_COLUMN = 80, 26
BETWEEN_VALUES = "\0"
"""It joins the values of a flag that takes two. No word of a command line can hold it."""


class Flag(NamedTuple):
    name: str
    """Its name as a keyword, and in egz.toml."""
    group: str
    """The heading under which the help shows it. With none, it is not shown."""
    help: str
    convert: Callable[[str], Any] | None = None
    """It makes the value of the typed text. A switch has none."""
    metavar: str = ""
    """The help shows this for the value. It has a word for each value that the flag takes."""
    default: Any = None
    repeats: bool = False
    typed_as: tuple[str, ...] = ()
    """How it is typed, unless that follows from the name."""
    opposite: str = ""
    """A second switch, which turns it off."""

    @property
    def spellings(self) -> tuple[str, ...]:
        return self.typed_as or ("--" + self.name.replace("_", "-"),)


class Words(NamedTuple):
    """The arguments of a command that are no flags."""

    usage: str = ""
    least: int = 0
    most: int | None = 0
    is_foreign: Callable[[str, list[str], Sequence[str]], bool] = lambda *_: False
    """It says if an unknown flag is a word too, given the words so far and all arguments."""


class Call(NamedTuple):
    """What a command is asked to do."""

    words: list[str]
    typed: dict[str, Any]
    flags: Sequence[Flag]
    file: TaskFile | None = None

    def settings(self) -> dict[str, Any]:
        """Returns the value of each flag: as typed, or else from the task's file, or its default.

        The key "task" has that file. The result also serves as keywords for `oracle.judge`.
        """
        defaults = {flag.name: flag.default for flag in self.flags}
        stated = overridden(self.file.settings if self.file else {}, self.typed)
        known = {name: value for name, value in stated.items() if name in defaults}
        return defaults | known | {"task": self.file}

    def keywords(self, *left_out: str) -> dict[str, Any]:
        """Returns keywords for the judge, which reads the file's own settings by itself."""
        in_the_file = self.file.settings if self.file else {}
        defaults = {x.name: x.default for x in self.flags if x.name not in in_the_file}
        given = defaults | self.typed | {"task": self.file}
        return {name: x for name, x in given.items() if x is not None and name not in left_out}


def values_of(flag: str, arguments: Sequence[str]) -> list[str]:
    """Finds a flag's values as they were typed, for when the parser may have failed."""
    words = takewhile("--".__ne__, arguments)
    parts = (word.split("=", 1) if word.startswith("--") else [word] for word in words)
    return [value for name, value in pairwise(x for part in parts for x in part) if name == flag]


def parse(name: str, command: ModuleType, arguments: Sequence[str]) -> Call:
    """Parses what follows a command's name. For --help it prints that, and exits."""
    flags, words = _flags_and_words(command, arguments)
    typed = vars(_parser(name, command).parse_args(flags)) if flags else {}
    usage, least, most, _ = command.WORDS
    if len(words) < least:
        raise InputError(f"expected {usage}; see egz {name} --help")
    if most is not None and len(words) > most:
        raise InputError(f"{brief(words[most])} is one argument too many; see egz {name} --help")
    return Call(words, typed, command.FLAGS)


def _flags_and_words(command: ModuleType, arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Parts the two, and ties each flag to its value. argparse would take -1e9 for a flag."""
    known = {x: flag for flag in command.FLAGS for x in (*flag.spellings, flag.opposite) if x}
    waiting, flags, words = iter(arguments), list[str](), list[str]()
    for word in waiting:
        flag = known.get(word.partition("=")[0])
        is_a_flag = word.startswith("-") and word != "-"
        if word == "--":
            words += waiting
        elif flag:
            flags.append(_with_its_values(word, flag, waiting) if flag.convert else word)
        elif not is_a_flag or command.WORDS.is_foreign(word, words, arguments):
            words.append(word)
        else:
            flags.append(word)
    return flags, words


def _with_its_values(word: str, flag: Flag, waiting: Iterator[str]) -> str:
    spelling, *values = word.split("=", 1)
    wanted = len(flag.metavar.split())
    values += islice(waiting, wanted - len(values))
    if len(values) < wanted:
        raise InputError(f"'{spelling}' requires {flag.metavar} after it")
    # The mark keeps argparse from dropping a value that is "--".
    return f"{spelling}={BETWEEN_VALUES}{BETWEEN_VALUES.join(values)}"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")


def _formatter(prog: str) -> argparse.HelpFormatter:
    return argparse.RawDescriptionHelpFormatter(prog, max_help_position=_HELP_COLUMN, width=_WIDTH)


def help_text(command: ModuleType) -> str:
    return str(command.run.__doc__).replace("\n    ", "\n").strip()


def _parser(name: str, command: ModuleType) -> _Parser:
    usage = f"Usage: egz {name} [OPTIONS] {command.WORDS.usage}".rstrip()
    parser = _Parser(
        prog=f"egz {name}",
        usage=argparse.SUPPRESS,
        description=f"{usage}\n\n{help_text(command)}",
        formatter_class=_formatter,
        add_help=False,
        allow_abbrev=False,
        argument_default=argparse.SUPPRESS,
    )
    headings = dict.fromkeys(flag.group for flag in command.FLAGS)
    groups = {heading: parser.add_argument_group(heading) for heading in headings}
    for flag in command.FLAGS:
        add, shown = groups[flag.group].add_argument, _help_of(flag)
        if flag.convert:
            add(
                *flag.spellings,
                dest=flag.name,
                action="append" if flag.repeats else "store",
                type=_converter(flag),
                metavar=flag.metavar,
                help=shown,
            )
        else:
            add(*flag.spellings, dest=flag.name, action="store_true", help=shown)
        if flag.opposite:
            add(flag.opposite, dest=flag.name, action="store_false", help="The opposite.")
    parser.add_argument_group("Help").add_argument("-h", "--help", action="help", help="Show this.")
    return parser


def _help_of(flag: Flag) -> str:
    if not flag.group:
        return argparse.SUPPRESS
    has_a_default = flag.convert and flag.default is not None
    return f"{flag.help} [default: {flag.default}]" if has_a_default else flag.help


def _converter(flag: Flag) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        assert flag.convert is not None
        text = text.removeprefix(BETWEEN_VALUES)
        try:
            return flag.convert(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None
        except ValueError:
            raise argparse.ArgumentTypeError(f"{brief(text)} is no {flag.metavar}") from None

    return convert
