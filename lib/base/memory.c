#include "lib/base/memory.h"

#include <string.h>

void *wgf_allocate(slong count, size_t size)
{
    return flint_calloc((size_t)FLINT_MAX(count, 1), size);
}

void *wgf_reserve(void *array, slong *capacity, slong needed, size_t size)
{
    if (array != NULL && needed <= *capacity) {
        return array;
    }
    slong grown = FLINT_MAX(needed, *capacity + *capacity / 2 + 4 + (slong)(64 / size));
    char *bytes = flint_realloc(array, (size_t)grown * size);
    memset(bytes + (size_t)*capacity * size, 0, (size_t)(grown - *capacity) * size);
    *capacity = grown;
    return bytes;
}

void wgf_free(void *pointer)
{
    if (pointer != NULL) {
        flint_free(pointer);
    }
}

char *wgf_copy_text(const char *text)
{
    return text != NULL ? wgf_copy_span(text, (slong)strlen(text)) : NULL;
}

char *wgf_copy_span(const char *text, slong length)
{
    char *copy = WGF_NEW(char, length + 1);
    memcpy(copy, text, (size_t)length);
    return copy;
}
