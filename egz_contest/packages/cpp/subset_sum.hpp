#include "reach.hpp"

namespace egz {

// Of p-1 values that the prime p does not divide, some whose sum is the target modulo p.
// Returns their indices, from 0.
inline std::vector<int> solve(int p, const std::vector<long long>& values, long long target) {
    std::vector<int> copies(p), chosen;
    for (long long value : values) copies[residue(value, p)]++;
    std::vector<int> take = reach(p, copies, residue(target, p));
    for (int i = 0; i < p - 1; i++)
        if (take[residue(values[i], p)]-- > 0) chosen.push_back(i);
    return chosen;
}

}  // namespace egz
