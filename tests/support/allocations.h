/* Counting the blocks of memory that FLINT, Jansson and the library hold, to find leaks. */
#ifndef WGF_TESTS_SUPPORT_ALLOCATIONS_H
#define WGF_TESTS_SUPPORT_ALLOCATIONS_H

#include "lib/base/compat.h"

/* Starts the counting. It must come before any allocation. */
void count_allocations(void);

/* The blocks that are allocated, after this thread's caches of FLINT have been freed. */
slong blocks_in_use(void);

#endif
