/* A right solver in O(n), which merges progressions. It reads and writes digit by digit. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 1 << 20 };
typedef long long Int;
static Int length[MOST], owner[MOST], times[MOST], marked[MOST], take[MOST];
static struct { Int i, j, z, c, d, length_of_i, gain; } merges[2 * MOST];
static int starts[MOST + 1], sorted[2 * MOST];
static char text[8 * MOST];

static Int least(Int a, Int b) { return a < b ? a : b; }

static void unmark(Int p, Int i) {
    for (; marked[i] > 0; marked[i]--) owner[marked[i] * i % p] = 0;
}

static void reach(Int p, Int goal) {
    Int i = 1, upcoming = 1, made = 0;
    memset(owner, 0, p * sizeof *owner);
    memset(marked, 0, p * sizeof *marked);
    memset(take, 0, p * sizeof *take);
    while (goal && !owner[goal] && length[i] < p - 1) {
        if (marked[i] == length[i]) {
            i = upcoming++;
            continue;
        }
        Int c = marked[i] + 1, cell = c * i % p;
        if (!owner[cell]) {
            owner[cell] = i, times[cell] = marked[i] = c;
            continue;
        }
        Int j = owner[cell], d = times[cell], multiple = i;
        while (multiple % d) multiple += p;
        Int z = multiple / d, skipped = (c - 1) * (d - 1);
        Int gain = length[i] * d + length[j] * c - 2 * skipped;
        merges[made++] = (__typeof__(*merges)){i, j, z, c, d, length[i], gain};
        goal = (goal + p - skipped % p * z % p) % p;
        if (z != i) unmark(p, i);
        if (z != j) unmark(p, j);
        length[i] = length[j] = 0;
        length[z] = least(length[z] + gain, p);
        i = z;
    }
    if (owner[goal]) take[owner[goal]] = times[goal];
    else for (Int sum = 0; sum != goal; sum = (sum + i) % p) take[i]++;
    while (made--) {
        __typeof__(*merges) m = merges[made];
        Int copies = least(take[m.z], m.gain), amount = copies + (m.c - 1) * (m.d - 1);
        Int x = least(amount / m.d, m.length_of_i);
        while ((amount - x * m.d) % m.c) x--;
        take[m.z] -= copies, take[m.i] += x, take[m.j] += (amount - x * m.d) / m.c;
    }
}

static void put_in_order(int p, int *pool, const Int *values) {
    memset(starts, 0, (p + 1) * sizeof *starts);
    for (int k = 0; k < 2 * p - 1; k++) starts[values[pool[k]] % p + 1]++;
    for (int r = 0; r < p; r++) starts[r + 1] += starts[r];
    for (int k = 0; k < 2 * p - 1; k++) sorted[starts[values[pool[k]] % p]++] = pool[k];
    memcpy(pool, sorted, (2 * p - 1) * sizeof *pool);
}

#define AT(k) (values[pool[k]] % p)

static void swap(int *pool, int a, int b) {
    int kept = pool[a];
    pool[a] = pool[b], pool[b] = kept;
}

static void move_a_group_first(int p, int *pool, const Int *values) {
    put_in_order(p, pool, values);
    for (int start = 0; start < p; start++) {
        if (AT(start) != AT(start + p - 1)) continue;
        for (int k = 0; k < p; k++) swap(pool, k, start + k);
        return;
    }
    Int sum = 0;
    memset(length, 0, p * sizeof *length);
    for (int k = 0; k < p; k++) sum += AT(k);
    for (int k = 0; k < p - 1; k++) length[AT(k + p) - AT(k)]++;
    reach(p, (p - sum % p) % p);
    for (int k = 0; k < p - 1; k++)
        if (take[AT(k + p) - AT(k)]-- > 0) swap(pool, k, k + p);
}

static int *solve(int n, const Int *values) {
    int p = 2, *chosen = calloc(n, sizeof *chosen), *pool = malloc(2 * n * sizeof *pool);
    if (n == 1) return chosen;
    while (n % p) p++;
    Int *means = calloc(2 * n / p, sizeof *means);
    for (int k = 0; k < 2 * n - 1; k++) pool[k] = k;
    for (int group = 0; group < 2 * n / p - 1; group++) {
        move_a_group_first(p, pool + group * p, values);
        for (int k = 0; k < p; k++) means[group] += values[pool[group * p + k]];
        means[group] /= p;
    }
    int *groups = solve(n / p, means);
    for (int k = 0; k < n; k++) chosen[k] = pool[groups[k / p] * p + k % p];
    return chosen;
}

static Int read_number(void) {
    Int number = 0;
    int byte = getchar();
    while (byte == ' ' || byte == '\n' || byte == '\r') byte = getchar();
    for (; byte >= '0'; byte = getchar()) number = 10 * number + byte - '0';
    return number;
}

static char *write_number(char *end, int number) {
    if (number >= 10) end = write_number(end, number / 10);
    *end = '0' + number % 10;
    return end + 1;
}

int main(void) {
    int n = read_number();
    Int *values = malloc(2 * n * sizeof *values);
    for (int k = 0; k < 2 * n - 1; k++) values[k] = read_number();
    int *chosen = solve(n, values);
    char *end = text;
    for (int k = 0; k < n; k++) {
        end = write_number(end, chosen[k]);
        *end++ = ' ';
    }
    puts(text);
}
