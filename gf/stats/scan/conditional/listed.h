/* The mean and variance of the count of a few words, among the texts that have given counts of the
 * words of order + 1 letters. They are exact at order 0, and approximate above it. */
#ifndef WGF_GF_STATS_SCAN_CONDITIONAL_LISTED_H
#define WGF_GF_STATS_SCAN_CONDITIONAL_LISTED_H

#include "gf/stats/scan/conditional/chances.h"
#include "lib/model/alphabet/alphabet_internal.h"

/* Words of one length, end to end. One that is listed twice counts twice. */
typedef struct {
    wgf_letter *letters;
    slong length;
    slong count;
} wgf_word_set;

/* Sets the moments for words of more than order + 1 letters, in time quadratic in their number. It
 * changes the graph's counts meanwhile, so threads cannot share them. */
WGF_MUST_CHECK wgf_status wgf_moments_of_words(wgf_count_moments *moments, wgf_word_graph *graph,
                                               const wgf_word_set *words, wgf_context *ctx);

#endif
