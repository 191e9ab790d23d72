#include "gf/solve/lanes.h"

#include <string.h>

void wgf_lane_array_fit(wgf_lane_array *array, slong length)
{
    if (array->block != NULL && length <= array->length) {
        return;
    }
    length = FLINT_MAX(length, 2 * array->length);
    char *block = wgf_allocate(length + 1, sizeof(wgf_lanes));
    wgf_lanes *at = (wgf_lanes *)(block + -(uintptr_t)block % sizeof(wgf_lanes));
    if (array->block != NULL) {
        memcpy(at, array->at, (size_t)array->length * sizeof(wgf_lanes));
    }
    wgf_free(array->block);
    *array = (wgf_lane_array){at, length, block};
}

void wgf_lane_array_clear(wgf_lane_array *array)
{
    wgf_free(array->block);
    *array = (wgf_lane_array){0};
}

void wgf_moduli_set(wgf_moduli *moduli, int lane, ulong prime)
{
    moduli->prime[lane] = (double)prime;
    moduli->inverse[lane] = 1 / (double)prime;
}
