#include "tricks/repair.hpp"

// The lowest n and the highest n. Where any number will do, the largest that still fit.
bool greedy(Attempt& t) {
    t.sort();
    if (PROBLEM == "egz" && repair(t)) return true;
    std::reverse(t.order.begin(), t.order.end());
    if (PROBLEM != "egz") {
        t.count = 0;
        for (int k = 0, room = t.target ? t.target : t.n; k < t.size; k++)
            if (t.at(k) <= room) room -= t.flip(k);
    }
    return repair(t);
}
