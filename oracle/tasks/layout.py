"""How a solver talks: the layout of its input, and the way in which it writes an answer."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

from oracle import large
from oracle.answers import FORMATS, MASKS, from_indices
from oracle.errors import InputError, brief
from oracle.problems import Instance, Problem

BATCHES = ("none", "count", "zero", "eof")


class Dialect(NamedTuple):
    answer: str = "values"
    batch: str = "none"
    """Several cases in one input: their number comes first, a 0 ends them, or the file does."""
    prefix: str = ""
    """A fixed text before each answer."""
    counted: bool = False
    """An answer's length stands before it."""
    order: tuple[int, ...] = ()
    """For a function: which of an instance's arguments it takes, by position. Empty for all."""

    def validated(self) -> "Dialect":
        """For one that a user has stated."""
        for name, allowed in (("answer", FORMATS), ("batch", BATCHES)):
            if (value := getattr(self, name)) not in allowed:
                raise InputError(f"{name} must be one of {', '.join(allowed)}, not {brief(value)}")
        prefix = self.prefix
        is_text = isinstance(prefix, str) and prefix.isprintable()
        if not is_text or (prefix and not prefix.strip("0123456789-+ ")):
            raise InputError(f"prefix must be one line of text, and no number, not {brief(prefix)}")
        return self

    def settings(self) -> dict[str, Any]:
        """Those that differ from a plain dialect's, the answer's format aside."""
        parts = {"batch": self.batch, "prefix": self.prefix, "counted": self.counted}
        return {name: part for name, part in parts.items() if part != self._field_defaults[name]}

    def write_input(self, instances: Sequence[Instance]) -> bytes:
        return b"".join(self.input_blocks(instances))

    def input_blocks(self, instances: Sequence[Instance]) -> Iterator[bytes]:
        """Two lines a case, single spaces and a last newline: real solvers break on less."""
        lines: list[Sequence[int]] = [[len(instances)]] * (self.batch == "count")
        for instance in instances:
            lines += [instance.head, instance.values]
        if self.batch == "zero":
            lines.append([0] * len(instances[0].head))
        return chain.from_iterable(map(large.line_of, lines))

    def write_answer(self, values: Sequence[int], indices: list[int]) -> bytes:
        numbers = from_indices(values, indices, self.answer)
        lines = [self.prefix] * bool(self.prefix) + [str(len(numbers))] * self.counted
        head, line = "".join([line + "\n" for line in lines]), b"".join(large.line_of(numbers))
        return head.encode() + (line.replace(b" ", b"") if self.answer == "bits" else line)

    def length_of_answer(self, problem: Problem, instance: Instance) -> int | None:
        """How many numbers it has, if that is fixed."""
        return len(instance.values) if self.answer in MASKS else problem.chosen_count(instance.n)

    def arguments(self, instance: Instance) -> Sequence[Any]:
        arguments = instance.arguments()
        return [arguments[k] for k in self.order] if self.order else arguments


def flag_words(settings: dict[str, Any]) -> list[str]:
    """Keywords of `oracle.judge`, as they are typed on the command line."""
    words = []
    for name, value in settings.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        else:
            words += [f"--{flag}", *map(str, value if isinstance(value, list | tuple) else [value])]
    return words
