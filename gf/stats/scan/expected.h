/* The expected count of patterns whose automaton is past the limits. Expectation is linear, so it
 * needs only the chance of a word at each position. */
#ifndef WGF_GF_STATS_SCAN_EXPECTED_H
#define WGF_GF_STATS_SCAN_EXPECTED_H

#include "gf/stats/tails/lengths_internal.h"
#include "lib/model/query.h"

/* The expected words of each length that start after each history. `{0}` has nothing to free. */
typedef struct {
    const wgf_source *source;
    slong histories;
    slong prec;
    arb_ptr *by_length; /* NULL for a length without words */
    slong capacity;
    slong balls;
} wgf_start_chances;

/* Those of all the finite patterns of a list, under a source of probabilities, which it borrows.
 * After a failure, such as WGF_PAST_LIMIT, it is `{0}`. */
wgf_status wgf_start_chances_init(wgf_start_chances *words, const wgf_patterns *patterns,
                                  const wgf_source *source, slong prec, wgf_context *ctx);

/* Frees the parts, and leaves `{0}`. */
void wgf_start_chances_clear(wgf_start_chances *words);

/* Sets the expected words in texts of these sorted lengths, of which either set may be NULL. It is
 * indeterminate if a word that wraps round has another chance. */
wgf_status wgf_expected_words(arb_t mean, const wgf_start_chances *words, const wgf_lengths *linear,
                              const wgf_lengths *circular, wgf_context *ctx);

/* Whether the query's counts are plain sums over words and positions. */
bool wgf_counts_every_word(const wgf_query *query);

#endif
