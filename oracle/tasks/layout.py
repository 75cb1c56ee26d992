"""How a task writes its input, and how it wants its answers written."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from oracle.inputs import large
from oracle.inputs.problems import Instance, Problem
from oracle.truth.answers import MASKS, STRETCHES

if TYPE_CHECKING:
    from oracle.truth.replay.states import State

BATCHES = ("none", "count", "zero", "eof")


class InputLayout(NamedTuple):
    """How one case is written. It is kept to the byte: real solvers break on a space too many."""

    fields: tuple[str, ...]
    """In their order: "values", and any of "n", "count" and "target"."""
    gaps: tuple[str, ...]
    """The white space before each field, and after the last."""
    separator: str = " "
    """The white space between two values."""

    @property
    def head(self) -> tuple[str, ...]:
        return self.fields[: self.fields.index("values")]

    @property
    def tail(self) -> tuple[str, ...]:
        return self.fields[self.fields.index("values") + 1 :]

    @property
    def can_repeat(self) -> bool:
        """Whether a reader can tell where a case ends, and so where the next begins."""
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
        """Writes a 0 for each number before the values, to the end of the line that has a size."""
        text, has_size = "", False
        for gap, field in zip(self.gaps, self.head, strict=False):
            if has_size and "\n" in gap:
                break
            text, has_size = f"{text}{gap}0", has_size or field != "target"
        return text + "\n"


def plain_input(problem: Problem, *, spare: bool = False) -> InputLayout:
    """Gives the layout of two lines: the values, and above them all other numbers."""
    sizes = ("n", "count") if spare else ("n",)
    head = (*sizes, *problem.parameters[2:])
    return InputLayout((*head, "values"), ("", *[" "] * (len(head) - 1), "\n", "\n"))


class OutputLayout(NamedTuple):
    """How one answer is written. We write its white space as it stands here, and read any."""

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
    def text_after_length(self) -> str:
        """The text between the length and the answer, unless that is only white space."""
        return self.after_length if self.after_length and self.after_length.strip() else ""

    @property
    def has_text(self) -> bool:
        """Whether a head, which is text and no mere number, shows where each answer starts."""
        return bool(self.text_after_length or "".join(self.label).strip())

    @property
    def lines_of_an_answer(self) -> int:
        """How many lines an answer of one line takes, with the blank ones around it."""
        return (self.label[0] + self.end).count("\n")

    def head_for(self, case: int) -> str:
        """Writes the text before an answer, as a message shows it."""
        head = str(case).join(self.label)
        if self.text_after_length:
            head += "{length}" + self.text_after_length
        return head.strip()

    def fixed_length(self, problem: Problem, instance: Instance) -> int | None:
        """Returns how many numbers the answer has, or None if the solver may choose that."""
        if self.answer in STRETCHES:
            return 2
        return len(instance.values) if self.answer in MASKS else problem.chosen_count(instance.n)

    def is_parted_by_lines(self, problem: Problem) -> bool:
        """Whether nothing but the end of its line shows where an answer ends."""
        has_a_fixed_length = self.answer in (*MASKS, *STRETCHES) or problem.chosen_count(1)
        return not (has_a_fixed_length or self.counted or self.has_text)

    def can_repeat(self, problem: Problem) -> bool:
        """Whether a reader can tell where one answer ends."""
        is_one_line = self.separator == " " and "\n" in self.end
        return is_one_line or not self.is_parted_by_lines(problem)

    @property
    def between_numbers(self) -> str:
        return "" if self.answer == "bits" else self.separator

    def start(self, length: int, case: int) -> str:
        """Writes all that stands before the numbers of an answer."""
        label = str(case).join(self.label)
        return f"{label}{length}{self.after_length}" if self.counted else label

    def write(self, numbers: Sequence[int], case: int = 1) -> bytes:
        body = large.joined(numbers, self.between_numbers)
        return b"".join([self.start(len(numbers), case).encode(), *body, self.end.encode()])


class AnyPiece(Protocol):
    """What a layout needs of a piece. Loading the real class would slow every checker's start."""

    @property
    def name(self) -> str: ...

    def state_of(self, instance: Instance) -> "State": ...


class Layout(NamedTuple):
    input: InputLayout
    output: OutputLayout = OutputLayout()
    batch: str = "none"
    """Several cases in one input: their number comes first, a 0 ends them, or the file does."""
    order: tuple[int, ...] = ()
    """For a function: which of an instance's arguments it takes, by position. Empty for all."""
    piece: AnyPiece | None = None
    """With one, an instance is a state of that piece of the paper, and has the piece's own form."""

    @property
    def answer(self) -> str:
        return self.output.answer

    def with_answer(self, answer: str) -> "Layout":
        return self._replace(output=self.output._replace(answer=answer))

    def write_input(self, instances: Sequence[Instance]) -> bytes:
        return b"".join(self.input_blocks(instances))

    def input_blocks(self, instances: Sequence[Instance]) -> Iterator[bytes]:
        if self.piece:
            for line in self.piece.state_of(instances[0]).lines():
                yield " ".join(map(str, line)).encode() + b"\n"
            return
        if self.batch == "count":
            yield b"%d\n" % len(instances)
        for instance in instances:
            yield from self.input.blocks(instance)
        if self.batch == "zero":
            yield self.input.closing_zeros().encode()

    def write_output(
        self, instances: Sequence[Instance], solutions: Sequence[Sequence[int]]
    ) -> bytes:
        """Writes the answers, given the chosen indices of each instance."""
        answers = (
            large.from_indices(instance.values, indices, self.answer)
            for instance, indices in zip(instances, solutions, strict=True)
        )
        return self.write_answers(answers)

    def write_answers(self, answers: Iterable[Sequence[int]]) -> bytes:
        return b"".join(self.output.write(x, case) for case, x in enumerate(answers, start=1))

    def arguments(self, instance: Instance) -> Sequence[Any]:
        if self.piece:
            return self.piece.state_of(instance)
        arguments = instance.arguments()
        return [arguments[k] for k in self.order] if self.order else arguments
