/* With these calls, a port of the paper in C or C++ writes its steps for `egz judge`.

   Each appends one line to the file that EGZ_TRANSCRIPT names. Without that variable, each is
   one test of a pointer. A list may be anything that takes [], such as an array or a vector. */
#ifndef EGZ_PORT_H
#define EGZ_PORT_H
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef long long egz_int;

static inline FILE *egz_file(void) {
    static FILE *file;
    static char has_looked;
    if (!has_looked) {
        const char *path = getenv("EGZ_TRANSCRIPT");
        has_looked = 1;
        if (path && *path && !(file = fopen(path, "a"))) perror(path), exit(2);
    }
    return file;
}

/* A line is flushed as it ends, so that a crash loses none of the steps before it. */
static inline void egz_write(const char *format, ...) {
    va_list numbers;
    va_start(numbers, format);
    vfprintf(egz_file(), format, numbers);
    va_end(numbers);
    if (strchr(format, '\n')) fflush(egz_file());
}

#define EGZ_STEP(kind, ...) (egz_file() ? egz_write("{\"step\":\"" kind __VA_ARGS__) : (void)0)
#define EGZ_LIST(list, count)                                                              \
    do {                                                                                   \
        egz_int egz_k;                                                                     \
        if (!egz_file()) break;                                                            \
        for (egz_k = 0; egz_k < (egz_int)(count); egz_k++)                                 \
            egz_write(egz_k ? ",%lld" : "%lld", (egz_int)(list)[egz_k]);                   \
        egz_write("]}\n");                                                                 \
    } while (0)
#define EGZ_FORMAT "\",\"format\":\"egz-transcript\",\"version\":1"

/* The piece that the judge asks for, or "". So one program can serve for all of them. */
static inline const char *egz_piece(void) { return getenv("EGZ_PIECE") ? getenv("EGZ_PIECE") : ""; }

/* The input, and section 7. */
#define egz_instance(n, values)                                                            \
    do {                                                                                   \
        EGZ_STEP("instance", EGZ_FORMAT ",\"problem\":\"egz\",\"n\":%lld,\"values\":[",    \
                 (egz_int)(n));                                                            \
        EGZ_LIST(values, 2 * (egz_int)(n) - 1);                                            \
    } while (0)
#define egz_subset_sum_instance(p, values, target)                                         \
    do {                                                                                   \
        EGZ_STEP("instance", EGZ_FORMAT ",\"problem\":\"subset-sum\",\"n\":%lld,"          \
                 "\"target\":%lld,\"values\":[", (egz_int)(p), (egz_int)(target));         \
        EGZ_LIST(values, (egz_int)(p) - 1);                                                \
    } while (0)
#define EGZ_STEP_WITH_A_LIST(kind, field, list, count)                                     \
    do {                                                                                   \
        EGZ_STEP(kind, "\",\"" field "\":[");                                              \
        EGZ_LIST(list, count);                                                             \
    } while (0)
#define egz_sort(items, count) EGZ_STEP_WITH_A_LIST("sort", "items", items, count)
#define egz_group(items, count) EGZ_STEP_WITH_A_LIST("group", "items", items, count)
#define egz_subset(indices, count) EGZ_STEP_WITH_A_LIST("subset", "indices", indices, count)
static inline void egz_split(egz_int p) { EGZ_STEP("split", "\",\"p\":%lld}\n", p); }
static inline void egz_equal_run(egz_int start) {
    EGZ_STEP("equal-run", "\",\"start\":%lld}\n", start);
}
static inline signed egz_ascending(const void *a, const void *b) {
    egz_int first = *(const egz_int *)a, second = *(const egz_int *)b;
    return (first > second) - (first < second);
}
#define egz_answer(indices, count)                                                         \
    do {                                                                                   \
        egz_int egz_place, egz_count = (count), *egz_sorted;                               \
        if (!egz_file()) break;                                                            \
        egz_sorted = (egz_int *)malloc((egz_count + 1) * sizeof(egz_int));                 \
        for (egz_place = 0; egz_place < egz_count; egz_place++)                            \
            egz_sorted[egz_place] = (indices)[egz_place];                                  \
        qsort(egz_sorted, egz_count, sizeof(egz_int), egz_ascending);                      \
        EGZ_STEP_WITH_A_LIST("answer", "indices", egz_sorted, egz_count);                  \
        free(egz_sorted);                                                                  \
    } while (0)

/* Lemma 2. */
#define egz_lemma(p, values, target)                                                       \
    do {                                                                                   \
        EGZ_STEP("lemma-2", "\",\"p\":%lld,\"target\":%lld,\"values\":[", (egz_int)(p),    \
                 (egz_int)(target));                                                       \
        EGZ_LIST(values, (egz_int)(p) - 1);                                                \
    } while (0)
static inline void egz_stage(const char *name) { EGZ_STEP("stage", "\",\"name\":\"%s\"}\n", name); }
static inline void egz_mark(egz_int c, egz_int i) {
    EGZ_STEP("mark", "\",\"c\":%lld,\"i\":%lld}\n", c, i);
}
static inline void egz_unmark(egz_int c, egz_int i) {
    EGZ_STEP("unmark", "\",\"c\":%lld,\"i\":%lld}\n", c, i);
}
static inline void egz_drop(egz_int i, egz_int length) {
    EGZ_STEP("drop", "\",\"i\":%lld,\"length\":%lld}\n", i, length);
}
static inline void egz_operation_1(egz_int c, egz_int i, egz_int d, egz_int j, egz_int times) {
    EGZ_STEP("operation-1", "\",\"c\":%lld,\"i\":%lld,\"d\":%lld,\"j\":%lld,\"times\":%lld}\n",
             c, i, d, j, times);
}
static inline void egz_operation_2(egz_int c, egz_int i, egz_int d, egz_int j, egz_int from_i,
                                   egz_int from_j, egz_int z, egz_int length) {
    EGZ_STEP("operation-2", "\",\"c\":%lld,\"i\":%lld,\"d\":%lld,\"j\":%lld,\"from_i\":%lld,"
             "\"from_j\":%lld,\"z\":%lld,\"length\":%lld}\n",
             c, i, d, j, from_i, from_j, z, length);
}
static inline void egz_special_case_1(egz_int i) {
    EGZ_STEP("special-case-1", "\",\"i\":%lld}\n", i);
}
static inline void egz_special_case_2(void) { EGZ_STEP("special-case-2", "\"}\n"); }
static inline void egz_packing(void) { EGZ_STEP("packing", "\"}\n"); }
static inline void egz_pack(egz_int cell, egz_int b) {
    EGZ_STEP("pack", "\",\"cell\":%lld,\"b\":%lld}\n", cell, b);
}

/* Section 8.5. counts[i] says how many copies of the difference i are taken. */
#define egz_construct(counts, p)                                                           \
    do {                                                                                   \
        egz_int egz_i, egz_pairs = 0;                                                      \
        if (!egz_file()) break;                                                            \
        EGZ_STEP("construct", "\",\"counts\":[");                                          \
        for (egz_i = 0; egz_i < (egz_int)(p); egz_i++)                                     \
            if ((counts)[egz_i])                                                           \
                egz_write(egz_pairs++ ? ",[%lld,%lld]" : "[%lld,%lld]", egz_i,             \
                          (egz_int)(counts)[egz_i]);                                       \
        egz_write("]}\n");                                                                 \
    } while (0)
/* It follows the undoing of the operation with this number, from 1. In operation 1, z is i. */
#define egz_recover(number, counts, i, j, z)                                               \
    do {                                                                                   \
        if (!egz_file()) break;                                                            \
        EGZ_STEP("recover", "\",\"operation\":%lld,\"counts\":[[%lld,%lld],[%lld,%lld]",   \
                 (egz_int)(number), (egz_int)(i), (egz_int)(counts)[i], (egz_int)(j),      \
                 (egz_int)(counts)[j]);                                                    \
        if ((z) != (i) && (z) != (j))                                                      \
            egz_write(",[%lld,%lld]", (egz_int)(z), (egz_int)(counts)[z]);                 \
        egz_write("]}\n");                                                                 \
    } while (0)

#endif
