/* Independent methods for one query, compared with one another. */
#ifndef WGF_GF_CHECK_CHECK_H
#define WGF_GF_CHECK_CHECK_H

#include "lib/model/query.h"

typedef struct wgf_crosscheck wgf_crosscheck;

typedef enum {
    WGF_FINDING_AGREED,
    WGF_FINDING_DIFFERED,
    WGF_FINDING_SKIPPED /* a method does not apply, or would pass a limit */
} wgf_finding;

/* Compares F by the cluster method with F by the transfer matrix, and each of them and wgf_series
 * with brute force on all texts of up to `length` letters; -1 chooses a length that takes about a
 * second. `claim`, if not NULL, is an expression for F to compare as well. A disagreement is a
 * finding and no failure; it is a failure if nothing could be compared. */
WGF_API wgf_status wgf_crosscheck_new(wgf_crosscheck **crosscheck, const wgf_query *query,
                                      slong length, const char *claim, wgf_context *ctx);

/* Frees the crosscheck. */
WGF_API void wgf_crosscheck_free(wgf_crosscheck *crosscheck);

/* Whether no comparison found a difference. */
WGF_API bool wgf_crosscheck_agrees(const wgf_crosscheck *crosscheck);

/* The length up to which brute force went. */
WGF_API slong wgf_crosscheck_length(const wgf_crosscheck *crosscheck);

/* The number of comparisons, with those that were skipped. */
WGF_API slong wgf_crosscheck_comparisons(const wgf_crosscheck *crosscheck);

/* The name of the method that a comparison tests, such as "cluster method". */
WGF_API const char *wgf_crosscheck_method(const wgf_crosscheck *crosscheck, slong comparison);

/* The name of the method that it is compared with, such as "brute force". */
WGF_API const char *wgf_crosscheck_against(const wgf_crosscheck *crosscheck, slong comparison);

/* What a comparison found. */
WGF_API wgf_finding wgf_crosscheck_finding(const wgf_crosscheck *crosscheck, slong comparison);

/* What agreed, what differed (between series, the first coefficient), or why the comparison was
 * skipped. The text lives as long as the crosscheck. */
WGF_API const char *wgf_crosscheck_detail(const wgf_crosscheck *crosscheck, slong comparison);

#endif
