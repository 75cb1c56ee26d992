#include <numeric>
#include <vector>

namespace egz {

// Of n values, one or more whose sum n divides. Returns their indices, from 0.
// Two of the n+1 prefix sums agree modulo n, so the stretch between them will do.
inline std::vector<int> solve(int n, const std::vector<long long>& values) {
    std::vector<int> first_seen(n, -1);
    int end = 0;
    long long sum = 0;
    for (; first_seen[sum] < 0; end++) {
        first_seen[sum] = end;
        sum = (sum + values[end] % n + n) % n;
    }
    std::vector<int> chosen(end - first_seen[sum]);
    std::iota(chosen.begin(), chosen.end(), first_seen[sum]);
    return chosen;
}

}  // namespace egz
