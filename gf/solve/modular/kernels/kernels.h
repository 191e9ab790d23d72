/* The solver's inner loops, compiled once for each set of instructions. Results are reduced, and
 * the same whichever set is used. */
#ifndef WGF_GF_SOLVE_MODULAR_KERNELS_KERNELS_H
#define WGF_GF_SOLVE_MODULAR_KERNELS_KERNELS_H

#include "gf/solve/modular/residues.h"
#include "lib/base/instructions.h"
#include "lib/base/interner.h"

enum {
    WGF_CODE_AHEAD = 64 /* how far on `step` looks for cells to fetch into the cache */
};

typedef struct {
    /* Runs one step of a system on the shift register at `cells`. For each equation, `code` has
     * its cell, its number of terms, and for each term a cell and an index into `values`.
     * WGF_CODE_AHEAD zeros lie past its end. */
    void (*step)(wgf_residues *cells, const wgf_ids *code, const wgf_residues *values,
                 const wgf_moduli *moduli);

    /* The sum of left[i] * right[-i] over i below `count`: a coefficient of a product. */
    void (*convolve)(wgf_residues *result, const wgf_residues *left, const wgf_residues *right,
                     slong count, const wgf_moduli *moduli);

    /* The sum of factors[i] * items[i], where all lanes have one prime. */
    void (*mix)(wgf_residues *result, const double *factors, const wgf_residues *items, slong count,
                const wgf_moduli *moduli);

    /* result[i] = factors[0] * left[i] - factors[1] * right[i]; `result` may be `left`. */
    void (*cross)(wgf_residues *result, const wgf_residues *factors, const wgf_residues *left,
                  const wgf_residues *right, slong count, const wgf_moduli *moduli);
} wgf_kernels;

extern const wgf_kernels wgf_portable_kernels;
extern const wgf_kernels wgf_avx2_kernels;
extern const wgf_kernels wgf_avx512_kernels;

/* The loops for a set of instructions that the machine has. */
static inline const wgf_kernels *wgf_kernels_for(wgf_instructions instructions)
{
    const wgf_kernels *const sets[] = {[WGF_PORTABLE] = &wgf_portable_kernels,
                                       [WGF_AVX2] = &wgf_avx2_kernels,
                                       [WGF_AVX512] = &wgf_avx512_kernels};
    return sets[instructions];
}

#endif
