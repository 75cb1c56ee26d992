"""What the judge, the sweep and the fuzzer make of a transcript that is wrong, cut or missing."""

import json
import os
import shlex
import signal
import time
from pathlib import Path

import pytest

import egz_ref
import oracle
from oracle import InputError
from oracle.judging.guessing.guess import Guess, Outcome
from tests.marks import long
from tests.ports.variants import AS_PRINTED, write_port

SEARCH = {"transcripts": True, "answer": "indices", "max_n": 12, "max_cases": 60, "budget": 600}


def telling(change=lambda steps: steps, then=lambda indices: indices, text=lambda text: text):
    """Makes a solver that runs the reference, and changes its steps, their text or its answer."""

    def solve(n, values):
        steps = []
        indices = egz_ref.solve(n, values, trace=egz_ref.Trace(steps.append))
        with open(os.environ["EGZ_TRANSCRIPT"], "w") as file:
            file.write(text("".join(json.dumps(step) + "\n" for step in change(steps))))
        return then(indices)

    return solve


def the_finding(solver, **options):
    (finding,) = oracle.judge(solver, **SEARCH | {"shrink_budget": 1} | options).findings
    return finding


def with_a_bad_mark(steps):
    return [step | {"c": 2} if step["step"] == "mark" else step for step in steps]


def test_a_bad_step_is_shrunk_and_saved_with_its_transcript(tmp_path):
    finding = the_finding(telling(with_a_bad_mark), out=tmp_path, shrink_budget=600)
    assert (finding.kind, finding.n, finding.statement) == ("bad-step", 3, "Section 3.3.2")
    assert finding.erratum is None
    assert finding.steps[-2:] == ["   5: stage name='trim'", "-> 6: mark c=2 i=1 cell=1 marked=1"]
    assert finding.state == {
        "A": "A[1]=1 A[2]=1, so W = 2 and s = 2",
        "C": "all 0",
        "marks": "none",
    }
    with pytest.raises(oracle.BadStep, match="line 6"):
        oracle.replay(finding.transcript)
    assert Path(finding.transcript).name.startswith(Path(finding.path).stem)


def test_a_transcript_of_another_input_is_a_bad_step():
    def solve(n, values):
        telling()(n, values[::-1])
        return egz_ref.solve(n, values)

    finding = the_finding(solve)
    assert (finding.kind, finding.statement) == ("bad-step", "Theorem 1")
    assert "line 1 (instance): this transcript is of another input: values[" in finding.message


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (lambda trace: egz_ref.solve(1, [0], trace=trace), "n is 1, and should be 2"),
        (lambda trace: egz_ref.subset_sum(2, [1], 0, trace=trace), "problem is 'subset-sum'"),
    ],
)
def test_a_transcript_of_another_size_or_problem_is_a_bad_step(other, cause):
    other(egz_ref.Trace((steps := []).append))
    assert cause in the_finding(telling(lambda _: steps), min_n=2).message


def test_a_transcript_of_another_target_is_a_bad_step():
    def solve(p, values, target):
        with open(os.environ["EGZ_TRANSCRIPT"], "w") as file:
            trace = egz_ref.Trace(lambda step: print(json.dumps(step), file=file))
            egz_ref.subset_sum(p, values, target + 1, trace=trace)
        return egz_ref.subset_sum(p, values, target)

    finding = the_finding(solve, problem="subset-sum")
    assert finding.statement == "Lemma 2" and "of another input: target is" in finding.message


def test_a_solver_cannot_pass_with_the_transcript_of_a_piece():
    piece = {"step": "piece", "format": "egz-transcript", "version": 1, "name": "trim"}
    finding = the_finding(telling(lambda _: [piece | {"input": [2, 1, 0, 1]}]))
    assert "expected instance" in finding.message


@pytest.mark.parametrize("answer", ["indices", "values"])
def test_a_right_answer_that_the_steps_do_not_lead_to_is_a_bad_step(answer):
    def solve(n, values):
        telling()(n, values)
        last = len(values) - 1
        indices = [last - k for k in egz_ref.solve(n, [-x for x in reversed(values)])]
        return indices if answer == "indices" else [values[k] for k in indices]

    finding = the_finding(solve, answer=answer, max_cases=500)
    assert finding.kind == "bad-step" and "it gave another answer" in finding.message


def test_a_wrong_answer_after_right_steps_is_a_wrong_answer():
    assert the_finding(telling(then=lambda indices: indices[1:])).kind == "wrong-answer"


@pytest.mark.parametrize(
    ("solver", "message"),
    [
        (telling(lambda steps: steps[:-1]), "its transcript stops after line 1, before its answer"),
        (telling(text=lambda text: text[:-5]), "its transcript stops after line 1, before its"),
        (telling(lambda steps: steps if steps[0]["n"] > 1 else []), "its transcript is empty"),
        (telling(text=lambda text: "debug\n" + text), "its transcript, line 1: bad JSON"),
    ],
)
def test_a_cut_or_malformed_transcript_is_malformed_output(solver, message):
    finding = the_finding(solver)
    assert finding.kind == "malformed-output" and finding.message.startswith(message)


def endless(*lines):
    def solve(n, values):
        telling(lambda steps: steps[:4])(3, [0, 0, 1, 1, 2]) if n == 3 else telling()(n, values)
        with open(os.environ["EGZ_TRANSCRIPT"], "a") as file:
            while values == [0, 0, 1, 1, 2]:
                file.write("".join(json.dumps(line) + "\n" for line in lines) * 100)
        return egz_ref.solve(n, values)

    return solve


MARK_AND_UNMARK = [{"step": kind, "c": 1, "i": 1} for kind in ("mark", "unmark")]
ONE_CASE = {"cases": [(3, [0, 0, 1, 1, 2])], "budget": 0, "shrink_budget": 0}


@pytest.mark.long
def test_an_endless_transcript_is_a_flood():
    finding = the_finding(endless(*MARK_AND_UNMARK), **ONE_CASE)
    assert finding.kind == "output-flood" and "its transcript went on past 1." in finding.message


def test_an_endless_stage_of_the_paper_is_over_its_bound():
    lines = [{"step": "stage", "name": "trim"}, *MARK_AND_UNMARK * 3]
    finding = the_finding(endless(*lines), **ONE_CASE)
    assert (finding.kind, finding.statement) == ("over-bound", "Lemma 17")
    assert "after that, its transcript went on" in finding.message


ENDINGS = {
    "it raised ZeroDivisionError": lambda _: 1 // 0,
    "it ended with signal SIGKILL": lambda _: os.kill(os.getpid(), signal.SIGKILL),
    "it ran for more than": lambda _: time.sleep(60),
}


@pytest.mark.parametrize("ending", [long(x, unless="ran" not in x) for x in ENDINGS])
def test_the_bad_step_before_a_crash_or_a_hang_is_the_finding(ending):
    half_a_line = telling(lambda x: with_a_bad_mark(x)[:7], ENDINGS[ending], lambda text: text[:-3])
    finding = the_finding(half_a_line, time_limit=0.3, **ONE_CASE)
    assert finding.kind == "bad-step" and f"after that, {ending}" in finding.message


def test_a_crash_after_sound_steps_is_a_crash_that_shows_them():
    solver = telling(lambda steps: steps[:6], ENDINGS["it ended with signal SIGKILL"])
    finding = the_finding(solver, **ONE_CASE)
    assert (finding.kind, finding.statement, finding.state["marks"]) == ("crash", None, "1=(1,1)")


def test_a_bad_step_is_found_though_no_layout_fits_the_answers(monkeypatch):
    def no_fit(runner, task):
        return Guess(Outcome.NO_FIT, (task.layout,), ("answer",), misunderstanding="no fit")

    monkeypatch.setattr("oracle.judging.subject.guess_layout", no_fit)
    assert the_finding(telling(with_a_bad_mark, then=lambda _: [7])).kind == "bad-step"
    sound_steps = oracle.judge(telling(then=lambda _: [7]), **SEARCH)
    assert not sound_steps.findings and not sound_steps.understood


def test_a_stage_whose_name_is_nearly_ours_or_missing_gets_a_warning():
    def renamed(name):
        solver = telling(lambda steps: [x | {"name": name} for x in steps])
        return oracle.judge(solver, **SEARCH).warnings

    assert renamed("Trim") == [
        "the stage 'Trim' is not held to the rules of 'trim'; is that its name?"
    ]
    assert "it named no stage of the paper" in renamed("mine")[0]


@pytest.mark.long
def test_transcripts_are_kept_to_cheap_sizes_and_the_report_says_so():
    report = oracle.judge(telling(), **SEARCH | {"max_n": 10**6})
    assert report.passed and report.largest_n == 1000
    assert any("kept to n up to 1000" in note for note in report.notes)
    assert "never ran" in str(report) and "pairing" in report.as_dict()["never_ran"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"problem": "zero-sum"}, "zero-sum has no transcripts"),
        ({"max_count": 50}, "no place for spare values"),
        ({"constants": "small"}, "for the piece growth alone"),
        ({"piece": "pack"}, "piece must be one of"),
        ({"piece": "growth", "constants": "tiny"}, "constants must be paper or small"),
        ({"piece": "growth", "constants": "paper"}, "no state to try below p = 1009"),
        ({"piece": "fillgap"}, r"must take \(p, b, k, S\)"),
    ],
)
def test_what_cannot_be_replayed_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        oracle.judge(telling(), **SEARCH | options)


SEVERAL = """
import sys, port
numbers = list(map(int, sys.stdin.read().split()))
while numbers:
    n, values, numbers = numbers[0], numbers[1 : 2 * numbers[0]], numbers[2 * numbers[0] :]
    print(*port.solve(n, values))
"""


@pytest.mark.long
def test_each_case_of_an_input_has_its_own_run_in_the_transcript(tmp_path):
    write_port(tmp_path, "python")
    options = {
        "transcripts": True,
        "batch": "eof",
        "output": "{values}\n",
        "input": "{n} {values}\n",
    }
    options |= {"cases": [[(2, [0, 1, 1]), (3, [0, 0, 1, 1, 2])]], "budget": 0, "shrink_budget": 0}
    (script := tmp_path / "several.py").write_text(SEVERAL)
    assert oracle.judge(str(script), **options).passed
    script.write_text(SEVERAL + "    port.os.environ['EGZ_TRANSCRIPT'] = ''")
    assert "has 1 of the 2 cases" in oracle.judge(str(script), **options).findings[0].message
    script.write_text(SEVERAL + "port.solve(1, [0])")
    assert "has no further case" in oracle.judge(str(script), **options).findings[0].message


COMMANDS = [
    ("judge", "--max-cases", 2000, "--max-n", 20, "--budget", 600),
    long(("sweep", "--max-n", 5, "--jobs", 1)),
    long(("fuzz", "--max-n", 20, "--budget", 3)),
]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
def test_each_search_finds_a_bad_step_that_leaves_the_answers_right(egz, tmp_path, command):
    write_port(tmp_path, "python", ("    egz_mark(c, i)", "    i == 2 or egz_mark(c, i)"))
    assert egz(*command, "port.py:solve").status == 0
    found = egz(*command, "port.py:solve", "--transcripts")
    assert found.status == 1 and "bad step at n = 3" in found.out and "  breaks  " in found.out
    (replay,) = (x for x in found.out.splitlines() if x.startswith("  replay"))
    assert egz(*shlex.split(replay)[2:]).status == 1
    write_port(tmp_path, "python")
    assert egz(*shlex.split(replay)[2:]).status == 0
    passed = egz(*command, "port.py:solve", "--transcripts")
    assert passed.status == 0 and "shown  " in passed.out


@pytest.mark.long
def test_the_fuzzer_replays_a_port_in_cpp(egz, tmp_path):
    write_port(tmp_path, "cpp")
    command = "fuzz", "port.cpp", "--transcripts", "--max-n", 20, "--budget"
    assert egz(*command, 3).status == 0
    write_port(tmp_path, "cpp", *AS_PRINTED["step-2a"].edits)
    found = egz(*command, 120)
    assert found.status == 1 and "3.3.3, step 2(a)" in " ".join(found.out.split())


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
def test_a_solver_that_writes_no_transcript_is_told_how(egz, tmp_path, command):
    (tmp_path / "mute.py").write_text("from egz_ref import solve")
    status, _, err = egz(*command, "mute.py:solve", "--transcripts")
    assert status == 2 and "EGZ_TRANSCRIPT" in err and "egz init --port" in err


@pytest.mark.long
def test_a_sweep_replays_our_own_methods(egz):
    assert egz("sweep", "--max-n", 3, "--transcripts", "--jobs", 1).status == 0
    assert "records no steps" in egz("sweep", "--max-n", 3, "--transcripts", "--method=fast").err


def test_a_variable_left_in_the_shell_does_not_reach_a_plain_run(tmp_path, monkeypatch):
    monkeypatch.setenv("EGZ_TRANSCRIPT", str(tmp_path / "mine"))
    solver = f"{write_port(tmp_path, 'python')}:solve"
    assert oracle.judge(solver, max_cases=5) and not (tmp_path / "mine").exists()
