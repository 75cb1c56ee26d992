// ---- testlib: checker [--testset NAME] [--group NAME] INPUT OUTPUT ANSWER [REPORT [-appes]]

// testlib skips a byte-order mark, and knows only four separators.
Verdict check_as_testlib(const vector<Case>& cases, string_view output) {
    if (output.find('\f') != output.npos || output.find('\v') != output.npos)
        return {BADLY_FORMED, "a form feed or a vertical tab is no separator"};
    return check(cases, output.substr(output.substr(0, 3) == "\xEF\xBB\xBF" ? 3 : 0));
}

// The jury's answer is checked too, unless it is empty.
Verdict judge(const vector<string>& files) try {
    bool is_known_mode = files.size() < 5 || files[4] == "-appes" || files[4] == "-APPES";
    if (files.size() < 2 || files.size() > 5 || !is_known_mode)
        return {BAD_TEST, "expected INPUT OUTPUT [ANSWER [REPORT [-appes]]]"};
    vector<Case> cases = read_test(files[0]);
    if (string jury = files.size() > 2 ? read_file(files[2]) : ""; !is_blank(jury))
        if (Verdict verdict = check_as_testlib(cases, jury); verdict.outcome != ACCEPTED)
            return {BAD_TEST, "the jury's answer is wrong: " + verdict.why};
    std::ifstream output(files[1], std::ios::binary);
    return output ? check_as_testlib(cases, read_all(output)) : Verdict{BADLY_FORMED, "there is no output file"};
} catch (const Verdict& verdict) {
    return verdict;
}

string as_xml(Outcome outcome, const string& message) {
    const string names[] = {"accepted", "wrong-answer", "presentation-error", "fail"};
    string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?><result outcome=\"" + names[outcome] + "\">";
    for (char c : message) xml += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : string(1, c);
    return xml + "</result>";
}

int main(int count, char** arguments) {
    vector<string> files;
    for (int k = 1; k < count; k++) {
        string word = arguments[k];
        if ((word == "--testset" || word == "--group") && k + 1 < count) k++;
        else files.push_back(word);
    }
    Verdict verdict = judge(files);
    const string headings[] = {"ok", "wrong answer: ", "wrong output format: ", "fail: "};
    string message = headings[verdict.outcome] + verdict.why;
    std::cerr << message << '\n';
    if (files.size() == 4 || files.size() == 5) {
        std::ofstream report(files[3]);
        report << (files.size() == 5 ? as_xml(verdict.outcome, message) : message) << std::endl;
        if (!report) {
            std::cerr << "fail: cannot write " << brief(files[3]) << '\n';
            return BAD_TEST;
        }
    }
    return verdict.outcome;
}
