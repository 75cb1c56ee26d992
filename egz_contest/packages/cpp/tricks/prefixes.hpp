// Of the order as given, of the sorted one from both ends, and then of shuffles.
bool prefixes(Attempt& t) {
    for (int round = 0; round < 3 || t.has_time(); round++) {
        if (round == 1) t.sort();
        if (round == 2) std::reverse(t.order.begin(), t.order.end());
        if (round > 2) t.shuffle();
        for (int end = 0, sum = 0; end < t.size; end++)
            if ((sum = t.plus(sum, t.at(end))) == t.target) return t.take(0, end + 1);
    }
    return false;
}
