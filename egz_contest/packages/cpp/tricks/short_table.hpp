#include "tricks/table.hpp"

// From the lowest n, or from nothing.
bool short_table(Attempt& t) {
    t.sort();
    t.count = PROBLEM == "egz" ? t.n : 0;
    return table(t);
}
