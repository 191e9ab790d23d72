#include "gf/stats/moments/overlaps/count_words.h"

#include "automata/build/dictionary.h"

/* A total of many words is one trie, which spares comparing each word with each. Large motifs stay
 * apart, since their union can be far larger than they are. */
static bool is_small(const wgf_dfa *dfa)
{
    return wgf_dfa_size(dfa).letters <= 4 * (double)wgf_graph_arc_count(&dfa->graph);
}

static wgf_status add_trie(wgf_count_words *words, const wgf_query *query, const wgf_ids *patterns,
                           wgf_context *ctx)
{
    wgf_query by_words = *query;
    by_words.counting = WGF_COUNT_TOTAL;
    wgf_dictionary dictionary;
    wgf_status status = wgf_dictionary_init(&dictionary, &by_words, patterns, true, ctx);
    words->trie = dictionary.graph;
    words->sets[words->set_count++] = &words->trie;
    for (slong state = 0; state < words->trie.states && status == WGF_OK; state++) {
        wgf_id *colour = words->trie.colours + state;
        *colour = wgf_marks_times(&dictionary.marks, *colour, 0);
    }
    dictionary.graph = (wgf_graph){0};
    wgf_dictionary_clear(&dictionary);
    return status;
}

static wgf_status fill_sets(wgf_count_words *words, const wgf_query *query, slong count,
                            wgf_context *ctx)
{
    slong patterns = query->counting & WGF_COUNT_TOTAL ? query->patterns->count : 1;
    wgf_ids small = {0};
    wgf_status status = WGF_OK;
    words->sets = WGF_NEW(const wgf_graph *, patterns);
    for (slong pattern = count; pattern < count + patterns && status == WGF_OK; pattern++) {
        const wgf_dfa *dfa = NULL;
        status = wgf_patterns_dfa(&dfa, query->patterns, pattern, ctx);
        if (status != WGF_OK) {
            break;
        }
        words->longest = FLINT_MAX(words->longest, dfa->longest);
        if (patterns > 1 && is_small(dfa)) {
            wgf_ids_push(&small, pattern);
        } else {
            words->sets[words->set_count++] = &dfa->graph;
        }
    }
    if (status == WGF_OK && small.length > 0) {
        status = add_trie(words, query, &small, ctx);
    }
    wgf_ids_clear(&small);
    return status;
}

wgf_status wgf_count_words_init(wgf_count_words *words, const wgf_query *query, slong count,
                                wgf_correlator *correlator, const wgf_ring *ring, wgf_context *ctx)
{
    wgf_status status = fill_sets(words, query, count, ctx);
    double work = 0;
    words->lengths = wgf_polynomials_new(words->longest + 1, ring);
    for (slong i = 0; i < words->set_count && status == WGF_OK; i++) {
        status = wgf_add_correlation(words->lengths, &work, correlator, words->sets[i], NULL, ctx);
    }
    /* Words with a letter of probability 0 are as good as absent. */
    while (words->longest > 0 && words->lengths[words->longest].length == 0) {
        fmpz_mpoly_clear(words->lengths + words->longest--, ring->ctx);
    }
    while (words->shortest <= words->longest && words->lengths[words->shortest].length == 0) {
        words->shortest++;
    }
    return status;
}

void wgf_count_words_clear(wgf_count_words *words, const wgf_ring *ring)
{
    wgf_graph_clear(&words->trie);
    wgf_free(words->sets);
    wgf_polynomials_free(words->lengths, words->longest + 1, ring);
}
