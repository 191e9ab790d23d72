/* Means, covariances and cumulants of the free counts: exact, in the source's symbols, or as balls.
 * The source is read as probabilities. Moments do not borrow their query. */
#ifndef WGF_GF_STATS_MOMENTS_MOMENTS_H
#define WGF_GF_STATS_MOMENTS_MOMENTS_H

#include "lib/algebra/formula.h"
#include "lib/model/query.h"

typedef struct wgf_moments wgf_moments;

typedef enum {
    WGF_MOMENT_MEAN,       /* a list */
    WGF_MOMENT_COVARIANCE, /* a symmetric matrix */
    WGF_MOMENT_CUMULANTS   /* a column for each order, from 1 */
} wgf_moment_kind;

/* wgf_moments_at has values; wgf_moments_linear has the two parts of rate * n + constant. */
typedef enum {
    WGF_PART_VALUE,
    WGF_PART_RATE,
    WGF_PART_CONSTANT
} wgf_moment_part;

/* The exact moments in texts of `length` letters, given the query's conditions, with each count's
 * cumulants of orders 1 to `cumulants`, which may be 0. A query without a free count is
 * WGF_BAD_INPUT. */
WGF_API wgf_status wgf_moments_at(wgf_moments **moments, const wgf_query *query, slong length,
                                  slong cumulants, wgf_context *ctx);

/* The same as balls, at a cost that without conditions on counts hardly grows with the length. Each
 * has `digits` digits or, if it holds 0, a radius below 10^(-2 digits - 30). Symbolic weights are
 * WGF_BAD_INPUT. */
WGF_API wgf_status wgf_moments_of_balls(wgf_moments **moments, const wgf_query *query, slong length,
                                        slong cumulants, slong digits, wgf_context *ctx);

/* The moments as rate * n + constant, up to terms that vanish exponentially. Conditions are
 * WGF_BAD_INPUT, and so is a moment that has no such form. */
WGF_API wgf_status wgf_moments_linear(wgf_moments **moments, const wgf_query *query,
                                      slong cumulants, wgf_context *ctx);

/* The same for moments of any form. Where the start of a text can decide how fast a count grows
 * ever after, as with ^a.*b, a cumulant of order k is a polynomial in n of degree up to k. */
WGF_API wgf_status wgf_moments_polynomial(wgf_moments **moments, const wgf_query *query,
                                          slong cumulants, wgf_context *ctx);

/* Frees the moments, and with them the arrays and balls below. */
WGF_API void wgf_moments_free(wgf_moments *moments);

/* The length that was asked about, or -1 for linear forms. */
WGF_API slong wgf_moments_length(const wgf_moments *moments);

/* The number of rows of every kind, which are the free counts. */
WGF_API slong wgf_moments_rows(const wgf_moments *moments);

/* The number of columns of a kind; 0 for cumulants that were not asked for. */
WGF_API slong wgf_moments_columns(const wgf_moments *moments, wgf_moment_kind kind);

/* The exact moments of a kind; NULL if they lack that kind or part, or are balls. An entry of a
 * WGF_PART_CONSTANT is NULL where a periodic source or pattern makes it oscillate. */
WGF_API const wgf_array *wgf_moments_get(const wgf_moments *moments, wgf_moment_kind kind,
                                         wgf_moment_part part);

/* The coefficients of n^power, of which those of the powers 0 and 1 are also the parts above. An
 * entry is NULL where it oscillates, and a NULL array for a higher power stands for zeros. */
WGF_API const wgf_array *wgf_moments_coefficients(const wgf_moments *moments, wgf_moment_kind kind,
                                                  slong power);

/* One moment of wgf_moments_of_balls; NULL if the moments lack that kind, or are exact. */
WGF_API arb_srcptr wgf_moments_ball(const wgf_moments *moments, wgf_moment_kind kind, slong row,
                                    slong column);

/* The least n from which all the forms in n are exact; -1 if they never are, or are absent. */
WGF_API slong wgf_moments_exact_from(const wgf_moments *moments);

#endif
