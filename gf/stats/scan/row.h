/* The certified values of one row. */
#ifndef WGF_GF_STATS_SCAN_ROW_H
#define WGF_GF_STATS_SCAN_ROW_H

#include "gf/stats/scan/results_internal.h"
#include "gf/stats/tails/phases.h"
#include "lib/model/query.h"

/* What a row asks about its count: the occurrences, or the records in which it is not 0. */
typedef struct {
    bool presence;
    const wgf_lengths *linear; /* the sorted lengths of the linear texts; NULL if there are none */
    const wgf_lengths *circular; /* likewise */
    /* The linear texts by phase and cuts, or NULL if only their lengths matter. */
    const wgf_phased_texts *phased;
} wgf_row_question;

/* Certifies the test's own values, for a query of one count. After a failure it has those that were
 * found before. If there are texts of both kinds it gets no tails. */
wgf_status wgf_row_certify(wgf_test *test, const wgf_row_question *question, const wgf_query *query,
                           const wgf_background *background, slong digits, wgf_context *ctx);

/* Words the limit at which that failed as the row's note, for wgf_free. */
char *wgf_row_limit_note(const wgf_row_question *question, const wgf_query *query,
                         wgf_context *ctx);

/* Whether a test has tails, certified or estimated. */
static inline bool wgf_test_has_tails(const wgf_test *test)
{
    return arb_is_finite(wgf_test_best_value(test, WGF_SCAN_VALUE_AT_LEAST));
}

#endif
