// One value, or two.
bool few_values(Attempt& t) {
    std::vector<int> seen_at(t.n, -1);
    for (int k = 0; k < t.size; k++) {
        if (t.at(k) == t.target) return t.take(k, 1);
        if (int other = seen_at[t.minus(t.target, t.at(k))]; other >= 0) {
            t.swap(other + 1, k);
            return t.take(other, 2);
        }
        seen_at[t.at(k)] = k;
    }
    return false;
}
