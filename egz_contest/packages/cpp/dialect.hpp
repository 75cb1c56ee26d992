#include <charconv>
#include <cstdio>
#include <cstring>
#include <string>
#include <vector>

// Input and output go in blocks, since scanf alone would take longer than all the rest.
// At the end of the file, this gives 0.
long long read_number() {
    static char block[1 << 16], *next = block, *end = block;
    for (;; next++) {
        if (end - next < 32 && !std::feof(stdin)) {
            size_t left = end - next;
            next = static_cast<char*>(std::memmove(block, next, left));
            end = block + left + std::fread(block + left, 1, sizeof block - 32, stdin);
            *end = 0;
        }
        if (next == end) return 0;
        if (*next > ' ') break;
    }
    bool is_negative = *next == '-';
    // Built downwards, because the least 64-bit integer has no positive twin.
    long long negated = 0;
    char* digit = next + is_negative;
    for (; *digit >= '0'; digit++) negated = 10 * negated - (*digit - '0');
    next = digit;
    return is_negative ? negated : -negated;
}

// Writes number_at(0) to number_at(count - 1).
template <class NumberAt>
void write_line(size_t count, NumberAt number_at, bool has_spaces = true) {
    static char block[1 << 16];
    char* end = block;
    for (size_t k = 0; k < count; k++) {
        if (k > 0 && has_spaces) *end++ = ' ';
        end = std::to_chars(end, end + 20, number_at(k)).ptr;
        if (end > block + sizeof block - 32) std::fwrite(block, 1, end - block, stdout), end = block;
    }
    *end++ = '\n';
    std::fwrite(block, 1, end - block, stdout);
}

void write_answer(const std::vector<long long>& values, const std::vector<int>& chosen) {
    bool is_mask = ANSWER == "mask" || ANSWER == "bits";
    size_t count = is_mask ? values.size() : chosen.size();
    if (!PREFIX.empty()) std::puts(std::string(PREFIX).c_str());
    if (COUNTED) std::printf("%zu\n", count);
    if (is_mask) {
        std::vector<char> mask(count);
        for (int i : chosen) mask[i] = 1;
        write_line(count, [&](size_t k) { return static_cast<int>(mask[k]); }, ANSWER == "mask");
    } else if (ANSWER == "values") {
        write_line(count, [&](size_t k) { return values[chosen[k]]; });
    } else {
        write_line(count, [&](size_t k) { return chosen[k] + (ANSWER == "indices1"); });
    }
}

// A template, so that only the call which fits the problem is compiled.
template <class Values>
std::vector<int> solve_case(int n, const Values& values, [[maybe_unused]] long long target) {
    if constexpr (PROBLEM == "subset-sum") return egz::solve(n, values, target);
    else return egz::solve(n, values);
}

int main() {
    long long cases = BATCH == "count" ? read_number() : 1;
    for (int n; (BATCH == "zero" || BATCH == "eof" || cases-- > 0) && (n = static_cast<int>(read_number())) > 0;) {
        long long target = PROBLEM == "subset-sum" ? read_number() : 0;
        std::vector<long long> values(PROBLEM == "egz" ? 2 * n - 1 : PROBLEM == "subset-sum" ? n - 1 : n);
        for (long long& value : values) value = read_number();
        write_answer(values, solve_case(n, values, target));
    }
}
