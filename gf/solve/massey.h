/* The Berlekamp-Massey algorithm on eight sequences in lockstep, without divisions.
 *
 * Images of one rational function take the same branches, but for chance. A lane that would take
 * another is marked as strayed, and its sequence can be run again on its own, in all lanes. */
#ifndef WGF_GF_SOLVE_MASSEY_H
#define WGF_GF_SOLVE_MASSEY_H

#include "gf/solve/kernels/kernels.h"

/* `{0}` is ready for wgf_massey_start. */
typedef struct {
    slong order;               /* of the shortest recurrence so far */
    wgf_lane_array connection; /* its denominator times a unit, of at most order + 1 terms */
    slong length;
    bool strayed[WGF_LANES];
    wgf_lane_array former; /* the denominator before the order last grew */
    slong former_length;
    slong age; /* the terms since then */
    wgf_lane_array spare;
    wgf_lanes discrepancies[2]; /* then and now */
} wgf_massey;

/* Starts on new sequences, keeping the memory. */
void wgf_massey_start(wgf_massey *massey);

/* Takes in term `index` of `series`, after all those before it. */
void wgf_massey_feed(wgf_massey *massey, const wgf_lanes *series, slong index,
                     const wgf_moduli *moduli, const wgf_kernels *kernels);

/* Frees the memory. */
void wgf_massey_clear(wgf_massey *massey);

#endif
