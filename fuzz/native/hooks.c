/* The hooks that -fsanitize-coverage=trace-pc,trace-cmp makes a solver call.
 *
 * They leave their feedback in memory that feedback.py reads. The sizes come from there too.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define CALLER ((uintptr_t)__builtin_return_address(0))
enum { MOST_COUNTED = 7 };

static struct feedback {
    uint8_t counters[COUNTERS];
    uint8_t logged[PLACES];
    uint32_t failed_key[PLACES], held_key[PLACES], site[PLACES];
    int64_t has_news;
    int64_t operands[PLACES][PAIRS][2];
} *shared;

extern char __executable_start;

static uint32_t hash(uintptr_t address, uint64_t context) {
    uint64_t offset = address - (uintptr_t)&__executable_start;
    return (offset << 8 | context) * 0x9E3779B97F4A7C15 >> 32;
}

void __sanitizer_cov_trace_pc(void) {
    static uint32_t previous;
    uint32_t here = hash(CALLER, 0);
    if (shared) shared->counters[(here ^ previous) % COUNTERS] = 1;
    previous = here >> 1;
}

/* A place is a site of comparison, with how often it has held and how many have just held in
 * a row. So each further equality is progress, also in a loop or where no branch lies between. */
static void compare(uintptr_t address, int64_t a, int64_t b) {
    static uint8_t times_held[COUNTERS], in_a_row;
    if (!shared) return;
    uint8_t *held = &times_held[hash(address, 0) % COUNTERS];
    uint32_t key = hash(address, 1 + 8 * *held + in_a_row), place = key % PLACES;
    if (a == b) {
        shared->counters[key % COUNTERS] = 1;
        if (shared->held_key[place] != key) shared->held_key[place] = key, shared->has_news = 1;
        *held += *held < MOST_COUNTED;
        in_a_row += in_a_row < MOST_COUNTED;
        return;
    }
    in_a_row = 0;
    if (shared->held_key[place] != key) {
        /* Once all are taken, the first half stay and the others are the latest. */
        uint8_t *count = &shared->logged[place];
        int64_t *pair = shared->operands[place][*count < PAIRS ? *count : *count - PAIRS / 2];
        pair[0] = a, pair[1] = b;
        shared->failed_key[place] = key, shared->site[place] = hash(address, 0);
        *count = *count + 1 < PAIRS + PAIRS / 2 ? *count + 1 : PAIRS;
    }
}

#define TRACE(name, type) \
    void __sanitizer_cov_trace_##name(type a, type b) { compare(CALLER, a, b); }
#define TRACE_BOTH(bytes, type) TRACE(cmp##bytes, type) TRACE(const_cmp##bytes, type)
TRACE_BOTH(1, int8_t)
TRACE_BOTH(2, int16_t)
TRACE_BOTH(4, int32_t)
TRACE_BOTH(8, int64_t)
TRACE(cmpf, float)
TRACE(cmpd, double)

/* The cases follow their number and their width. */
void __sanitizer_cov_trace_switch(uint64_t value, uint64_t *cases) {
    for (uint64_t k = 0; k < cases[0] && k < 64; k++) compare(CALLER + (k << 32), value, cases[2 + k]);
}

/* AddressSanitizer calls this. It is how vectors and arrays are compared. */
void __sanitizer_weak_hook_memcmp(void *caller, const char *a, const char *b, size_t size, int result) {
    (void)result;
    for (int32_t k = 0, x = 0, y = 0; x == y && k < 256 && k + 4 <= (int64_t)size; k += 4) {
        memcpy(&x, a + k, 4), memcpy(&y, b + k, 4);
        compare((uintptr_t)caller, x, y);
    }
}
