#include "gf/stats/scan/expected.h"

#include "automata/match/counter.h"
#include "gf/stats/tails/digits.h"
#include "lib/model/query_internal.h"

enum {
    WORK_PER_PRODUCT = 2000, /* high, so that a row that has already failed takes little more */
    GUARD_BITS = 24
};

typedef struct {
    const wgf_lengths *linear;
    const wgf_lengths *circular;
    const wgf_source *source;
    arb_ptr weights;
    slong period;   /* the lengths of any two paths to a history differ by a multiple of it */
    wgf_id *depths; /* the length of a shortest path to each history, or WGF_NONE */
    slong prec;
    wgf_context *ctx;
} expectation;

static wgf_status check_cost(const expectation *given, double products, double balls)
{
    return wgf_check_work_and_memory(WORK_PER_PRODUCT * products, 4 * sizeof(arb_t) * balls,
                                     "the expected count", NULL, given->ctx);
}

static void find_depths(expectation *given)
{
    const wgf_source *source = given->source;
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

/* For each history, adds the chance of `letter` times the value of the history that follows. */
static void add_step(arb_ptr before, arb_srcptr after, wgf_letter letter, const expectation *given)
{
    const wgf_source *source = given->source;
    for (wgf_id history = 0; history < source->histories; history++) {
        slong end = 0;
        for (slong arc = wgf_source_arcs(&end, source, history, letter); arc < end; arc++) {
            if (source->weight_of[arc] != WGF_NONE) {
                arb_addmul(before + history, given->weights + source->weight_of[arc],
                           after + source->graph.arcs[arc].target, given->prec);
            }
        }
    }
}

/* For each depth modulo the period, sets a ball that holds the values of the histories there. Says
 * if all are narrow. */
static bool has_converged(arb_ptr hulls, arb_srcptr chances, const expectation *given)
{
    arb_srcptr *firsts = WGF_NEW(arb_srcptr, given->period);
    for (slong history = 0; history < given->source->histories; history++) {
        slong phase = given->depths[history] % given->period;
        if (given->depths[history] == WGF_NONE) {
            continue;
        }
        if (firsts[phase] == NULL) {
            firsts[phase] = chances + history;
            arb_set(hulls + phase, chances + history);
        } else {
            arb_union(hulls + phase, hulls + phase, chances + history, given->prec);
        }
    }
    bool are_narrow = true;
    for (slong phase = 0; phase < given->period; phase++) {
        are_narrow &= arb_rel_accuracy_bits(hulls + phase) >=
                      FLINT_MIN(given->prec - GUARD_BITS, arb_rel_accuracy_bits(firsts[phase]) - 4);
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
    slong histories = given->source->histories;
    slong letters = given->source->alphabet->size;
    double arcs = (double)wgf_graph_arc_count(&given->source->graph);
    slong longest = FLINT_MAX(given->linear != NULL ? given->linear->longest : 0,
                              given->circular != NULL ? given->circular->longest : 0);
    arb_ptr next = _arb_vec_init(histories);
    wgf_status status = WGF_OK;
    WGF_RESERVE(arb_struct, result->sums, result->capacity, 1);
    while (!has_converged(result->later, chances, given) && result->known < longest) {
        double known = (double)result->known;
        status = check_cost(given, known * arcs, known);
        if (status != WGF_OK) {
            break;
        }
        WGF_RESERVE(arb_struct, result->sums, result->capacity, ++result->known + 1);
        arb_add(result->sums + result->known, result->sums + result->known - 1, chances,
                given->prec);
        _arb_vec_zero(next, histories);
        for (wgf_letter letter = 0; letter < letters; letter++) {
            add_step(next, chances, letter, given);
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
            arb_addmul_si(sum, chances->later + phase, positions, given->prec);
        }
        if (circular && (!wgf_source_is_independent(given->source) || letters < length)) {
            arb_indeterminate(sum); /* a word that wraps round has another chance */
        }
        arb_addmul_si(mean, sum, lengths->groups[i].copies, given->prec);
    }
    arb_clear(sum);
}

/* Adds the expected words of one length, which have these chances after each history. */
static wgf_status add_words(arb_t mean, arb_srcptr chances, slong length, const expectation *given)
{
    position_chances positions = {.later = _arb_vec_init(given->period)};
    arb_ptr copy = _arb_vec_init(given->source->histories);
    _arb_vec_set(copy, chances, given->source->histories);
    wgf_status status = follow_positions(&positions, copy, given);
    add_texts(mean, &positions, length, false, given);
    add_texts(mean, &positions, length, true, given);
    _arb_vec_clear(copy, given->source->histories);
    _arb_vec_clear(positions.sums, positions.known + 1);
    _arb_vec_clear(positions.later, given->period);
    return status;
}

static wgf_status add_chances(wgf_start_chances *words, arb_srcptr chances, slong length,
                              const expectation *given)
{
    wgf_status status = check_cost(given, 0, (double)words->balls + (double)words->histories);
    if (status == WGF_OK) {
        WGF_RESERVE(arb_ptr, words->by_length, words->capacity, length + 1);
        arb_ptr *sum = &words->by_length[length];
        if (*sum == NULL) {
            *sum = _arb_vec_init(words->histories);
            words->balls += words->histories;
        }
        _arb_vec_add(*sum, *sum, chances, words->histories, given->prec);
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

static void lengthen_state(word_ends *ends, slong state, const expectation *given)
{
    const wgf_dfa *words = ends->words;
    slong histories = given->source->histories;
    _arb_vec_zero(ends->chances + state * histories, ends->live[state] ? histories : 0);
    ends->live[state] = false;
    for (slong i = words->graph.first[state]; i < words->graph.first[state + 1]; i++) {
        wgf_arc arc = words->graph.arcs[i];
        if (ends->live[arc.target]) {
            ends->live[state] = true;
            add_step(ends->chances + state * histories, ends->chances + arc.target * histories,
                     arc.label, given);
        }
    }
}

/* Arcs lead to higher states, so a round can overwrite the last in ascending order. */
static wgf_status lengthen(word_ends *ends, const expectation *given)
{
    slong state = ends->low;
    slong last = ends->high;
    wgf_status status = WGF_OK;
    for (ends->low = last; status == WGF_OK && state <= last; state++) {
        lengthen_state(ends, state, given);
        if (ends->live[state]) {
            ends->low = FLINT_MIN(ends->low, ends->earliest[state]);
            ends->high = state;
            status = wgf_poll(given->ctx);
        }
    }
    return status;
}

static wgf_status add_dfa(wgf_start_chances *sums, const wgf_dfa *words, const expectation *given)
{
    const wgf_graph *graph = &words->graph;
    slong histories = given->source->histories;
    double arcs = (double)wgf_graph_arc_count(graph);
    double lengths = (double)(words->longest - words->shortest + 1);
    double products = arcs * ((double)histories * lengths + (double)words->longest / 100);
    wgf_status status = check_cost(given, products, (double)graph->states * (double)histories);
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
        status = lengthen(&ends, given);
        if (status == WGF_OK && ends.live[0]) {
            status = add_chances(sums, ends.chances, length, given);
        }
    }
    wgf_free(ends.live);
    wgf_free(ends.earliest);
    _arb_vec_clear(ends.chances, graph->states * histories);
    return status;
}

/* The lengths share the limit on work. */
static wgf_status add_each_length(wgf_start_chances *sums, const wgf_regex *regex,
                                  const expectation *given)
{
    expectation part = *given;
    part.ctx = wgf_context_child(given->ctx);
    wgf_context_set_limit(
        part.ctx, WGF_LIMIT_WORK,
        wgf_context_limit(given->ctx, WGF_LIMIT_WORK) / (regex->longest - regex->shortest + 1) + 1);
    wgf_status status = WGF_OK;
    /* The longest words mostly have the largest DFA, so a failure comes at once. */
    for (slong length = regex->longest; status == WGF_OK && length >= regex->shortest; length--) {
        wgf_dfa *words = NULL;
        status = wgf_regex_dfa_of_length(&words, regex, length, part.ctx);
        status = status == WGF_OK && words != NULL ? add_dfa(sums, words, &part) : status;
        wgf_dfa_free(words);
    }
    if (status != WGF_OK) {
        wgf_context_adopt(given->ctx, part.ctx);
    }
    wgf_context_free(part.ctx);
    return status;
}

static wgf_status add_pattern(wgf_start_chances *sums, const wgf_patterns *patterns, slong index,
                              const expectation *given)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    const wgf_regex *regex = wgf_patterns_regex(patterns, index);
    const wgf_dfa *words = NULL;
    wgf_status status = matrix != NULL || regex->shortest < regex->longest
                            ? wgf_patterns_optional_dfa(&words, patterns, index, given->ctx)
                            : wgf_patterns_dfa(&words, patterns, index, given->ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (matrix == NULL) {
        return words != NULL ? add_dfa(sums, words, given) : add_each_length(sums, regex, given);
    }
    arb_ptr chances = _arb_vec_init(given->source->histories);
    status = wgf_site_probabilities(chances, matrix, words, given->source, given->ctx);
    if (status == WGF_OK) {
        status = add_chances(sums, chances, matrix->width, given);
    }
    _arb_vec_clear(chances, given->source->histories);
    return status;
}

static expectation expectation_of(const wgf_source *source, slong prec, wgf_context *ctx)
{
    expectation given = {.source = source,
                         .weights = _arb_vec_init(source->weight_count),
                         .prec = prec + GUARD_BITS,
                         .ctx = ctx};
    find_depths(&given);
    for (slong i = 0; i < source->weight_count; i++) {
        arb_set_fmpq(given.weights + i, source->numbers + i, given.prec);
    }
    return given;
}

static void expectation_clear(expectation *given)
{
    _arb_vec_clear(given->weights, given->source->weight_count);
    wgf_free(given->depths);
}

wgf_status wgf_start_chances_init(wgf_start_chances *words, const wgf_patterns *patterns,
                                  const wgf_source *source, slong prec, wgf_context *ctx)
{
    *words = (wgf_start_chances){source, source->histories, .prec = prec};
    expectation given = expectation_of(source, prec, ctx);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < patterns->count; i++) {
        status = add_pattern(words, patterns, i, &given);
    }
    expectation_clear(&given);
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

wgf_status wgf_expected_words(arb_t mean, const wgf_start_chances *words, const wgf_lengths *linear,
                              const wgf_lengths *circular, wgf_context *ctx)
{
    expectation given = expectation_of(words->source, words->prec, ctx);
    given.linear = linear;
    given.circular = circular;
    wgf_status status = WGF_OK;
    arb_zero(mean);
    for (slong length = 0; status == WGF_OK && length < words->capacity; length++) {
        if (words->by_length[length] != NULL) {
            status = add_words(mean, words->by_length[length], length, &given);
        }
    }
    expectation_clear(&given);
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
