#include "tricks/any_window.hpp"

// The windows of an order that starts with the most frequent residue.
bool frequent_first(Attempt& t) {
    std::vector<int> copies(t.n);
    for (int residue : t.a) copies[residue]++;
    t.sort();
    std::stable_sort(t.order.begin(), t.order.end(), [&](int i, int j) { return copies[t.a[i]] > copies[t.a[j]]; });
    return any_window(t);
}
