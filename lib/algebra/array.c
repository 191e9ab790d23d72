/* Matrices of formulas. */
#include "lib/algebra/formula_internal.h"

#include "lib/base/memory.h"

wgf_array *wgf_array_new(const wgf_ring *ring, slong rows, slong columns)
{
    wgf_array *array = WGF_NEW(wgf_array, 1);
    array->ring = wgf_ring_share(ring);
    array->rows = rows;
    array->columns = columns;
    array->entries = WGF_NEW(wgf_formula *, rows * columns);
    return array;
}

void wgf_array_free(wgf_array *array)
{
    if (array != NULL) {
        for (slong i = 0; i < array->rows * array->columns; i++) {
            wgf_formula_free(array->entries[i]);
        }
        wgf_ring_release(array->ring);
        wgf_free(array->entries);
        wgf_free(array);
    }
}

slong wgf_array_rows(const wgf_array *array)
{
    return array->rows;
}

slong wgf_array_columns(const wgf_array *array)
{
    return array->columns;
}

const wgf_formula *wgf_array_entry(const wgf_array *array, slong row, slong column)
{
    return array->entries[row * array->columns + column];
}

wgf_formula *wgf_array_at(wgf_array *array, slong row, slong column)
{
    wgf_formula **entry = &array->entries[row * array->columns + column];
    if (*entry == NULL) {
        *entry = wgf_formula_new(array->ring);
    }
    return *entry;
}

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
