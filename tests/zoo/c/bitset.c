/* O(n^2 / 64): a knapsack on a bitset, for the largest prime factor first. Values are residues. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_N 50000

/* A group of input values. They are linked through `next`, from `first` to `last`. */
typedef struct {
    int residue;
    int first, last;
    long long sum;
} group;

static int given[2 * MAX_N - 1];
static int next[2 * MAX_N - 1];
static group groups[2 * MAX_N - 1];
static group pool[2 * MAX_N - 1];
static int reached_by[MAX_N];
/* Bits r and r + p both say that the residue r is reached, so that a rotation is a shift. */
static uint64_t twice[2 * MAX_N / 64 + 2];
static uint64_t fresh[MAX_N / 64 + 1];

static int by_residue(const void *a, const void *b) {
    return ((const group *)a)->residue - ((const group *)b)->residue;
}

static void set(int bit) { twice[bit / 64] |= (uint64_t)1 << bit % 64; }

/* Swaps in the pool until p divides the sum of its first p. No p in a row are equal. */
static void balance(int p) {
    int target = 0;
    for (int k = 0; k < p; k++) target = (target + p - pool[k].residue) % p;
    for (int w = 0; w <= 2 * p / 64; w++) twice[w] = 0;
    set(0), set(p);
    for (int i = 0; !(twice[target / 64] >> target % 64 & 1); i++) {
        int from = p - (pool[i + p].residue - pool[i].residue);
        int shift = from % 64;
        for (int w = 0; w <= p / 64; w++) {
            const uint64_t *source = twice + from / 64 + w;
            fresh[w] = (source[0] >> shift | source[1] << 1 << (63 - shift)) & ~twice[w];
        }
        for (int w = 0; w <= p / 64; w++)
            for (uint64_t bits = fresh[w]; bits; bits &= bits - 1) {
                int r = 64 * w + __builtin_ctzll(bits);
                if (r < p) reached_by[r] = i, set(r), set(r + p);
            }
    }
    while (target) {
        int i = reached_by[target];
        group low = pool[i];
        target = (target + p - (pool[i + p].residue - low.residue)) % p;
        pool[i] = pool[i + p], pool[i + p] = low;
    }
}

/* Takes p groups out of the pool, and joins them. The others move to its front. */
static group join(int p) {
    qsort(pool, 2 * p - 1, sizeof *pool, by_residue);
    int start = 0;
    while (start < p && pool[start].residue != pool[start + p - 1].residue) start++;
    if (start == p) balance(p), start = 0;
    group joined = pool[start];
    for (int k = start + 1; k < start + p; k++) {
        next[joined.last] = pool[k].first;
        joined.last = pool[k].last, joined.sum += pool[k].sum;
    }
    for (int k = start; k < p - 1; k++) pool[k] = pool[k + p];
    return joined;
}

static int largest_prime_factor(int n) {
    for (int d = 2; d * d <= n; d++)
        if (n % d == 0) return largest_prime_factor(n / d);
    return n;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 2;
    for (int i = 0; i < 2 * n - 1; i++) {
        if (scanf("%d", &given[i]) != 1) return 2;
        groups[i] = (group){0, i, i, given[i]};
    }
    for (int size = 1; size < n;) {
        int p = largest_prime_factor(n / size);
        int made = 0, held = 0;
        for (int g = 0; g < 2 * (n / size) - 1; g++) {
            pool[held] = groups[g];
            pool[held].residue = groups[g].sum / size % p;
            if (++held == 2 * p - 1) groups[made++] = join(p), held = p - 1;
        }
        size *= p;
    }
    int item = groups[0].first;
    for (int k = 0; k < n; k++, item = next[item]) printf("%d%c", given[item], k + 1 == n ? '\n' : ' ');
    return 0;
}
