/* What the library's own code may know of moments that have been found. */
#ifndef WGF_GF_STATS_MOMENTS_RESULT_H
#define WGF_GF_STATS_MOMENTS_RESULT_H

#include "gf/stats/moments/moments.h"

enum {
    WGF_MOMENT_KINDS = WGF_MOMENT_CUMULANTS + 1,
    WGF_PARTS = WGF_PART_CONSTANT + 1,
    WGF_LINEAR = -1, /* in place of a length: the moments are wanted as rate * n + constant */
    WGF_NEVER = -1   /* in place of the length from which something holds */
};

struct wgf_moments {
    slong rows;
    char **variables; /* of each row */
    bool is_conditional;
    slong length; /* or WGF_LINEAR */
    slong orders; /* of cumulants */
    slong exact_from;
    wgf_array *exact[WGF_PARTS][WGF_MOMENT_KINDS]; /* NULL where they were not asked for */
    arb_ptr balls[WGF_MOMENT_KINDS];               /* row by row, in place of the arrays */
};

/* The later of two lengths, either of which may be WGF_NEVER. */
static inline slong wgf_later_length(slong first, slong second)
{
    return first == WGF_NEVER || second == WGF_NEVER ? WGF_NEVER : FLINT_MAX(first, second);
}

/* Fails unless the length and the order are not negative, and the query has a free count. */
wgf_status wgf_moments_check_request(const wgf_query *query, slong length, slong orders,
                                     wgf_context *ctx);

/* Moments of a query's free counts that have neither arrays nor balls yet. */
wgf_moments *wgf_moments_empty(const wgf_query *query, slong length, slong orders);

/* The number of moments of a kind. */
slong wgf_moments_entries(const wgf_moments *moments, wgf_moment_kind kind);

#endif
