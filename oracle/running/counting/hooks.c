/* Counts a program's work into the file that EGZ_WORK names. compiled.py reads that file.
 *
 * The compiler puts a call of __sanitizer_cov_trace_pc into each basic block. The functions of
 * the C library that go through memory have no such calls, so ours take their place. They charge
 * their caller a step for every 8 bytes.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <unwind.h>

#define CALLER ((uintptr_t)__builtin_return_address(0))
enum { SLOTS = 4 * MOST_SITES, BYTES_IN_A_STEP = 8 };

struct site {
    uint64_t name, steps, stack[FRAMES];
};

/* The file is shared memory, so it is whole however the program ends. */
static struct {
    uint64_t site_count, effort, is_cut;
    struct site sites[MOST_SITES];
} *table;

static struct {
    uintptr_t address;
    struct site *site;
} slots[SLOTS];

static uintptr_t load_address;
static uint64_t most_effort;
/* Walking a stack calls the functions that we count. */
static __thread int is_ours;

static int note_load_address(struct dl_phdr_info *program, size_t size, void *unused) {
    load_address = program->dlpi_addr;
    return 1;
}

__attribute__((constructor(101))) static void open_the_table(void) {
    const char *path = getenv("EGZ_WORK"), *most = getenv("EGZ_MOST_EFFORT");
    int file = path && most ? open(path, O_RDWR | O_CREAT | O_TRUNC, 0600) : -1;
    if (file < 0 || ftruncate(file, sizeof *table) != 0) return;
    void *memory = mmap(NULL, sizeof *table, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    dl_iterate_phdr(note_load_address, NULL);
    most_effort = strtoull(most, NULL, 10);
    if (memory != MAP_FAILED) table = memory;
}

struct walk {
    struct site *site;
    int depth;
};

static _Unwind_Reason_Code note_a_frame(struct _Unwind_Context *frame, void *argument) {
    struct walk *walk = argument;
    /* A return address may already belong to the next line. */
    walk->site->stack[walk->depth++] = _Unwind_GetIP(frame) - load_address - 1;
    return walk->depth < FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static void note_the_stack(struct site *site) {
    struct walk walk = {site, 0};
    is_ours = 1;
    _Unwind_Backtrace(note_a_frame, &walk);
    while (walk.depth < FRAMES) site->stack[walk.depth++] = 0;
    is_ours = 0;
}

/* A site is named by its place in its file, since each run loads that file somewhere else. */
static struct site *new_site(uintptr_t address) {
    Dl_info file = {0};
    if (table->site_count >= MOST_SITES) return NULL;
    struct site *site = &table->sites[__sync_fetch_and_add(&table->site_count, 1) % MOST_SITES];
    is_ours = 1;
    dladdr((void *)address, &file);
    is_ours = 0;
    site->name = address - (uintptr_t)file.dli_fbase;
    return site;
}

static inline struct site *site_at(uintptr_t address) {
    size_t slot = address % SLOTS;
    while (slots[slot].address != address && slots[slot].address != 0) slot = (slot + 1) % SLOTS;
    if (slots[slot].address == 0 && (slots[slot].site = new_site(address))) {
        slots[slot].address = address;
    }
    return slots[slot].site;
}

static inline void charge(uintptr_t address, uint64_t steps) {
    struct site *site = table && !is_ours ? site_at(address) : NULL;
    if (!site) return;
    uint64_t before = site->steps;
    site->steps += steps;
    int has_doubled = (before ^ site->steps) > before;
    if (has_doubled) note_the_stack(site);
    /* A word of memory takes much less time than a block with this hook in it. */
    table->effort += 1 + steps / 8;
    if (table->effort > most_effort) {
        table->is_cut = 1;
        _exit(0);
    }
}

void __sanitizer_cov_trace_pc(void) { charge(CALLER, 1); }

/* Declares `real`, which is the C library's own function of this name. */
#define FIND_THE_REAL(name)        \
    static __typeof__(name) *real; \
    if (!real) real = dlsym(RTLD_NEXT, #name)

void *memmove(void *to, const void *from, size_t size) {
    FIND_THE_REAL(memmove);
    charge(CALLER, size / BYTES_IN_A_STEP);
    return real(to, from, size);
}

void *memcpy(void *to, const void *from, size_t size) {
    FIND_THE_REAL(memcpy);
    charge(CALLER, size / BYTES_IN_A_STEP);
    return real(to, from, size);
}

void *memset(void *to, int byte, size_t size) {
    FIND_THE_REAL(memset);
    charge(CALLER, size / BYTES_IN_A_STEP);
    return real(to, byte, size);
}

void *memchr(const void *text, int byte, size_t size) {
    FIND_THE_REAL(memchr);
    char *found = real(text, byte, size);
    charge(CALLER, (found ? (size_t)(found - (const char *)text) : size) / BYTES_IN_A_STEP);
    return found;
}

size_t strlen(const char *text) {
    FIND_THE_REAL(strlen);
    size_t length = real(text);
    charge(CALLER, length / BYTES_IN_A_STEP);
    return length;
}

void *calloc(size_t count, size_t size) {
    static __typeof__(calloc) *real;
    static int is_looking;
    if (!real) {
        /* An old dlsym calls calloc, and can do without it. */
        if (is_looking++) return NULL;
        real = dlsym(RTLD_NEXT, "calloc");
    }
    charge(CALLER, count * size / BYTES_IN_A_STEP);
    return real(count, size);
}
