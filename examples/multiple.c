/* For `--task timus-1032`. Two prefix sums agree modulo n, so n divides the stretch between them.
   Its mistake: it forgets the empty prefix, whose sum is 0. */
#include <stdio.h>

static int values[10001], last_seen[10000];

int main(void) {
    int n, sum = 0;
    scanf("%d", &n);
    for (int end = 1; end <= n; end++) {
        scanf("%d", &values[end]);
        sum = (sum + values[end]) % n;
        if (last_seen[sum]) {
            printf("%d\n", end - last_seen[sum]);
            for (int i = last_seen[sum] + 1; i <= end; i++) printf("%d\n", values[i]);
            return 0;
        }
        last_seen[sum] = end;
    }
    puts("0");
}
