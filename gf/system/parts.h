/* The terms of a system, cut into parts that each move the conditions' counters in one way. The
 * parts' coefficients lie in the ring that wgf_system_apply_conditions describes. */
#ifndef WGF_GF_SYSTEM_PARTS_H
#define WGF_GF_SYSTEM_PARTS_H

#include "gf/system/system.h"
#include "lib/model/query_internal.h"

typedef struct {
    const wgf_system *old;
    const wgf_query *query;
    const slong *drifts;
    wgf_ids marked; /* the count of each of the old ring's marks */
    wgf_ring *ring;
    wgf_interner wholes;  /* the pairs of a coefficient and a delay that have been cut */
    wgf_ids ends;         /* of each whole's parts */
    wgf_ids coefficients; /* of each part */
    slong *amounts;       /* what each part adds for each condition that is no comparison */
    slong amount_count;
    slong amount_capacity;
} wgf_parts;

/* The parts `begin` to `end` - 1. */
typedef struct {
    slong begin;
    slong end;
} wgf_part_range;

/* Makes the new ring and sets the drifts. It borrows its arguments, and cuts no term yet. */
void wgf_parts_init(wgf_parts *parts, slong *drifts, const wgf_system *system,
                    const wgf_query *query);

/* Frees the tables. */
void wgf_parts_clear(wgf_parts *parts);

/* The parts of a term. Their coefficients are indices into `table`, the same in every call. */
wgf_part_range wgf_parts_of(wgf_parts *parts, wgf_coefficients *table, wgf_term term);

#endif
