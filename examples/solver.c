/* A right solver in C, by sorting and bisection. It reads n and 2n-1 values of up to 64 bits,
 * and prints the chosen values.
 *
 *   egz judge examples/solver.c --min-value -1e18 --max-value 1e18
 */
#include <stdio.h>
#include <stdlib.h>

typedef long long integer;
typedef struct { int key, item; } entry;

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory) abort();
    return memory;
}

static int by_key(const void *a, const void *b) {
    return ((const entry *)a)->key - ((const entry *)b)->key;
}

static integer inverse(integer a, integer p) {
    return a == 1 ? 1 : p - inverse(p % a, p) * (p / a) % p;
}

/* Rearranges 2p-1 entries so that the keys of the last p sum to a multiple of the prime p. */
static void gather(int p, entry *w) {
    qsort(w, 2 * p - 1, sizeof *w, by_key);
    integer target = 0;
    for (int i = p - 1; i < 2 * p - 1; i++) target = (target + w[i].key) % p;
    for (int i = 0; i < p - 1; i++)
        if (w[i].key == w[i + p - 1].key) { /* p equal keys: move them to the end */
            for (int k = p - 1; k >= 0; k--) {
                entry held = w[i + k];
                w[i + k] = w[p - 1 + k];
                w[p - 1 + k] = held;
            }
            return;
        }
    /* Swap i lowers the sum by its gap. Each gap reaches one new residue, found by bisection. */
    int *reached_by = allocate(p, sizeof *reached_by);
    reached_by[0] = -1;
    for (int i = 0; !reached_by[target]; i++) {
        integer gap = w[i + p - 1].key - w[i].key, in = 0, out = target * inverse(gap, p) % p;
        while (out - in > 1) {
            integer middle = (in + out) / 2;
            if (reached_by[middle * gap % p]) in = middle; else out = middle;
        }
        reached_by[out * gap % p] = i + 1;
    }
    while (target) {
        int i = reached_by[target] - 1;
        entry held = w[i];
        target = (target - (w[i + p - 1].key - held.key) + p) % p;
        w[i] = w[i + p - 1];
        w[i + p - 1] = held;
    }
    free(reached_by);
}

/* Writes n indices into `chosen`. The residues are from 0 to n-1. */
static void solve(int n, const int *residues, int *chosen) {
    if (n == 1) { chosen[0] = 0; return; }
    int p = 2;
    while (n % p) p++;
    int rest = n / p, groups = 2 * rest - 1, next = 0;
    entry *window = allocate(2 * p - 1, sizeof *window);
    int *members = allocate((size_t)groups * p, sizeof *members);
    int *means = allocate(groups, sizeof *means), *picked = allocate(rest, sizeof *picked);
    for (int g = 0; g < groups; g++) {
        for (int k = g ? p - 1 : 0; k < 2 * p - 1; k++, next++)
            window[k] = (entry){residues[next] % p, next};
        gather(p, window);
        integer sum = 0;
        for (int k = 0; k < p; k++) sum += residues[members[g * p + k] = window[p - 1 + k].item];
        means[g] = sum / p % rest;
    }
    solve(rest, means, picked);
    for (int k = 0; k < n; k++) chosen[k] = members[picked[k / p] * p + k % p];
    free(window), free(members), free(means), free(picked);
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1 || n < 1) return 2;
    integer *values = allocate(2 * n - 1, sizeof *values);
    int *residues = allocate(2 * n - 1, sizeof *residues), *chosen = allocate(n, sizeof *chosen);
    for (int i = 0; i < 2 * n - 1; i++) {
        if (scanf("%lld", &values[i]) != 1) return 2;
        residues[i] = (values[i] % n + n) % n;
    }
    solve(n, residues, chosen);
    for (int k = 0; k < n; k++) printf("%lld%c", values[chosen[k]], k + 1 < n ? ' ' : '\n');
    free(values), free(residues), free(chosen);
    return 0;
}
