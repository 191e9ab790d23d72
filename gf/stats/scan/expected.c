#include "gf/stats/scan/expected.h"

#include "lib/model/query_internal.h"

typedef struct {
    const wgf_lengths *linear;
    const wgf_lengths *circular;
    wgf_ball_source chain;
    slong period;   /* the lengths of any two paths to a history differ by a multiple of it */
    wgf_id *depths; /* the length of a shortest path to each history, or WGF_NONE */
    wgf_context *ctx;
} expectation;

static void find_depths(expectation *given)
{
    const wgf_source *source = given->chain.source;
    const wgf_graph *graph = &source->graph;
    wgf_id *depths = given->depths = WGF_NEW(wgf_id, source->histories);
    for (slong history = 1; history < source->histories; history++) {
        depths[history] = WGF_NONE;
    }
    wgf_ids queue = {0};
    wgf_ids_push(&queue, 0);
    for (slong i = 0; i < queue.length; i++) {
        wgf_id from = queue.items[i];
        for (slong arc = graph->first[from]; arc < graph->first[from + 1]; arc++) {
            wgf_id next = graph->arcs[arc].target;
            if (source->weight_of[arc] != WGF_NONE && depths[next] == WGF_NONE) {
                depths[next] = depths[from] + 1;
                wgf_ids_push(&queue, next);
            } else if (source->weight_of[arc] != WGF_NONE && given->period != 1) {
                given->period =
                    (slong)n_gcd((ulong)given->period, (ulong)(depths[from] + 1 - depths[next]));
            }
        }
    }
    wgf_ids_clear(&queue);
}

/* For each depth modulo the period, sets a ball that holds the values of the histories there. Says
 * if all are narrow. */
static bool has_converged(arb_ptr hulls, arb_srcptr chances, const expectation *given)
{
    arb_srcptr *firsts = WGF_NEW(arb_srcptr, given->period);
    for (slong history = 0; history < given->chain.source->histories; history++) {
        slong phase = given->depths[history] % given->period;
        if (given->depths[history] == WGF_NONE) {
            continue;
        }
        if (firsts[phase] == NULL) {
            firsts[phase] = chances + history;
            arb_set(hulls + phase, chances + history);
        } else {
            arb_union(hulls + phase, hulls + phase, chances + history, given->chain.prec);
        }
    }
    bool are_narrow = true;
    for (slong phase = 0; phase < given->period; phase++) {
        are_narrow &= arb_rel_accuracy_bits(hulls + phase) >=
                      FLINT_MIN(given->chain.prec - WGF_CHANCE_GUARD_BITS,
                                arb_rel_accuracy_bits(firsts[phase]) - 4);
    }
    wgf_free((void *)firsts);
    return are_narrow;
}

/* The sums of a word's chances at the first 0, 1, ... `known` positions. Its chance at position
 * known + i is in later[i mod period]. */
typedef struct {
    arb_ptr sums;
    slong known;
    slong capacity;
    arb_ptr later;
} position_chances;

/* `chances` has the word's chance after each history, and is overwritten. The chance at a position
 * is an average of those by history at any position before, so their hull holds all later ones.
 * Past a limit the hull is merely wide. */
static wgf_status follow_positions(position_chances *result, arb_ptr chances,
                                   const expectation *given)
{
    slong histories = given->chain.source->histories;
    slong letters = given->chain.source->alphabet->size;
    double arcs = (double)wgf_graph_arc_count(&given->chain.source->graph);
    slong longest = FLINT_MAX(given->linear != NULL ? given->linear->longest : 0,
                              given->circular != NULL ? given->circular->longest : 0);
    arb_ptr next = _arb_vec_init(histories);
    wgf_status status = WGF_OK;
    WGF_RESERVE(arb_struct, result->sums, result->capacity, 1);
    while (!has_converged(result->later, chances, given) && result->known < longest) {
        double known = (double)result->known;
        status = wgf_check_chances(known * arcs, known, given->ctx);
        if (status != WGF_OK) {
            break;
        }
        WGF_RESERVE(arb_struct, result->sums, result->capacity, ++result->known + 1);
        arb_add(result->sums + result->known, result->sums + result->known - 1, chances,
                given->chain.prec);
        _arb_vec_zero(next, histories);
        for (wgf_letter letter = 0; letter < letters; letter++) {
            wgf_add_backward_step(next, chances, letter, &given->chain);
        }
        _arb_vec_swap(chances, next, histories);
    }
    _arb_vec_clear(next, histories);
    return status == WGF_PAST_LIMIT ? WGF_OK : status;
}

/* Adds the expected words of `length` letters in the linear or in the circular texts. */
static void add_texts(arb_t mean, const position_chances *chances, slong length, bool circular,
                      const expectation *given)
{
    const wgf_lengths *lengths = circular ? given->circular : given->linear;
    arb_t sum;
    arb_init(sum);
    for (slong i = 0; lengths != NULL && i < lengths->group_count; i++) {
        slong letters = lengths->groups[i].length;
        slong starts = circular ? letters : FLINT_MAX(letters - length + 1, 0);
        slong known = FLINT_MIN(starts, chances->known);
        arb_set(sum, chances->sums + known);
        for (slong phase = 0; phase < FLINT_MIN(given->period, starts - known); phase++) {
            slong positions = (starts - known - phase - 1) / given->period + 1;
            arb_addmul_si(sum, chances->later + phase, positions, given->chain.prec);
        }
        if (circular && (!wgf_source_is_independent(given->chain.source) || letters < length)) {
            arb_indeterminate(sum); /* a word that wraps round has another chance */
        }
        arb_addmul_si(mean, sum, lengths->groups[i].copies, given->chain.prec);
    }
    arb_clear(sum);
}

/* Adds the expected words of one length, which have these chances after each history. */
static wgf_status add_words(arb_t mean, arb_srcptr chances, slong length, const expectation *given)
{
    position_chances positions = {.later = _arb_vec_init(given->period)};
    arb_ptr copy = _arb_vec_init(given->chain.source->histories);
    _arb_vec_set(copy, chances, given->chain.source->histories);
    wgf_status status = follow_positions(&positions, copy, given);
    add_texts(mean, &positions, length, false, given);
    add_texts(mean, &positions, length, true, given);
    _arb_vec_clear(copy, given->chain.source->histories);
    _arb_vec_clear(positions.sums, positions.known + 1);
    _arb_vec_clear(positions.later, given->period);
    return status == WGF_OK ? wgf_poll(given->ctx) : status;
}

wgf_status wgf_expected_words(arb_t mean, const wgf_start_chances *words, const wgf_lengths *linear,
                              const wgf_lengths *circular, wgf_context *ctx)
{
    expectation given = {linear, circular, wgf_ball_source_of(words->source, words->prec),
                         .ctx = ctx};
    find_depths(&given);
    wgf_status status = WGF_OK;
    arb_zero(mean);
    for (slong length = 0; status == WGF_OK && length < words->capacity; length++) {
        if (words->by_length[length] != NULL) {
            status = add_words(mean, words->by_length[length], length, &given);
        }
    }
    wgf_ball_source_clear(&given.chain);
    wgf_free(given.depths);
    return status;
}

bool wgf_counts_every_word(const wgf_query *query)
{
    wgf_query_traits traits = wgf_traits_of(query);
    /* Words of one length never end together, so counting once at a position changes nothing. */
    bool is_so = traits.local;
    for (slong i = 0; is_so && !traits.additive && i < query->patterns->count; i++) {
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, query->patterns, i);
        is_so = traits.once && shortest == longest;
    }
    return is_so;
}
