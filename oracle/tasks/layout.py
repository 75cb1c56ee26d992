"""How a task writes its input, and how it wants its answers written."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.truth.answers import MASKS

BATCHES = ("none", "count", "zero", "eof")


class InputLayout(NamedTuple):
    """Of one case. It is kept to the byte: real solvers break on a space too many."""

    fields: tuple[str, ...]
    """In their order: "values", and any of "n", "count" and "target"."""
    gaps: tuple[str, ...]
    """The white space before each field, and after the last."""
    separator: str = " "
    """Between two values."""

    @property
    def head(self) -> tuple[str, ...]:
        return self.fields[: self.fields.index("values")]

    @property
    def tail(self) -> tuple[str, ...]:
        return self.fields[self.fields.index("values") + 1 :]

    @property
    def can_repeat(self) -> bool:
        """A reader can tell where a case ends, and so where the next begins."""
        return bool({"n", "count"} & set(self.head)) and "\n" in self.gaps[-1]

    @property
    def can_hold_spare_values(self) -> bool:
        return "n" in self.fields and "count" in self.head

    def blocks(self, instance: Instance) -> Iterator[bytes]:
        numbers = {"n": instance.n, "count": len(instance.values), "target": instance.target}
        for gap, field in zip(self.gaps, self.fields, strict=False):
            if field == "values":
                yield gap.encode()
                yield from large.joined(instance.values, self.separator)
            else:
                yield f"{gap}{numbers[field]}".encode()
        yield self.gaps[-1].encode()

    def closing_zeros(self) -> str:
        """A 0 for each number before the values, up to the end of the line that has a size."""
        text, has_size = "", False
        for gap, field in zip(self.gaps, self.head, strict=False):
            if has_size and "\n" in gap:
                break
            text, has_size = f"{text}{gap}0", has_size or field != "target"
        return text + "\n"


def plain_input(problem: Problem, *, spare: bool = False) -> InputLayout:
    """Two lines: the values, and above them all other numbers."""
    head = ("n", *["count"] * spare, *problem.parameters[2:])
    return InputLayout((*head, "values"), ("", *[" "] * (len(head) - 1), "\n", "\n"))


class OutputLayout(NamedTuple):
    """Of one answer. We write its white space as it stands here, and read any."""

    answer: str = "values"
    label: tuple[str, ...] = ("",)
    """The text before the answer, cut wherever the number of the case goes."""
    after_length: str | None = None
    """The text between the answer's length and the answer. None if there is no length."""
    separator: str = " "
    end: str = "\n"

    @property
    def counted(self) -> bool:
        return self.after_length is not None

    @property
    def is_numbered(self) -> bool:
        return len(self.label) > 1

    @property
    def prefix(self) -> str:
        """The label, if it is one fixed line."""
        text = self.label[0][:-1] if self.label[0][-1:].isspace() else self.label[0]
        return text if text.strip() and text.isprintable() and not self.is_numbered else ""

    @property
    def has_text(self) -> bool:
        """Something that is no number shows where each answer starts."""
        return bool("".join([*self.label, self.after_length or ""]).strip())

    def fixed_length(self, problem: Problem, instance: Instance) -> int | None:
        """How many numbers the answer has, unless the solver may choose that."""
        return len(instance.values) if self.answer in MASKS else problem.chosen_count(instance.n)

    def can_repeat(self, problem: Problem) -> bool:
        """A reader can tell where one answer ends."""
        is_open = self.answer not in MASKS and problem.chosen_count(1) is None
        is_one_line = self.separator == " " and "\n" in self.end
        return not is_open or is_one_line or self.counted or self.has_text

    def write(self, values: Sequence[int], indices: Sequence[int], case: int = 1) -> bytes:
        numbers = large.from_indices(values, indices, self.answer)
        head = str(case).join(self.label) + f"{len(numbers)}{self.after_length}" * self.counted
        body = large.joined(numbers, "" if self.answer == "bits" else self.separator)
        return b"".join([head.encode(), *body, self.end.encode()])


class Layout(NamedTuple):
    input: InputLayout
    output: OutputLayout = OutputLayout()
    batch: str = "none"
    """Several cases in one input: their number comes first, a 0 ends them, or the file does."""
    order: tuple[int, ...] = ()
    """For a function: which of an instance's arguments it takes, by position. Empty for all."""

    @property
    def answer(self) -> str:
        return self.output.answer

    def with_answer(self, answer: str) -> "Layout":
        return self._replace(output=self.output._replace(answer=answer))

    def write_input(self, instances: Sequence[Instance]) -> bytes:
        return b"".join(self.input_blocks(instances))

    def input_blocks(self, instances: Sequence[Instance]) -> Iterator[bytes]:
        if self.batch == "count":
            yield b"%d\n" % len(instances)
        for instance in instances:
            yield from self.input.blocks(instance)
        if self.batch == "zero":
            yield self.input.closing_zeros().encode()

    def write_output(
        self, instances: Sequence[Instance], solutions: Sequence[Sequence[int]]
    ) -> bytes:
        """`solutions` has the chosen indices of each instance."""
        pairs = enumerate(zip(instances, solutions, strict=True), start=1)
        return b"".join(self.output.write(x.values, indices, case) for case, (x, indices) in pairs)

    def arguments(self, instance: Instance) -> Sequence[Any]:
        arguments = instance.arguments()
        return [arguments[k] for k in self.order] if self.order else arguments
