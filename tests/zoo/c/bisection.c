/* O(n log n): each difference reaches one new residue, found by bisection. Values are residues. */
#include <stdio.h>
#include <stdlib.h>

#define MAX_N 50000

static int given[2 * MAX_N - 1];
static int value[2 * MAX_N - 1];
static int window[2 * MAX_N - 1];
static int members[4 * MAX_N];
static int reached_by[MAX_N];
static int chosen[MAX_N];
static int picked[MAX_N / 2];
static int p;

static int key(int item) { return value[item] % p; }

static int by_key(const void *a, const void *b) { return key(*(const int *)a) - key(*(const int *)b); }

static int inverse(int a) { return a == 1 ? 1 : p - (long long)inverse(p % a) * (p / a) % p; }

static void exchange(int i, int j) {
    int held = window[i];
    window[i] = window[j];
    window[j] = held;
}

/* Rearranges the window so that p divides the sum of its last p values. */
static void gather(void) {
    qsort(window, 2 * p - 1, sizeof *window, by_key);
    for (int i = 0; i < p - 1; i++)
        if (key(window[i]) == key(window[i + p - 1])) {
            for (int k = p - 1; k >= 0; k--) exchange(i + k, p - 1 + k);
            return;
        }
    long long total = 0;
    for (int i = 0; i < p; i++) total += key(window[p - 1 + i]), reached_by[i] = 0;
    int target = total % p;
    reached_by[0] = -1;
    for (int i = 0; !reached_by[target]; i++) {
        int gap = key(window[i + p - 1]) - key(window[i]);
        int inside = 0, outside = (long long)target * inverse(gap) % p;
        while (outside - inside > 1) {
            int middle = (inside + outside) / 2;
            if (reached_by[(long long)middle * gap % p]) inside = middle;
            else outside = middle;
        }
        reached_by[(long long)outside * gap % p] = i + 1;
    }
    while (target) {
        int i = reached_by[target] - 1;
        target = (target + p - key(window[i + p - 1]) + key(window[i])) % p;
        exchange(i, i + p - 1);
    }
}

static void solve(int n, int *groups) {
    if (n == 1) return;
    for (p = 2; n % p;) p++;
    int size = p, rest = n / p;
    int next = 0;
    for (int group = 0; group < 2 * rest - 1; group++) {
        for (int k = group ? p - 1 : 0; k < 2 * p - 1; k++) window[k] = next++;
        gather();
        for (int k = 0; k < p; k++) groups[group * p + k] = window[p - 1 + k];
    }
    static int means[MAX_N];
    for (int group = 0; group < 2 * rest - 1; group++) {
        long long sum = 0;
        for (int k = 0; k < p; k++) sum += value[groups[group * p + k]];
        means[group] = sum / p % rest;
    }
    for (int group = 0; group < 2 * rest - 1; group++) value[group] = means[group];
    solve(rest, groups + (2 * rest - 1) * p);
    for (int k = 0; k < rest; k++) picked[k] = chosen[k];
    for (int k = 0; k < n; k++) chosen[k] = groups[picked[k / size] * size + k % size];
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 2;
    for (int i = 0; i < 2 * n - 1; i++) {
        if (scanf("%d", &given[i]) != 1) return 2;
        value[i] = given[i];
    }
    solve(n, members);
    for (int k = 0; k < n; k++) printf("%d%c", given[chosen[k]], k + 1 == n ? '\n' : ' ');
    return 0;
}
