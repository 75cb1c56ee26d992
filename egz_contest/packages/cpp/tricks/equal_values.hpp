// Some copies of a single residue.
bool equal_values(Attempt& t) {
    t.sort();
    for (int end = 0, start = 0, sum = 0; end < t.size; end++) {
        if (t.at(end) != t.at(start)) start = end, sum = 0;
        if ((sum = t.plus(sum, t.at(end))) == t.target) return t.take(start, end + 1 - start);
    }
    return false;
}
