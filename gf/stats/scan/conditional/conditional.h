/* A scan's tests given the counts of the words of order + 1 letters in the sequences it read. */
#ifndef WGF_GF_STATS_SCAN_CONDITIONAL_CONDITIONAL_H
#define WGF_GF_STATS_SCAN_CONDITIONAL_CONDITIONAL_H

#include "gf/stats/scan/scan_internal.h"
#include "lib/io/sequences/sequences_internal.h"

/* Counts of nothing yet, or WGF_BAD_INPUT if the scan's rows cannot be tested conditionally. */
wgf_status wgf_given_counts_new(wgf_given_counts **given, const wgf_scan *scan, slong order,
                                wgf_context *ctx);

/* Frees the counts; accepts NULL. */
void wgf_given_counts_free(wgf_given_counts *given);

/* The order of the chain that they stand for. */
slong wgf_given_counts_order(const wgf_given_counts *given);

/* Counts in a run. */
WGF_MUST_CHECK wgf_status wgf_given_counts_feed(wgf_given_counts *given, const wgf_letter_run *run,
                                                wgf_context *ctx);

/* Gives each test an estimate, or else a note. The results have the scan's tests, in its order. */
WGF_MUST_CHECK wgf_status wgf_test_conditionally(wgf_scan_results *results, const wgf_scan *scan,
                                                 wgf_context *ctx);

/* WGF_BAD_INPUT unless a conditional test can have this unit. */
wgf_status wgf_check_conditional_unit(wgf_scan_unit unit, wgf_context *ctx);

#endif
