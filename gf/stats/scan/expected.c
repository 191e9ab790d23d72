#include "gf/stats/scan/expected.h"

#include "automata/match/counter.h"
#include "lib/base/report.h"
#include "lib/model/query_internal.h"

enum {
    WORK_PER_PRODUCT = 2000, /* generous, since this is only what is left of a row */
    GUARD_BITS = 24
};

typedef struct {
    const wgf_source *source;
    arb_ptr weights;
    bool *reachable; /* the histories that have a chance */
    wgf_sample sample;
    slong prec;
    wgf_context *ctx;
} setting;

static bool is_within(const setting *given, double products, double balls)
{
    return wgf_check(given->ctx, WGF_LIMIT_WORK, WORK_PER_PRODUCT * products, "", NULL) == WGF_OK &&
           wgf_check(given->ctx, WGF_LIMIT_MEMORY, 4 * sizeof(arb_t) * balls, "", NULL) == WGF_OK;
}

static bool *find_reachable(const wgf_source *source)
{
    bool *reachable = WGF_NEW(bool, source->histories);
    wgf_ids queue = {0};
    wgf_ids_push(&queue, 0);
    reachable[0] = true;
    for (slong i = 0; i < queue.length; i++) {
        for (wgf_letter letter = 0; letter < source->alphabet->size; letter++) {
            wgf_id next = wgf_source_next(source, queue.items[i], letter);
            if (wgf_source_weight(source, queue.items[i], letter) != WGF_NONE && !reachable[next]) {
                reachable[next] = true;
                wgf_ids_push(&queue, next);
            }
        }
    }
    wgf_ids_clear(&queue);
    return reachable;
}

/* For each history, adds the chance of `letter` times the value of the history that follows. */
static void add_step(arb_ptr before, arb_srcptr after, wgf_letter letter, const setting *given)
{
    for (wgf_id history = 0; history < given->source->histories; history++) {
        wgf_id weight = wgf_source_weight(given->source, history, letter);
        if (weight != WGF_NONE) {
            arb_addmul(before + history, given->weights + weight,
                       after + wgf_source_next(given->source, history, letter), given->prec);
        }
    }
}

/* Sets a ball that holds the values of all reachable histories, and says if it is narrow. */
static bool has_settled(arb_t hull, arb_srcptr chances, const setting *given)
{
    arb_set(hull, chances);
    for (slong history = 1; history < given->source->histories; history++) {
        if (given->reachable[history]) {
            arb_union(hull, hull, chances + history, given->prec);
        }
    }
    return arb_rel_accuracy_bits(hull) >=
           FLINT_MIN(given->prec - GUARD_BITS, arb_rel_accuracy_bits(chances) - 4);
}

static slong longest_text(wgf_sample sample)
{
    slong longest = 0;
    for (slong shape = sample.first; shape < sample.end; shape++) {
        for (slong i = 0; i < wgf_shape_texts(sample.shapes, shape); i++) {
            longest = FLINT_MAX(longest, wgf_shape_length(sample.shapes, shape, i));
        }
    }
    return longest;
}

/* The sums of a word's chances at the first 0, 1, ... `known` positions; `later` holds its chance
 * at every other one. */
typedef struct {
    arb_ptr sums;
    slong known;
    slong capacity;
    arb_t later;
} position_chances;

/* The chance at a position is an average of those by history at any position before, so once these
 * agree they bound all that follow. Overwrites `chances`. */
static void follow_positions(position_chances *result, arb_ptr chances, const setting *given)
{
    slong histories = given->source->histories;
    slong letters = given->source->alphabet->size;
    slong longest = longest_text(given->sample);
    arb_ptr next = _arb_vec_init(histories);
    WGF_RESERVE(arb_struct, result->sums, result->capacity, 1);
    while (!has_settled(result->later, chances, given) && result->known < longest &&
           is_within(given, (double)result->known * (double)(histories * letters),
                     (double)result->known)) {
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
}

static void add_text(arb_t sum, const position_chances *chances, slong starts, slong prec)
{
    slong known = FLINT_MAX(FLINT_MIN(starts, chances->known), 0);
    arb_add(sum, sum, chances->sums + known, prec);
    arb_addmul_si(sum, chances->later, FLINT_MAX(starts - known, 0), prec);
}

/* Adds the expected words of one length, whose `chances` after each history it overwrites. */
static void add_words(arb_t mean, arb_ptr chances, slong length, const setting *given)
{
    position_chances positions = {0};
    arb_t sum;
    arb_init(sum);
    arb_init(positions.later);
    follow_positions(&positions, chances, given);
    const wgf_shapes *shapes = given->sample.shapes;
    for (slong shape = given->sample.first; shape < given->sample.end; shape++) {
        bool ring = wgf_shape_is_ring(shapes, shape);
        arb_zero(sum);
        for (slong i = 0; i < wgf_shape_texts(shapes, shape); i++) {
            slong letters = wgf_shape_length(shapes, shape, i);
            add_text(sum, &positions, ring ? letters : letters - length + 1, given->prec);
            if (ring && (!wgf_source_is_independent(given->source) || letters < length)) {
                arb_indeterminate(sum); /* the letters across the joint are not a plain run */
            }
        }
        arb_addmul_si(mean, sum, wgf_sample_copies(given->sample, shape), given->prec);
    }
    _arb_vec_clear(positions.sums, positions.known + 1);
    arb_clear(positions.later);
    arb_clear(sum);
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

static void lengthen_state(word_ends *ends, slong state, const setting *given)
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
static void lengthen(word_ends *ends, const setting *given)
{
    slong state = ends->low;
    slong last = ends->high;
    ends->low = last;
    for (; state <= last; state++) {
        lengthen_state(ends, state, given);
        if (ends->live[state]) {
            ends->low = FLINT_MIN(ends->low, ends->earliest[state]);
            ends->high = state;
        }
    }
}

static void add_dfa(arb_t mean, const wgf_dfa *words, const setting *given)
{
    slong histories = given->source->histories;
    word_ends ends = {words,
                      _arb_vec_init(words->graph.states * histories),
                      WGF_NEW(bool, words->graph.states),
                      WGF_NEW(wgf_id, words->graph.states),
                      0,
                      words->graph.states - 1};
    for (slong state = words->graph.states - 1; state >= 0; state--) {
        ends.live[state] = words->graph.colours[state] != 0;
        for (slong history = 0; history < histories; history++) {
            arb_set_si(ends.chances + state * histories + history, ends.live[state]);
        }
        for (slong i = words->graph.first[state]; i < words->graph.first[state + 1]; i++) {
            ends.earliest[words->graph.arcs[i].target] = (wgf_id)state;
        }
    }
    for (slong length = 1; length <= words->longest; length++) {
        lengthen(&ends, given);
        if (ends.live[0]) {
            add_words(mean, ends.chances, length, given);
        }
    }
    wgf_free(ends.live);
    wgf_free(ends.earliest);
    _arb_vec_clear(ends.chances, words->graph.states * histories);
}

static bool add_pattern(arb_t mean, const wgf_patterns *patterns, slong index, const setting *given)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    const wgf_dfa *words = NULL;
    if (wgf_patterns_optional_dfa(&words, patterns, index, given->ctx) != WGF_OK) {
        return false;
    }
    slong histories = given->source->histories;
    if (matrix != NULL) {
        arb_ptr chances = _arb_vec_init(histories);
        bool found =
            wgf_matrix_chances(chances, matrix, words, given->source, given->ctx) == WGF_OK;
        if (found) {
            add_words(mean, chances, matrix->width, given);
        }
        _arb_vec_clear(chances, histories);
        return found;
    }
    double arcs = (double)words->graph.first[words->graph.states];
    double lengths = (double)(words->longest - words->shortest + 1);
    double products = arcs * ((double)histories * lengths + (double)words->longest / 100);
    bool affordable = is_within(given, products, (double)words->graph.states * (double)histories);
    if (affordable) {
        add_dfa(mean, words, given);
    }
    return affordable;
}

void wgf_add_expected(arb_t mean, const wgf_query *query, slong pattern, wgf_sample sample,
                      slong prec, wgf_context *ctx)
{
    slong shortest = 0;
    slong longest = 0;
    wgf_pattern_lengths(&shortest, &longest, query->patterns, pattern);
    if ((query->counting & WGF_COUNT_NON_OVERLAPPING) ||
        ((query->counting & WGF_COUNT_POSITIONS) && shortest < longest)) {
        arb_indeterminate(mean);
        return;
    }
    const wgf_source *source = query->source;
    setting given = {source,
                     _arb_vec_init(source->weight_count),
                     find_reachable(source),
                     sample,
                     prec + GUARD_BITS,
                     ctx};
    for (slong i = 0; i < source->weight_count; i++) {
        arb_set_fmpq(given.weights + i, source->numbers + i, given.prec);
    }
    if (!add_pattern(mean, query->patterns, pattern, &given)) {
        arb_indeterminate(mean);
    }
    _arb_vec_clear(given.weights, source->weight_count);
    wgf_free(given.reachable);
}
