#include <string_view>

#include "layout_settings.hpp"

#include "attempt.hpp"

#include "tricks/windows.hpp"

// ---- Settings
// The tricks in the order in which they are tried, and the seconds that they share
const std::vector<bool (*)(Attempt&)> TRICKS = {windows};
constexpr double PATIENCE = 1;
// ---- End of settings

namespace egz {

std::vector<int> solve(int n, const std::vector<long long>& values, long long target = 0) {
    int size = static_cast<int>(values.size());
    Attempt t{n, size, static_cast<int>(target % n), PROBLEM == "egz" ? n : 0, {}, {}};
    for (int i = 0; i < size; i++) t.a.push_back(t.mod(values[i])), t.order.push_back(i);
    double left = static_cast<double>(TRICKS.size());
    for (auto trick : TRICKS) {
        t.deadline = t.now() + (PATIENCE - t.now()) / left--;
        if (trick(t)) break;
    }
    return {t.order.begin(), t.order.begin() + t.count};
}

}  // namespace egz

#include "dialect.hpp"
