/* Allocation through FLINT, so that one replaceable allocator serves everything. These calls do
 * not fail: sizes that depend on input are checked against a limit first, with wgf_check. */
#ifndef WGF_LIB_BASE_MEMORY_H
#define WGF_LIB_BASE_MEMORY_H

#include "lib/base/compat.h"

/* A zeroed array of `count` items; the count may be 0. */
#define WGF_NEW(type, count) ((type *)wgf_allocate(count, sizeof(type)))

/* Grows `array`, which has room for `capacity` items, to hold `needed`; new room is zeroed. */
#define WGF_RESERVE(type, array, capacity, needed)                                                 \
    ((array) = (type *)wgf_reserve(array, &(capacity), needed, sizeof(type)))

/* The number of items in a true array. */
#define WGF_LENGTH(array) ((slong)(sizeof(array) / sizeof((array)[0])))

/* See WGF_NEW. */
__attribute__((returns_nonnull)) void *wgf_allocate(slong count, size_t size);

/* See WGF_RESERVE. */
__attribute__((returns_nonnull)) void *wgf_reserve(void *array, slong *capacity, slong needed,
                                                   size_t size);

/* Frees what these functions or FLINT allocated; accepts NULL. */
void wgf_free(void *pointer);

/* A copy of `text`; NULL for NULL. */
char *wgf_copy_text(const char *text);

/* A terminated copy of the first `length` bytes of `text`. */
char *wgf_copy_span(const char *text, slong length);

#endif
