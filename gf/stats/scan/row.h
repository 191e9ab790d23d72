/* The values of one row, or as many of them as the limits allow. */
#ifndef WGF_GF_STATS_SCAN_ROW_H
#define WGF_GF_STATS_SCAN_ROW_H

#include "gf/stats/scan/results_internal.h"
#include "gf/stats/scan/scan.h"
#include "gf/stats/tails/phases.h"
#include "lib/model/query.h"

/* What a row asks about: one of a query's counts, or the records in which it is not 0. */
typedef struct {
    const wgf_query *query;
    slong count;
    bool presence;
    const wgf_background *background;
    const wgf_lengths *linear; /* the sorted lengths of the linear texts; NULL if there are none */
    const wgf_lengths *circular; /* likewise */
    slong digits;
    wgf_tails_method tails;
    /* The linear texts by phase, or NULL if all start in phase 0 and so have `background`. */
    const wgf_phased_texts *phased;
} wgf_row_question;

/* Sets the test's own values for its observed count. After WGF_PAST_LIMIT the test is complete too:
 * it has a note, and what wgf_row_give_up can give. */
wgf_status wgf_row_test(wgf_test *test, const wgf_row_question *question, wgf_context *ctx);

/* Certifies the test's own values. After a failure it has those that were found before. */
wgf_status wgf_row_certify(wgf_test *test, const wgf_row_question *question, wgf_context *ctx);

/* In method.c: gives the test tails that are estimated or cheap to certify, if the question allows
 * that and they can be had. A limit is no failure. */
wgf_status wgf_row_test_cheaply(wgf_test *test, const wgf_row_question *question, wgf_context *ctx);

/* Whether a test has tails, certified or estimated. */
static inline bool wgf_test_has_tails(const wgf_test *test)
{
    return arb_is_finite(wgf_test_best_value(test, WGF_SCAN_VALUE_AT_LEAST));
}

/* Gives a test a copy of `note`, and its expected count if that is missing and can be had without
 * the automaton. Only cancelling makes it fail. */
WGF_MUST_CHECK wgf_status wgf_row_give_up(wgf_test *test, const wgf_row_question *question,
                                          const char *note, wgf_context *ctx);

/* In expected.c: adds to `mean` the expected occurrences of a pattern in the question's texts,
 * under its background. The mean becomes indeterminate if the count is not a plain sum over words
 * and positions, and means nothing after a failure, such as WGF_PAST_LIMIT. */
wgf_status wgf_add_expected(arb_t mean, const wgf_row_question *question, slong pattern,
                            wgf_context *ctx);

#endif
