// ---- Kattis: checker INPUT ANSWER FEEDBACK_DIR [anything], with the contestant's output on stdin

int main(int count, char** arguments) try {
    if (count < 4) throw Verdict{BAD_TEST, "expected INPUT ANSWER FEEDBACK_DIR"};
    std::ios::sync_with_stdio(false);
    Verdict verdict = check(read_test(arguments[1]), read_all(std::cin));
    std::ofstream feedback(string(arguments[3]) + "/judgemessage.txt");
    feedback << (verdict.outcome == ACCEPTED ? "ok" : "wrong answer: " + verdict.why) << std::endl;
    if (!feedback) throw Verdict{BAD_TEST, "cannot write into " + brief(arguments[3])};
    return verdict.outcome == ACCEPTED ? 42 : 43;
} catch (const Verdict& bad_test) {
    std::cerr << bad_test.why << '\n';
    return 2;
}
