// Dynamic programming over the count and the residue. It is right for values from 0 on, and has
// one of the commonest faults in C++: the remainder of a negative number is negative.
//
//   egz judge examples/knapsack.cpp --max-n 50 --min-value -1e9 --max-value 1e9
#include <cstdio>
#include <vector>

int main() {
    int n;
    if (std::scanf("%d", &n) != 1) return 1;
    std::vector<int> values(2 * n - 1);
    for (int &value : values) std::scanf("%d", &value);

    // last[c][r] is the first value with which some c values have the sum r, or -1.
    std::vector<std::vector<int>> last(n + 1, std::vector<int>(n, -1));
    last[0][0] = 0;
    for (int i = 0; i < 2 * n - 1; i++)
        for (int c = n - 1; c >= 0; c--)
            for (int r = 0; r < n; r++) {
                int &next = last[c + 1][(r + values[i]) % n];
                if (last[c][r] >= 0 && next < 0) next = i;
            }
    for (int c = n, r = 0; c > 0; c--) {
        int value = values[last[c][r]];
        std::printf("%d%c", value, c > 1 ? ' ' : '\n');
        r = ((r - value) % n + n) % n;
    }
}
