"""A function in Java or Kotlin can be named, as one in C++ can."""

import pytest

import oracle
from oracle import InputError

pytestmark = pytest.mark.long
CASES = {"cases": [(2, [1, 0, 3]), (2, [4, 6, 5])], "budget": 0, "shrink_budget": 0, "max_n": 2}

# For n = 2, two of the three values have the same parity.
JAVA = """package my.code;
import java.util.*;
public class Pairs {
    static int[] solve(int n, long[] a) {
        System.out.println("1 2 3");
        return (a[0] - a[1]) % 2 == 0 ? new int[] {0, 1} : (a[0] - a[2]) % 2 == 0 ? new int[] {0, 2} : new int[] {1, 2};
    }
    private List<Integer> ofAList(List<Integer> a) {
        int[] places = solve(2, a.stream().mapToLong(x -> x).toArray());
        return Arrays.asList(places[0], places[1]);
    }
    static boolean[] subset(int[] a, long p, int target) { return new boolean[] {target == 1}; }
    static Optional<int[]> none(int[] a, int n) { return Optional.empty(); }
    static int[] raises(int[] a) { return new int[] {a[3]}; }
    static int[] ofText(String a) { return null; }
    static class Other { static int[] solve(int[] a) { return new int[] {0, 1}; } }
}
"""
KOTLIN = """
fun solve(n: Int, a: List<Long>): List<Int> =
    listOf(listOf(0, 1), listOf(0, 2), listOf(1, 2)).first { (a[it[0]] + a[it[1]]) % n == 0L }
object Single { fun inAnObject(a: LongArray) = solve(2, a.toList()).toIntArray() }
class Host { companion object { fun hosted(a: Array<Int>, n: Long) = solve(2, a.map { it.toLong() }) } }
"""


@pytest.fixture
def judge(tmp_path, require):
    (tmp_path / "Pairs.java").write_text(JAVA)
    (tmp_path / "pairs.kt").write_text(KOTLIN)

    def call(spec, **options):
        require("kotlinc" if ".kt" in spec else "javac")
        return oracle.judge(f"{tmp_path}/{spec}", **{"answer": "indices", **CASES, **options})

    return call


def test_a_java_function_is_called_in_any_of_its_forms(judge):
    assert judge("Pairs.java:solve", max_value=10**18)
    assert judge("Pairs.java:Pairs.ofAList")
    assert judge("Pairs.java:solve", max_count=4, cases=[(2, [1, 0, 3, 8])])
    cases = [(2, [1], 0), (2, [1], 1)]
    assert judge("Pairs.java:subset", problem="subset-sum", answer="mask", cases=cases)


def test_a_faulty_java_function_gets_its_finding(judge):
    assert judge("Pairs.java:Other::solve").findings[0].cause == "sum"
    assert judge("Pairs.java:none").findings[0].cause == "no-answer"
    (finding,) = judge("Pairs.java:raises").findings
    assert finding.kind == "crash" and "Pairs.java:14" in finding.stderr


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("ofText", {}, r"ofText must take \(n, values\)"),
        ("asList", {}, "there is no function asList"),
        ("Missing.solve", {}, "there is no class Missing"),
        ("ofAList", {"max_value": 2**31}, "holds -2147483648 to 2147483647"),
        ("solve", {"build": "true"}, "cannot be named with --build"),
        ("solve", {"piece": "trim"}, "a piece reads its state from stdin"),
    ],
)
def test_a_java_function_that_cannot_be_called_is_a_clear_error(judge, name, options, message):
    with pytest.raises(InputError, match=message):
        judge(f"Pairs.java:{name}", **options)


def test_a_kotlin_function_may_stand_alone_or_in_an_object(judge):
    for name in ("solve", "inAnObject", "Host.hosted"):
        assert judge(f"pairs.kt:{name}"), name
