"""`egz fuzz` on C and C++. The example in the manual finds a fault behind four equalities."""

import re
from functools import partial
from random import Random

import pytest

from fuzz.decoding import encode_instance
from fuzz.mutator import Mutator
from fuzz.native.feedback import Feedback
from fuzz.native.guessing import guess
from fuzz.native.program import Instrumented
from fuzz.native.target import NativeSolver
from oracle.inputs.domain import Domain
from oracle.inputs.problems import Instance
from oracle.judging.options import Options
from oracle.judging.runs.assessing import Conditions
from oracle.running.workers.limits import Limits
from oracle.running.workers.worker import Worker
from oracle.running.workers.workspace import Workspace
from tests.layouts import layout_of
from tests.marks import long
from tests.processes import run_egz
from tests.zoo.mutants import SOLVERS

pytest.importorskip("atheris")
SOUND = SOLVERS["bisection"].read_text()
LIBRARY = """#include <vector>
std::vector<int> first(int n, std::vector<long long> a) {
    if (a[0] == 777777777) return {int(a[1])};
    return {0};
}
"""


def planted(statement):
    """The sound solver, with one more statement between solving and printing."""
    return SOUND.replace("    solve(n, members);", f"    solve(n, members);\n{statement}")


@pytest.mark.parametrize(
    "operands",
    [
        lambda n, a: (n, 9),
        lambda n, a: (17, 2 * n - 1),
        lambda n, a: (271828, a[2]),
        lambda n, a: (a[4], a[0] + 1729),
        lambda n, a: (a[1] + a[2], 123456),
        lambda n, a: (a[1] - a[3], 77),
        lambda n, a: (a[3] % 1000, 7),
        lambda n, a: (a[3] * 3, 999999),
        lambda n, a: (a[0] ^ 0x5555, 0x123456),
    ],
)
def test_operands_alone_soon_lead_to_the_change_that_makes_them_equal(operands):
    instance, rng = Instance(3, [5001, 6002, 7003, 8004, 8004]), Random(0)
    mutator, held = Mutator(Domain(max_value=10**9)), 0
    for _ in range(200):
        mutator.grant(
            guess(mutator.domain, encode_instance(instance), [operands(*instance[:2])], rng)
        )
        held += len(set(operands(mutator.n, mutator.values))) == 1
    assert held >= 3


@pytest.mark.long
def test_a_sound_solver_passes_is_not_edited_and_keeps_its_corpus(tmp_path):
    (tmp_path / "s.c").write_text(SOUND)
    run = run_egz(tmp_path, "fuzz", "s.c", "--budget", 1)
    assert (run.returncode, run.stderr) == (0, "") and (tmp_path / "s.c").read_text() == SOUND
    assert int(re.search(r"(\d+) features", run.stdout)[1]) > 100
    corpus = set((tmp_path / "egz-fuzz" / "s.c.egz" / "corpus").iterdir())
    assert run_egz(tmp_path, "fuzz", "s.c", "--budget", 1, "--jobs", 2).returncode == 0
    assert sum(path.exists() for path in corpus) > 20


@pytest.mark.parametrize(
    ("statement", "finding"),
    [
        long("int t[2] = {0}; if (given[0] == 4242) chosen[n] = t[n + 1];", "s.c:"),
        long("if (given[0] == 4242) for (volatile int k = 0;;) k = 1;", "more than 0.3 s"),
        long("if ((given[0] == 4242) & (value[0] > -1)) exit(0);", "it printed nothing"),
    ],
)
def test_however_a_program_fails_the_judge_reports_it(tmp_path, statement, finding):
    (tmp_path / "s.c").write_text(planted(statement))
    flags = ["--max-n", 1, "--max-value", 10**6, "--time-limit", 0.3, "--answer", "values"]
    run = run_egz(tmp_path, "fuzz", "s.c", *flags, "--budget", 240)
    assert (
        (run.returncode, run.stderr) == (1, "") and finding in run.stdout and "4242" in run.stdout
    )


@pytest.mark.long
def test_a_library_function(tmp_path):
    (tmp_path / "l.hpp").write_text(LIBRARY)
    flags = ["--max-n", 1, "--max-value", "1e9", "--answer", "indices", "--budget", 240]
    run = run_egz(tmp_path, "fuzz", "l.hpp:first", *flags)
    assert run.returncode == 1 and "undefined behaviour" in run.stdout and "l.hpp:3" in run.stdout


@pytest.mark.long
def test_a_program_gets_its_own_layout_and_files(tmp_path):
    opens = (
        'freopen("a.in", "r", stdin), freopen("a.out", "w", stdout), scanf("%d", &n), puts("Yes");'
    )
    (tmp_path / "s.c").write_text(SOUND.replace("    int n;\n", f"    int n;\n{opens}\n"))
    flags = ["--files", "a.in", "a.out", "--batch", "count", "--no-sanitize", "--budget", 1]
    run = run_egz(tmp_path, "fuzz", "s.c", *flags)
    assert run.returncode == 0 and not (tmp_path / "a.in").exists(), run.stdout + run.stderr


@pytest.fixture
def served(tmp_path):
    """Runs a source once for each request, and gives each run's exit code and output."""

    def run(name, source, reusing, **options):
        (path := tmp_path / name).write_text(source)
        program = Instrumented(str(path), Options(**options))
        with Worker(program) as worker:
            return worker.ask(partial(outputs_of, reusing=reusing), Limits(600, 2048))

    return run


def outputs_of(program, workspace, reusing):
    program.serve(Feedback(Domain()))
    outputs = []
    for k, program.reuses_a_process in enumerate(reusing):
        program.prepare([Instance(1, [k])], layout_of(), True)
        reply = program.run()
        outputs.append(reply.fault.cause if reply.fault else reply.result.decode().split())
    return outputs


STATEFUL = """#include <iostream>
#include <vector>
#include <unistd.h>
int calls = 5, table[1 << 22];
std::vector<int> seen%s;
int main() {
    std::ios::sync_with_stdio(false);
    int n, k, rest;
    std::cin >> n >> k >> rest;
    seen.push_back(k);
    std::cout << getpid() << ' ' << k << ' ' << ++calls << ++table[3 << 20] << seen.size() << '\\n';
    if (k == 2) exit(0);
    return k == 5 ? 9 : 0;
}
"""


@pytest.mark.parametrize("no_sanitize", [long(True), False])
def test_a_lasting_process_starts_each_run_as_a_fresh_one_would(served, no_sanitize):
    reusing = [True, True, True, True, False, True, True, False]
    *ran, crash, after, last = served("s.cpp", STATEFUL % "", reusing, no_sanitize=no_sanitize)
    assert [said[1:] for said in (*ran, after, last)] == [[k, "611"] for k in "0123467"]
    assert len({said[0] for said in ran[:4]}) == 1 and crash == "exit status 9"
    assert len({ran[0][0], ran[4][0], after[0], last[0]}) == 4


@pytest.mark.long
def test_no_process_lasts_if_a_constructor_has_used_the_heap(served):
    first, second = served("s.cpp", STATEFUL % "(3)", [True, True])
    assert first[0] != second[0] and first[2] == second[2] == "614"


@pytest.mark.long
def test_a_constructor_reads_the_input_of_its_own_run(served):
    source = '#include <cstdio>\nint k, got = std::scanf("%*d %d", &k);\n'
    source += 'int main() { std::printf("%d", k); }'
    assert served("s.cpp", source, [False, True, True, False]) == [["0"], ["1"], ["2"], ["3"]]


@pytest.mark.parametrize(
    "mischief",
    ["exit(0)", long("for (;;) pause()"), long('for (;;) puts("a flood of output, on and on")')],
)
def test_what_fails_only_in_a_lasting_process_is_no_finding(tmp_path, mischief):
    statement = f'if (getenv("SEEN")) {mischief};\nsetenv("SEEN", "", 1);'
    (tmp_path / "s.c").write_text("#include <unistd.h>\n" + planted(statement))
    run = run_egz(tmp_path, "fuzz", "s.c", "--max-n", 5, "--budget", 1, "--time-limit", 2)
    assert (run.returncode, run.stderr) == (0, ""), run.stdout
    assert "no coverage" not in run.stdout and not list(tmp_path.glob("egz-fuzz/*/failures/*"))


def test_what_it_cannot_see_into_is_refused(egz, tmp_path):
    (tmp_path / "s.c").write_text("int main() { return 0; }")
    assert "FILE.c, FILE.cpp" in egz("fuzz", "s.rs").err
    assert "no such file" in egz("fuzz", "none.c").err
    run = egz("fuzz", "s.c", "--build", "true; cc {source} -o {output}")
    assert run.status == 2 and "cannot see into s.c, as --build does not give" in run.err


def test_the_watchdog_sees_how_much_the_program_prints(tmp_path):
    """It runs in the parent, where the program is never started."""
    (path := tmp_path / "s.c").write_text("int main() { return 0; }")
    program = Instrumented(str(path), Options(no_sanitize=True))
    target, workspace = (
        NativeSolver("s.c", Conditions((layout_of(),), Limits(5, 2048)), Domain(), program=program),
        Workspace(),
    )
    workspace.stdout.replace(b"flood")
    assert target.output_size(workspace) == 5
    workspace.close()
