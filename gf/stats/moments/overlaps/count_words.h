/* The words of one count, in the form that correlations need. */
#ifndef WGF_GF_STATS_MOMENTS_OVERLAPS_COUNT_WORDS_H
#define WGF_GF_STATS_MOMENTS_OVERLAPS_COUNT_WORDS_H

#include "gf/stats/moments/overlaps/correlation.h"
#include "lib/model/query.h"

typedef struct {
    slong set_count;
    const wgf_graph **sets; /* multisets of words, which add up; see wgf_add_correlation */
    wgf_graph trie;         /* the set that holds all the small patterns of a total */
    slong shortest;         /* of the words that can occur */
    slong longest;
    fmpz_mpoly_struct *lengths; /* at L, the probability of the words of L letters, times scale^L */
} wgf_count_words;

/* Fills `words`, which starts as `{0}` and is to be cleared whatever the status. */
wgf_status wgf_count_words_init(wgf_count_words *words, const wgf_query *query, slong count,
                                wgf_correlator *correlator, const wgf_ring *ring, wgf_context *ctx);

/* Frees the parts; accepts `{0}`. */
void wgf_count_words_clear(wgf_count_words *words, const wgf_ring *ring);

#endif
