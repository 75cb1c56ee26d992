"""A user's own Python solver as a fuzz target."""

import dis
import gc
import json
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import Self

from fuzz.comparisons import Wishes, wishes_of
from fuzz.decoding import decode_instance
from fuzz.mutator import Mutator
from oracle.cases.domain import Domain
from oracle.checkers import check_answer
from oracle.solvers.functions import materialise
from oracle.solvers.loading import load_function, split_spec


@dataclass(frozen=True)
class UserSolver:
    spec: str
    answer: str
    domain: Domain

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> Self:
        fields = json.loads(text)
        return cls(fields["spec"], fields["answer"], Domain(**fields["domain"]))

    def load(self) -> tuple[Callable[[bytes], None], list[FunctionType], Mutator]:
        """A test of one input, the functions to instrument, and a mutator that knows them."""
        solve = load_function(self.spec)

        def test_one(data: bytes) -> None:
            instance = decode_instance(data, self.domain)
            try:
                written = materialise(solve(*instance.arguments()))
            except SystemExit as ending:
                # atheris would take it for a request to stop.
                raise RuntimeError("the solver called exit") from ending
            check_answer(instance, written, self.answer)

        functions = functions_below(split_spec(self.spec)[0].parent)
        constants = [c for f in functions for c in integers_in(f.__code__, f.__globals__)]

        @lru_cache(maxsize=1024)
        def wishes(data: bytes) -> Wishes:
            return wishes_of(solve, decode_instance(data, self.domain))

        return test_one, functions, Mutator(self.domain, constants, wishes)


def functions_below(folder: Path) -> list[FunctionType]:
    """The user's own code: what is loaded from the solver's folder, but no installed library."""
    ours = Path(__file__).resolve().parents[1]
    excluded = [ours / package for package in ("oracle", "fuzz")]

    def is_users(file: Path) -> bool:
        library = "site-packages" in file.parts or any(map(file.is_relative_to, excluded))
        return file.is_relative_to(folder) and not library and not _in_standard_library(file)

    functions = [thing for thing in gc.get_objects() if type(thing) is FunctionType]
    files = {name for name in {f.__code__.co_filename for f in functions} if is_users(Path(name))}
    chosen = [function for function in functions if function.__code__.co_filename in files]
    return sorted(chosen, key=lambda f: (f.__code__.co_filename, f.__code__.co_firstlineno))


def _in_standard_library(file: Path) -> bool:
    return file.is_relative_to(Path(dis.__file__).parent)


def integers_in(code: CodeType, names: dict[str, object]) -> Iterator[int]:
    """In the order of use, with module-level constants and those of inner functions."""
    for instruction in dis.get_instructions(code):
        if instruction.opname == "LOAD_GLOBAL":
            found = names.get(instruction.argval)
        elif "CONST" in instruction.opname or instruction.opname == "LOAD_SMALL_INT":
            found = instruction.argval
        else:
            continue
        if isinstance(found, CodeType):
            yield from integers_in(found, names)
        for item in list(found)[:64] if isinstance(found, tuple | frozenset | list) else [found]:
            if type(item) is int:
                yield item
