#include <stdio.h>
#include <stdlib.h>

const int FAULTY = 0;

// An entry of the pool is a residue times 2^32, plus an index.
static int compare(const void *x, const void *y) {
    return (*(long long *)x > *(long long *)y) - (*(long long *)x < *(long long *)y);
}

static void swap(long long *x, long long *y) { long long z = *x; *x = *y, *y = z; }

static void of_a_prime(int p, long long *pool) {
    qsort(pool, 2 * p - 1, sizeof *pool, compare);
    int r[2 * p], came_by[p], start = 0;
    for (int i = 0; i < 2 * p - 1; i++) r[i] = pool[i] >> 32;
    for (int i = 0; i < p; i++) {
        if (r[i] == r[i + p - 1]) {
            for (int k = 0; k < p; k++) swap(pool + k, pool + i + k);
            return;
        }
        start = (start + r[i]) % p, came_by[i] = 0;
    }
    came_by[start] = -1;
    for (int i = 1, cell = start; i < p; i++) {
        while (came_by[cell]) cell = (cell + r[i + p - 1] - r[i]) % p;
        came_by[cell] = i;
    }
    for (int cell = 0; cell != start;) {
        int i = came_by[cell];
        swap(pool + i, pool + i + p - 1);
        cell = (cell + p - r[i + p - 1] + r[i]) % p;
    }
}

static void solve(int n, const int *a, int *chosen) {
    if (n == 1) { chosen[0] = 0; return; }
    int p = 2;
    while (n % p) p++;
    long long pool[2 * n - 1];
    int sums[2 * n / p], groups[n / p];
    for (int i = 0; i < 2 * n - 1; i++) pool[i] = (long long)(a[i] % p) << 32 | i;
    for (int group = 0; group < 2 * n / p - 1; group++) {
        of_a_prime(p, pool + group * p);
        long long sum = 0;
        for (int k = 0; k < p; k++) sum += a[(int)pool[group * p + k]];
        sums[group] = sum / p;
    }
    solve(n / p, sums, groups);
    for (int k = 0; k < n; k++) chosen[k] = (int)pool[groups[k / p] * p + k % p];
}

int main(void) {
    int n;
    scanf("%d", &n);
    int a[2 * n - 1], chosen[n];
    for (int i = 0; i < 2 * n - 1; i++) scanf("%d", a + i);
    solve(n, a, chosen);
    for (int k = FAULTY && n >= 4 && a[0] != a[1]; k < n; k++) printf("%d ", a[chosen[k]]);
}
