"""The parts of `oracle.system` for other systems that can be tried on any, and the seam itself."""

import ast
import re
from pathlib import Path

import pytest

import oracle
from oracle.running.builds.languages import LANGUAGES
from oracle.system import endings, extras, files, shells
from oracle.system.processes import Ending
from oracle.system.sides import ready_among
from tests.processes import ROOT

SOURCES = [
    path for folder in ("egz_*", "fuzz", "oracle") for path in ROOT.glob(f"{folder}/**/*.py")
]
ONE_CASE = {"cases": [(1, [0])], "budget": 0, "shrink_budget": 0, "output": "{values}\n"}
pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


@pytest.fixture
def on_windows(monkeypatch):
    monkeypatch.setattr(shells, "_ON_WINDOWS", True)


def test_nothing_above_the_seam_asks_which_system_it_is_on():
    asks = re.compile(r"sys\.platform|os\.name\b|import platform|hasattr\((?:os|signal)\b")
    askers = {path for path in SOURCES if asks.search(path.read_text("utf-8"))}
    assert askers and all(path.is_relative_to(ROOT / "oracle" / "system") for path in askers)


def test_no_private_name_of_the_standard_library_is_used():
    public_in_spite_of_its_name = {"_exit", "_replace", "_asdict", "_fields", "_make"}
    nodes = [node for path in SOURCES for node in ast.walk(ast.parse(path.read_bytes()))]
    ours = {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    ours |= {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
    private = {node.attr for node in attributes if re.fullmatch(r"_[^_].*", node.attr)}
    assert private - ours <= public_in_spite_of_its_name


@pytest.mark.parametrize(
    ("word", "written"),
    [
        (r"C:\work\s.py:solve", r"C:\work\s.py:solve"),
        ("--max-n", "--max-n"),
        ("2.5", "2.5"),
        ("-1.5", '"-1.5"'),
        ("1e9", '"1e9"'),
        ("2,3", '"2,3"'),
        ("a b & c's (1).c", '"a b & c\'s (1).c"'),
        (r"{n}\n{values}\n", r'"{n}\n{values}\n"'),
    ],
)
def test_a_word_for_cmd_and_powershell(on_windows, word, written):
    assert shells.can_be_pasted([word]) and shells.joined([word]) == written


@pytest.mark.parametrize("word", ["%OS%", "$x", "a`b", 'a"b', "a“b", "a b\\", "", "a\x1b", "a\nb"])
def test_a_replay_that_one_of_them_would_change_is_written_in_python(on_windows, word):
    (finding,) = oracle.judge(["echo", "7", word], out="found", **ONE_CASE).findings
    assert eval(finding.replay).findings[0].output == finding.output


def test_each_compiler_writes_the_program_under_the_name_that_is_run():
    """On Windows that name has a suffix."""
    for language in LANGUAGES:
        assert ("{program}" in language.plumbing) == (language.run == "{program}")


def test_the_words_of_a_batch_file_stay_words(on_windows):
    assert shells.for_popen(["k.BAT", "a&b.kt"]).endswith('/c ""k.BAT" "a&b.kt""')
    with pytest.raises(oracle.InputError, match="cmd would change it"):
        shells.for_popen(["k.bat", "%OS%.kt"])


def test_output_in_the_code_page_of_the_system(monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "cp936")
    assert (
        shells.text_of("错误\r\n".encode("cp936")) == shells.text_of("错误\n".encode()) == "错误\n"
    )
    assert shells.text_of("错误".encode()[:-1]) == "错\ufffd"


def test_the_name_of_each_ending():
    assert list(map(endings.name_of, (3, -8, -200, 0xC00000FD, 0xC0001234))) == [
        *("exit status 3", "signal SIGFPE", "signal 200"),
        *("exception STACK_OVERFLOW", "exit status 0xC0001234"),
    ]


def test_a_missing_dll_is_no_crash(monkeypatch):
    monkeypatch.setenv("EGZ_PORTABLE", "0")
    ending = Ending(0xC0000135)
    monkeypatch.setattr("oracle.running.solvers.commands.Command.execute", lambda _: ending)
    with pytest.raises(oracle.InputError, match="a DLL that it needs is not on PATH"):
        oracle.judge(["true"], **ONE_CASE)


@pytest.mark.parametrize("can_grow", [True, False])
def test_a_crash_says_if_the_stack_could_not_grow(can_grow, monkeypatch):
    monkeypatch.setattr("oracle.judging.report.describing.can_allow_stack", lambda: can_grow)
    (finding,) = oracle.judge(["sh", "-c", "kill -SEGV $$"], **ONE_CASE).findings
    assert any("does not let the stack grow" in hint for hint in finding.hints) != can_grow


@pytest.fixture
def no_symbolic_links(monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(Path, "symlink_to", refuse)


def test_with_no_symbolic_links_a_command_still_reaches_its_files(no_symbolic_links):
    Path("tools").mkdir(), Path("answer").write_text("0\n")
    Path("tools/run.sh").write_text("cat answer > a.out")
    assert oracle.judge(["sh", "tools/run.sh"], files=("a.in", "a.out"), **ONE_CASE).passed
    assert not files.link(Path("other"), Path("tools"))


def test_more_connections_than_windows_can_wait_for():
    from multiprocessing import Pipe

    pipes = [Pipe() for _ in range(130)]
    pipes[-1][1].send("done")
    assert ready_among([near for near, _ in pipes], 0) == [pipes[-1][0]]


@pytest.mark.parametrize(
    ("name", "value", "here"),
    [
        ("platform.system", lambda: "Darwin", "macOS"),
        ("platform.libc_ver", lambda: ("", ""), "Linux without glibc"),
        ("sysconfig.get_config_var", lambda name: 1, "a free-threaded Python"),
        ("oracle.system.extras._NEWEST_PYTHON", (3, 10), "Python 3."),
    ],
)
def test_each_reason_for_no_atheris(name, value, here, monkeypatch):
    monkeypatch.setattr("platform.machine", lambda: "x86_64")
    monkeypatch.setattr(name, value)
    said = extras.why_it_is_missing("fuzz", "egz fuzz")
    assert f"atheris has no build for {here}" in said and "pip" not in said
