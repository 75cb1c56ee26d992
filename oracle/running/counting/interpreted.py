"""A Python function or script, rewritten so that it counts its work."""

import sysconfig
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from oracle import tuning
from oracle.inputs.problems import Instance
from oracle.running.counting import script
from oracle.running.counting.ledger import Ledger
from oracle.running.counting.work import WORK_FILE, work_left_in
from oracle.running.solvers.base import Reply
from oracle.running.solvers.commands import Command
from oracle.running.solvers.functions import Function
from oracle.running.solvers.sources import Source
from oracle.running.workers.workspace import Workspace
from oracle.system.interpreters import python_that_calls
from oracle.tasks.layout import Layout

_ORACLE = Path(__file__).resolve().parents[2]
_STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib"))


class _TooMuchWork(BaseException):
    """It ends a counted call. `except Exception` in the solver does not catch it."""


def _cut_the_call() -> None:
    raise _TooMuchWork


class CountedFunction(Function):
    def __init__(self, function: Function) -> None:
        vars(self).update(vars(function))

    def start(self, workspace: Workspace) -> None:
        super().start(workspace)
        self.ledger = Ledger(_cut_the_call)

    def prepare(self, instances: Sequence[Instance], layout: Layout, sanitized: bool) -> int:
        self.layout = layout
        return super().prepare(instances, layout, sanitized)

    def run(self) -> Reply:
        """Repeats a call during which a file was rewritten, as its count has gaps."""
        ledger = self.ledger
        while True:
            known_files = len(ledger.files)
            ledger.callee("", self.call)
            ledger.open(tuning.FUNCTION.most_steps)
            reply = super().run()
            work = ledger.close(tuning.FUNCTION.seconds_for)
            if len(ledger.files) == known_files:
                return reply._replace(work=work)
            self.prepare([self.instance], self.layout, sanitized=False)

    def lines_of(self, stack: Any) -> list[str]:
        return _own_lines(stack)


class CountedScript(Command):
    def __init__(self, source: Source) -> None:
        command = python_that_calls(script.main, source.command[-1])
        super().__init__(command, source.problem, source.files)
        self.name = source.name

    def start(self, workspace: Workspace) -> None:
        super().start(workspace)
        self.results = workspace.scratch / WORK_FILE
        self.command.append(str(self.results))
        # The order of a set of strings would else differ from run to run.
        self.environment.setdefault("PYTHONHASHSEED", "0")

    def run(self) -> Reply:
        return super().run()._replace(work=work_left_in(self.results, script.read_work))

    def lines_of(self, stack: Any) -> list[str]:
        return _own_lines(stack)


def _own_lines(stack: list[tuple[str, int]]) -> list[str]:
    return [f"{Path(file).name}:{line}" for file, line in stack if _is_the_solvers(Path(file))]


def _is_the_solvers(file: Path) -> bool:
    is_standard = file.is_relative_to(_STANDARD_LIBRARY) and "site-packages" not in file.parts
    return file.is_absolute() and not is_standard and not file.is_relative_to(_ORACLE)
