"""A user's C or C++ solver as a fuzz target."""

from contextlib import nullcontext
from dataclasses import dataclass
from itertools import count

from fuzz.harness import Test, instrument, libfuzzer_path
from fuzz.mutator import Mutator
from fuzz.native.feedback import Feedback
from fuzz.native.program import Instrumented
from fuzz.user_solver import UserSolver
from oracle.inputs.input import Input
from oracle.judging.runs.assessing import Failure
from oracle.running.workers.faults import UNDEFINED_BEHAVIOUR
from oracle.running.workers.workspace import Workspace
from oracle.system.native import allow_stack

_ONE_FRESH_IN = 100
"""Only in a fresh process do destructors run, and is a library as it starts."""


@dataclass(kw_only=True)
class NativeSolver(UserSolver):
    program: Instrumented

    def output_size(self, workspace: Workspace) -> int:
        return self.program.output_size(workspace)

    def load(self, workspace: Workspace) -> tuple[Test, Mutator]:
        program, feedback = self.program, Feedback(self.domain)
        allow_stack(self.conditions.limits.megabytes)
        instrument([])
        if self.writes_transcripts:
            program.ask_for_steps()
        program.start(workspace)
        program.serve(feedback)
        turns = count()

        def run(case: Input, *, instrumented: bool, reusing: bool = False) -> Failure | None:
            program.reuses_a_process = reusing
            return self.failure_on(case, program, workspace, instrumented=instrumented)

        def failure_of(data: bytes, case: Input) -> Failure | None:
            if self.runs == 1:
                feedback.show_to_libfuzzer(libfuzzer_path())
            is_due = next(turns) % _ONE_FRESH_IN == 0
            reusing = self.reuses_processes and not is_due
            with program.choosing_a_core() if is_due else nullcontext():
                failure = run(case, instrumented=self.looks_inside, reusing=reusing)
            feedback.take_in(data)
            if failure and reusing:
                failure, self.reuses_processes = run(case, instrumented=self.looks_inside), False
            # As in the judge, all but a sanitizer's report is for the optimised build to decide.
            if failure and self.looks_inside and failure.fault.kind != UNDEFINED_BEHAVIOUR:
                return run(case, instrumented=False)
            return failure

        return self.test_by(failure_of), Mutator(self.domain, wishes=lambda data: feedback.wishes())
