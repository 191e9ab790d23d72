/* The choice between certifying a row and estimating it. It depends on sizes and never on time. */
#ifndef WGF_GF_STATS_SCAN_METHOD_H
#define WGF_GF_STATS_SCAN_METHOD_H

#include "gf/stats/scan/row.h"
#include "gf/stats/scan/scan.h"

/* Tests rows about one count. The DFAs and samples that it needs are its own: they are made on
 * demand and end with it. It keeps them only to save time, so a row does not depend on those before
 * it. One thread at a time may use it. */
typedef struct wgf_row_tester wgf_row_tester;

/* It borrows the query and the background, which must have the same source. */
wgf_row_tester *wgf_row_tester_new(const wgf_query *query, slong count,
                                   const wgf_background *background, slong digits,
                                   wgf_tails_method method);

/* Frees the tester. */
void wgf_row_tester_free(wgf_row_tester *tester);

/* Sets the test's own values for its observed count. A limit is no failure: the test then has a
 * note, and its expected count if that can be had without the automaton. */
wgf_status wgf_row_test(wgf_test *test, wgf_row_tester *tester, const wgf_row_question *question,
                        wgf_context *ctx);

/* Gives the test tails that are estimated or cheap to certify, if the method allows that and they
 * can be had. A limit is no failure. */
wgf_status wgf_row_test_cheaply(wgf_test *test, wgf_row_tester *tester,
                                const wgf_row_question *question, wgf_context *ctx);

#endif
