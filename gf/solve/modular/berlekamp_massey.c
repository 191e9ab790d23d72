#include "gf/solve/modular/berlekamp_massey.h"

#include <string.h>

/* C = B = b = 1. */
void wgf_berlekamp_massey_start(wgf_berlekamp_massey *massey)
{
    const wgf_residues one = (wgf_residues){0} + 1;
    wgf_residue_array_reserve(&massey->connection, 1);
    wgf_residue_array_reserve(&massey->former, 1);
    massey->order = 0;
    massey->connection.at[0] = massey->former.at[0] = massey->discrepancies[0] = one;
    massey->length = massey->former_length = massey->age = 1;
    memset(massey->diverged, 0, sizeof massey->diverged);
}

static bool has_discrepancy(const wgf_berlekamp_massey *massey)
{
    bool any = false;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        any |= massey->discrepancies[1][lane] != 0 && !massey->diverged[lane];
    }
    return any;
}

/* result = b C - d z^age B. Returns its length. */
static slong correct(wgf_residue_array *result, wgf_berlekamp_massey *massey,
                     const wgf_moduli *moduli, const wgf_kernels *kernels)
{
    slong shifted_end = massey->age + massey->former_length;
    slong length = FLINT_MAX(massey->length, shifted_end);
    wgf_residue_array_reserve(&massey->connection, length);
    wgf_residue_array_reserve(result, length);
    wgf_residues *old = massey->connection.at;
    memset(old + massey->length, 0, (size_t)(length - massey->length) * sizeof(wgf_residues));
    const wgf_residues scaling[2] = {massey->discrepancies[0]};
    kernels->cross(result->at, scaling, old, old, massey->age, moduli);
    kernels->cross(result->at + massey->age, massey->discrepancies, old + massey->age,
                   massey->former.at, massey->former_length, moduli);
    kernels->cross(result->at + shifted_end, scaling, old + shifted_end, old + shifted_end,
                   length - shifted_end, moduli);
    return length;
}

static void lengthen(wgf_berlekamp_massey *massey, slong index, const wgf_moduli *moduli,
                     const wgf_kernels *kernels)
{
    slong length = correct(&massey->spare, massey, moduli, kernels);
    wgf_residue_array unused = massey->former;
    massey->former = massey->connection;
    massey->former_length = massey->length;
    massey->connection = massey->spare;
    massey->length = length;
    massey->spare = unused;
    massey->order = index + 1 - massey->order;
    massey->age = 0;
    massey->discrepancies[0] = massey->discrepancies[1];
    for (int lane = 0; lane < WGF_LANES; lane++) {
        massey->diverged[lane] |= massey->discrepancies[1][lane] == 0;
    }
}

void wgf_berlekamp_massey_feed(wgf_berlekamp_massey *massey, const wgf_residues *series,
                               slong index, const wgf_moduli *moduli, const wgf_kernels *kernels)
{
    kernels->convolve(&massey->discrepancies[1], massey->connection.at, series + index,
                      FLINT_MIN(massey->length, index + 1), moduli);
    if (has_discrepancy(massey)) {
        if (2 * massey->order <= index) {
            lengthen(massey, index, moduli, kernels);
        } else {
            massey->length = correct(&massey->connection, massey, moduli, kernels);
        }
    }
    massey->age++;
}

void wgf_berlekamp_massey_clear(wgf_berlekamp_massey *massey)
{
    wgf_residue_array_clear(&massey->connection);
    wgf_residue_array_clear(&massey->former);
    wgf_residue_array_clear(&massey->spare);
}
