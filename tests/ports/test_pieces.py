"""A piece is held to its statement's conclusion, and a stage to its number of steps."""

import json
import os
import pickle
import shlex
import time
from random import Random

import pytest

import oracle
from oracle import BadStep, InputError
from oracle.inputs.domain import Domain
from oracle.inputs.ports.cases import case_of, families_of, small_cases
from oracle.inputs.ports.differences import instance_with
from oracle.inputs.ports.domain import for_a_piece, state_of
from oracle.inputs.problems.rows import Maker
from oracle.truth.errors import OverBound
from oracle.truth.replay.states import PIECES
from tests.marks import long
from tests.ports import reference
from tests.ports.variants import solver_for, write_port


def opening(name, *numbers):
    return {
        "step": "piece",
        "format": "egz-transcript",
        "version": 1,
        "name": name,
        "input": list(numbers),
    }


def steps_of(text):
    """Reads steps such as "mark 1 2, stage trim", with their fields in the order of the helpers."""
    fields = {
        "mark": "c i",
        "unmark": "c i",
        "drop": "i length",
        "operation-1": "c i d j times",
        "operation-2": "c i d j from_i from_j length",
        "special-case-1": "i",
        "pack": "cell b",
        "stage": "name",
        "packing": "size",
    }
    steps = []
    for kind, *words in map(str.split, filter(None, text.split(","))):
        values = [int(word) if word.isdigit() else word for word in words]
        steps.append(
            {"step": kind, **dict(zip(fields.get(kind, "").split(), values, strict=False))}
        )
    return steps


TRIM = opening("trim", 7, 2, 0, 3, 1, 0, 0, 0, 0)
TRIMMED = "mark 1 1, mark 1 2, operation-1 2 1 1 2 1, unmark 1 2, mark 2 1"
ENRICHMENT = opening("enrichment", 11, 6, 0, 4, 1, *[0] * 8)
GROWTH = opening("growth", 11, 3, 0, 4, 0, 0, 0, 0, 0, 4, 0, 0, 3)
FILLGAP = opening("fillgap", 5, 2, 2, 1, 3)
RECOVERY = opening("recovery", 7, 1, 0, 2, 1, 0, 0, 0, 0, 1, 2, 1, 1, 2, 0, 4, 0, 0, 0, 0, 0)
UNDONE = {"step": "recover", "operation": 1, "counts": [[1, 2], [2, 1]]}


@pytest.mark.parametrize(
    ("first", "text"),
    [
        (TRIM, TRIMMED),
        (TRIM, f"stage Trim, {TRIMMED}"),
        (opening("trim", 5, 3, 0, 4, 1, 0, 0), ""),
        (opening("trim", 5, 3, 0, 4, 1, 0, 0), "special-case-1 1"),
        (opening("trim", 5, 3, 0, 1, 0, 0, 0), "mark 1 1, special-case-2"),
        (ENRICHMENT, "operation-2 2 1 1 2 4 1 6"),
        (opening("enrichment", 5, 9, 0, 1, 0, 1, 0), "mark 1 3, mark 1 1"),
        (opening("enrichment", 3, 9, 0, 1, 1), "mark 1 2, mark 1 1, special-case-2"),
        (GROWTH, ""),
        (FILLGAP, "stage packing, packing 1, pack 0 2, pack 2 2"),
    ],
)
def test_a_piece_that_reaches_its_conclusion_is_accepted(first, text):
    assert oracle.replay([first, *steps_of(text)]) == 1 + len(steps_of(text))


@pytest.mark.parametrize(
    ("first", "text", "statement", "cause"),
    [
        (TRIM, "", "Lemma 17", "line 2 (end): phase 2 is not over: (1, 1) is not marked"),
        (TRIM, "mark 1 1, mark 1 2", "Lemma 17", "(2, 1) is not marked"),
        (TRIM, "mark 1 1, mark 2 1", "Lemma 17", "phase 2 begins, and (1, 2) is not marked"),
        (TRIM, "mark 1 1, mark 1 2, operation-1 2 1 1 2 1", "Lemma 17", "unmark first"),
        (TRIM, "drop 2 0", "Lemma 17", "W = 3 is too little"),
        (
            opening("trim", 5, 1, 0, 3, 3, 0, 0),
            "drop 2 2, mark 1 1, mark 1 2",
            "Lemma 17",
            "W has fallen",
        ),
        (TRIM, "stage trim, stage mine", "Lemma 17", "expected mark or unmark"),
        (TRIM, "stage mine, operation-2 2 1 1 2 3 1 5", "Lemma 17", "trim does not use"),
        (TRIM, "mark 1 1, special-case-2", "Special Case II", "5 nonzero cells are not marked"),
        (TRIM, "special-case-1 1", "Special Case I", "needs 6 of 1"),
        (opening("trim", 2, 1, 0, 1), "special-case-1 1, mark 1 1", "Section 3.3.5", "nothing may"),
        (ENRICHMENT, "mark 1 1", "Lemma 16", "W = 5 has not reached 6"),
        (
            opening("enrichment", 11, 8, 0, 0, 4, 3, *[0] * 7),
            "operation-2 3 2 2 3 3 2 8",
            "Lemma 16",
            "s has risen from 2 to 3",
        ),
        (
            GROWTH,
            "drop 1 3",
            "Theorem 19",
            "p/k^(4/3) is 3, and so many progressions weigh at most 10",
        ),
        (FILLGAP, "pack 0 2", "Lemma 23", "it added 1 cell, and k = 2"),
        (FILLGAP, "pack 0 2, pack 2 2, pack 4 2", "Lemma 23", "k = 2 cells are added already"),
        (FILLGAP, "pack 4 1", "Lemma 23", "b is 1, and should be 2"),
        (FILLGAP, "pack 5 2", "Lemma 23", "cell must be 0 to 4"),
        (FILLGAP, "packing 2", "Lemma 23", "size is 2, and should be 1"),
        (FILLGAP, "mark 1 2", "Lemma 23", "expected pack"),
        (
            RECOVERY,
            "",
            "Section 8.5",
            "operation 1 is to resolve the collision of (2, 1) and (1, 2)",
        ),
        (RECOVERY, "operation-1 1 2 2 1 1", "Proposition 8", "the paper's operations leave 4"),
        (RECOVERY, "operation-1 4 1 2 2 1", "Proposition 8", "is to resolve the collision"),
        (RECOVERY, "operation-1 2 1 1 2 1", "Section 8.5", "line 3 (end): operation 1 has to be"),
        (opening("pack", 2), "", "Section 3", "name must be one of trim"),
    ],
)
def test_a_piece_that_misses_its_statement_is_rejected(first, text, statement, cause):
    with pytest.raises(BadStep) as bad:
        oracle.replay([first, *steps_of(text)])
    assert cause in str(bad.value) and bad.value.statement == statement
    assert not isinstance(bad.value, OverBound)


def test_recovery_ends_with_the_first_operation():
    steps = [RECOVERY, *steps_of("operation-1 2 1 1 2 1"), UNDONE]
    assert oracle.replay(steps) == 3
    with pytest.raises(BadStep, match="nothing may follow the recovery"):
        oracle.replay([*steps, UNDONE])


@pytest.mark.parametrize(
    ("first", "cause"),
    [
        (opening("trim", 7), "starts with 2 numbers"),
        (opening("trim", 3, 1, 0, 1), "expected 3 more numbers, found 2"),
        (opening("trim", 4, 1, 0, 1, 1, 1), "p must be a prime"),
        (opening("trim", 3, 1, 1, 1, 1), "A[0] must be 0"),
        (opening("trim", 3, 1, 0, 3, 0), "the other lengths 0 to 2"),
        (opening("trim", 3, 0, 0, 1, 1), "k must be at least 1"),
        (opening("enrichment", 3, 2, 0, 1, 1), "must be above the sum of A"),
        (opening("growth", 3, 1, 0, 2, 2), "k must be at least 2"),
        (opening("growth", 3, 2, 0, 1, 1), "some p/k progressions must weigh p"),
        (opening("fillgap", 5, 1, 1, 2, 3, 3), "different cells"),
        (opening("fillgap", 5, 0, 1, 1, 3), "b must be 1 to 4"),
        (opening("fillgap", 5, 1, 5, 1, 3), "room for k"),
        (opening("recovery", 5, -2), "may not be negative"),
        (opening("recovery", 3, 1, 0, 1, 1, 1, 1, 1, 1, 2, 0, 0, 0), "does not apply"),
        (opening("recovery", 3, 2, 0, 1, 1, *[3] * 10, 0, 0, 0), "only the last operation"),
        (opening("recovery", 3, 0, 0, 1, 1, 0, 2, 0), "the counts must fit"),
    ],
)
def test_a_state_outside_the_hypothesis_is_refused(first, cause):
    with pytest.raises(BadStep) as bad:
        oracle.replay([first])
    assert cause in str(bad.value)


def test_a_partial_piece_is_not_held_to_its_conclusion():
    for first in (TRIM, ENRICHMENT, FILLGAP, RECOVERY):
        assert oracle.replay([first], partial=True) == 1


def lemma(text):
    head = {"step": "instance", "format": "egz-transcript", "version": 1, "problem": "subset-sum"}
    return [
        head | {"n": 5, "target": 1, "values": [1, 1, 1, 2]},
        {"step": "lemma-2"},
        *steps_of(text),
    ]


@pytest.mark.parametrize(
    ("start", "turn", "allowed", "statement"),
    [
        ("stage trim", "mark 1 1, unmark 1 1", 2, "Lemma 17"),
        ("stage enrichment", "mark 1 1, unmark 1 1", 15, "Lemma 16"),
        ("stage linear", "mark 1 1, unmark 1 1", 15, "Lemma 16"),
        ("stage pairing", "drop 1 3", 15, "Theorem 19"),
    ],
)
def test_a_stage_may_make_as_many_steps_as_its_statement_allows(start, turn, allowed, statement):
    assert oracle.replay(lemma(start + f",{turn}" * allowed), partial=True, bounds=True)
    over = lemma(start + f",{turn}" * (allowed + 1))
    assert oracle.replay(over, partial=True) == len(over)
    with pytest.raises(OverBound) as bad:
        oracle.replay(over, partial=True, bounds=True)
    assert (bad.value.statement, bad.value.erratum) == (statement, None)
    assert pickle.loads(pickle.dumps(bad.value)).statement == statement


def test_trim_may_not_go_past_its_phase_or_trade_one_copy_at_a_time():
    with pytest.raises(OverBound, match="goes on to phase 3, and should end after 2"):
        oracle.replay([TRIM, *steps_of(f"{TRIMMED}, mark 3 1")])
    first = opening("trim", 23, 2, 0, 2, 5, *[0] * 20)
    with pytest.raises(OverBound, match="5 operation-1 steps, and up to phase 2 it may make 4"):
        oracle.replay([first, *steps_of("operation-1 2 1 1 2 1," * 5)])


@pytest.mark.parametrize("piece", [*PIECES, "small growth"])
def test_every_state_that_the_judge_gives_is_within_the_hypothesis(piece):
    domain = for_a_piece(Domain(), piece.split()[-1], "small" if " " in piece else None)
    rng = Random(0)
    for p in domain.primes()[: 2 if piece == "growth" else 12]:
        for family in families_of(domain) * 5:
            instance = case_of(domain, family, p, rng.getrandbits(64)).instance
            assert domain.contains(instance), (family, instance)


def test_states_weigh_less_than_p_about_p_and_far_more():
    domain = for_a_piece(Domain(), "trim", None)
    cases = (case_of(domain, "uniform", 101, seed) for seed in range(30))
    weights = {sum(state_of("trim", case.instance).A) for case in cases}
    assert min(weights) < 50 and {100, 1000} <= weights
    # The 14 multisets of one to four of two differences, less the five with three equal or more.
    assert len(small_cases(domain, 3)) == 3 * 8


def test_an_instance_gives_lemma_2_the_differences_that_it_was_made_for():
    for seed in range(200):
        make = Maker(seed)
        differences = make.draw(make.randint(1, 5), make.randint(6, 11), 10)
        a = sorted(instance_with(Domain(), 11, differences, make).values)
        assert [a[k + 11] - a[k] for k in range(10)] == sorted(differences)


FAULTS = {
    "trim": ("for c in range(1, k + 1):", "for c in range(1, k):", "3 1"),
    "enrichment": ("while sumset.W < target and", "while sumset.W < target - 1 and", "3 2"),
    "growth": ("    p, length = sumset.p, next_k(k)\n", "    return egz_stage('growth')\n", "7 3"),
    "fillgap": ("wanted, inverse = len(S) + k,", "wanted, inverse = len(S) + 1,", "3 1 2 1 0"),
    "recovery": ("if counts[i] <= from_i:", "if counts[i] <= from_i + 1:", "7 1"),
}


@pytest.mark.parametrize("piece", [long(piece, unless=piece == "trim") for piece in FAULTS])
def test_a_faulty_piece_is_shrunk_saved_and_replayed(egz, tmp_path, piece):
    old, new, smallest = FAULTS[piece]
    solver = solver_for(write_port(tmp_path, "python", (old, new)), piece)
    flags = "--max-n", 60, "--max-cases", 2000, "--budget", 600, "--shrink-budget", 600
    status, out, _ = egz("judge", solver, "--piece", piece, *flags, "--json")
    (finding,) = json.loads(out)["findings"]
    assert (status, finding["kind"], finding["erratum"]) == (1, "bad-step", None)
    assert " ".join(finding["input"].split()).startswith(smallest)
    assert egz("replay", finding["transcript"]).out.startswith(f"bad step at {finding['message']}")
    assert egz(*shlex.split(finding["replay"])[1:]).status == 1
    write_port(tmp_path, "python")
    assert egz(*shlex.split(finding["replay"])[1:]).status == 0


def test_a_piece_that_only_opens_its_file_fails_and_one_that_does_not_is_told_how(egz, tmp_path):
    (tmp_path / "idle.py").write_text("import os\nopen(os.environ['EGZ_TRANSCRIPT'], 'w')")
    assert egz("judge", "idle.py", "--piece", "trim", "--shrink-budget", 0).status == 1
    (tmp_path / "idle.py").write_text("")
    status, _, err = egz("judge", "idle.py", "--piece", "trim")
    assert status == 2 and "wrote no transcript" in err


@pytest.mark.parametrize(("text", "cause"), [("3 1 0 x 1", "'x' is none"), ("3 1 0", "expected 3")])
def test_a_saved_state_that_is_none_is_a_clear_error(tmp_path, text, cause):
    (path := tmp_path / "state.in").write_text(text)
    with pytest.raises(InputError, match=f"state.in: .*{cause}"):
        oracle.judge(lambda p, k, A: None, piece="trim", cases=path, budget=0)


def test_a_piece_may_write_as_windows_does():
    def trim(p, k, A):
        with open(os.environ["EGZ_TRANSCRIPT"], "w", encoding="utf-8-sig", newline="\r\n") as file:
            print(json.dumps({"step": "mark", "c": 1, "i": 1}), file=file)

    assert oracle.judge(trim, piece="trim", cases=[[3, 1, 0, 1, 0]], budget=0).passed


@pytest.mark.parametrize(
    ("kind", "fail"), [long("time-limit", lambda: time.sleep(9)), ("crash", lambda: 1 // 0)]
)
def test_a_piece_that_hangs_or_crashes_with_no_bad_step_gets_that_finding(kind, fail):
    def trim(p, k, A):
        reference.piece(p, k, A)
        if A[-1] == 2:
            fail()

    options = {"piece": "trim", "max_cases": 100, "max_n": 5, "time_limit": 0.2, "budget": 600}
    (finding,) = oracle.judge(trim, **options).findings
    assert (finding.kind, finding.n, finding.statement) == (kind, 3, None)
