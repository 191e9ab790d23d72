/* Circular texts up to symmetry, by Burnside's lemma. With R_k(n) the weight of the texts of length
 * n that a rotation of order k fixes, and S(n) as in reflections.h,
 *
 *     necklaces(n) = (1/n) sum over k | n of phi(k) R_k(n),
 *     Lyndon(n)    = (1/n) sum over k | n of  mu(k) R_k(n),
 *     bracelets(n) = necklaces(n) / 2 + S(n) / 4. */
#ifndef WGF_GF_NECKLACES_BURNSIDE_H
#define WGF_GF_NECKLACES_BURNSIDE_H

#include "gf/series/series_internal.h"
#include "lib/model/query_internal.h"

/* As wgf_series, for a query that has passed wgf_check_symmetry. */
wgf_status wgf_series_of_classes(wgf_array **terms, const wgf_query *query, wgf_term_range range,
                                 wgf_context *ctx);

/* `{0}` is the empty list, and the items go to wgf_free. */
typedef struct {
    slong *items;
    slong length;
    slong capacity;
} wgf_divisors;

/* Appends the divisors of n > 0: first 1, and then the others in no order. */
void wgf_append_divisors(wgf_divisors *list, slong n);

#endif
