// The input validator: is the test on stdin within the limits, and exact to the last space?
// It needs C++17 and no other file.
#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

// ---- Settings
// egz, subset-sum or zero-sum
constexpr std::string_view PROBLEM = "egz";
// Several cases in one input: none, count, zero or eof. How many, and the most that their n add up to
constexpr std::string_view BATCH = "none";
constexpr long long MAX_CASES = 1;
constexpr long long MAX_TOTAL_N = 100000;
// The n that are allowed. An empty list of sizes allows all
constexpr long long MIN_N = 1;
constexpr long long MAX_N = 100000;
constexpr bool PRIMES_ONLY = false;
const std::vector<long long> SIZES = {};
// The values that are allowed. With PLUS_N, the largest is MAX_VALUE + n
constexpr long long MIN_VALUE = 0;
constexpr long long MAX_VALUE = -1;
constexpr bool PLUS_N = true;
// Exit statuses
constexpr int VALID = 0;
constexpr int INVALID = 3;
// ---- End of settings

constexpr bool IS_SUBSET_SUM = PROBLEM == "subset-sum";

#include "reading_by_testlib.hpp"

bool is_prime(long long n) {
    for (long long d = 2; d * d <= n; d++)
        if (n % d == 0) return false;
    return n > 1;
}

// Returns its n.
long long read_case() {
    long long n = read_number("n", MIN_N, MAX_N);
    if (PRIMES_ONLY && !is_prime(n)) reject("n must be prime");
    if (!SIZES.empty() && std::count(SIZES.begin(), SIZES.end(), n) == 0) reject("n is none of the allowed sizes");
    if (IS_SUBSET_SUM) {
        read_separator(' ');
        read_number("the target", 0, n - 1);
    }
    read_separator('\n');
    for (long long left = PROBLEM == "egz" ? 2 * n - 1 : IS_SUBSET_SUM ? n - 1 : n; left > 0; left--) {
        long long value = read_number("a value", MIN_VALUE, MAX_VALUE + (PLUS_N ? n : 0));
        if (IS_SUBSET_SUM && value % n == 0) reject("no value may be a multiple of n");
        read_separator(left > 1 ? ' ' : '\n');
    }
    return n;
}

// No n starts with a 0, so one character tells.
bool read_last_line_of_zeros() {
    if (next_character() != '0') return false;
    for (char separator : std::string_view(IS_SUBSET_SUM ? " \n" : "\n")) {
        read_number("the closing zero", 0, 0);
        read_separator(separator);
    }
    return true;
}

int main(int count, char** arguments) {
    start_reading(count, arguments);
    long long stated = 1, cases = 0, total = 0;
    if (BATCH == "count") {
        stated = read_number("the number of cases", 1, MAX_CASES);
        read_separator('\n');
    }
    do {
        if (++cases > MAX_CASES) reject("there are more than " + std::to_string(MAX_CASES) + " cases");
        if ((total += read_case()) > MAX_TOTAL_N) reject("the sum of n is over " + std::to_string(MAX_TOTAL_N));
    } while (BATCH == "zero" ? !read_last_line_of_zeros() : BATCH == "eof" ? !is_at_the_end() : cases < stated);
    return finish_reading();
}
