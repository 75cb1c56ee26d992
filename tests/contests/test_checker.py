"""The exported checker against the oracle: the same verdict, and the same reason."""

import json
import re
from itertools import product
from random import Random

import pytest

from egz_contest.packages.programs import program
from egz_contest.protocols import testlib_verdict as oracle_verdict
from oracle.inputs.disguises import make_case
from oracle.inputs.domain import Domain
from oracle.inputs.large import right_answer
from oracle.inputs.problems import PROBLEMS, Instance
from oracle.tasks.layout import BATCHES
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
