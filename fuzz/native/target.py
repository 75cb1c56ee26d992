"""A user's C or C++ solver as a fuzz target."""

from dataclasses import dataclass

from fuzz.decoding import decode_instance
from fuzz.harness import MEGABYTES, Test, counter, instrument, libfuzzer_path
from fuzz.mutator import Mutator
from fuzz.native.feedback import Feedback
from fuzz.native.program import Instrumented
from fuzz.user_solver import UserSolver
from oracle.cases.case import Case
from oracle.judging.assessing import Failure, assess
from oracle.running.faults import UNDEFINED_BEHAVIOUR
from oracle.running.processes import allow_stack
from oracle.running.site import INPUT_BYTES, Site


@dataclass(kw_only=True)
class NativeSolver(UserSolver):
    program: Instrumented

    def output_size(self, site: Site) -> int:
        return self.program.output_size(site)

    def load(self, site: Site) -> tuple[Test, Mutator]:
        program, feedback = self.program, Feedback(self.domain)
        allow_stack(MEGABYTES)
        instrument([])
        program.start(site)
        program.serve(feedback)

        def run(case: Case, instrumented: bool) -> Failure | None:
            site.gauge[INPUT_BYTES] = program.prepare(case.instances, self.layouts[0], instrumented)
            return assess(case, program, program.run(), self.layouts)

        def test_one(data: bytes) -> None:
            if self.runs == 1:
                feedback.show_to_libfuzzer(libfuzzer_path())
            counter()
            case = Case(decode_instance(data, self.domain), "fuzz")
            failure = run(case, self.looks_inside)
            feedback.take_in(data)
            # As in the judge, all but a sanitizer's report is for the optimised build to decide.
            if failure and self.looks_inside and failure.fault.kind != UNDEFINED_BEHAVIOUR:
                failure = run(case, instrumented=False)
            if failure:
                self.fail(f"{failure.fault.message}\n{failure.fault.stderr}")

        return test_one, Mutator(self.domain, wishes=lambda data: feedback.wishes())
