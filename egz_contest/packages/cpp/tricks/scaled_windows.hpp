#include "tricks/any_window.hpp"

// Sorts by the residues times a random factor, for one factor after another.
bool scaled_windows(Attempt& t) {
    do {
        long long factor = 1 + t.below(t.n);
        std::vector<int> key(t.size), place(t.n + 1);
        for (int i = 0; i < t.size; i++) place[(key[i] = t.mod(factor * t.a[i])) + 1]++;
        std::partial_sum(place.begin(), place.end(), place.begin());
        for (int i = 0; i < t.size; i++) t.order[place[key[i]]++] = i;
        if (any_window(t)) return true;
    } while (t.has_time());
    return false;
}
