"""Reading an output as each caller does, whether its answers are right or not."""

from oracle.inputs.problems import ZERO_SUM, Instance
from oracle.tasks.layout import OutputLayout
from oracle.tasks.outputs.forgiving import Forgives
from oracle.tasks.outputs.reading import Reader
from oracle.tasks.outputs.verdicts import verdict_on

CONTEST, SAVED, STATED, GUESSED = Forgives


class AnyAnswerWillDo(type(ZERO_SUM)):
    def check(self, instance, written, answer):
        if answer == "mask" and max(written, default=0) > 1:
            super().check(instance, written, answer)


def numbers_in(output, forgives, answer="values"):
    """The numbers of a single answer, or the reason why there are none."""
    reader = Reader(AnyAnswerWillDo(), OutputLayout(answer), [Instance(1, [0])])
    verdict = verdict_on(output, reader, forgives, "f")
    return verdict.wrong.reason if verdict.wrong else verdict.answers[0]


def answers_in(output, forgives, problem, cases, layout=OutputLayout()):  # noqa: B008
    verdict = verdict_on(output, Reader(problem, layout, cases), forgives, "f")
    return str(verdict.wrong) if verdict.wrong else list(verdict.answers)
