/* What the library's own code may know of moments that have been found. */
#ifndef WGF_GF_STATS_MOMENTS_RESULT_H
#define WGF_GF_STATS_MOMENTS_RESULT_H

#include "gf/stats/moments/moments.h"

enum {
    WGF_MOMENT_KINDS = WGF_MOMENT_CUMULANTS + 1,
    WGF_PARTS = WGF_PART_CONSTANT + 1,
    WGF_LINEAR = -1, /* in place of a length: the moments are wanted as polynomials in n */
    WGF_NEVER = -1   /* in place of the length from which something holds */
};

/* One moment. Rows are the free counts; a column is a free count, or an order less 1, or 0. */
typedef struct {
    wgf_moment_kind kind;
    slong row;
    slong column;
} wgf_moment_index;

struct wgf_moments {
    slong rows;
    char **variables; /* of each row */
    bool is_conditional;
    slong length; /* or WGF_LINEAR */
    slong orders; /* of cumulants */
    slong exact_from;
    wgf_array *exact[WGF_PARTS][WGF_MOMENT_KINDS]; /* NULL where they were not asked for */
    arb_ptr balls[WGF_MOMENT_KINDS];               /* row by row, in place of the arrays */
    /* The coefficients of n^2 to n^k, for a kind whose highest order is k. NULL for moments that
     * are known to be linear. */
    wgf_array **higher[WGF_MOMENT_KINDS];
    /* `exact_from` for each mean and, row by row, for each covariance. A variance shares it with
     * the higher cumulants. Both are NULL unless a pattern has a star or an anchor. */
    slong *mean_exact_from;
    slong *covariance_exact_from;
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

/* The highest order of a kind, which also bounds its degree in n. */
slong wgf_moments_order(const wgf_moments *moments, wgf_moment_kind kind);

/* As wgf_moments_coefficients, to write to. */
wgf_array *wgf_moments_power(const wgf_moments *moments, wgf_moment_kind kind, slong power);

/* The degree in n of one moment, or 1 if that is less. */
slong wgf_moment_degree(const wgf_moments *moments, wgf_moment_index at);

/* Whether a moment divided by n has a limit, which is then its coefficient of n. */
bool wgf_moment_has_rate(const wgf_moments *moments, wgf_moment_index at);

/* 0 if all the moments of a kind have rates, and else the highest of their degrees. */
slong wgf_moments_nonlinear_degree(const wgf_moments *moments, wgf_moment_kind kind);

/* The length from which one form is known to be exact, or WGF_NEVER. */
slong wgf_moment_exact_from(const wgf_moments *moments, wgf_moment_index at);

#endif
