#include "tricks/repair.hpp"

// Where the residues are few: every sorted window, with any one swap.
bool repaired_windows(Attempt& t) {
    t.sort();
    std::vector<int> kinds, inside(t.n), outside(t.n);
    for (int k = 0; k < t.size; k++) {
        if (k == 0 || t.at(k) != t.at(k - 1)) kinds.push_back(t.at(k));
        (k < t.n ? inside : outside)[t.at(k)]++;
    }
    kinds.resize(std::min<size_t>(kinds.size(), 20));
    for (int start = 0, lack = t.lack(); start < t.size; start++) {
        for (int kind : kinds)
            if (lack == 0 || (inside[kind] && outside[t.plus(kind, lack)])) return t.take(start, t.n), repair(t);
        int leaves = t.at(start), enters = t.at(start + t.n);
        inside[leaves]--, outside[leaves]++, inside[enters]++, outside[enters]--;
        lack = t.minus(t.plus(lack, leaves), enters);
    }
    return false;
}
