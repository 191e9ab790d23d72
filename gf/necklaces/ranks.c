#include "gf/necklaces/ranks.h"

#include <math.h>

#include "gf/necklaces/burnside.h"
#include "gf/necklaces/symmetry.h"

#define RANKING "ranking circular texts up to symmetry"
#define SHORTER "ask for shorter texts, or rank them with " WGF_OPTION("circular")

wgf_status wgf_weigh_classes(fmpq_t weight, const wgf_query *query, slong length, wgf_context *ctx)
{
    wgf_query *summed = wgf_query_summed(query);
    wgf_array *terms = NULL;
    wgf_status status =
        wgf_series_of_classes(&terms, summed, (wgf_term_range){length, length, NULL}, ctx);
    if (status == WGF_OK) {
        wgf_formula_get_fmpq(weight, terms->entries[0]);
    }
    wgf_array_free(terms);
    wgf_query_free(summed);
    return status;
}

/* Adds between states 0 and 1 the words that leave `word` by a smaller letter, and `word` itself if
 * `and_itself`; or their reversals. */
static void add_smaller_words(wgf_nfa *nfa, wgf_word word, bool and_itself, bool backwards)
{
    wgf_id state = backwards;
    for (slong i = 0; i < word.length; i++) {
        for (wgf_letter letter = 0; letter < word.letters[i]; letter++) {
            wgf_add_move_or_reverse(nfa, state, letter, !backwards, backwards);
        }
        wgf_id next = and_itself && i + 1 == word.length ? !backwards : wgf_nfa_add_state(nfa);
        wgf_add_move_or_reverse(nfa, state, word.letters[i], next, backwards);
        state = next;
    }
}

/* The number of classes whose texts all start with `prefix` or more, or if `strictly` with more. */
static wgf_status count_from(fmpz_t count, const wgf_query *query, slong length, wgf_word prefix,
                             bool strictly, wgf_context *ctx)
{
    const wgf_alphabet *alphabet = query->patterns->alphabet;
    wgf_nfa nfa = {.states = 2};
    for (int backwards = 0; backwards <= wgf_traits_of(query).reflects; backwards++) {
        add_smaller_words(&nfa, prefix, strictly, backwards);
    }
    wgf_dfa *smaller = NULL;
    wgf_patterns *forbidden = wgf_patterns_new(alphabet);
    wgf_query *rest = wgf_query_copy(query);
    wgf_status status = wgf_dfa_from_nfa(&smaller, &nfa, 1, alphabet->size, ctx);
    if (status == WGF_OK && smaller->graph.states > 1) {
        wgf_patterns_add_dfa(forbidden, NULL, "the smaller words", smaller);
        status = wgf_query_forbid(rest, forbidden, ctx);
    } else {
        wgf_dfa_free(smaller);
    }
    fmpq_t weight;
    fmpq_init(weight);
    status = status == WGF_OK ? wgf_weigh_classes(weight, rest, length, ctx) : status;
    if (status == WGF_PAST_LIMIT) {
        wgf_locate(ctx, RANKING);
        wgf_set_remedy(ctx, SHORTER);
    }
    fmpz_swap(count, fmpq_numref(weight));
    fmpq_clear(weight);
    wgf_query_free(rest);
    wgf_patterns_free(forbidden);
    wgf_ids_clear(&nfa.moves);
    return status;
}

/* The smaller words add about n states to the automaton, which a circular text squares. */
static wgf_status check_counts(double counts, const wgf_query *query, slong length,
                               wgf_context *ctx)
{
    double n = (double)length;
    double letters = (double)query->patterns->alphabet->size;
    double states = wgf_traits_of(query).reflects ? 10 * n * n : n * n;
    double work = counts * states * letters * (1000 + n * (16 + n * log2(letters) / 64));
    return wgf_check(ctx, WGF_LIMIT_WORK, work, RANKING, SHORTER);
}

wgf_status wgf_rank_class(fmpz_t rank, bool *is_member, const wgf_query *query, const fmpz_t total,
                          wgf_word word, wgf_context *ctx)
{
    fmpz_t from;
    fmpz_t above;
    fmpz_init_set(from, total);
    fmpz_init(above);
    wgf_status status = check_counts(2, query, word.length, ctx);
    for (int strictly = 0; strictly < 2 && status == WGF_OK && word.length > 0; strictly++) {
        status = count_from(strictly ? above : from, query, word.length, word, strictly, ctx);
    }
    fmpz_sub(rank, total, from);
    *is_member = !fmpz_equal(from, above);
    fmpz_clear(from);
    fmpz_clear(above);
    return status;
}

/* Each letter in turn is the greatest that leaves at most `rank` classes below the prefix. */
wgf_status wgf_unrank_class(wgf_letter *word, const wgf_query *query, const fmpz_t total,
                            slong length, const fmpz_t rank, wgf_context *ctx)
{
    wgf_letter letters = (wgf_letter)query->patterns->alphabet->size;
    fmpz_t below;
    fmpz_init(below);
    double counts = (double)length * log2(letters) / 3; /* the prefixes are shorter than n */
    wgf_status status = check_counts(counts, query, length, ctx);
    for (slong i = 0; i < length && status == WGF_OK; i++) {
        wgf_letter least = 0;
        wgf_letter most = letters - 1;
        while (least < most && status == WGF_OK) {
            word[i] = (least + most + 1) / 2;
            status = count_from(below, query, length, (wgf_word){word, i + 1}, false, ctx);
            fmpz_sub(below, total, below);
            least = fmpz_cmp(below, rank) <= 0 ? word[i] : least;
            most = fmpz_cmp(below, rank) <= 0 ? most : word[i] - 1;
        }
        word[i] = least;
    }
    fmpz_clear(below);
    return status;
}
