// What is wrong with an output, if anything. Any right answer is accepted. The function check, last in
// this part, takes each case through the steps above it. The settings decide which branches apply.

#include <algorithm>
#include <charconv>
#include <fstream>
#include <iostream>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

using std::string, std::string_view, std::to_string, std::vector;

enum Outcome { ACCEPTED, INCORRECT, BADLY_FORMED, BAD_TEST };

// Every verdict but ACCEPTED is thrown.
struct Verdict {
    Outcome outcome;
    string why;
};

struct Case {
    long long n, target;
    vector<long long> values;
};

constexpr bool IS_EGZ = PROBLEM == "egz", IS_SUBSET_SUM = PROBLEM == "subset-sum";
constexpr bool IS_MASK = ANSWER == "mask" || ANSWER == "bits";
constexpr string_view GIVES_UP = " says that there is no solution, but there always is one";

// ---- Words

bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

// Removes it from the text. It is empty if there is none.
string_view take_word(string_view& text) {
    while (!text.empty() && is_space(text[0])) text.remove_prefix(1);
    size_t length = 0;
    while (length < text.size() && !is_space(text[length])) length++;
    string_view word = text.substr(0, length);
    text.remove_prefix(length);
    return word;
}

bool is_blank(string_view text) { return take_word(text).empty(); }

vector<string_view> words_of(string_view text) {
    vector<string_view> words;
    for (string_view word; !(word = take_word(text)).empty();) words.push_back(word);
    return words;
}

bool has_digits_up_to(char highest, string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), [=](char c) { return c >= '0' && c <= highest; });
}

// An integer has one spelling: no plus sign, no leading zero and no -0.
bool is_integer(string_view word) {
    string_view digits = word.substr(word.substr(0, 1) == "-");
    return word == "0" || (has_digits_up_to('9', digits) && digits[0] != '0' && word.size() <= 4001);
}

// Nothing if it does not fit, so that no number wraps around to a right one.
std::optional<long long> value_of(string_view word) {
    long long value = 0;
    auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
    return value;
}

// A contestant's text, short and in printable ASCII.
string brief(string_view text) {
    if (text.size() > 44) return brief(text.substr(0, 28)) + "..." + brief(text.substr(text.size() - 12));
    string shown;
    for (char c : text) {
        unsigned byte = static_cast<unsigned char>(c);
        if (byte >= ' ' && byte <= '~') shown += c;
        else shown += {'\\', 'x', "0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    }
    return shown;
}

string in_quotes(string_view text) { return brief("'" + string(text) + "'"); }

string plural(size_t count, const string& noun) {
    return to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

// ---- The test

string read_all(std::istream& stream) {
    std::ostringstream text;
    text << stream.rdbuf();
    return text.str();
}

string read_file(const string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw Verdict{BAD_TEST, "cannot read " + brief(path)};
    return read_all(file);
}

long long take_number(string_view& test) {
    if (auto value = value_of(take_word(test))) return *value;
    throw Verdict{BAD_TEST, "the test lacks a number, or has one that does not fit in 64 bits"};
}

long long residue(long long value, long long n) { return (value % n + n) % n; }

// The limits are for the validator to check. This needs only what makes a solution exist.
vector<Case> parse_test(string_view test) {
    vector<Case> cases;
    auto require = [](bool holds) {
        if (!holds) throw Verdict{BAD_TEST, "the test is no valid input of this problem"};
    };
    long long count = BATCH == "count" ? take_number(test) : 1;
    while (BATCH == "zero" || (BATCH == "eof" ? !is_blank(test) : static_cast<long long>(cases.size()) < count)) {
        long long n = take_number(test), target = IS_SUBSET_SUM ? take_number(test) : 0;
        if (BATCH == "zero" && n == 0 && target == 0) break;
        require(n >= (IS_SUBSET_SUM ? 2 : 1) && n <= 100'000'000);
        for (long long d = 2; IS_SUBSET_SUM && d * d <= n; d++) require(n % d != 0);
        cases.push_back({n, residue(target, n), {}});
        for (long long left = IS_EGZ ? 2 * n - 1 : IS_SUBSET_SUM ? n - 1 : n; left > 0; left--) {
            cases.back().values.push_back(take_number(test));
            require(!IS_SUBSET_SUM || cases.back().values.back() % n != 0);
        }
    }
    require(!cases.empty() && is_blank(test));
    return cases;
}

vector<Case> read_test(const string& path) { return parse_test(read_file(path)); }

// ---- From the output to the numbers of one answer

bool take_prefix(string_view& text) {
    string_view rest = text, wanted = PREFIX;
    while (!is_blank(wanted))
        if (take_word(rest) != take_word(wanted)) return false;
    text = rest;
    return true;
}

// An answer ends before the next prefix, or after as many words as it must have, or with its line.
// The last one takes all that is left.
vector<string_view> take_answer(string_view& output, const Case& given, bool is_last) {
    if (!take_prefix(output)) {
        if (is_blank(output)) throw Verdict{BADLY_FORMED, in_quotes(PREFIX) + " must stand before each answer"};
        throw Verdict{BADLY_FORMED, "the output must start with " + in_quotes(PREFIX)};
    }
    if (is_last) return words_of(output);
    vector<string_view> words;
    auto take = [&] { words.push_back(take_word(output)); };
    if (!PREFIX.empty()) {
        for (string_view rest = output; !is_blank(rest) && !take_prefix(rest); rest = output) take();
    } else if (IS_EGZ || IS_MASK || COUNTED) {
        if (COUNTED && !is_blank(output)) take();
        long long width = ANSWER == "bits" ? 1 : IS_MASK ? static_cast<long long>(given.values.size()) : given.n;
        if (!IS_EGZ && !IS_MASK) width = words.empty() || words[0].size() > 9 ? 0 : value_of(words[0]).value_or(0);
        for (; width > 0 && !is_blank(output); width--) take();
    } else {
        do {
            string_view line = output.substr(0, output.find('\n'));
            output.remove_prefix(std::min(line.size() + 1, output.size()));
            words = words_of(line);
        } while (words.empty() && !IS_SUBSET_SUM && !output.empty());
    }
    return words;
}

// Without the answer's length, and with bits spelled out.
vector<string_view> numbers_in(vector<string_view> words) {
    bool is_one_word = words.size() == (COUNTED ? 2 : 1);
    if (ANSWER == "bits" && !words.empty() && has_digits_up_to('1', words.back())) {
        string_view bits = words.back();
        words.pop_back();
        for (size_t k = 0; k < bits.size(); k++) words.push_back(bits.substr(k, 1));
    }
    for (string_view word : words)
        if (!is_integer(word)) throw Verdict{BADLY_FORMED, in_quotes(word) + " is not an integer"};
    if (COUNTED) {
        if (words.empty()) throw Verdict{INCORRECT, "the answer's length is missing"};
        if (words.size() == 1 && words[0] == "-1") throw Verdict{INCORRECT, "-1" + string(GIVES_UP)};
        if (string length = to_string(words.size() - 1); words[0] != length)
            throw Verdict{INCORRECT, "the answer's length is given as " + brief(words[0]) + ", and it is " + length};
        words.erase(words.begin());
    }
    if (ANSWER == "bits" && !words.empty() && !is_one_word)
        throw Verdict{BADLY_FORMED, "the answer must be one word of 0s and 1s"};
    return words;
}

// ---- From the numbers to the chosen values

void require_count(const Case& given, size_t count) {
    if (IS_EGZ && count != static_cast<size_t>(given.n))
        throw Verdict{INCORRECT, plural(count, "value") + " chosen, not " + to_string(given.n)};
    if (!IS_SUBSET_SUM && count == 0) throw Verdict{INCORRECT, "0 values chosen, and at least one must be"};
}

vector<long long> chosen_by_value(const Case& given, const vector<string_view>& numbers) {
    vector<long long> offered = given.values, chosen;
    for (string_view number : numbers)
        if (auto value = value_of(number)) chosen.push_back(*value);
    std::sort(offered.begin(), offered.end());
    std::sort(chosen.begin(), chosen.end());
    bool are_all_there =
        chosen.size() == numbers.size() && std::includes(offered.begin(), offered.end(), chosen.begin(), chosen.end());
    for (size_t k = 0; !are_all_there && k < numbers.size(); k++) {
        string_view number = numbers[k];
        auto copies_in = [value = value_of(number)](const vector<long long>& sorted) {
            auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
            return static_cast<size_t>(last - first);
        };
        size_t have = copies_in(offered), used = copies_in(chosen);
        if (have == 0) throw Verdict{INCORRECT, "the value " + brief(number) + " is not in the input"};
        if (used > have)
            throw Verdict{INCORRECT, "the value " + brief(number) + " is used " + plural(used, "time") +
                                            ", and the input has " + to_string(have)};
    }
    return chosen;
}

vector<long long> chosen_by_mask(const Case& given, const vector<string_view>& mask) {
    if (mask.size() != given.values.size())
        throw Verdict{INCORRECT,
                      "the mask has length " + to_string(mask.size()) + ", not " + to_string(given.values.size())};
    vector<long long> chosen;
    for (size_t i = 0; i < mask.size(); i++) {
        if (mask[i] == "1") chosen.push_back(given.values[i]);
        else if (mask[i] != "0")
            throw Verdict{INCORRECT, "the mask holds " + brief(mask[i]) + ", which is neither 0 nor 1"};
    }
    return chosen;
}

vector<long long> chosen_by_index(const Case& given, const vector<string_view>& numbers) {
    require_count(given, numbers.size());
    long long first = ANSWER == "indices1", last = first + static_cast<long long>(given.values.size()) - 1;
    vector<bool> is_used(given.values.size());
    vector<long long> chosen;
    for (string_view number : numbers) {
        long long index = value_of(number).value_or(-1);
        if (index < first || index > last)
            throw Verdict{INCORRECT, "index " + brief(number) + " is outside the range " + to_string(first) +
                                            " to " + to_string(last)};
        size_t i = static_cast<size_t>(index - first);
        if (is_used[i]) throw Verdict{INCORRECT, "index " + brief(number) + " is used more than once"};
        is_used[i] = true;
        chosen.push_back(given.values[i]);
    }
    return chosen;
}

// ---- The verdict

void check_answer(const Case& given, const vector<string_view>& numbers) {
    bool is_a_value = ANSWER == "values" && std::count(given.values.begin(), given.values.end(), -1) > 0;
    if (numbers.size() == 1 && numbers[0] == "-1" && !is_a_value) throw Verdict{INCORRECT, "-1" + string(GIVES_UP)};
    auto chosen = (ANSWER == "values" ? chosen_by_value : IS_MASK ? chosen_by_mask : chosen_by_index)(given, numbers);
    require_count(given, chosen.size());
    long long sum = 0;
    for (long long value : chosen) sum = residue(sum + value % given.n, given.n);
    if (sum != given.target)
        throw Verdict{INCORRECT, "the sum of the " + plural(chosen.size(), "chosen value") + " is " +
                                        to_string(sum) + " (mod " + to_string(given.n) + "), not " +
                                        to_string(given.target)};
}

Verdict check(const vector<Case>& cases, string_view output) {
    if (!IS_SUBSET_SUM && is_blank(output)) return {BADLY_FORMED, "the output is empty"};
    string_view rest = output;
    for (size_t k = 0; k < cases.size(); k++) {
        try {
            check_answer(cases[k], numbers_in(take_answer(rest, cases[k], k + 1 == cases.size())));
        } catch (const Verdict& verdict) {
            // Where each answer starts with "Yes", a "No" is a wrong answer and not a badly formed one.
            if (verdict.outcome == BADLY_FORMED && !PREFIX.empty())
                for (string_view word : words_of(output))
                    if (word == "No" || word == "NO" || word == "no" || word == "nO")
                        return {INCORRECT, in_quotes(word) + string(GIVES_UP)};
            return {verdict.outcome, (cases.size() > 1 ? "case " + to_string(k + 1) + ": " : "") + verdict.why};
        }
    }
    return {ACCEPTED, ""};
}
