#include <numeric>
#include <utility>
#include "reach.hpp"

namespace egz {

// Of 2p-1 residues modulo the prime p, in rising order, moves p with a sum of 0 to the front.
// The others stay in order.
inline void take_group(int p, int* a) {
    for (int start = 0; start < p; start++) {
        if (a[start] == a[start + p - 1]) {
            std::rotate(a, a + start, a + start + p);
            return;
        }
    }
    // No p are equal. So the lowest p are taken, and swapping a[k] for a[k+p] changes their sum by a
    // difference other than 0. Any p-1 such differences reach every residue.
    std::vector<int> copies(p), swapped_out;
    for (int k = 0; k < p - 1; k++) copies[a[k + p] - a[k]]++;
    std::vector<int> swaps = reach(p, std::move(copies), residue(-std::accumulate(a, a + p, 0LL), p));
    for (int k = p - 2, kept = 2 * p - 1; k >= 0; k--) {
        if (swaps[a[k + p] - a[k]]-- > 0) swapped_out.push_back(std::exchange(a[k], a[k + p]));
        else a[--kept] = a[k + p];
    }
    std::copy(swapped_out.rbegin(), swapped_out.rend(), a + p);
}

// Lists the bare residues, given the copies of each, so that every p in a row have a sum of 0.
inline std::vector<int> grouped_residues(int p, const std::vector<int>& copies, int size) {
    // In rising order, the residue at a place is the number of residues that have ended before it.
    std::vector<int> groups(size + 1);
    for (int key = 0, end = 0; key < p; key++) groups[end += copies[key]]++;
    groups.pop_back();
    std::partial_sum(groups.begin(), groups.end(), groups.begin());
    for (int start = 0; start + 2 * p - 1 <= size; start += p) take_group(p, &groups[start]);
    return groups;
}

// For each value, 1 if it is chosen. On random values a branch on that would be guessed wrong half
// of the time, so the loops below add or copy it instead.
using Mask = std::vector<unsigned char>;

// The time goes on looking up each value's residue, twice. So that is done in tables of bytes and
// bits, which stay in the cache, and the table of integers is seldom asked.
template <class Value>
Mask choose_for_a_prime(int p, const std::vector<Value>& values) {
    std::vector<unsigned char> last_byte(p);
    std::vector<int> copies(p);
    for (Value value : values) {
        int r = residue(value, p);
        if (++last_byte[r] == 0) copies[r] += 256;
    }
    for (int r = 0; r < p; r++) copies[r] += last_byte[r];
    std::vector<int> group = grouped_residues(p, copies, 2 * p - 1);

    // Most residues are taken with all their copies or with none.
    std::vector<bool> is_taken(p), is_split(p);
    std::vector<int>& left_out = copies;
    for (int k = 0; k < p; k++) {
        is_taken[group[k]] = true;
        is_split[group[k]] = --left_out[group[k]] > 0;
    }
    Mask chosen(values.size());
    for (size_t i = 0; i < values.size(); i++) {
        int r = residue(values[i], p);
        chosen[i] = is_split[r] ? --left_out[r] < 0 : is_taken[r];
    }
    return chosen;
}

// Lists indices so that every two in a row have an even sum: first those of even values.
template <class Value>
std::vector<int> pairs_of(const std::vector<Value>& values) {
    int size = static_cast<int>(values.size()), evens = 0;
    std::vector<int> members(size);
    for (int i = 0; i < size; i++) {
        members[evens] = members[size - 1 - (i - evens)] = i;
        evens += values[i] % 2 == 0;
    }
    members.erase(members.begin() + evens / 2 * 2);
    return members;
}

// Lists indices so that every p in a row have a sum that p divides.
template <class Value>
std::vector<int> groups_of(int p, const std::vector<Value>& values) {
    int size = static_cast<int>(values.size());
    std::vector<int> keys(size), copies(p), places(p), by_key(size);
    for (int i = 0; i < size; i++) copies[keys[i] = residue(values[i], p)]++;
    std::partial_sum(copies.begin(), copies.end(), places.begin());
    for (int i = 0; i < size; i++) by_key[--places[keys[i]]] = i;
    // Each residue in the groups is replaced by the index of a value that has it.
    std::vector<int> members = grouped_residues(p, copies, size);
    for (int& member : members) member = by_key[places[member]++];
    return members;
}

// For a prime factor p of n, the 2n-1 values hold 2(n/p)-1 groups of p whose sums p divides.
// Choosing n/p of the groups is the same problem again, on those sums divided by p.
template <class Value>
Mask choose(int n, const std::vector<Value>& values) {
    if (n == 1) return {1};
    int p = 2;
    while (n % p != 0) p = p * p > n ? n : p + 1;
    if (p == n) return choose_for_a_prime(p, values);

    std::vector<int> members = p == 2 ? pairs_of(values) : groups_of(p, values);
    std::vector<int> quotients(2 * (n / p) - 1);
    auto member = members.begin();
    for (int& quotient : quotients) {
        long long sum = 0;
        for (int k = 0; k < p; k++) sum += residue(values[*member++], n);
        // The first case only saves two divisions.
        quotient = p == 2 ? static_cast<int>(sum - n * (sum >= n)) / 2 : residue(sum / p, n / p);
    }
    Mask chosen(values.size());
    member = members.begin();
    for (unsigned char is_chosen : choose(n / p, quotients))
        for (int k = 0; k < p; k++) chosen[*member++] = is_chosen;
    return chosen;
}

// Of 2n-1 values, n whose sum n divides. Returns their indices, from 0.
inline std::vector<int> solve(int n, const std::vector<long long>& values) {
    Mask chosen = choose(n, values);
    std::vector<int> indices(n);
    for (int i = 0, count = 0; count < n; count += chosen[i++]) indices[count] = i;
    return indices;
}

}  // namespace egz
