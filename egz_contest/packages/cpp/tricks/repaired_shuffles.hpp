#include "tricks/repair.hpp"

bool repaired_shuffles(Attempt& t) {
    do {
        t.shuffle();
        t.count = (t.size + 1) / 2;
        if (repair(t)) return true;
    } while (t.has_time());
    return false;
}
