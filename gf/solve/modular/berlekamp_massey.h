/* The Berlekamp-Massey algorithm without divisions, on eight sequences in lockstep.
 *
 * Images of one rational function take the same branches, unless a discrepancy vanishes by chance.
 * A lane that would take another branch is marked as diverged, and its sequence can be run again on
 * its own. */
#ifndef WGF_GF_SOLVE_MODULAR_BERLEKAMP_MASSEY_H
#define WGF_GF_SOLVE_MODULAR_BERLEKAMP_MASSEY_H

#include "gf/solve/modular/kernels/kernels.h"

/* `{0}` is ready for wgf_berlekamp_massey_start. */
typedef struct {
    slong order;                  /* of the shortest recurrence so far */
    wgf_residue_array connection; /* C, its denominator times a unit, of at most order + 1 terms */
    slong length;
    bool diverged[WGF_LANES];
    wgf_residue_array former; /* B, which is C from before the order last grew */
    slong former_length;
    slong age; /* the terms since then */
    wgf_residue_array spare;
    wgf_residues discrepancies[2]; /* b from then, and d of the latest term */
} wgf_berlekamp_massey;

/* Starts on new sequences, keeping the memory. */
void wgf_berlekamp_massey_start(wgf_berlekamp_massey *massey);

/* Takes in term `index` of `series`, after all those before it. */
void wgf_berlekamp_massey_feed(wgf_berlekamp_massey *massey, const wgf_residues *series,
                               slong index, const wgf_moduli *moduli, const wgf_kernels *kernels);

/* Frees the memory. */
void wgf_berlekamp_massey_clear(wgf_berlekamp_massey *massey);

#endif
