"""The ways in which something handed to the oracle can be wrong, and how to quote it."""

# The last three are spaces that names of files have, on macOS and in East Asia.
_HARMLESS = "\n\t\xa0\u202f\u3000"


class WrongAnswer(AssertionError):
    """The answer does not solve the instance.

    `reason` is one of "no-answer", "not-integer", "count", "range", "repeat", "value" and "sum",
    or "not-in-sumset" from the checkers of Problem 6.
    """

    def __init__(self, reason: str, message: str) -> None:
        super().__init__(reason, message)
        self.reason = reason

    def __str__(self) -> str:
        return str(self.args[1])


class BadStep(AssertionError):
    """A well-formed transcript makes a step that does not follow. `line` counts from 1.

    `statement` is the statement of the paper that it breaks, such as "Lemma 17". If the paper
    prints the step in this way, `erratum` is that place in docs/errata.md, and else it is None.
    """

    def __init__(
        self,
        line: int,
        step: str,
        cause: str,
        statement: str | None = None,
        erratum: str | None = None,
    ) -> None:
        super().__init__(line, step, cause)
        self.line, self.statement, self.erratum = line, statement, erratum

    def __str__(self) -> str:
        return "line {} ({}): {}".format(*self.args)


class OverBound(BadStep):
    """The step is sound, and one more than the statement of its stage allows."""


class InputError(ValueError):
    """A file or an option cannot be used. The message names the place and the cause."""


class CutShort(InputError):
    """A transcript stops before its end."""


class InputErrorInDetail(InputError):
    """Its message has several lines, such as those of a compiler."""


class NotUnderstood(InputErrorInDetail, AssertionError):
    """No layout fits a solver. To `assert_correct`, that is a failure too."""


def brief(thing: object) -> str:
    """Writes anything that a user supplied in a short, printable form."""
    # Python refuses to print integers of over 4300 digits.
    if isinstance(thing, int) and thing.bit_length() > 4096:
        return f"<an integer of {thing.bit_length()} bits>"
    text = repr(thing)
    return printable(text if len(text) <= 44 else f"{text[:28]}...{text[-12:]}")


def printable(text: str) -> str:
    """Escapes what a terminal or an XML parser would act on. White space stays."""
    return "".join(c if c.isprintable() or c in _HARMLESS else ascii(c)[1:-1] for c in text)


def plural(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{brief(count)} {noun}s"
