"""What `egz explain` says: of each example, of large runs, and of faulty or foreign transcripts."""

import json
import re
from pathlib import Path
from random import Random

import pytest

import egz_ref
import oracle
from egz_lab.claims.wording import WORDING
from egz_lab.claims.work import counting
from egz_lab.explaining import repairs, story
from egz_lab.explaining.examples import DEFAULTS
from egz_lab.explaining.page import render_page
from egz_lab.explaining.terminal import render_text
from oracle.truth.replay.states import PIECES
from tests.explaining.runs import steps_of
from tests.marks import long
from tests.oracle.test_transcripts import RUNS, as_bytes, changed, numbers_in, transcript
from tests.ports import test_pieces
from tests.ports.variants import FOUND_IN, options_for, port_as_printed
from tests.processes import ROOT


def frames_of(steps, **flags):
    stages = story.story_of(as_bytes(steps), "t", **flags).stages
    return [frame for stage in stages for frame in stage.frames]


def told(egz, steps, *flags):
    return egz("explain", "--transcript", "-", *flags, stdin=as_bytes(steps))


def in_one_line(text):
    return " ".join(text.split())


def of_kind(steps, kind):
    return [step for step in steps if step["step"] == kind]


@pytest.mark.parametrize("problem", DEFAULTS)
@pytest.mark.parametrize("method", egz_ref.METHODS)
def test_every_method_is_told_to_its_checked_answer(egz, method, problem):
    ran = egz("explain", "--method", method, "--problem", problem)
    assert ran.status == 0 and ran.out.endswith("The oracle has checked this answer.\n")
    assert max(map(len, ran.out.splitlines())) <= 80


@pytest.mark.parametrize("name", ["default", "trim", "operation-2", "fillgap", "recovery"])
def test_an_example_uses_every_stage_that_it_shows(name):
    steps = steps_of(name)
    operations = of_kind(steps, "operation-1") + of_kind(steps, "operation-2")
    assert len(of_kind(steps, "recover")) == len(operations)
    (construct,), packs = of_kind(steps, "construct"), of_kind(steps, "pack")
    assert {x["b"] for x in packs} <= {i for i, _ in construct["counts"]}
    assert not packs or construct["cell"] in {x["cell"] for x in packs}


def test_the_default_has_every_stage_of_the_practical_method():
    kinds = {frame.topic.kind for frame in frames_of(steps_of("default"))}
    assert kinds >= {"pairs", "phase", "collision", "trade", "unmarks", "call", "recover", "swaps"}
    assert (
        of_kind(steps_of("default"), "lemma-2")[0]["values"] == DEFAULTS["subset-sum"].arguments[1]
    )


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("trim", "Phase 2: mark 2*i for each i with A[i] >= 2, so for 2, 4, 5, 7."),
        ("trim", "give 2 copies of 4, and get 4 copies of 2. W gains 2,"),
        ("operation-2", "payable #..##.###############################.##..# stretch ="),
        ("operation-2", "That is where the shift comes from: 6z = 2 (mod 13)."),
        ("fillgap", "k = 6 cells took 8 calls: 6 added a cell, and 2 stayed on the stack."),
        ("fillgap", "Why O(log p + k)."),
        ("growth", "more multiples in play than cells, so two of them must share a cell."),
        ("growth", "1 trim 3 101 6276 1 cut 3 101 6088 1 pairing 3 124 13612 1 drop 3 30"),
        ("recovery", "Undo merge #3:"),
        ("reductions", "6 = 3*2: make 3 groups of 3 items"),
        ("reductions", "At n = 2, the items 0, 1 are chosen."),
    ],
)
def test_the_terminal_tells_the_idea_of_each_example(egz, name, said):
    assert said in in_one_line(egz("explain", "--example", name).out)


@pytest.mark.parametrize("run", RUNS, ids=lambda run: f"{run[0].n}-{run[1]}")
def test_the_terminal_has_each_sentence_of_the_page(run):
    stages = story.story_of(as_bytes(transcript(*run)), "t").stages
    text = in_one_line(render_text(stages))
    for frame in (frame for stage in stages for frame in stage.frames):
        said = (frame.text, frame.why, WORDING[frame.topic.statement], frame.topic.function_name)
        assert all(in_one_line(part) in text for part in said)


@pytest.mark.parametrize(
    ("family", "n"), [("uniform", 1024), ("plus-minus", 1009), ("uniform", 2018)]
)
def test_a_large_run_is_told_by_its_totals(egz, family, n):
    case = egz("gen", family, n, "--plain").out
    egz("solve", "--transcript", "t", stdin=case)
    steps = list(map(json.loads, Path("t").read_text().splitlines()))
    out = in_one_line(egz("explain", stdin=case).out)
    assert out.endswith("has checked this answer.") and len(out) < 30_000
    assert len(re.findall("== Lemma 2 ==", out)) <= len(of_kind(steps, "split"))
    if family == "plus-minus":
        trace = egz_ref.Trace()
        with counting() as work:
            egz_ref.solve(n, steps[0]["values"], trace=trace)
        assert f"has made {trace.steps['mark']} marks" in out
        assert f"has added {trace.steps['pack']} cells" in out
        assert f"took {work.calls['fillgap']} calls" in out
    else:
        calls = map(int, re.findall(r"(\d+) of the \d+ groups needed", out))
        in_the_last_level = "== The swaps ==" in out.rpartition("== From n")[2]
        assert sum(calls) + in_the_last_level == len(of_kind(steps, "lemma-2"))


def test_a_port_that_goes_on_and_on_is_told_by_its_totals_in_the_end(monkeypatch):
    monkeypatch.setattr("egz_lab.explaining.telling.narrator.MOST_FRAMES_IN_DETAIL", 50)
    steps = test_pieces.lemma(",".join(["mark 1 1, unmark 1 1"] * 500))
    frames = frames_of(steps, partial=True)
    assert len(frames) < 55 and "500 marks, 500 unmarks" in frames[-2].text


def test_a_port_gets_no_calls_that_it_has_not_told(egz):
    steps = steps_of("fillgap")
    port = [{name: x for name, x in steps[0].items() if name != "method"}, *steps[1:]]
    frames = frames_of(port)
    assert [x.line for x in frames if x.topic.kind == "pack"] == [
        line for line, step in enumerate(steps, start=1) if step["step"] == "pack"
    ]
    assert "fillgap(" not in told(egz, port).out and "fillgap(" in told(egz, steps).out


def test_no_calls_are_shown_for_a_cell_that_we_would_not_have_added():
    steps = steps_of("fillgap")
    row = steps.index(of_kind(steps, "pack")[0])
    frames = frames_of([*steps[:row], {"step": "pack", "cell": 12, "b": 5}], partial=True)
    assert [frame.topic.kind for frame in frames[-4:]] == ["fill", "pack", "packed", "end"]


PIECES_TO_TELL = [
    [test_pieces.TRIM, *test_pieces.steps_of(test_pieces.TRIMMED)],
    [test_pieces.ENRICHMENT, *test_pieces.steps_of("operation-2 2 1 1 2 4 1 6")],
    [test_pieces.GROWTH],
    [test_pieces.FILLGAP, *test_pieces.steps_of("stage packing, packing 1, pack 0 2, pack 2 2")],
    [test_pieces.RECOVERY, *test_pieces.steps_of("operation-1 2 1 1 2 1"), test_pieces.UNDONE],
]


@pytest.mark.parametrize("steps", PIECES_TO_TELL, ids=lambda steps: steps[0]["name"])
def test_a_piece_is_told_to_its_end(egz, steps):
    assert {x[0]["name"] for x in PIECES_TO_TELL} == set(PIECES)
    status, out, _ = told(egz, steps)
    assert status == 0 and "has reached what its statement promises" in in_one_line(out)


SMALL_RUNS = [
    *(transcript(*run) for run in RUNS[:-1]),
    *map(steps_of, ("default", "recovery", "reductions")),
    *PIECES_TO_TELL,
]


@pytest.mark.parametrize("steps", [long(x, unless=k % 4 == 3) for k, x in enumerate(SMALL_RUNS)])
def test_a_transcript_may_stop_anywhere_if_it_is_partial(steps):
    for end in range(1, len(steps) + 1):
        assert frames_of(steps[:end], partial=True)[-1].line == end


def damaged(steps, random):
    row = random.randrange(len(steps))
    paths = list(numbers_in(steps[row]))
    by = random.choice([1, -1, 2, 5 * 7 * 11 * 13 * 17 * 10**400])
    return random.choice(
        [
            changed(steps, row, random.choice(paths), by) if paths else steps,
            steps[:row] + steps[row + 1 :],
            [*steps[:row], random.choice(random.choice(SMALL_RUNS)), *steps[row:]],
        ]
    )


def bad_step_of(steps, bounds):
    try:
        oracle.replay(steps, bounds=bounds)
    except oracle.BadStep as bad:
        return bad
    except oracle.InputError:
        pass
    return None


@pytest.mark.parametrize("seed", [0, *map(long, range(1, 5))])
def test_a_damaged_run_is_told_up_to_the_step_that_the_replay_blames(seed, monkeypatch):
    random, proposed, faults, mended = Random(seed), [], 0, 0

    def step_that_holds(*arguments, **flags):
        proposed.append(repairs.step_that_holds(*arguments, **flags))
        return proposed[-1]

    monkeypatch.setattr(story, "step_that_holds", step_that_holds)
    for _ in range(150):
        steps, bounds = damaged(random.choice(SMALL_RUNS), random), random.random() < 0.5
        if not (bad := bad_step_of(steps, bounds)):
            continue
        stages, found = story.story_of(as_bytes(steps), "t", bounds=bounds)
        assert (str(found), stages[-1].frames[-1].line) == (str(bad), bad.line - 1)
        assert f"bad step at {bad}\n" in render_text(stages)
        faults += 1
        if proposed[-1]:
            mended += 1
            repaired = [*steps[: bad.line - 1], proposed[-1]]
            assert oracle.replay(repaired, partial=True, bounds=bounds) == bad.line
        if faults % 10 == 0:
            assert b"bad step at" in render_page(stages)
    assert mended > 0.75 * faults > 60


@pytest.mark.parametrize(
    ("name", "kind", "field"),
    [
        ("reductions", "split", "p"),
        ("default", "sort", "items"),
        ("reductions", "equal-run", "start"),
        ("reductions", "lemma-2", "target"),
        ("reductions", "group", "items"),
        ("reductions", "answer", "indices"),
        ("default", "mark", "c"),
        ("default", "unmark", "i"),
        ("default", "operation-1", "d"),
        ("default", "packing", "size"),
        ("default", "pack", "cell"),
        ("default", "construct", "counts"),
        ("default", "recover", "counts"),
        ("default", "subset", "indices"),
        ("operation-2", "operation-2", "length"),
        ("operation-2", "special-case-1", "i"),
        ("operation-2", "construct", "counts"),
        ("operation-2", "recover", "counts"),
        ("operation-2", "answer", "indices"),
        ("in-rows", "drop", "W"),
    ],
)
def test_what_should_have_been_there_is_the_step_before_its_damage(name, kind, field):
    steps = steps_of(name)
    row = steps.index(of_kind(steps, kind)[0])
    path = [path for path in numbers_in(steps[row]) if path[0] == field][-1]
    (table,) = frames_of(changed(steps, row, path, 100))[-1].sketches
    wanted = {name: json.dumps(value).strip('"') for name, value in steps[row].items()}
    assert {name: right for name, _, right, _ in table.rows} == wanted
    assert [name for name, *_, differs in table.rows if differs] == [field]


@pytest.mark.long
@pytest.mark.parametrize(
    "row",
    [x for x in FOUND_IN if x.name in ("step-2a-by-phase", "definition-14", "lemma-23")],
    ids=str,
)
def test_a_transcript_that_the_judge_saved_is_told_up_to_its_finding(
    egz, tmp_path, row, monkeypatch
):
    monkeypatch.setenv("PORT_METHOD", row.way)
    solver = port_as_printed(tmp_path, row)
    (finding,) = oracle.judge(solver, out=tmp_path / "out", **options_for(row.way)).findings
    status, out, _ = egz("explain", "--transcript", finding.transcript, "--bounds")
    assert status == 1 and f"bad step at {finding.message}" in out and "would hold" in out
    assert f"as the paper prints it in {finding.erratum}." in in_one_line(out)


def test_a_bad_step_in_the_second_case_of_an_input_is_found(egz):
    good, bad = steps_of("trim"), changed(steps_of("trim"), 3, ("cell",), 1)
    assert f"bad step at line {len(good) + 4} (mark)" in told(egz, good + bad).out
    status, out, _ = told(egz, good + good)
    assert status == 1 and "nothing may follow the answer" in out


def test_a_step_that_only_the_bounds_reject_gets_a_warning(egz):
    steps = test_pieces.lemma("stage trim, mark 1 1, mark 2 1")
    status, _, err = told(egz, steps, "--partial")
    assert status == 0 and "with --bounds, as in the judge, there is a bad step at line 5" in err
    assert told(egz, steps, "--partial", "--bounds")[::2] == (1, "")


def test_a_faulty_transcript_gets_its_page_and_exits_with_1(egz):
    status, out, _ = told(egz, changed(steps_of("trim"), 3, ("cell",), 1), "--html", "run.html")
    assert status == 1 and out.startswith("bad step at line 4 (mark): cell is 2, and should be 1\n")
    assert "should be 1" in Path("run.html").read_text()


def test_a_name_in_a_transcript_cannot_steer_the_terminal(egz):
    steps = [x | {"name": "\x1b[2J\n== x =="} if "name" in x else x for x in steps_of("trim")]
    status, out, _ = told(egz, steps)
    assert status == 0 and "\x1b" not in out and "\n== x" not in out


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--method fast", "records no steps"),
        ("--problem zero-sum", "has no transcript"),
        ("-", "stdin"),
        ("fillgap", "write --example fillgap"),
        ("--example gap", "is not one of trim, operation-2, fillgap"),
        ("--example trim --method linear", "an example has its own"),
        ("--example trim case.in", "an example has its own"),
        ("case.in --transcript t", "not both"),
        ("--transcript cut", "--partial shows it as far as it goes"),
        ("--html cut", "--force"),
    ],
)
def test_what_cannot_be_explained(egz, arguments, said):
    Path("cut").write_bytes(as_bytes(steps_of("trim")[:5]))
    status, out, err = egz("explain", *arguments.split())
    assert (status, out) == (2, "") and said in err


def test_each_statement_that_the_replay_can_name_has_its_wording():
    source = "".join(path.read_text() for path in (ROOT / "oracle/truth/replay").glob("*.py"))
    kinds = "Theorem|Lemma|Proposition|Corollary|Claim|Section|Operation|Special Case"
    assert set(re.findall(rf'"((?:{kinds}) [0-9.I]+)"', source)) <= set(WORDING)
