"""Running a saved input on a solver as its author would, with no code of the judge's."""

import subprocess
import sys
from pathlib import Path

COMMANDS = {
    ".c": ("cc -O2 -w -DONLINE_JUDGE Main.c", "./a.out"),
    ".cpp": ("c++ -O2 -w -std=gnu++14 Main.cpp", "./a.out"),
    ".rs": ("rustc -O --edition 2021 Main.rs", "./Main"),
    ".java": ("javac Main.java", "java -Xss256m Main"),
    ".js": ("true", "node --stack-size=100000 Main.js"),
    ".py": ("true", f"{sys.executable} Main.py"),
}
CALL = """
import importlib.util, sys
file, name, saved, call = sys.argv[1:]
spec = importlib.util.spec_from_file_location("solver", file)
spec.loader.exec_module(found := importlib.util.module_from_spec(spec))
for part in name.split("."):
    found = getattr(found() if isinstance(found, type) else found, part)
head, a = (list(map(int, line.split())) for line in open(saved))
n, target = head[0], head[1:]
answer = eval(f"found({call})")
answer = answer[1] if isinstance(answer, tuple) and answer[0] is True else answer
print(repr(answer if answer is None or isinstance(answer, str) else list(answer)))
"""


def output_of(solver, saved, folder, *, call="n, a, *target", files=None, seconds=60, megabytes=0):
    """What it prints or returns, and whether it ends well. None if it does not end."""
    if isinstance(solver, list):
        command = solver
    elif ".py:" in solver:
        command = [sys.executable, "-c", CALL, *solver.split(":"), saved, call]
    else:
        command = _built(solver, folder, call)
    if megabytes:
        command = ["sh", "-c", f'ulimit -v {megabytes * 1024:.0f}; exec "$@"', "sh", *command]
    data = Path(saved).read_bytes()
    if files:
        Path(folder, files[0]).write_bytes(data)
    try:
        ran = subprocess.run(command, input=data, capture_output=True, cwd=folder, timeout=seconds)
    except subprocess.TimeoutExpired:
        return None
    printed = Path(folder, files[1]).read_bytes() if files else ran.stdout
    return printed.decode().rstrip(), ran.returncode == 0


def _built(solver, folder, call):
    """A function gets a `main` that reads one case, and makes the call."""
    file, _, function = solver.partition(":")
    text, suffix = Path(file).read_text(), Path(file).suffix.replace(".hpp", ".cpp")
    if function and suffix == ".cpp":
        text = f"#include <bits/stdc++.h>\nusing namespace std;\n#define main theirs\n{text}\n"
        text += "#undef main\n#undef int\nint main() { int n; cin >> n; "
        text += "vector<long long> a(2 * n - 1); for (auto &x : a) cin >> x; "
        text += f'for (auto x : {call}) cout << x << " "; }}'
    elif function:
        text += "fn main() { let t = std::io::read_to_string(std::io::stdin()).unwrap(); "
        text += "let v: Vec<i64> = t.split_whitespace().map(|w| w.parse().unwrap()).collect(); "
        text += f'for x in {function}(v[0] as usize, &v[1..]) {{ print!("{{}} ", x); }} }}'
    Path(folder, f"Main{suffix}").write_text(text)
    build, run = COMMANDS[suffix]
    subprocess.run(build, shell=True, cwd=folder, check=True, capture_output=True)
    return ["sh", "-c", f"ulimit -s unlimited; exec {run}"]
