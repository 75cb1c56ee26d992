"""A contest system gives its checker words that start with a dash and are no flags of ours."""

from itertools import islice, pairwise

from egz_contest.protocols import TESTLIB_OPTIONS

_OF_A_LAYOUT = ("--input", "--output", "--answer", "--batch", "--prefix")
_WITH_A_VALUE = (*_OF_A_LAYOUT, "--task", "--problem", "--protocol")
_OURS = (*_WITH_A_VALUE, "--counted", "--no-counted")
_WORDS_OF_FILES = 3


def protocol_in(arguments: list[str]) -> str | None:
    words = (part for word in arguments for part in word.split("=", 1))
    return next((value for flag, value in pairwise(words) if flag == "--protocol"), None)


def with_system_words_last(arguments: list[str]) -> list[str]:
    """After a "--", where no parser takes them for flags.

    They are testlib's two options, and whatever follows the files.
    """
    if arguments[:1] != ["check"] or protocol_in(arguments) not in ("testlib", "kattis", "cms"):
        return arguments
    waiting, flags, files, options = iter(arguments[1:]), [], list[str](), list[str]()
    for word in waiting:
        if word == "--":
            files += waiting
        elif word in TESTLIB_OPTIONS:
            options += [word, *islice(waiting, 1)]
        elif word.partition("=")[0] in _OURS:
            flags += [word, *islice(waiting, int(word in _WITH_A_VALUE))]
        elif word.startswith("-") and word != "-" and len(files) < _WORDS_OF_FILES:
            flags.append(word)
        else:
            files.append(word)
    # A last flag that lacks its value must not take the "--" for it.
    if flags[-1:] == arguments[-1:] and flags[-1] in _WITH_A_VALUE:
        return ["check", *flags]
    return ["check", *flags, "--", *files, *options]
