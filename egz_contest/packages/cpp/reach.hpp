#include <algorithm>
#include <vector>

namespace egz {

// For a prime p, there are length[i] copies of each residue i from 1 to p-1, and p-1 or more in all.
// Returns how many of each to take, so that they sum to the goal modulo p. It takes O(p) time.
//
// The multiples of one residue after another are marked. When c*i meets a marked d*j, there is a z
// with i = d*z and j = c*z, and c and d are coprime. The sums of the i and the j then hold a long
// progression of z, which takes the place of both. What a merge gains in length pays for its work.
inline std::vector<int> reach(int p, std::vector<int> length, int goal) {
    struct Merge { int i, j, z, c, d, length_of_i; long long gain; };
    std::vector<int> owner(p), marked(p);
    std::vector<Merge> merges;
    auto unmark = [&](int i) {
        for (; marked[i] > 0; marked[i]--) owner[1LL * marked[i] * i % p] = 0;
    };
    auto steps_to = [p](int cell, int i) {
        int steps = 0;
        for (int sum = 0; sum != cell; sum += i - (sum + i >= p ? p : 0)) steps++;
        return steps;
    };

    int i = 1;
    for (int next = 1; goal != 0 && owner[goal] == 0 && length[i] < p - 1;) {
        if (marked[i] == length[i]) {
            i = next++;
            continue;
        }
        int c = marked[i] + 1, cell = static_cast<int>(1LL * c * i % p);
        if (owner[cell] == 0) {
            owner[cell] = i;
            marked[i] = c;
            continue;
        }
        int j = owner[cell], d = steps_to(cell, j);
        long long multiple = i;
        while (multiple % d != 0) multiple += p;
        int z = static_cast<int>(multiple / d);
        // The sums x*d + y*c have gaps only among the first and the last (c-1)(d-1) numbers.
        long long skipped = 1LL * (c - 1) * (d - 1);
        long long gain = 1LL * length[i] * d + 1LL * length[j] * c - 2 * skipped;
        merges.push_back({i, j, z, c, d, length[i], gain});
        goal = static_cast<int>((goal + p - skipped % p * z % p) % p);
        if (z != i) unmark(i);
        if (z != j) unmark(j);
        length[i] = length[j] = 0;
        length[z] = static_cast<int>(std::min<long long>(length[z] + gain, p));
        i = z;
    }

    std::vector<int>& take = marked;
    std::fill(take.begin(), take.end(), 0);
    if (owner[goal] != 0) i = owner[goal];
    take[i] = steps_to(goal, i);
    // The merges are undone, the last first: copies of z become x copies of i and the rest in j.
    for (auto m = merges.rbegin(); m != merges.rend(); ++m) {
        long long copies = std::min<long long>(take[m->z], m->gain);
        long long amount = copies + 1LL * (m->c - 1) * (m->d - 1);
        long long x = std::min<long long>(amount / m->d, m->length_of_i);
        while ((amount - x * m->d) % m->c != 0) x--;
        take[m->z] -= static_cast<int>(copies);
        take[m->i] += static_cast<int>(x);
        take[m->j] += static_cast<int>((amount - x * m->d) / m->c);
    }
    return marked;
}

// The first line only saves a division.
inline int residue(long long value, int n) {
    if (value >= 0 && value < n) return static_cast<int>(value);
    int remainder = static_cast<int>(value % n);
    return remainder < 0 ? remainder + n : remainder;
}

}  // namespace egz
