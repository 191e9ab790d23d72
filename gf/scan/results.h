/* The rows of a scan: each compares an observed count with its distribution under a source. */
#ifndef WGF_GF_SCAN_RESULTS_H
#define WGF_GF_SCAN_RESULTS_H

#include "lib/context.h"

typedef struct wgf_results wgf_results;

typedef enum {
    WGF_LABEL_RECORD, /* only where each record has rows of its own */
    WGF_LABEL_NAME,
    WGF_LABEL_PATTERN,
    WGF_LABEL_NOTE /* only where values are missing: why */
} wgf_label;

/* The first four are a row's own, and the others follow from them. */
typedef enum {
    WGF_VALUE_EXPECTED,
    WGF_VALUE_SD,
    WGF_VALUE_AT_LEAST, /* the probability of the observed count or more */
    WGF_VALUE_AT_MOST,
    WGF_VALUE_FOLD, /* observed / expected */
    WGF_VALUE_Z,    /* (observed - expected) / sd */
    WGF_VALUE_Q     /* see wgf_results_adjust */
} wgf_value;

/* Frees the results. */
WGF_API void wgf_results_free(wgf_results *results);

/* The number of rows. */
WGF_API slong wgf_results_rows(const wgf_results *results);

/* A row's label, valid until a row is added, or NULL if it has none. */
WGF_API const char *wgf_results_label(const wgf_results *results, slong row, wgf_label label);

/* A row's observed count. */
WGF_API slong wgf_results_observed(const wgf_results *results, slong row);

/* Sets `ball` to hold one of a row's values. Returns false if that is undefined or past a limit. */
WGF_API bool wgf_results_value(arb_t ball, const wgf_results *results, slong row, wgf_value value);

/* Results without rows, in which to gather those of shards that were tested to `digits` digits. */
WGF_API wgf_results *wgf_results_new(slong digits);

/* Adds a row with its four labels, any of which may be NULL, and its first four values, which are
 * indeterminate where missing. Both arrays have length four for good, whatever enumerators are
 * added: WGF_LABEL_RECORD to WGF_LABEL_NOTE, and WGF_VALUE_EXPECTED to WGF_VALUE_AT_MOST. No row
 * has a q until the next adjustment. */
WGF_API void wgf_results_add(wgf_results *results, const char *const *labels, slong observed,
                             arb_srcptr values);

/* Gives every row that has tails its q: Benjamini and Hochberg's adjustment, over those rows, of
 * the two-sided p-value min(1, 2 min(P(N >= k), P(N <= k))). */
WGF_API void wgf_results_adjust(wgf_results *results);

#endif
