#include "tests/support/allocations.h"

#include <stdlib.h>

#include <jansson.h>

static _Atomic slong live_blocks;

static void *counted_malloc(size_t size)
{
    live_blocks++;
    return malloc(size);
}

static void *counted_calloc(size_t count, size_t size)
{
    live_blocks++;
    return calloc(count, size);
}

static void *counted_realloc(void *block, size_t size)
{
    live_blocks += block == NULL;
    return realloc(block, size);
}

static void counted_free(void *block)
{
    live_blocks -= block != NULL;
    free(block);
}

slong blocks_in_use(void)
{
    flint_cleanup();
    return live_blocks;
}

void count_allocations(void)
{
    __flint_set_memory_functions(counted_malloc, counted_calloc, counted_realloc, counted_free);
    json_set_alloc_funcs(counted_malloc, counted_free);
}
