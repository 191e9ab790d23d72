/* The values of one row, or as many of them as the limits allow. */
#ifndef WGF_GF_STATS_SCAN_ROW_H
#define WGF_GF_STATS_SCAN_ROW_H

#include "gf/stats/scan/results_internal.h"
#include "gf/stats/scan/shapes.h"
#include "gf/stats/tails/background.h"
#include "lib/model/query.h"

/* A sample's linear texts and its rings; either is NULL if it has no letters. */
typedef struct {
    wgf_sample sample;
    wgf_texts *linear;
    wgf_texts *rings;
} wgf_row_texts;

/* What a row asks about: one of a query's counts, or the records in which it is not 0. */
typedef struct {
    const wgf_query *query;
    slong count;
    bool presence;
    const wgf_background *background;
    const wgf_row_texts *texts;
    slong digits;
} wgf_row_question;

/* Fills `texts`, which is to be cleared whatever the status. */
wgf_status wgf_row_texts_init(wgf_row_texts *texts, wgf_sample sample, wgf_context *ctx);

/* Frees the sets. */
void wgf_row_texts_clear(wgf_row_texts *texts);

/* Sets the test's own values for its observed count. After WGF_PAST_LIMIT the test is whole too:
 * it has what can be had, and a note. */
wgf_status wgf_row_test(wgf_test *test, const wgf_row_question *question, wgf_context *ctx);

/* Gives a test only its expected count, if that is missing and can be had, and a copy of `note`. */
void wgf_row_give_up(wgf_test *test, const wgf_row_question *question, const char *note,
                     wgf_context *ctx);

#endif
