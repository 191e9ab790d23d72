/* The expected count of a pattern whose automaton is past the limits. Expectation is linear, so it
 * needs only the chance of a word at each position. */
#include "gf/stats/scan/row.h"

#include "automata/match/counter.h"
#include "gf/stats/tails/digits.h"
#include "lib/model/query_internal.h"

enum {
    WORK_PER_PRODUCT = 2000, /* high, so that a row that has already failed takes little more */
    GUARD_BITS = 24
};

typedef struct {
    const wgf_row_question *asked;
    const wgf_source *source;
    arb_ptr weights;
    bool *reachable; /* the histories that have a chance */
    slong prec;
    wgf_context *ctx;
} expectation;

static wgf_status check_cost(const expectation *given, double products, double balls)
{
    return wgf_check_work_and_memory(WORK_PER_PRODUCT * products, 4 * sizeof(arb_t) * balls,
                                     "the expected count", NULL, given->ctx);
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
static void add_step(arb_ptr before, arb_srcptr after, wgf_letter letter, const expectation *given)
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
static bool has_converged(arb_t hull, arb_srcptr chances, const expectation *given)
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

/* The sums of a word's chances at the first 0, 1, ... `known` positions; `later` holds its chance
 * at every other one. */
typedef struct {
    arb_ptr sums;
    slong known;
    slong capacity;
    arb_t later;
} position_chances;

/* `chances` has the word's chance after each history, and is overwritten. The chance at a position
 * is an average of those by history at any position before, so their hull holds all later ones.
 * Past a limit the hull is merely wide. */
static wgf_status follow_positions(position_chances *result, arb_ptr chances,
                                   const expectation *given)
{
    slong histories = given->source->histories;
    slong letters = given->source->alphabet->size;
    slong longest = FLINT_MAX(given->asked->linear != NULL ? given->asked->linear->longest : 0,
                              given->asked->circular != NULL ? given->asked->circular->longest : 0);
    arb_ptr next = _arb_vec_init(histories);
    wgf_status status = WGF_OK;
    WGF_RESERVE(arb_struct, result->sums, result->capacity, 1);
    while (!has_converged(result->later, chances, given) && result->known < longest) {
        double known = (double)result->known;
        status = check_cost(given, known * (double)(histories * letters), known);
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
    const wgf_lengths *lengths = circular ? given->asked->circular : given->asked->linear;
    arb_t sum;
    arb_init(sum);
    for (slong i = 0; lengths != NULL && i < lengths->group_count; i++) {
        slong letters = lengths->groups[i].length;
        slong starts = circular ? letters : FLINT_MAX(letters - length + 1, 0);
        slong known = FLINT_MIN(starts, chances->known);
        arb_set(sum, chances->sums + known);
        arb_addmul_si(sum, chances->later, starts - known, given->prec);
        if (circular && (!wgf_source_is_independent(given->source) || letters < length)) {
            arb_indeterminate(sum); /* a word that wraps round has another chance */
        }
        arb_addmul_si(mean, sum, lengths->groups[i].copies, given->prec);
    }
    arb_clear(sum);
}

/* Adds the expected words of one length, whose `chances` after each history it overwrites. */
static wgf_status add_words(arb_t mean, arb_ptr chances, slong length, const expectation *given)
{
    position_chances positions = {0};
    arb_init(positions.later);
    wgf_status status = follow_positions(&positions, chances, given);
    add_texts(mean, &positions, length, false, given);
    add_texts(mean, &positions, length, true, given);
    _arb_vec_clear(positions.sums, positions.known + 1);
    arb_clear(positions.later);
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

static wgf_status add_dfa(arb_t mean, const wgf_dfa *words, const expectation *given)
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
            status = add_words(mean, ends.chances, length, given);
        }
    }
    wgf_free(ends.live);
    wgf_free(ends.earliest);
    _arb_vec_clear(ends.chances, graph->states * histories);
    return status;
}

static wgf_status add_pattern(arb_t mean, const wgf_patterns *patterns, slong index,
                              const expectation *given)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    const wgf_dfa *words = NULL;
    wgf_status status = matrix != NULL
                            ? wgf_patterns_optional_dfa(&words, patterns, index, given->ctx)
                            : wgf_patterns_dfa(&words, patterns, index, given->ctx);
    if (status != WGF_OK || matrix == NULL) {
        return status != WGF_OK ? status : add_dfa(mean, words, given);
    }
    arb_ptr chances = _arb_vec_init(given->source->histories);
    status = wgf_site_probabilities(chances, matrix, words, given->source, given->ctx);
    if (status == WGF_OK) {
        status = add_words(mean, chances, matrix->width, given);
    }
    _arb_vec_clear(chances, given->source->histories);
    return status;
}

wgf_status wgf_add_expected(arb_t mean, const wgf_row_question *question, slong pattern,
                            wgf_context *ctx)
{
    const wgf_query *query = question->query;
    slong shortest = 0;
    slong longest = 0;
    wgf_pattern_lengths(&shortest, &longest, query->patterns, pattern);
    wgf_query_traits traits = wgf_traits_of(query);
    /* Words of one length never end together, so counting once at a position changes nothing. */
    if (!traits.additive && !(traits.local && traits.once && shortest == longest)) {
        arb_indeterminate(mean);
        return WGF_OK;
    }
    const wgf_source *source = question->background->source;
    arb_ptr weights = _arb_vec_init(source->weight_count);
    slong prec = wgf_scan_precision(question->digits) + GUARD_BITS;
    expectation given = {question, source, weights, find_reachable(source), prec, ctx};
    for (slong i = 0; i < source->weight_count; i++) {
        arb_set_fmpq(weights + i, source->numbers + i, given.prec);
    }
    wgf_status status = add_pattern(mean, query->patterns, pattern, &given);
    _arb_vec_clear(weights, source->weight_count);
    wgf_free(given.reachable);
    return status;
}
