#include "tricks/table.hpp"

// From the lowest n and the highest n, or from nothing and everything, again and again.
bool tables_from_both_ends(Attempt& t) {
    t.sort();
    for (int round = 0; round < 2 || t.has_time(); round++) {
        std::reverse(t.order.begin(), t.order.end());
        t.count = PROBLEM == "egz" ? t.n : round % 2 * t.size;
        if (table(t)) return t.count > 0 || PROBLEM == "subset-sum";
    }
    return false;
}
