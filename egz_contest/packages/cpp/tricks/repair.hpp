// Is the choice right after one swap, or with one value more or less?
bool repair(Attempt& t) {
    if (t.is_right()) return true;
    int lack = t.lack();
    std::vector<int> outside(t.n, -1);
    for (int k = t.count; k < t.size; k++) outside[t.at(k)] = k;
    for (int k = 0; k < t.count; k++)
        if (int other = outside[t.plus(t.at(k), lack)]; other >= 0) return t.swap(k, other), true;
    if (PROBLEM == "egz") return false;
    if (outside[lack] >= 0) return t.flip(outside[lack]), true;
    for (int k = 0; k < t.count && t.count > 1; k++)
        if (t.plus(t.at(k), lack) == 0) return t.flip(k), true;
    return false;
}
