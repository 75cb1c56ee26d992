// Keeps each random change that brings the sum nearer, and now and then one that does not.
bool climbing(Attempt& t) {
    auto distance = [&](int lack) { return std::min(lack, t.n - lack); };
    int lack = t.lack();
    for (unsigned moves = 1; lack != 0 || !t.is_right(); moves++) {
        if (moves % 4096 == 0 && !t.has_time()) return false;
        int i = t.below(PROBLEM == "egz" ? t.n : t.size), j = t.size - 1 - t.below(std::max(1, t.n - 1));
        int gain = PROBLEM == "egz" ? t.minus(t.at(j), t.at(i)) : i < t.count ? t.minus(0, t.at(i)) : t.at(i);
        if (distance(t.minus(lack, gain)) >= distance(lack) && t.below(1000) > 0) continue;
        if (PROBLEM == "egz") t.swap(i, j);
        else t.flip(i);
        lack = t.minus(lack, gain);
    }
    return true;
}
