/* Independent methods for one query, compared with one another. */
#ifndef WGF_GF_CHECK_CHECK_H
#define WGF_GF_CHECK_CHECK_H

#include "lib/query.h"

typedef struct wgf_audit wgf_audit;

typedef enum {
    WGF_FINDING_AGREED,
    WGF_FINDING_DIFFERED,
    WGF_FINDING_SKIPPED /* a method does not apply, or would pass a limit */
} wgf_finding;

/* Compares F by the cluster method with F by the transfer matrix, and each of them and wgf_series
 * with brute force on all texts of up to `length` letters; -1 chooses a length that takes about a
 * second. `claim`, if not NULL, is an expression for F to compare as well. A disagreement is a
 * finding and no failure; it is a failure if nothing could be compared. */
WGF_API wgf_status wgf_audit_new(wgf_audit **audit, const wgf_query *query, slong length,
                                 const char *claim, wgf_context *ctx);

/* Frees the audit. */
WGF_API void wgf_audit_free(wgf_audit *audit);

/* Whether no comparison found a difference. */
WGF_API bool wgf_audit_agrees(const wgf_audit *audit);

/* The length up to which brute force went. */
WGF_API slong wgf_audit_length(const wgf_audit *audit);

/* The number of comparisons, with those that were skipped. */
WGF_API slong wgf_audit_comparisons(const wgf_audit *audit);

/* The name of one of a comparison's two methods, for a `side` of 0 or 1. */
WGF_API const char *wgf_audit_method(const wgf_audit *audit, slong comparison, int side);

/* What a comparison found. */
WGF_API wgf_finding wgf_audit_finding(const wgf_audit *audit, slong comparison);

/* What agreed, where the first difference lies, or why the comparison was skipped. The text lives
 * as long as the audit. */
WGF_API const char *wgf_audit_detail(const wgf_audit *audit, slong comparison);

#endif
