// The right table of sums, but over 200 changes to the choice only, drawn at random.
bool table(Attempt& t) {
    std::vector<int> places(PROBLEM == "egz" ? t.n - 1 : t.size), steps;
    std::iota(places.begin(), places.end(), 0);
    std::shuffle(places.begin(), places.end(), t.rng);
    places.resize(std::min<size_t>(places.size(), 200));
    for (int k : places) {
        if (PROBLEM == "egz") steps.push_back(t.minus(t.at(k + t.n), t.at(k)));
        else steps.push_back(k < t.count ? t.minus(0, t.at(k)) : t.at(k));
    }
    // The 0 that takes no step is not in the table, since an empty choice may not count.
    std::vector<int> last(t.n, -1), before(t.n, -1), reached;
    int lack = t.lack();
    for (int s = 0; s < static_cast<int>(steps.size()) && last[lack] < 0; s++) {
        for (int k = static_cast<int>(reached.size()) - 1; k >= -1; k--) {
            int from = k < 0 ? -1 : reached[k], to = t.plus(std::max(from, 0), steps[s]);
            if (last[to] < 0) last[to] = s, before[to] = from, reached.push_back(to);
        }
    }
    if (t.is_right() || last[lack] < 0) return t.is_right();
    std::vector<bool> is_chosen(t.size);
    for (int k = 0; k < t.count; k++) is_chosen[t.order[k]] = true;
    for (int sum = lack; sum >= 0; sum = before[sum]) {
        is_chosen[t.order[places[last[sum]]]].flip();
        if (PROBLEM == "egz") is_chosen[t.order[places[last[sum]] + t.n]].flip();
    }
    auto end = std::partition(t.order.begin(), t.order.end(), [&](int i) { return is_chosen[i]; });
    t.count = static_cast<int>(end - t.order.begin());
    return true;
}
