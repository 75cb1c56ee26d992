"""The exported checker against `egz check` and `egz judge --strict`, on damaged outputs."""

import json
import re
from itertools import product
from pathlib import Path
from random import Random

import pytest

from egz_contest.packages.programs import program
from egz_contest.protocols import testlib_verdict as oracle_verdict
from egz_contest.verdicts import saved_fault
from oracle import InputError
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.input import Input
from oracle.inputs.large import right_answer
from oracle.inputs.problems import PROBLEMS, Instance
from oracle.judging.runs.assessing import assess
from oracle.judging.subject import subject_of
from oracle.running.solvers.base import Reply
from oracle.tasks.layout import BATCHES
from oracle.tasks.reading_inputs import parse_instances
from oracle.tasks.settings import flag_words
from oracle.truth.answers import FORMATS
from tests.contests.building import build, run, task_of
from tests.layouts import layout_of
from tests.processes import ROOT

PREFIXES = ("", "Yes", "Case 1: ä")
# One build serves every layout: its settings are variables, and it checks many outputs.
DRIVER = r"""
string field() {
    size_t size = 0;
    std::cin >> size, std::cin.get();
    string text(size, ' ');
    std::cin.read(text.data(), static_cast<std::streamsize>(size));
    return text;
}
int main(int, char** paths) {
    for (string problem; !(problem = field()).empty();) {
        string batch = field(), answer = field(), prefix = field();
        PROBLEM = problem, BATCH = batch, ANSWER = answer, PREFIX = prefix;
        COUNTED = field() == "True";
        IS_EGZ = PROBLEM == "egz", IS_SUBSET_SUM = PROBLEM == "subset-sum";
        IS_MASK = ANSWER == "mask" || ANSWER == "bits";
        for (int k : {1, 2})
            std::remove(paths[k]), std::ofstream(paths[k], std::ios::binary) << field();
        Verdict verdict = judge({paths[1], paths[2]});
        std::cout << verdict.outcome << ' ' << verdict.why << '\n';
    }
}
"""
WORDS = (
    *(b"", b"0", b"1", b"2", b"-1", b"-0", b"01", b"+1", b"1.0", b"-", b"10", b"11", b"1 1", b"\n"),
    *(b"Yes", b"yes", b"No", b"nO", b"no.", b"Case", b"1:", b"\0", b"\xff", b"\xc2\xa0", b"\x1c"),
    *(b"\f", b"\v", b"\r", b"\t", b"\n\n", b"\xef\xbb\xbf", b"9" * 4001, b"9" * 4002),
    *(b"%d" % (sign * 2**bits + k) for sign in (1, -1) for bits in (32, 63, 64) for k in (0, 1)),
)


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    """Requires the same of both checkers on (problem, layout, input, output), and returns it."""
    folder = tmp_path_factory.mktemp("checker")
    source = program("checker.cpp", task_of(PROBLEMS["egz"])).rpartition("int main(")[0] + "#endif"
    driver = build(source.replace("constexpr ", "") + DRIVER, folder / "driver")

    def compared(trials):
        fields = [
            field if isinstance(field, bytes) else str(field).encode()
            for problem, layout, *files in trials
            for field in (
                problem.name,
                layout.batch,
                layout.answer,
                layout.output.prefix,
                layout.output.counted,
                *files,
            )
        ]
        feed = b"".join(b"%d %s" % (len(field), field) for field in fields)
        paths = [folder / "in", folder / "out"]
        ran = run(driver, *paths, stdin=feed)
        assert ran.returncode == 0, ran.stderr.decode()
        results = []
        for trial, line in zip(trials, ran.stdout.decode().splitlines(), strict=True):
            for path, data in zip(paths, trial[2:], strict=True):
                path.unlink()
                path.write_bytes(data)
            status, message = oracle_verdict(list(map(str, paths)), *trial[:2])
            why = message.partition(": ")[2]
            assert int(line[0]) == status, (trial, line, message)
            # Each has its own way to quote odd bytes, and numbers of thousands of digits.
            assert line[2:] == why or "\\x" in line or " bits>" in why, (trial, line, message)
            results.append((status, why))
        return results

    return compared


def written(tokens, layout):
    answer = ("" if layout.answer == "bits" else " ").join(tokens)
    return (
        f"{layout.output.prefix}\n{str(len(tokens)) * layout.output.counted}\n{answer}\n".encode()
    )


@pytest.mark.long
def test_on_every_vector(verdicts):
    trials, are_valid, rng = [], [], Random(0)
    for name, problem in PROBLEMS.items():
        for test in json.loads((ROOT / "corpus" / "vectors" / f"{name}.json").read_text())["tests"]:
            instance = Instance(test["n"], list(map(int, test["values"])), test.get("target"))
            for answer in test["answers"]:
                form = (
                    rng.choice(("mask", "bits")) if answer["format"] == "mask" else answer["format"]
                )
                layout = layout_of(
                    problem, form, rng.choice(BATCHES), rng.choice(PREFIXES), rng.random() < 0.5
                )
                output = written(answer["tokens"], layout)
                trials.append((problem, layout, layout.write_input([instance]), output))
                are_valid.append(answer["valid"])
    assert [status == 0 for status, _ in verdicts(trials)] == are_valid


def changed(output, rng):
    """A word or a separator is replaced, dropped, doubled or moved, or a digit is changed."""
    parts = re.split(rb"( |\n)", output)
    for _ in range(rng.choice((0, 1, 1, 1, 2, 3))):
        k = rng.randrange(len(parts))
        parts[k] = rng.choice(
            (
                *(rng.choice(WORDS), rng.choice(parts), b"", parts[k] + b" " + parts[k]),
                *(rng.choice(WORDS) + parts[k], parts[k].replace(b"0", b"1", 1), parts[k][1:]),
            )
        )
    return b"".join(parts[: rng.randrange(len(parts))] if rng.random() < 0.05 else parts)


def fuzzed(seed, tries):
    rng = Random(seed)
    for problem, *settings in product(PROBLEMS.values(), FORMATS, BATCHES, PREFIXES, (False, True)):
        layout = layout_of(problem, *settings)
        for _ in range(tries):
            low, high = rng.choice(((0, None), (-2, 2), (-(2**63), 2**63 - 1)))
            domain = Domain(problem, min_value=low, max_value=high)
            sizes = [domain.next_size(rng.choice((1, 1, 2, 3, 4, 6, 11))) for _ in range(3)]
            sizes = sizes[: 1 if layout.batch == "none" else rng.randint(1, 3)]
            cases = [make_case(domain, "uniform", n, rng.getrandbits(32)).instance for n in sizes]
            right = layout.write_output(cases, [right_answer(problem, x) for x in cases])
            for _ in range(5):
                yield problem, layout, layout.write_input(cases), changed(right, rng)


@pytest.mark.long
def test_on_changed_answers_in_every_layout(verdicts):
    results = verdicts(list(fuzzed(seed=0, tries=6)))
    reasons = "\n".join({why for _, why in results})
    for reason in (
        *("is empty", "form feed", "must start with", "must stand before", "is not an integer"),
        *("length is missing", "length is given as", "one word", "-1 says", "'No' says"),
        *("chosen, not", "at least one must", "not in the input", "and the input has"),
        *(
            "mask has length",
            "neither 0 nor 1",
            "outside the range",
            "more than once",
            "the sum of",
        ),
    ):
        assert reason in reasons
    assert sum(status == 0 for status, _ in results) > len(results) / 10


SAVED_FORMS = (
    lambda text: text.replace(" ", ";"),
    lambda text: re.sub(r"(?m)(?<!Case )(?<![^ \n])-?[0-9]+(?= |$)", r'"\g<0>"', text),
    lambda text: text.replace("\n", " # 7 is a comment\r\n"),
    lambda text: f"\ufeffA title\n# and a comment\n{text}",
)


def without_the_documented_forms(output, layout):
    """What docs/formats.md lets a saved file have, taken out with no code of the reader's."""
    text = output.decode("utf-8-sig", errors="replace").replace("\r\n", "\n").replace("\r", "\n")
    prefix = r"\s+".join(map(re.escape, layout.output.prefix.split())) or "(?!)"
    text = re.sub(rf"(?<!\S){prefix}(?!\S)", " @ ", text)
    text = re.sub(r"\A(?:[^0-9@\n]*\n)*[^0-9@\n]*[^\W\d][^0-9@\n]*\n(?=\s*\S)", "", text)
    lines = []
    for line in text.split("\n"):
        words = line.split()
        if layout.answer == "mask" and re.fullmatch(r"(?:@ )?[01]+(?: @)?", " ".join(words)):
            words = words if layout.output.counted else list("".join(words))
        lines.append(" ".join(plainly(word, layout.answer) for word in words))
    return "\n".join(lines).replace("@", layout.output.prefix).encode()


def plainly(word, answer):
    number = re.fullmatch(r"([-+]?[0-9]{1,4000})(\.0+)?", word)
    if not number:
        return word
    return number[1] if answer == "bits" and not number[1].strip("01") else str(int(number[1]))


def is_accepted_by_check(problem, layout, given, output):
    cases = parse_instances(given, "in", problem, layout)
    try:
        return saved_fault(problem, cases, output, "out", layout) is None
    except InputError:
        return False


def flags_of(problem, layout):
    forms = {"answer": layout.answer, "prefix": layout.output.prefix, "batch": layout.batch}
    return {"problem": problem.name, "counted": layout.output.counted, **forms}


@pytest.mark.long
def test_the_strict_judge_always_agrees_with_the_checker(verdicts, egz):
    """Every output gets the judge's own assessment, and one in fifty goes through the command."""
    trials = list(fuzzed(seed=1, tries=6))
    for k, (trial, (status, _)) in enumerate(zip(trials, verdicts(trials), strict=True)):
        problem, layout, given, output = trial
        # These are rules of testlib's own, which no other system has.
        if re.search(rb"\f|\v|\A\xef\xbb\xbf", output):
            continue
        flags = flags_of(problem, layout) | {"strict": True}
        subject = subject_of(["cat", "out"], flags)
        *before, last = parse_instances(given, "in", problem, layout)
        whole = Input(last, "damaged", before=tuple(before))
        failure = assess(whole, Reply(output), subject.solver, subject.conditions).failure
        assert (failure is None) == (status == 0), trial
        if k % 50 == 0:
            Path("in").write_bytes(given)
            Path("out").write_bytes(output)
            once = flags | {"cases": "in", "budget": 0, "shrink_budget": 0}
            assert egz("judge", *flag_words(once), "--", "cat", "out").status == min(status, 1), (
                trial
            )


@pytest.mark.long
def test_check_differs_from_the_checker_only_on_the_documented_forms(verdicts):
    trials = list(fuzzed(seed=2, tries=6))
    more = []
    for trial, (status, _) in zip(trials, verdicts(trials), strict=True):
        problem, layout, given, output = trial
        is_accepted = is_accepted_by_check(*trial)
        assert is_accepted or status, trial
        if is_accepted and status:
            more.append((problem, layout, given, without_the_documented_forms(output, layout)))
    # For subset-sum, a blank line may also stand between all the answers.
    spaced = [(*trial[:3], trial[3].replace(b"\n\n", b"\n")) for trial in more]
    for trial, as_it_is, single_spaced in zip(more, verdicts(more), verdicts(spaced), strict=True):
        assert as_it_is[0] == 0 or single_spaced[0] == 0, trial
    assert len(more) > 100


@pytest.mark.parametrize("saved_as", SAVED_FORMS, ids=["semicolons", "quotes", "comments", "title"])
def test_check_takes_the_documented_forms_in_every_layout(saved_as):
    for problem, answer, batch, prefix in product(PROBLEMS.values(), FORMATS, BATCHES, ("", "Yes")):
        layout = layout_of(problem, answer, batch, prefix, counted=bool(prefix))
        sizes = (5,) if batch == "none" else (5, 2, 3)
        cases = [make_case(Domain(problem), "uniform", n, seed=n).instance for n in sizes]
        right = layout.write_output(cases, [right_answer(problem, x) for x in cases])
        saved = saved_as(right.decode()).encode()
        assert is_accepted_by_check(problem, layout, layout.write_input(cases), saved), saved


@pytest.mark.long
def test_a_bad_test_is_no_verdict_on_the_contestant(tmp_path):
    task = task_of(PROBLEMS["subset-sum"], batch="count")
    checker = build(program("checker.cpp", task), tmp_path / "checker")
    (tmp_path / "out").write_text("")
    for given, status in (
        *(("1 3 0 1 2", 0), ("1 3 0 1 3", 3), ("1 4 0 1 1 1", 3), ("1 1 0", 3), ("1 3 0 1", 3)),
        *(("1 3 0 1 2 5", 3), ("0", 3), ("", 3), (f"1 3 0 1 {2**63}", 3), (f"1 {2**61 - 1} 0", 3)),
    ):
        (tmp_path / "in").write_text(given)
        assert run(checker, tmp_path / "in", tmp_path / "out").returncode == status, given
