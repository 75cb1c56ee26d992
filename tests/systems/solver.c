/* A solver for any system. Its argument names a misdeed, which it commits when n is 3.
 * It prints the chosen values. The pids of a hang go to the file that its second argument names. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <process.h>
#include <windows.h>
#define nap() Sleep(1000)
#else
#include <unistd.h>
#define nap() sleep(1)
#endif

enum { MOST = 12 };
static int n, values[2 * MOST], chosen[MOST];
char *volatile hoard;

static int choose(int from, int count, int sum) {
    if (count == n) return sum % n == 0;
    for (; from < 2 * n - 1; from++) {
        chosen[count] = values[from];
        if (choose(from + 1, count + 1, sum + values[from])) return 1;
    }
    return 0;
}

static void note(const char *log, int pid) {
    FILE *file = fopen(log, "a");
    fprintf(file, "%d\n", pid);
    fclose(file);
}

static int start_a_child(const char *program) {
#ifdef _WIN32
    char line[2000];
    STARTUPINFOA settings = {sizeof settings};
    PROCESS_INFORMATION child;
    sprintf(line, "\"%s\" child", program);
    if (!CreateProcessA(NULL, line, NULL, NULL, FALSE, DETACHED_PROCESS, NULL, NULL, &settings, &child))
        abort();
    return child.dwProcessId;
#else
    int child = fork();
    if (child == 0) execl(program, program, "child", (char *)NULL);
    return child;
#endif
}

static int descend(int depth) {
    volatile char frame[1000];
    frame[0] = 1;
    return depth ? descend(depth - 1) + frame[0] : 0;
}

int main(int count, char **words) {
    const char *misdeed = count > 1 ? words[1] : "";
    int k;
#define IS(name) (n == 3 && strcmp(misdeed, name) == 0)
    while (strcmp(misdeed, "child") == 0) nap();
    if (strcmp(misdeed, "files") == 0) {
        freopen("task.in", "r", stdin);
        freopen("task.out", "w", stdout);
    }
    if (scanf("%d", &n) != 1 || n < 1 || n > MOST) return 1;
    for (k = 0; k < 2 * n - 1; k++)
        if (scanf("%d", &values[k]) != 1) return 1;
#ifdef DEEP
    descend(100000);
#endif
    if (IS("crash")) *(volatile int *)(size_t)(n - 3) = 1;
    while (IS("flood")) fputs("yyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyy\n", stdout);
    if (IS("hoard"))
        for (memset(hoard = malloc(200 << 20), 1, 200 << 20);;) nap();
    if (IS("hang") || IS("stray")) note(words[2], start_a_child(words[0]));
    if (IS("hang"))
        for (note(words[2], getpid());;) nap();
    choose(0, 0, 0);
    for (k = IS("wrong"); k < n; k++) printf("%d ", chosen[k]);
    puts("");
    return 0;
}
