/* The places in a set of texts at which a stretch of letters fits. */
#ifndef WGF_GF_STATS_ESTIMATE_PLACEMENT_H
#define WGF_GF_STATS_ESTIMATE_PLACEMENT_H

#include "gf/stats/estimate/cluster_law.h"
#include "gf/stats/tails/lengths_internal.h"

/* The sets are sorted and borrowed, and either may be NULL. The rest starts as 0. */
typedef struct {
    const wgf_lengths *linear;
    const wgf_lengths *circular;
    slong shortest; /* a start is a place at which so many letters fit */
    double *places; /* by the stretch's length */
    double *sums;   /* of those up to each length */
    slong count;
} wgf_placement;

/* Makes the tables reach this length, which the two functions below must not exceed. */
void wgf_placement_extend(wgf_placement *placement, slong length);

/* The places for `length` letters. In a circular text they may wrap round, but not meet. */
static inline double wgf_placement_places(const wgf_placement *placement, slong length)
{
    return placement->places[length];
}

/* The sum, over those places, of how many of the next `span` starts are in the same text. The
 * tables must reach `shortest` + `span` too. */
double wgf_placement_spans(const wgf_placement *placement, slong length, slong span);

/* The most stretches of this length that the texts hold side by side. */
double wgf_placement_disjoint(const wgf_placement *placement, slong length);

/* The starts of each record, for wgf_free; sets their number. */
wgf_record_class *wgf_placement_records(slong *count, const wgf_placement *placement);

/* Frees the tables. */
void wgf_placement_clear(wgf_placement *placement);

#endif
