"""`egz replay` on a port's transcripts: with fields left out, cut short, or over a bound."""

import json
import re
from pathlib import Path

import pytest

import oracle
from oracle.truth.replay.kinds import KINDS
from tests.oracle.test_transcripts import RUNS, as_bytes, changed, numbers_in, transcript
from tests.ports.test_pieces import lemma
from tests.processes import ROOT


def without_optional_fields(step):
    return {name: x for name, x in step.items() if name not in KINDS[step["step"]].optional.split()}


@pytest.mark.parametrize("run", RUNS, ids=lambda run: f"{run[0].n}-{run[1]}")
def test_fields_that_follow_may_be_left_out(egz, run):
    whole = transcript(*run)
    short = list(map(without_optional_fields, whole))
    as_given = json.dumps(short)
    assert oracle.replay(short, bounds=True) == len(whole) and json.dumps(short) == as_given
    assert short != whole
    explained = [egz("explain", "--transcript", "-", stdin=as_bytes(x)) for x in (short, whole)]
    assert explained[0] == explained[1] and explained[0].status == 0


def test_every_bad_step_names_a_statement_of_the_paper():
    statements = set()
    for steps in (transcript(*run) for run in RUNS[3:9]):
        for row, step in enumerate(steps):
            for path in numbers_in(step):
                try:
                    oracle.replay(changed(steps, row, path, 1))
                except oracle.BadStep as bad:
                    statements.add(bad.statement)
                except oracle.InputError:
                    assert path == ("version",)
    assert len(statements) > 10
    kinds = "Theorem|Lemma|Proposition|Corollary|Claim|Section|Operation|Special Case"
    assert all(re.fullmatch(rf"({kinds}) [0-9.I]+", statement) for statement in statements)


def test_a_transcript_may_stop_anywhere_if_it_is_partial(tmp_path):
    data, path = as_bytes(transcript()), tmp_path / "cut"
    for end in range(data.index(b"\n"), len(data), 7):
        path.write_bytes(data[:end])
        assert oracle.replay(path, partial=True) == data[:end].count(b"}")


def test_a_partial_transcript_still_shows_its_bad_step(egz):
    status, out, _ = egz("replay", "--partial", "-", stdin=as_bytes(lemma("mark 1 1, mark 3 1")))
    assert status == 1 and "breaks  Section 3.3.2" in out and "-> 4: mark c=3 i=1" in out
    assert egz("replay", "--partial", "-", stdin=as_bytes(lemma("")) + b"x\n{").status == 2
    assert egz("replay", "--partial", "-", stdin="no transcript").status == 2


def test_bounds_and_whole_phases_are_checked_only_when_asked_for(egz):
    for text, cause in [
        ("stage trim" + ", mark 1 1, unmark 1 1" * 3, "it may make 2"),
        ("stage trim, mark 1 1, mark 2 1", "phase 2 begins, and (1, 2) is not marked"),
        ("stage trim, mark 1 1, packing, pack 2 1", "trim is over, and (1, 2) is not marked"),
        ("stage trim, mark 1 1, stage packing", "trim is over, and (1, 2) is not marked"),
    ]:
        data = as_bytes(lemma(text))
        assert egz("replay", "--partial", "-", stdin=data).status == 0
        status, out, _ = egz("replay", "--partial", "--bounds", "-", stdin=data)
        assert status == 1 and cause in out


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("Trim", "trim"),
        ("enrich", "enrichment"),
        ("pack", "packing"),
        ("trim", None),
        ("mine", None),
    ],
)
def test_a_name_that_is_nearly_ours_gets_a_warning_and_keeps_its_verdict(egz, name, meant):
    steps = [step | {"name": name} for step in transcript()]
    status, _, err = egz("replay", "-", stdin=as_bytes(steps))
    assert status == 0 and (f"rules of '{meant}'" in err if meant else not err)


@pytest.mark.parametrize(
    ("steps", "erratum"),
    [
        ([{"step": "packing", "size": 0}], "Theorem 26, proof"),
        ([{"step": "packing", "size": 3}], None),
        ([{"step": "operation-2", "c": 2, "i": 1, "d": 1, "j": 2, "W": 0}], "3.3.3, step 2(b)"),
        ([{"step": "operation-2", "c": 2, "i": 1, "d": 1, "j": 2, "W": 4}], None),
        ([{"step": "operation-2", "c": 1, "i": 2, "d": 2, "j": 1, "z": 4}], "Lemma 16, proof"),
        ([{"step": "operation-2", "c": 1, "i": 2, "d": 2, "j": 1, "z": 3}], None),
    ],
)
def test_a_field_that_is_as_printed_names_its_erratum_and_another_does_not(steps, erratum):
    amounts = {"from_i": 3, "from_j": 1, "length": 5}
    if steps[0].get("i") == 2:
        amounts = {"from_i": 1, "from_j": 3, "length": 5}
    with pytest.raises(oracle.BadStep) as bad:
        oracle.replay([*lemma(""), amounts | steps[0]])
    assert bad.value.erratum == erratum


@pytest.mark.parametrize(
    "text",
    [
        "stage trim, packing, pack 1 1",
        "stage trim, operation-1 2 1 1 2 1, stage packing",
        "stage trim, mark 1 1, packing",
        "stage trim, mark 1 2, operation-1 2 1 1 2 1, stage packing",
    ],
    ids=["no phase at a small p", "no marks", "nothing packed", "a special case"],
)
def test_a_trim_that_need_not_finish_its_phase_is_within_bounds(text):
    assert oracle.replay(lemma(text), partial=True, bounds=True) == len(lemma(text))


def test_packing_may_not_follow_an_idle_trim_at_a_larger_p():
    first, *others = lemma("stage trim, packing, pack 1 1")
    with pytest.raises(oracle.BadStep, match="trim is over"):
        oracle.replay([first | {"n": 101, "values": [1, 2] * 50}, *others], bounds=True)


def test_a_stage_name_stays_text(egz):
    data = as_bytes(
        [*lemma(""), {"step": "stage", "name": "trim\x1b[2J"}, {"step": "special-case-2"}]
    )
    status, out, err = egz("replay", "-", stdin=data)
    assert status == 1 and "\x1b" not in out + err


@pytest.mark.parametrize("name", ["egz.jsonl", "subset-sum.jsonl"])
def test_a_stored_transcript_keeps_its_bounds_too(name):
    path = Path(ROOT, "tests", "stored", "v1", name)
    assert oracle.replay(path, bounds=True) == len(path.read_text().splitlines())
