import ast
import pickle
import subprocess
import sys
import traceback
from pathlib import Path

import pytest

import egz_ref
from egz_ref.claims import Claim
from egz_ref.run import Run
from tests.egz_ref.corruptions import CORRUPTIONS, violation_of

MESSAGES = [f"{claim}; violated with {state}" for _, _, claim, state in CORRUPTIONS]


@pytest.mark.parametrize("number", range(len(CORRUPTIONS)), ids=[entry[0] for entry in CORRUPTIONS])
def test_a_corrupted_state_is_caught_and_shown(number):
    assert str(violation_of(CORRUPTIONS[number][1])) == MESSAGES[number]


def test_every_claim_has_a_corruption():
    assert {claim for _, _, claim, _ in CORRUPTIONS} == set(Claim)


@pytest.mark.slow
def test_every_place_that_checks_is_made_to_fire():
    places = {
        (path.name, node.lineno)
        for path in Path(egz_ref.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "require"
    }
    tracebacks = (violation_of(corrupt).__traceback__ for _, corrupt, _, _ in CORRUPTIONS)
    callers = (traceback.extract_tb(tb)[-2] for tb in tracebacks)
    assert {(Path(frame.filename).name, frame.lineno) for frame in callers} == places


@pytest.mark.slow
def test_checks_fire_under_python_dash_o():
    command = [sys.executable, "-O", "-X", "utf8", "-m", "tests.egz_ref.corruptions"]
    run = subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[2])
    assert run.stdout.splitlines() == MESSAGES


def test_no_check_fires_or_is_counted_when_checks_are_off():
    trace = egz_ref.Trace()
    Run("off", trace=trace).require(False, Claim.TOTALS_MATCH)
    egz_ref.solve(3, [0, 1, 1, 2, 2], checks="off", trace=trace)
    assert not trace.checks


def test_a_violation_is_an_assertion_error_that_crosses_processes():
    violation = pickle.loads(pickle.dumps(egz_ref.ClaimViolation(Claim.TOTALS_MATCH, {"W": 3})))
    assert isinstance(violation, AssertionError)
    assert violation.args == (Claim.TOTALS_MATCH, {"W": 3})
    assert (violation.claim, violation.state) == (Claim.TOTALS_MATCH, {"W": 3})


def test_a_trace_is_shown_the_values_of_each_check():
    seen = []

    class Watcher(egz_ref.Trace):
        def checked(self, claim, state):
            seen.append((claim, state))

    Run("step", trace=Watcher()).require(True, Claim.TOTALS_MATCH, W=3)
    assert seen == [(Claim.TOTALS_MATCH, {"W": 3})]
