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

// For a prime factor p of n, the 2n-1 residues hold 2(n/p)-1 groups of p whose sums p divides.
// Choosing n/p of the groups is the same problem again, on those sums divided by p.
inline std::vector<int> solve_residues(int n, const std::vector<int>& residues) {
    if (n == 1) return {0};
    int p = 2, size = 2 * n - 1;
    while (n % p != 0) p = p * p > n ? n : p + 1;

    // The groups are first made of bare residues modulo p.
    std::vector<int> keys(size), copies(p), groups(size), chosen;
    for (int i = 0; i < size; i++) keys[i] = residue(residues[i], p);
    for (int key : keys) copies[key]++;
    auto end = groups.begin();
    for (int key = 0; key < p; key++) end = std::fill_n(end, copies[key], key);
    for (int start = 0; start + p < 2 * n; start += p) take_group(p, &groups[start]);

    chosen.reserve(n);
    if (p == n) {
        std::vector<int>& wanted = copies;
        std::fill(wanted.begin(), wanted.end(), 0);
        for (int k = 0; k < n; k++) wanted[groups[k]]++;
        for (int i = 0; i < size; i++)
            if (wanted[keys[i]]-- > 0) chosen.push_back(i);
        return chosen;
    }

    // Each residue in the groups is now replaced by the index of a value that has it.
    std::vector<int> places(p), by_key(size), quotients(2 * (n / p) - 1);
    std::partial_sum(copies.begin(), copies.end(), places.begin());
    for (int i = 0; i < size; i++) by_key[--places[keys[i]]] = i;
    for (int& member : groups) member = by_key[places[member]++];
    for (int g = 0, count = 2 * (n / p) - 1; g < count; g++) {
        long long sum = 0;
        for (int k = 0; k < p; k++) sum += residues[groups[g * p + k]];
        quotients[g] = residue(sum, n) / p;
    }
    for (int g : solve_residues(n / p, quotients))
        for (int k = 0; k < p; k++) chosen.push_back(groups[g * p + k]);
    return chosen;
}

// Of 2n-1 values, n whose sum n divides. Returns their indices, from 0.
inline std::vector<int> solve(int n, const std::vector<long long>& values) {
    std::vector<int> residues(2 * n - 1);
    for (int i = 0; i < 2 * n - 1; i++) residues[i] = residue(values[i], n);
    return solve_residues(n, residues);
}

}  // namespace egz
