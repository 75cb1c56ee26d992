/* A solver whose arguments choose its problem, its layout, its way of reading, a habit and a fault.
   any_layout.py says what they may be. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define IS(setting, value) (!strcmp(setting, value))
#define MOST 100001

static const char *problem, *shape, *batch, *way, *head, *answer, *between, *habit, *fault;
static long long n, count, target, a[MOST];
static int chosen[MOST], length, cases;

/* Reading */

static long long *words;
static int words_left;

static void read_all(void) {
    words = malloc(8 * MOST * sizeof *words);
    while (scanf("%lld", &words[words_left]) == 1) words_left++;
}

/* The layout has `after` behind this number. A token that is missing leaves the old value. */
static void read_number(long long *number, char after) {
    if (IS(way, "tokens")) {
        scanf("%lld", number);
    } else if (IS(way, "all")) {
        if (!words_left--) exit(4);
        *number = *words++;
    } else {
        int c = getchar(), digits = 0;
        for (*number = 0; c >= '0' && c <= '9'; c = getchar(), digits++) *number = *number * 10 + c - '0';
        if (IS(way, "strict-lines") && (!digits || c != after) && !(IS(batch, "zero") && !*number && c == '\n'))
            exit(3);
        if (c == EOF && !digits) exit(3);
        if (after == '\n') while (c != '\n' && c != EOF) c = getchar();
        else if (c == '\n') ungetc(c, stdin);
    }
}

static int has_more(void) {
    if (IS(way, "all")) return words_left > 0;
    if (IS(way, "tokens")) scanf(" ");
    return ungetc(getchar(), stdin) != EOF;
}

static long long needed(void) {
    return IS(problem, "egz") ? 2 * n - 1 : IS(problem, "zero-sum") ? n : n - 1;
}

/* The shape has a letter for each field, and after it a space or a line break. */
static int read_case(void) {
    int knows_n = 0, knows_count = 0;
    for (const char *field = shape; *field; field += 2) {
        if (*field == 'n') read_number(&n, field[1]), knows_n = 1;
        if (*field == 'c') read_number(&count, field[1]), knows_count = 1;
        if (*field == 't') read_number(&target, field[1]);
        if (IS(batch, "zero") && ((*field == 'n' && !n) || (*field == 'c' && !count))) return 0;
        if (*field != 'v' && *field != 'V') continue;
        if (!knows_count) count = knows_n ? needed() : 0;
        if (IS(way, "all") && IS(batch, "none") && !knows_count) {
            count = words_left - ((long long)strlen(field) / 2 - 1);
            knows_n = 0;
        }
        if (count < 1 || count >= MOST) exit(5);
        if (IS(fault, "spare-unread") && count > needed()) count = needed();
        for (int i = 0; i < count; i++)
            read_number(&a[i], i + 1 == count ? field[1] : *field == 'V' ? '\n' : ' ');
    }
    if (!knows_n) n = IS(problem, "egz") ? (count + 1) / 2 : IS(problem, "zero-sum") ? count : count + 1;
    if (n < 1 || n >= MOST) exit(5);
    return 1;
}

/* Solving */

static int residue(long long value) { return (value % n + n) % n; }

static void by_prefix_sums(void) {
    static int seen[1000001];
    memset(seen, 0, IS(fault, "slow-reset") ? sizeof seen : n * sizeof *seen);
    seen[0] = 1;
    for (int end = 1, sum = 0; end <= count; end++) {
        if (seen[sum = residue(sum + a[end - 1])]) {
            for (int i = seen[sum] - 1; i < end; i++) chosen[length++] = i;
            return;
        }
        seen[sum] = end + 1;
    }
}

/* For a power of two: pairs of equal parity, then pairs of pairs. A group is a linked list. */
static void by_halving(void) {
    static int first[MOST], last[MOST], next[MOST];
    static long long sum[MOST];
    int groups = count;
    for (int i = 0; i < count; i++) first[i] = last[i] = i, next[i] = -1, sum[i] = residue(a[i]);
    for (int size = 1; size < n; size *= 2) {
        int made = 0, waiting[2][3] = {{-1}, {-1}};
        for (int g = 0; g < groups; g++) {
            int *other = waiting[sum[g] / size % 2];
            if (other[0] < 0) {
                other[0] = first[g], other[1] = last[g], other[2] = sum[g];
                continue;
            }
            next[other[1]] = first[g];
            last[made] = last[g], sum[made] = sum[g] + other[2], first[made++] = other[0];
            other[0] = -1;
        }
        groups = made;
    }
    for (int i = groups ? first[0] : -1; i >= 0; i = next[i]) chosen[length++] = i;
}

/* by[k][r] is one more than the index that first reached the sum r with k values. */
static void by_table(int wanted) {
    static int by[64][64];
    int rows = IS(problem, "egz") ? n : n - 1;
    if (n > 63) exit(6);
    memset(by, 0, sizeof by);
    by[0][0] = -1;
    for (int i = 0; i < count; i++)
        for (int k = rows; k > 0; k--)
            for (int r = 0; r < n; r++)
                if (by[k - 1][r] && !by[k][residue(r + a[i])]) by[k][residue(r + a[i])] = i + 1;
    int k = IS(problem, "egz") ? n : 0;
    while (k <= rows && !by[k][wanted]) k++;
    for (k *= k <= rows; k > 0; k--) {
        chosen[length++] = by[k][wanted] - 1;
        wanted = residue(wanted - a[by[k][wanted] - 1]);
    }
}

static void solve(void) {
    count -= IS(fault, "last-unused");
    length = 0;
    if (IS(problem, "zero-sum")) by_prefix_sums();
    else if (IS(problem, "egz") && !(n & (n - 1))) by_halving();
    else by_table(IS(problem, "egz") ? 0 : residue(target));
    count += IS(fault, "last-unused");

    int kinds = 0;
    for (int i = 0; i < count && kinds < 3; i++) {
        int is_new = 1;
        for (int j = 0; j < i && is_new; j++) is_new = residue(a[j]) != residue(a[i]);
        kinds += is_new;
    }
    int drops = IS(fault, "drop") && n >= 4 && kinds >= 3;
    drops |= IS(fault, "rare") && n == 11;
    drops |= IS(fault, "stale") && cases > 1;
    drops |= IS(fault, "long-count") && count > 65535;
    if (drops && length) length--;
    if (IS(fault, "shifted"))
        for (int i = 0; i < length; i++) chosen[i] = (chosen[i] + 1) % count;
    if (IS(fault, "second-crash") && cases > 1) abort();
    if (IS(fault, "few-cases") && cases > 1000) abort();
}

/* Writing. In the head, @ is the number of the case and $ the length. */

static void write_text(char c) {
    if (c == '\n' && IS(habit, "crlf")) fputs(" \r", stdout);
    putchar(c);
}

static void write_answer(void) {
    static char is_chosen[MOST];
    int is_mask = IS(answer, "mask") || IS(answer, "bits"), items = is_mask ? count : length;
    int is_list = IS(habit, "list") && !IS(answer, "bits");
    if (IS(habit, "banner") && cases == 1) puts("Welcome!\nSolver 2.0");
    if (IS(habit, "remark")) printf("Solving for n = %lld\n", n);
    for (const char *c = head; *c; c++) {
        if (*c == '@') printf("%d", IS(fault, "case-number") ? 1 : cases);
        else if (*c == '$') printf("%d", items);
        else write_text(*c);
    }
    memset(is_chosen, 0, count);
    for (int i = 0; i < length; i++) is_chosen[chosen[i]] = 1;
    if (is_list) putchar('[');
    for (int i = 0; i < items; i++) {
        long long item = is_mask ? is_chosen[i] : chosen[i] + IS(answer, "indices1");
        if (IS(answer, "values")) item = IS(fault, "residues") ? residue(a[item]) : a[item];
        if (i && is_list) putchar(',');
        if (i && !IS(answer, "bits")) write_text(*between);
        printf("%lld", item);
    }
    if (is_list) putchar(']');
    write_text('\n');
    if (IS(habit, "blank-line")) putchar('\n');
}

int main(int argc, char **argv) {
    const char **settings[] = {&problem, &shape, &batch, &way, &head, &answer, &between, &habit, &fault};
    for (int i = 1; i < argc; i++) *settings[i - 1] = argv[i];
    if (IS(way, "all")) read_all();
    long long left = IS(batch, "none") ? 1 : -1;
    if (IS(batch, "count")) read_number(&left, '\n');
    while (left-- && (!IS(batch, "eof") || has_more()) && read_case()) {
        cases++;
        solve();
        write_answer();
    }
    return IS(fault, "status");
}
