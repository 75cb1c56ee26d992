/* Linked into a solver with --wrap for main, exit and sync_with_stdio, and in one unit with hooks.c.
 *
 * Before main it serves requests, one byte each, and answers with a status as wait gives it.
 * FRESH forks, and lets the program run to its end. A fork costs many times what a small case does,
 * so after AGAIN the child stays for more inputs, and puts the program's variables back before each.
 * STOP ends such a child, and has to come before the next FRESH.
 * All that cannot be exact for every program, so target.py believes no failure after AGAIN.
 */
#include <malloc.h>
#include <setjmp.h>
#include <stdio_ext.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hooks.c"

enum { FRESH = 'f', AGAIN = 'a', STOP = 's', PAGE = 4096, MOST_LEAKED = 64 << 20 };
#define WEAK __attribute__((weak))
#define SYNC(prefix) prefix##_ZNSt8ios_base15sync_with_stdioEb

extern char __data_start, _edata, _end, **environ;
int __real_main(int, char **, char **);
_Noreturn void __real_exit(int);
WEAK _Bool SYNC(__real_)(_Bool);
WEAK size_t __sanitizer_get_current_allocated_bytes(void);

/* All are set before the variables are saved, so putting those back leaves these as they are. */
static size_t heap_before_constructors;
static int channel, wants_to_last;
static pid_t lasting_child;
static jmp_buf after_the_run;
static char *saved, *is_saved;

static size_t heap_in_use(void) {
    if (__sanitizer_get_current_allocated_bytes) return __sanitizer_get_current_allocated_bytes();
#if __GLIBC_PREREQ(2, 33)
    return mallinfo2().uordblks + mallinfo2().hblkhd;
#else
    /* These counts have 32 bits. The watchdog ends a program that leaks more than they hold. */
    return (size_t)(unsigned)mallinfo().uordblks + (unsigned)mallinfo().hblkhd;
#endif
}

static int is_linked_in(void *function) {
    return (char *)function >= &__executable_start && (char *)function < &_end;
}

/* Not if a constructor has put state on the heap, nor if the heap's own is among the variables. */
static int can_be_put_back(void) {
    return heap_in_use() == heap_before_constructors && !is_linked_in(malloc);
}

/* The sanitizers would take memcpy over the gaps between variables for a fault. */
static uint64_t copy(char *to, const char *from, size_t size) {
    uint64_t any = 0;
    for (size_t k = 0; k < size; k += 8) any |= *(volatile uint64_t *)(to + k) = *(uint64_t *)(from + k);
    return any;
}

static char *page_after(char *address) { return (char *)(((uintptr_t)address | (PAGE - 1)) + 1); }

/* A large table that starts as zeros costs only the pages of it that a run has touched. */
static void save_variables(void) {
    size_t size = page_after(&_end - 1) - &__data_start;
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    saved = mmap(NULL, size + size / PAGE + 2, PROT_READ | PROT_WRITE, flags, -1, 0);
    is_saved = saved + size;
    char page[PAGE] __attribute__((aligned(8)));
    for (char *at = &__data_start, *mark = is_saved; at < &_end; at = page_after(at), mark++)
        if ((*mark = at < &_edata || copy(page, at, PAGE)))
            copy(saved + (at - &__data_start), at, page_after(at) - at);
}

static void put_variables_back(void) {
    char *zeros = page_after(&_edata - 1), *from = saved, *mark = is_saved;
    if (zeros < &_end) madvise(zeros, &_end - zeros, MADV_DONTNEED);
    for (char *at = &__data_start; at < &_end; at = page_after(at))
        if (*mark++) copy(at, from + (at - &__data_start), page_after(at) - at);
}

void __wrap_exit(int status) {
    if (lasting_child != getpid()) __real_exit(status);
    longjmp(after_the_run, 256 | status);
}

/* It works only once in a process, and until then cin has no buffer of its own to empty. */
_Bool SYNC(__wrap_)(_Bool sync) { return wants_to_last ? 1 : SYNC(__real_)(sync); }

/* It ends with the status of its last run, which the server passes on. */
static _Noreturn void run_again_and_again(int count, char **arguments) {
    lasting_child = getpid();
    save_variables();
    for (;;) {
        int status = setjmp(after_the_run);
        status = (status ? status : __real_main(count, arguments, environ)) & 255;
        fflush(NULL);
        if (status || heap_in_use() > MOST_LEAKED) _exit(status);
        put_variables_back();
        __fpurge(stdin), clearerr(stdin);
        char request;
        if (write(channel, &status, sizeof status) < 0 || read(channel, &request, 1) != 1) _exit(1);
        if (request == STOP) _exit(0);
    }
}

int __wrap_main(int count, char **arguments) {
    if (wants_to_last && can_be_put_back()) run_again_and_again(count, arguments);
    return __real_main(count, arguments, environ);
}

/* It comes before the program's own constructors, since those may open or read the input. */
__attribute__((constructor(101))) static void serve(void) {
    const char *descriptors = getenv("EGZ_FUZZ");
    int memory, status;
    if (!descriptors || sscanf(descriptors, "%d %d", &memory, &channel) != 2) return;
    unsetenv("EGZ_FUZZ");
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    close(memory);
    heap_before_constructors = heap_in_use();
    for (char request; shared != MAP_FAILED && read(channel, &request, 1) == 1;) {
        status = 0;
        if (request != STOP) {
            pid_t child = fork();
            if (child == 0 && !(wants_to_last = request == AGAIN)) close(channel);
            if (child == 0) return;
            if (child < 0 || waitpid(child, &status, 0) < 0) break;
        }
        if (write(channel, &status, sizeof status) != sizeof status) break;
    }
    _exit(1);
}
