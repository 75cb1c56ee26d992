// Calls a library function on each case of the input. It is included before the user's file, so
// that none of their macros, such as `#define int long long`, can reach it.
// The answers go to the file that EGZ_RETURNED names, apart from whatever the function prints.
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#ifdef EGZ_USUAL_HEADERS
#include "spare_headers/bits/stdc++.h"
using namespace std;
#endif

namespace egz_main {

static std::FILE *returned;

// An answer is one line, whatever a string holds.
inline void print(const std::string &word) {
    for (char letter : word) std::fputc(letter == '\n' ? ' ' : letter, returned);
}

// A number that no cast keeps is printed with a fraction, which the checker refuses.
template <class Item> void print_number(Item item) {
    if constexpr (std::is_floating_point_v<Item> || sizeof(Item) > sizeof(long long)) {
        if constexpr (std::is_convertible_v<Item, long double>) {
            long double wide = item;
            if (std::is_floating_point_v<Item> || wide < -0x1p63L || wide >= 0x1p64L) {
                std::fprintf(returned, "%.3Lf ", wide);
                return;
            }
        }
    }
    if (item < 0) std::fprintf(returned, "%lld ", static_cast<long long>(item));
    else std::fprintf(returned, "%llu ", static_cast<unsigned long long>(item));
}

template <class List> auto print(const List &list) -> decltype(void(list.begin())) {
    for (typename List::value_type item : list) print_number(item);
}

template <class Answer> void print(const std::optional<Answer> &answer) {
    if (answer) print(*answer);
    else print(std::string("None"));
}

template <class Answer> void print(const std::pair<bool, Answer> &answer) {
    if (answer.first) print(answer.second);
    else print(std::string("None"));
}

// Prints the answer of the first form that the function has. False if it has none.
template <class F, class Values, class Size, class... Target>
auto call(F function, Values &values, Size n, Target... target) {
    if constexpr (!EGZ_SPARE && std::is_invocable_v<F, Values &, Target &...>) {
        return print(function(values, target...)), std::true_type();
    } else if constexpr (std::is_invocable_v<F, Size &, Values &, Target &...>) {
        return print(function(n, values, target...)), std::true_type();
    } else if constexpr (std::is_invocable_v<F, Values &, Size &, Target &...>) {
        return print(function(values, n, target...)), std::true_type();
    } else {
        return std::false_type();
    }
}

template <class Size, class F, class Values>
auto call_with(F function, Values &values, long long n, long long target) {
    if constexpr (EGZ_TARGETS) return call(function, values, Size(n), Size(target));
    else return call(function, values, Size(n));
}

template <class Size, class F, class Value>
constexpr bool fits =
    decltype(call_with<Size>(std::declval<F>(), std::declval<std::vector<Value> &>(), 0, 0))::value;

template <class Value> Value read() {
    std::conditional_t<std::is_signed_v<Value>, long long, unsigned long long> value = 0;
    return std::scanf(std::is_signed_v<Value> ? "%lld" : "%llu", &value) == 1 ? Value(value) : 0;
}

// With any argument, it prints the range of the function's type of value instead.
template <class F, class Value = void, class... Others> int run_with_first_fit(F function, int argc) {
    if constexpr (std::is_void_v<Value>) {
        static_assert(!std::is_void_v<Value>, "egz: no form of call fits");
    } else if constexpr (!fits<long long, F, Value> && !fits<int, F, Value>) {
        return run_with_first_fit<F, Others...>(function, argc);
    } else if (argc > 1) {
        using Limits = std::numeric_limits<Value>;
        std::printf("egz-range %lld %llu\n", static_cast<long long>(Limits::min()),
                    static_cast<unsigned long long>(Limits::max()));
    } else {
        using Size = std::conditional_t<fits<long long, F, Value>, long long, int>;
        returned = std::fopen(std::getenv("EGZ_RETURNED"), "w");
        if (!returned) return std::perror("egz"), 1;
        while (long long n = read<long long>()) {
            long long count = EGZ_SPARE ? read<long long>() : EGZ_VALUES_PER_N * n + EGZ_MORE_VALUES;
            long long target = EGZ_TARGETS ? read<long long>() : 0;
            // A vector with no room to spare lets the sanitizer see a read just past its end.
            std::vector<Value> values(count);
            for (Value &value : values) value = read<Value>();
            call_with<Size>(function, values, n, target);
            std::fprintf(returned, "\n");
            std::fflush(returned);
        }
        std::fclose(returned);
    }
    return 0;
}

template <class F> int run(F function, int argc) {
    return run_with_first_fit<F, long long, long, int, unsigned long long, unsigned long, unsigned,
                              short, unsigned short>(function, argc);
}

}  // namespace egz_main

// The user's file may have a main of its own.
#define main egz_their_main
