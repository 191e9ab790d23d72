/* The conditional moments of a set of words that is too large to list, from its automata. */
#ifndef WGF_GF_STATS_SCAN_CONDITIONAL_PRODUCT_H
#define WGF_GF_STATS_SCAN_CONDITIONAL_PRODUCT_H

#include "gf/stats/scan/conditional/chances.h"
#include "lib/pattern/dfa.h"

/* As wgf_moments_of_words, to first order in the reciprocals of the given counts, for the words of
 * `count` DFAs. All have the same length. The cost is that of the DFAs' product with the graph, and
 * of its pairs of states that overlapping words reach; it may be WGF_PAST_LIMIT. */
WGF_MUST_CHECK wgf_status wgf_moments_of_automata(wgf_count_moments *moments,
                                                  const wgf_word_graph *graph,
                                                  const wgf_dfa *const *dfas, slong count,
                                                  wgf_context *ctx);

#endif
