/* A solver with a fault behind five exact conditions, which no black-box search will meet.
 *
 * egz fuzz --max-value 1e9 examples/hidden_fault.c
 */
#define main sound_main
#include "solver.c"
#undef main

int main(void) {
    int n;
    if (scanf("%d", &n) != 1 || n < 1) return 2;
    integer *a = allocate(2 * n - 1, sizeof *a);
    int *residues = allocate(2 * n - 1, sizeof *residues), *chosen = allocate(n, sizeof *chosen);
    for (int i = 0; i < 2 * n - 1; i++) {
        if (scanf("%lld", &a[i]) != 1) return 2;
        residues[i] = (a[i] % n + n) % n;
    }
    solve(n, residues, chosen);
    if (n == 12 && a[3] == 271828 && a[17] == 31415926 && a[8] == a[0] + 1729 && a[20] == 1414213)
        chosen[0] = chosen[1];
    for (int k = 0; k < n; k++) printf("%lld\n", a[chosen[k]]);
    return 0;
}
