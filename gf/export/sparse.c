#include "gf/export/sparse.h"

#include "lib/algebra/formula_internal.h"

wgf_array *wgf_array_from_entries(const wgf_array *entries, const slong *places, slong size)
{
    wgf_array *matrix = wgf_array_new(entries->ring, size, size);
    for (slong i = 0; i < size * size; i++) {
        matrix->entries[i] = wgf_formula_new(entries->ring);
    }
    for (slong i = 0; i < entries->rows; i++) {
        wgf_formula_set(wgf_array_at(matrix, places[2 * i], places[2 * i + 1]),
                        entries->entries[i]);
    }
    return matrix;
}
