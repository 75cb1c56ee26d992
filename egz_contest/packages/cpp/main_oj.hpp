// ---- online-judge-tools: checker INPUT ACTUAL [EXPECTED]. Many answers are right, so EXPECTED is not read.

int main(int count, char** arguments) try {
    if (count != 3 && count != 4) throw Verdict{BAD_TEST, "expected INPUT ACTUAL [EXPECTED]"};
    Verdict verdict = check(read_test(arguments[1]), read_file(arguments[2]));
    std::cout << (verdict.outcome == ACCEPTED ? "ok" : "wrong answer: " + verdict.why) << '\n';
    return verdict.outcome == ACCEPTED ? 0 : 1;
} catch (const Verdict& bad_test) {
    std::cerr << bad_test.why << '\n';
    return 2;
}
