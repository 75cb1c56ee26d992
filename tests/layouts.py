from oracle.inputs.problems import EGZ
from oracle.tasks.settings import layout_from


def layout_of(problem=EGZ, answer="values", batch="none", prefix="", counted=False):
    """By the short forms."""
    forms = {"answer": answer, "batch": batch, "prefix": prefix, "counted": counted}
    return layout_from({"problem": problem.name, **forms})
