/* O(n): progressions are marked one at a time, and merged when they collide. Values are residues. */
#include <stdio.h>
#include <string.h>

#ifndef MAX_N
#define MAX_N 50000
#endif

static int given[2 * MAX_N - 1];
static int value[2 * MAX_N - 1];
static int order[2 * MAX_N - 1];
static int members[4 * MAX_N];
static int chosen[MAX_N];
static int starts[MAX_N + 1];
static int length[MAX_N], marks[MAX_N], owner[MAX_N], times[MAX_N], want[MAX_N];
static struct merge {
    int i, j, z;
    int c, d, most;
    long long gain;
} merges[MAX_N];

static void unmark(int p, int i) {
    for (; marks[i]; marks[i]--) owner[(long long)marks[i] * i % p] = 0;
}

/* From how often each difference is given, in `length`, to how often it is taken, in `want`. */
static void reach(int p, int goal) {
    int count = 0, i = 1;
    for (int next = 1; goal && !owner[goal] && length[i] < p - 1;) {
        if (marks[i] == length[i]) {
            i = next++;
            continue;
        }
        int c = marks[i] + 1, cell = (long long)c * i % p, j = owner[cell], d = times[cell];
        if (!j) {
            owner[cell] = i, times[cell] = marks[i] = c;
            continue;
        }
        long long multiple = i;
        while (multiple % d) multiple += p;
        int z = multiple / d;
        long long lost = (long long)(c - 1) * (d - 1);
        long long gain = (long long)length[i] * d + (long long)length[j] * c - 2 * lost;
        merges[count++] = (struct merge){i, j, z, c, d, length[i], gain};
        goal = (goal + p - lost * z % p) % p;
        if (z != i) unmark(p, i);
        if (z != j) unmark(p, j);
        length[i] = length[j] = 0;
        length[z] = length[z] + gain > p ? p : length[z] + gain;
        i = z;
    }
    if (owner[goal]) want[owner[goal]] = times[goal];
    else for (int cell = 0; cell != goal; cell = (cell + i) % p) want[i]++;
    while (count--) {
        struct merge m = merges[count];
        int copies = want[m.z] < m.gain ? want[m.z] : m.gain;
        long long amount = copies + (long long)(m.c - 1) * (m.d - 1);
        long long x = amount / m.d < m.most ? amount / m.d : m.most;
        while ((amount - x * m.d) % m.c) x--;
        want[m.z] -= copies, want[m.i] += x, want[m.j] += (amount - x * m.d) / m.c;
    }
}

/* Of 2p-1 items in order modulo p, moves a group out, and leaves the others last, in order. */
static void take_group(int p, int *pool, int *group) {
    int start = 0;
    while (start < p && value[pool[start]] % p != value[pool[start + p - 1]] % p) start++;
    int is_run = start < p;
    if (!is_run) {
        long long total = start = 0;
        for (int k = 0; k < p; k++) length[k] = marks[k] = owner[k] = want[k] = 0;
        for (int k = 0; k < p; k++) total += value[pool[k]];
        for (int k = 0; k < p - 1; k++) length[value[pool[k + p]] % p - value[pool[k]] % p]++;
        reach(p, (p - total % p) % p);
    }
    for (int k = 0; k < p; k++) {
        int place = start + k;
        if (!is_run && k < p - 1 && want[value[pool[k + p]] % p - value[pool[k]] % p]-- > 0) place += p;
        group[k] = pool[place], pool[place] = -1;
    }
    for (int from = 2 * p - 2, to = from; from >= 0; from--)
        if (pool[from] != -1) pool[to--] = pool[from];
}

static void solve(int n, int *groups) {
    if (n == 1) return;
    int p = 2;
    while (n % p) p++;
    int rest = n / p;
    memset(starts, 0, (p + 1) * sizeof *starts);
    for (int i = 0; i < 2 * n - 1; i++) starts[value[i] % p + 1]++;
    for (int r = 0; r < p; r++) starts[r + 1] += starts[r];
    for (int i = 0; i < 2 * n - 1; i++) order[starts[value[i] % p]++] = i;
    for (int g = 0; g < 2 * rest - 1; g++) {
        take_group(p, order + g * p, groups + g * p);
        long long sum = 0;
        for (int k = 0; k < p; k++) sum += value[groups[g * p + k]];
        order[g] = sum / p % rest;
    }
    for (int g = 0; g < 2 * rest - 1; g++) value[g] = order[g];
    solve(rest, groups + (2 * rest - 1) * p);
    for (int k = n - 1; k >= 0; k--) chosen[k] = groups[chosen[k / p] * p + k % p];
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
