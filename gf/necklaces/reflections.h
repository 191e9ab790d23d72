/* The circular texts that a reflection fixes. They are w c w' d, where w' is w reversed, and c and
 * d are each a letter or empty. S(n) is the weight of those of length n, summed over the four
 * cases, which makes it twice the mean over the n reflections of the weight that each fixes. */
#ifndef WGF_GF_NECKLACES_REFLECTIONS_H
#define WGF_GF_NECKLACES_REFLECTIONS_H

#include "gf/series/series_internal.h"

/* The terms S(n), for n >= 1, of a query with independent letters, as wgf_series gives them. */
wgf_status wgf_series_of_reflections(wgf_array **terms, const wgf_query *query,
                                     wgf_term_range range, wgf_context *ctx);

#endif
