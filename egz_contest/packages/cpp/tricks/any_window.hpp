// Is some stretch of the order right, as the order stands? It may go round the end.
bool any_window(Attempt& t) {
    if (PROBLEM == "egz") {
        for (int start = 0, lack = t.lack(); start < t.size; start++) {
            if (lack == 0) return t.take(start, t.n);
            lack = t.minus(t.plus(lack, t.at(start)), t.at(start + t.n));
        }
        return false;
    }
    std::vector<int> seen_at(t.n, -1);
    for (int end = 0, sum = 0; end < 2 * t.size; sum = t.plus(sum, t.at(end++))) {
        seen_at[sum] = end;
        int start = seen_at[t.minus(sum, t.target)];
        if (start >= 0 && end - start <= t.size) return t.take(start, end - start);
    }
    return false;
}
