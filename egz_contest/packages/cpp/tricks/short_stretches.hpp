// Every stretch of at most 300 values, in the order as given and in the sorted one.
bool short_stretches(Attempt& t) {
    for (int round = 0; round < 2; round++, t.sort()) {
        std::vector<int> seen_at(t.n, -1);
        for (int end = 0, sum = 0; end < t.size; end++) {
            seen_at[sum] = end;
            sum = t.plus(sum, t.at(end));
            int start = seen_at[t.minus(sum, t.target)];
            if (start >= 0 && end - start < 300) return t.take(start, end + 1 - start);
        }
    }
    return false;
}
