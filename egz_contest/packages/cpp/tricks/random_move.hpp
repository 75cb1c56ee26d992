// Swaps a chosen value for another, or takes one in or out. Returns what that adds to the sum.
int random_move(Attempt& t) {
    if (PROBLEM != "egz") return t.flip(t.below(t.size));
    int i = t.below(t.n), j = t.n - 1 + t.below(t.n);
    t.swap(i, j);
    return j < t.n ? 0 : t.minus(t.at(i), t.at(j));
}
