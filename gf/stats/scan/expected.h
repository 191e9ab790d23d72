/* The expected count of patterns whose automaton is past the limits. Expectation is linear, so it
 * needs only the chance of a word at each position. */
#ifndef WGF_GF_STATS_SCAN_EXPECTED_H
#define WGF_GF_STATS_SCAN_EXPECTED_H

#include "gf/stats/scan/start_chances.h"
#include "gf/stats/tails/lengths_internal.h"

/* Sets the expected words in texts of these sorted lengths, of which either set may be NULL. It is
 * indeterminate if a word that wraps round has another chance. */
wgf_status wgf_expected_words(arb_t mean, const wgf_start_chances *words, const wgf_lengths *linear,
                              const wgf_lengths *circular, wgf_context *ctx);

/* Whether the query's counts are plain sums over words and positions. */
bool wgf_counts_every_word(const wgf_query *query);

#endif
