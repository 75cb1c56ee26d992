"""Commands as text: those that we show for pasting, and those that a user gives us to run."""

import locale
import os
import re
import shlex
import sys
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from oracle.truth.errors import InputError, brief, printable

_ON_WINDOWS = sys.platform == "win32"
END_OF_TYPING = "Ctrl-Z and Enter" if _ON_WINDOWS else "Ctrl-D"
# PowerShell would cut a word such as -1.5 or -x.c in two, and reads 1e9 or 007 as a number.
_PLAIN_ON_WINDOWS = re.compile(r"--?[a-z0-9-]*|[1-9][0-9]*(?:\.[0-9]+)?|0|(?![-\d])[\w.:/\\+=-]+")
_LIVE_IN_QUOTES = re.compile(r'["%$`!\u201c-\u201e\n\t]|\\\Z|\A\Z')
"""cmd or PowerShell acts on each of these even inside double quotes, or drops the word."""
_BATCH_SUFFIXES = (".bat", ".cmd")


def joined(words: Iterable[str]) -> str:
    """Writes a command for the user's shell. On Windows it suits both cmd and PowerShell."""
    return " ".join(map(_quoted_for_windows if _ON_WINDOWS else _quoted_for_sh, words))


def can_be_pasted(words: Iterable[str]) -> bool:
    """Whether what `joined` writes gives these very words. For sh it always does."""
    if not _ON_WINDOWS:
        return True
    return not any(_LIVE_IN_QUOTES.search(word) or printable(word) != word for word in words)


def _quoted_for_windows(word: str) -> str:
    return word if _PLAIN_ON_WINDOWS.fullmatch(word) else f'"{word}"'


def _quoted_for_sh(word: str) -> str:
    """The shell's printf spells each character that a report could not show."""
    quoted = []
    for can_be_shown, run in groupby(word, key=lambda letter: printable(letter) == letter):
        text = "".join(run)
        octal = "".join(f"\\{byte:03o}" for byte in os.fsencode(text))
        quoted.append(shlex.quote(text) if can_be_shown else f"\"$(printf '{octal}')\"")
    return "".join(quoted) or "''"


def words_of(line: str) -> list[str]:
    """Splits a command. On Windows a backslash is a part of a path, and escapes nothing."""
    try:
        return shlex.split(line.replace("\\", "\\\\") if _ON_WINDOWS else line)
    except ValueError:
        return line.split()


def for_the_shell(
    script: str, names: Mapping[str, Sequence[str]]
) -> tuple[str | list[str], dict[str, str]]:
    """Gives Popen's command and variables for a script in which each name stands for its words.

    The words go in variables, so that they are never the shell's code.
    """
    variables = dict(os.environ)
    for name, words in names.items():
        own = {f"EGZ_{name.strip('{}').upper()}_{k}": word for k, word in enumerate(words)}
        uses = (f'"%{variable}%"' if _ON_WINDOWS else f'"${variable}"' for variable in own)
        script, variables = script.replace(name, " ".join(uses)), variables | own
    return _through_cmd(script) if _ON_WINDOWS else ["sh", "-c", script], variables


def for_popen(command: Sequence[str]) -> str | list[str]:
    """Keeps the words of a batch file, such as kotlinc.bat, from being read as commands of cmd."""
    if not (_ON_WINDOWS and command[0].lower().endswith(_BATCH_SUFFIXES)):
        return list(command)
    for word in command:
        if re.search(r'["%\n]', word):
            raise InputError(f"cannot give {brief(word)} to a batch file, as cmd would change it")
    return _through_cmd(" ".join(f'"{word}"' for word in command))


def _through_cmd(script: str) -> str:
    return f'"{os.environ.get("COMSPEC", "cmd.exe")}" /d /s /c "{script}"'


def text_of(output: bytes, errors: str = "replace") -> str:
    """Decodes what a program has printed: as UTF-8, or else in the system's code page."""
    try:
        text = output.decode()
    except UnicodeDecodeError as error:
        is_only_cut = error.reason == "unexpected end of data"
        text = output.decode("utf-8" if is_only_cut else locale.getencoding(), errors)
    return text.replace("\r\n", "\n")
