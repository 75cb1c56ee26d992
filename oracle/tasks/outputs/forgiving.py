"""What each caller forgives in an output, beyond that which a contest's checker accepts."""

from enum import Enum, auto


class Forgives(Enum):
    NOTHING = auto()
    """This is a contest's checker, and the judge under --strict."""
    SAVED_FORMS = auto()
    """`egz check` takes the encodings, separators, comments and titles of any saved file."""
    TEXT = auto()
    """The judge takes lines of text, labels, brackets and commas, if the output is stated."""
    GUESSED_TEXT = auto()
    """Under a guess it also takes lines of numbers that a head shows to be no answer.

    But nothing then warns of text, so it takes none after the last answer unless that has a label.
    """
