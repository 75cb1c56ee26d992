// ---- testlib: checker [--testset NAME] [--group NAME] INPUT OUTPUT ANSWER [REPORT [-appes]]

// testlib skips a byte-order mark, and knows only four separators.
Verdict check_as_testlib(const vector<Case>& cases, string_view output) {
    if (output.find('\f') != output.npos || output.find('\v') != output.npos)
        return {BADLY_FORMED, "a form feed or a vertical tab is no separator"};
    return check(cases, output.substr(output.substr(0, 3) == "\xEF\xBB\xBF" ? 3 : 0));
}

// The jury's answer is checked too, unless it is empty.
void check_the_jury(const vector<Case>& cases, const string& answer) {
    if (is_blank(answer)) return;
    if (Verdict verdict = check_as_testlib(cases, answer); verdict.outcome != ACCEPTED)
        throw Verdict{BAD_TEST, "the jury's answer is wrong: " + verdict.why};
}

#if __has_include("testlib.h")
// A system that has this header may have changed it, to be called and answered in its own way.
#include "testlib.h"

string content_of(InStream& stream) {
    string text;
    while (!stream.eof()) text += stream.readChar();
    return text;
}

int main(int count, char** arguments) {
    registerTestlibCmd(count, arguments);
    Verdict verdict;
    try {
        vector<Case> cases = parse_test(content_of(inf));
        check_the_jury(cases, content_of(ans));
        verdict = check_as_testlib(cases, content_of(ouf));
    } catch (const Verdict& bad_test) {
        verdict = bad_test;
    }
    const TResult results[] = {_ok, _wa, _pe, _fail};
    quitf(results[verdict.outcome], "%s", verdict.why.c_str());
}

#else

Verdict judge(const vector<string>& files) try {
    bool is_known_mode = files.size() < 5 || files[4] == "-appes" || files[4] == "-APPES";
    if (files.size() < 2 || files.size() > 5 || !is_known_mode)
        return {BAD_TEST, "expected INPUT OUTPUT [ANSWER [REPORT [-appes]]]"};
    vector<Case> cases = read_test(files[0]);
    if (files.size() > 2) check_the_jury(cases, read_file(files[2]));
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

#endif
