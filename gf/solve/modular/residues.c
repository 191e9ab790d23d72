#include "gf/solve/modular/residues.h"

#include <string.h>

void wgf_residue_array_reserve(wgf_residue_array *array, slong length)
{
    if (array->block != NULL && length <= array->length) {
        return;
    }
    length = FLINT_MAX(length, 2 * array->length);
    char *block = wgf_allocate(length + 1, sizeof(wgf_residues));
    wgf_residues *at = (wgf_residues *)(block + -(uintptr_t)block % sizeof(wgf_residues));
    if (array->block != NULL) {
        memcpy(at, array->at, (size_t)array->length * sizeof(wgf_residues));
    }
    wgf_free(array->block);
    *array = (wgf_residue_array){at, length, block};
}

void wgf_residue_array_clear(wgf_residue_array *array)
{
    wgf_free(array->block);
    *array = (wgf_residue_array){0};
}

void wgf_moduli_set(wgf_moduli *moduli, int lane, ulong prime)
{
    moduli->prime[lane] = (double)prime;
    moduli->inverse[lane] = 1 / (double)prime;
}
