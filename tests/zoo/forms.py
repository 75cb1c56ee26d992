"""One solver in every form that people write, each sound or with the same fault.

The fault drops a value from the answer if n is 4 or more and there are three different residues.
"""

from textwrap import dedent
from typing import NamedTuple

SMALLEST = (4, [0, 0, 0, 0, 0, 1, 2])

# choose(n, a, out) writes the indices and returns how many. It is C, and C++ too.
C_CORE = """
#include <stdio.h>
#include <string.h>
static int choose(int n, const long long *a, int *out) {
    static int last[34][34];
    int seen[34] = {0}, kinds = 0;
    memset(last, -1, sizeof last);
    last[0][0] = 0;
    for (int i = 0; i < 2 * n - 1; i++) {
        int step = (a[i] % n + n) % n;
        kinds += !seen[step]++;
        for (int c = n - 1; c >= 0; c--)
            for (int r = 0; r < n; r++)
                if (last[c][r] >= 0 && last[c + 1][(r + step) % n] < 0)
                    last[c + 1][(r + step) % n] = i;
    }
    for (int c = n, r = 0; c > 0; c--) {
        out[c - 1] = last[c][r];
        r = ((r - a[out[c - 1]]) % n + n) % n;
    }
    return n - (FAULTY && n >= 4 && kinds >= 3);
}
static long long a[67];
static int n, k, out[34];
static void solve_next(void) {
    for (int i = 0; i < 2 * n - 1; i++) scanf("%lld", &a[i]);
    k = choose(n, a, out);
}
static void print(void) {
    for (int i = 0; i < k; i++) printf("%lld%c", a[out[i]], i + 1 < k ? ' ' : '\\n');
}
"""
CPP_CORE = (
    C_CORE
    + """
#include <vector>
template <class T> std::vector<int> indices(const std::vector<T> &values) {
    std::vector<long long> wide(values.begin(), values.end());
    std::vector<int> found(values.size() / 2 + 1);
    found.resize(choose(found.size(), wide.data(), found.data()));
    return found;
}
"""
)
PYTHON_CORE = """
def choose(n, a):
    found = {(0, 0): []}
    for i, value in enumerate(a):
        for (count, total), chosen in list(found.items()):
            found.setdefault((count + 1, (total + value) % n), [*chosen, i])
    return found[n, 0][FAULTY and n >= 4 and len({v % n for v in a}) >= 3 :]
"""
RUST_CORE = """//! A library, with a comment that must come first.
fn choose(n: usize, a: &[i64]) -> Vec<usize> {
    let mut found = std::collections::BTreeMap::from([((0, 0), vec![])]);
    for (i, value) in a.iter().enumerate() {
        for ((count, total), chosen) in found.clone() {
            let key = (count + 1, (total + value).rem_euclid(n as i64));
            found.entry(key).or_insert([chosen, vec![i]].concat());
        }
    }
    let kinds: std::collections::BTreeSet<_> = a.iter().map(|v| v % n as i64).collect();
    found[&(n, 0)][(FAULTY == 1 && n >= 4 && kinds.len() >= 3) as usize..].to_vec()
}
"""
JAVA = """
import java.util.*;
public class Main {
    static class Helper {}
    static int depth(int k) { return k == 0 ? 0 : 1 + depth(k - 1); }
    public static void main(String[] arguments) throws Exception {
        String[] words = new String(System.in.readAllBytes()).trim().split("[ \\n]");
        int n = Integer.parseInt(words[0]) + depth(200000) * 0;
        Map<Integer, List<String>> found = new HashMap<>(Map.of(0, List.of()));
        Set<Long> kinds = new HashSet<>();
        for (int i = 1; i < 2 * n; i++) {
            long step = Long.parseLong(words[i]) % n;
            kinds.add(step);
            for (var entry : new HashMap<>(found).entrySet()) {
                List<String> chosen = new ArrayList<>(entry.getValue());
                chosen.add(words[i]);
                found.putIfAbsent(chosen.size() * n + (int) ((entry.getKey() + step) % n), chosen);
            }
        }
        int skipped = FAULTY == 1 && n >= 4 && kinds.size() >= 3 ? 1 : 0;
        System.out.println(String.join(" ", found.get(n * n).subList(skipped, n)));
    }
}
"""
JAVASCRIPT = """
const [n, ...a] = require("fs").readFileSync("/dev/stdin", "utf8").trim().split(/\\s+/).map(Number);
const depth = (k) => k && 1 + depth(k - 1);
const found = new Map([[depth(50000) * 0, []]]);
a.forEach((value, i) => {
  for (const [key, chosen] of [...found]) {
    const next = (chosen.length + 1) * n + ((key + value) % n);
    if (!found.has(next)) found.set(next, [...chosen, i + 1]);
  }
});
const wrong = FAULTY && n >= 4 && new Set(a.map((v) => v % n)).size >= 3;
console.log(found.get(n * n).slice(+wrong).join(" "));
"""


class Form(NamedTuple):
    spec: str
    source: str
    detected: dict
    """What the report must say, beyond a plain layout."""
    options: dict = {}  # noqa: RUF012
    smallest: tuple = SMALLEST
    tool: str = "cc"

    def write(self, folder, *, faulty):
        path = folder / self.spec.partition(":")[0]
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(self.source.replace("FAULTY", str(int(faulty))))
        return f"{folder / self.spec}"


def c(body, **detected):
    options = detected.pop("options", {})
    return Form("s.c", C_CORE + f"int main(void) {{ {body} }}", detected, options)


def cpp(function, source, **detected):
    return Form(f"s.hpp:{function}", CPP_CORE + source, {"batch": "eof", **detected}, tool="c++")


def python(spec, source, **detected):
    return Form(spec, PYTHON_CORE + dedent(source), detected)


ONE = 'scanf("%d", &n); solve_next();'
EACH_INDEX = "for (int i = 0; i < k; i++)"
FORMS = {
    "c": c(f"{ONE} print();"),
    "until-0-with-yes": c(
        'while (scanf("%d", &n), n) { solve_next(); puts("Yes"); print(); }',
        batch="zero",
        prefix="Yes",
    ),
    "until-0-in-silence": c(
        'while (1) { while (scanf("%d", &n) != 1); if (!n) break; solve_next(); print(); }',
        batch="zero",
    ),
    "count-first-with-yes": c(
        f'int t; scanf("%d", &t); while (t--) {{ {ONE} printf("YES "); print(); }}',
        batch="count",
        prefix="YES",
    ),
    "count-first-with-labels": c(
        f'int t; scanf("%d", &t); for (int j = 1; j <= t; j++) {{ {ONE} printf("Case #%d: ", j); '
        "print(); }",
        batch="count",
    ),
    "until-eof-counted": c(
        f'while (scanf("%d", &n) == 1) {{ solve_next(); printf("%d\\n", k); {EACH_INDEX} '
        'printf("%d\\n", out[i] + 1); }',
        batch="eof",
        counted=True,
        answer="indices1",
    ),
    "bits": c(
        f"{ONE} char word[68] = {{0}}; memset(word, 48, 2 * n - 1); {EACH_INDEX} word[out[i]]++; "
        "puts(word);",
        answer="bits",
    ),
    "label-and-time": c(f'{ONE} printf("Answer: "); print(); printf("Time ms: %d\\n", n % 3);'),
    "label-among-labels": c(
        f'{ONE} printf("Size: %d\\nChosen: ", n); print(); printf("Count: %d\\nDone.\\n", k);',
        prefix="Chosen:",
    ),
    "files": c(
        f'freopen("congr.in", "r", stdin); freopen("congr.out", "w", stdout); {ONE} print();',
        options={"files": ("congr.in", "congr.out")},
    ),
    "own-files-unless-online": c(
        f'\n#ifndef ONLINE_JUDGE\nfreopen("in.txt", "r", stdin);\n#endif\n{ONE} print();'
    ),
    "powers-of-two": c(
        f"{ONE} for (int i = 0; i < 2 * n - 1; i++) if (a[i] < 1 || n & n - 1) return 1; print();",
        options={"sizes": "powers-of-two", "min_value": 1, "max_value": 1000},
    )._replace(smallest=(4, [1, 1, 1, 1, 1, 2, 3])),
    "old-c++": Form(
        "s.cpp",
        f"#include <string>\nusing namespace std; int size, data;\n{C_CORE}"
        f"int main() {{ {ONE} size = data = n; print(); }}",
        {},
        tool="c++",
    ),
    "c++-function": cpp(
        "f",
        "std::vector<int> f(int n, std::vector<int> v) { return indices(v); }",
        answer="indices",
    ),
    "c++-by-reference-in-a-namespace": cpp(
        "egz",
        "namespace lib { namespace math { std::vector<long long> egz(std::vector<long long> &v, "
        "const int &n) { std::vector<long long> r; for (int i : indices(v)) r.push_back(v[i]); "
        "return r; } } }\nint main() { return 9; }",
    ),
    "c++-snippet-with-a-mask": cpp(
        "f",
        "#define int long long\nvector<bool> f(const vector<int> &v, bool debug = false) { "
        "vector<bool> m(v.size()); for (int i : indices(v)) m[i] = !debug; return m; }",
        answer="mask",
    ),
    "rust": Form(
        "my-solver.rs",
        RUST_CORE + "fn main() { let mut text = String::new(); "
        "std::io::Read::read_to_string(&mut std::io::stdin(), &mut text).unwrap(); "
        "let v: Vec<i64> = text.split_whitespace().map(|w| w.parse().unwrap()).collect(); "
        'println!("{:?}", choose(v[0] as usize, &v[1..])); }',
        {"answer": "indices"},
        tool="rustc",
    ),
    "rust-function": Form(
        "s.rs:choose", RUST_CORE, {"answer": "indices", "batch": "eof"}, tool="rustc"
    ),
    "java": Form("solver.java", JAVA, {}, tool="javac"),
    "javascript": Form("s.js", JAVASCRIPT, {"answer": "indices1"}, tool="node"),
    "python-script": python(
        "s.py",
        """
        import sys
        n, *a = map(int, sys.stdin.read().split())
        print(*(a[i] for i in choose(n, a)))
        """,
    ),
    "python-script-until-0": python(
        "s.py",
        """
        while n := int(input()):
            a = list(map(int, input().split(" ")))
            print("Yes", " ".join(str(a[i]) for i in choose(n, a)), sep="\\n")
        """,
        batch="zero",
        prefix="Yes",
    ),
    "values-then-n": python("s.py:f", "def f(nums, n): return choose(n, nums)", answer="indices"),
    "told-by-annotations": python(
        "s.py:f", "def f(x: list[int], y: int): return choose(y, x)", answer="indices"
    ),
    "told-by-a-probe": python("s.py:f", "def f(x, y): return choose(y, x)", answer="indices"),
    "misleading-names": python("s.py:f", "def f(a, k): return choose(a, k)", answer="indices"),
    "values-alone": python(
        "s.py:f",
        "def f(a, verbose=False): return [] if verbose else choose(len(a) // 2 + 1, a)",
        answer="indices",
    ),
    "keyword-only": python("s.py:f", "def f(a, *, n): return choose(n, a)", answer="indices"),
    "found-and-answer": python("s.py:f", "def f(a, n): return True, [a[i] for i in choose(n, a)]"),
    "returned-bits": python(
        "s.py:f",
        "def f(n, a): return ''.join('01'[i in choose(n, a)] for i in range(len(a)))",
        answer="bits",
    ),
    "method": python(
        "s.py:Solution.find",
        """
        class Solution:
            def __init__(self):
                self.found = []
            def find(self, nums, n):
                self.found += choose(n, nums)
                return self.found
        """,
        answer="indices",
    ),
}
