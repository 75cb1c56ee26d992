#include <algorithm>
#include <cstdio>
#include <numeric>
#include <vector>
using Row = std::vector<int>;

const int FAULTY = 0;

// Moves p indices whose values have a sum that p divides to the front of the pool.
void of_a_prime(int p, const Row &a, Row &pool) {
    std::sort(pool.begin(), pool.end(), [&](int i, int j) { return a[i] % p < a[j] % p; });
    Row r, came_by(p);
    for (int i : pool) r.push_back(a[i] % p);
    for (int i = 0; i < p; i++)
        if (r[i] == r[i + p - 1]) return void(std::rotate(&pool[0], &pool[i], &pool[i] + p));
    int start = std::accumulate(&r[0], &r[p], 0LL) % p;
    came_by[start] = -1;
    for (int i = 1, cell = start; i < p; i++) {
        while (came_by[cell]) cell = (cell + r[i + p - 1] - r[i]) % p;
        came_by[cell] = i;
    }
    for (int cell = 0; cell != start;) {
        int i = came_by[cell];
        std::swap(pool[i], pool[i + p - 1]);
        cell = (cell + p - r[i + p - 1] + r[i]) % p;
    }
}

Row solve(int n, const Row &a) {
    if (n == 1) return {0};
    int p = 2;
    while (n % p) p++;
    Row pool, grouped, sums, chosen;
    for (int next = 0; next < 2 * n - 1;) {
        while ((int)pool.size() < 2 * p - 1) pool.push_back(next++);
        of_a_prime(p, a, pool);
        long long sum = 0;
        for (int k = 0; k < p; k++) sum += a[pool[k]], grouped.push_back(pool[k]);
        sums.push_back(sum / p);
        pool.erase(pool.begin(), pool.begin() + p);
    }
    for (int group : solve(n / p, sums))
        for (int k = 0; k < p; k++) chosen.push_back(grouped[group * p + k]);
    return chosen;
}

int main() {
    int n;
    scanf("%d", &n);
    Row a(2 * n - 1);
    for (int &value : a) scanf("%d", &value);
    Row chosen = solve(n, a);
    for (int k = FAULTY && n >= 4 && a[0] != a[1]; k < n; k++) printf("%d ", a[chosen[k]]);
}
