#include "gf/stats/scan/start_chances.h"

#include "automata/match/counter.h"
#include "gf/stats/tails/digits.h"
#include "lib/model/query_internal.h"

enum {
    WORK_PER_PRODUCT = 2000 /* high, so that a row that has already failed takes little more */
};

wgf_status wgf_check_chances(double products, double balls, wgf_context *ctx)
{
    return wgf_check_work_and_memory(WORK_PER_PRODUCT * products, 4 * sizeof(arb_t) * balls,
                                     "the expected count", NULL, ctx);
}

wgf_ball_source wgf_ball_source_of(const wgf_source *source, slong prec)
{
    wgf_ball_source chain = {source, _arb_vec_init(source->weight_count),
                             prec + WGF_CHANCE_GUARD_BITS};
    for (slong i = 0; i < source->weight_count; i++) {
        arb_set_fmpq(chain.weights + i, source->numbers + i, chain.prec);
    }
    return chain;
}

void wgf_ball_source_clear(wgf_ball_source *chain)
{
    _arb_vec_clear(chain->weights, chain->source->weight_count);
}

void wgf_add_backward_step(arb_ptr before, arb_srcptr after, wgf_letter letter,
                           const wgf_ball_source *chain)
{
    const wgf_source *source = chain->source;
    for (wgf_id history = 0; history < source->histories; history++) {
        slong end = 0;
        for (slong arc = wgf_source_arcs(&end, source, history, letter); arc < end; arc++) {
            if (source->weight_of[arc] != WGF_NONE) {
                arb_addmul(before + history, chain->weights + source->weight_of[arc],
                           after + source->graph.arcs[arc].target, chain->prec);
            }
        }
    }
}

static wgf_status add_chances(wgf_start_chances *words, arb_srcptr chances, slong length,
                              const wgf_ball_source *chain, wgf_context *ctx)
{
    wgf_status status = wgf_check_chances(0, (double)words->balls + (double)words->histories, ctx);
    if (status == WGF_OK) {
        WGF_RESERVE(arb_ptr, words->by_length, words->capacity, length + 1);
        arb_ptr *sum = &words->by_length[length];
        if (*sum == NULL) {
            *sum = _arb_vec_init(words->histories);
            words->balls += words->histories;
        }
        _arb_vec_add(*sum, *sum, chances, words->histories, chain->prec);
    }
    return status;
}

/* After round r, a state and a history have the chance that the next r letters finish a word, and
 * a state is live if any r letters do. */
typedef struct {
    const wgf_dfa *words;
    arb_ptr chances;
    bool *live;
    wgf_id *earliest; /* the lowest state with an arc to each; 0 for the start */
    slong low;        /* no state outside these two is live, or will be after the next round */
    slong high;
} word_ends;

static void lengthen_state(word_ends *ends, slong state, const wgf_ball_source *chain)
{
    const wgf_dfa *words = ends->words;
    slong histories = chain->source->histories;
    _arb_vec_zero(ends->chances + state * histories, ends->live[state] ? histories : 0);
    ends->live[state] = false;
    for (slong i = words->graph.first[state]; i < words->graph.first[state + 1]; i++) {
        wgf_arc arc = words->graph.arcs[i];
        if (ends->live[arc.target]) {
            ends->live[state] = true;
            wgf_add_backward_step(ends->chances + state * histories,
                                  ends->chances + arc.target * histories, arc.label, chain);
        }
    }
}

/* Arcs lead to higher states, so a round can overwrite the last in ascending order. */
static wgf_status lengthen(word_ends *ends, const wgf_ball_source *chain, wgf_context *ctx)
{
    slong state = ends->low;
    slong last = ends->high;
    wgf_status status = WGF_OK;
    for (ends->low = last; status == WGF_OK && state <= last; state++) {
        lengthen_state(ends, state, chain);
        if (ends->live[state]) {
            ends->low = FLINT_MIN(ends->low, ends->earliest[state]);
            ends->high = state;
            status = wgf_poll(ctx);
        }
    }
    return status;
}

static wgf_status add_dfa(wgf_start_chances *sums, const wgf_dfa *words,
                          const wgf_ball_source *chain, wgf_context *ctx)
{
    const wgf_graph *graph = &words->graph;
    slong histories = chain->source->histories;
    double arcs = (double)wgf_graph_arc_count(graph);
    double lengths = (double)(words->longest - words->shortest + 1);
    double products = arcs * ((double)histories * lengths + (double)words->longest / 100);
    wgf_status status = wgf_check_chances(products, (double)graph->states * (double)histories, ctx);
    if (status != WGF_OK) {
        return status;
    }
    word_ends ends = {words, _arb_vec_init(graph->states * histories), WGF_NEW(bool, graph->states),
                      WGF_NEW(wgf_id, graph->states), .high = graph->states - 1};
    for (slong state = graph->states - 1; state >= 0; state--) {
        ends.live[state] = graph->colours[state] != 0;
        for (slong history = 0; ends.live[state] && history < histories; history++) {
            arb_one(ends.chances + state * histories + history);
        }
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            ends.earliest[graph->arcs[i].target] = (wgf_id)state;
        }
    }
    for (slong length = 1; status == WGF_OK && length <= words->longest; length++) {
        status = lengthen(&ends, chain, ctx);
        if (status == WGF_OK && ends.live[0]) {
            status = add_chances(sums, ends.chances, length, chain, ctx);
        }
    }
    wgf_free(ends.live);
    wgf_free(ends.earliest);
    _arb_vec_clear(ends.chances, graph->states * histories);
    return status;
}

/* The lengths share the limit on work. */
static wgf_status add_each_length(wgf_start_chances *sums, const wgf_regex *regex,
                                  const wgf_ball_source *chain, wgf_context *ctx)
{
    wgf_context *part = wgf_context_child(ctx);
    wgf_context_set_limit(
        part, WGF_LIMIT_WORK,
        wgf_context_limit(ctx, WGF_LIMIT_WORK) / (regex->longest - regex->shortest + 1) + 1);
    wgf_status status = WGF_OK;
    /* The longest words mostly have the largest DFA, so a failure comes at once. */
    for (slong length = regex->longest; status == WGF_OK && length >= regex->shortest; length--) {
        wgf_dfa *words = NULL;
        status = wgf_regex_dfa_of_length(&words, regex, length, part);
        status = status == WGF_OK && words != NULL ? add_dfa(sums, words, chain, part) : status;
        wgf_dfa_free(words);
    }
    if (status != WGF_OK) {
        wgf_context_adopt(ctx, part);
    }
    wgf_context_free(part);
    return status;
}

static wgf_status add_pattern(wgf_start_chances *sums, const wgf_patterns *patterns, slong index,
                              const wgf_ball_source *chain, wgf_context *ctx)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    const wgf_regex *regex = wgf_patterns_regex(patterns, index);
    const wgf_dfa *words = NULL;
    wgf_status status = matrix != NULL || regex->shortest < regex->longest
                            ? wgf_patterns_optional_dfa(&words, patterns, index, ctx)
                            : wgf_patterns_dfa(&words, patterns, index, ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (matrix == NULL) {
        return words != NULL ? add_dfa(sums, words, chain, ctx)
                             : add_each_length(sums, regex, chain, ctx);
    }
    arb_ptr chances = _arb_vec_init(chain->source->histories);
    status = wgf_site_probabilities(chances, matrix, words, chain->source, ctx);
    if (status == WGF_OK) {
        status = add_chances(sums, chances, matrix->width, chain, ctx);
    }
    _arb_vec_clear(chances, chain->source->histories);
    return status;
}

wgf_status wgf_start_chances_init(wgf_start_chances *words, const wgf_patterns *patterns,
                                  const wgf_source *source, slong prec, wgf_context *ctx)
{
    *words = (wgf_start_chances){source, source->histories, .prec = prec};
    wgf_ball_source chain = wgf_ball_source_of(source, prec);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < patterns->count; i++) {
        status = add_pattern(words, patterns, i, &chain, ctx);
    }
    wgf_ball_source_clear(&chain);
    if (status != WGF_OK) {
        wgf_start_chances_clear(words);
    }
    return status;
}

void wgf_start_chances_clear(wgf_start_chances *words)
{
    for (slong length = 0; length < words->capacity; length++) {
        if (words->by_length[length] != NULL) {
            _arb_vec_clear(words->by_length[length], words->histories);
        }
    }
    wgf_free((void *)words->by_length);
    *words = (wgf_start_chances){0};
}
