/* The probability that the next letters are a site, by a backward pass over the layers of a DFA:
 *
 *     P(state, history) = sum over letters a of w(history, a) P(state after a, history after a).
 *
 * A state is a pair of states of two DFAs, so that the strands need no DFA of their union. All
 * terms are positive, so doubles lose no more than one rounding for each operation. */
#include "lib/pattern/matrix_internal.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "lib/model/source/source_internal.h"

enum {
    /* Far above the true cost. This serves only a scan's expected counts, which are not worth more
     * than seconds. */
    STEPS_FOR_A_PRODUCT = 200,
    ENTRIES_A_POLL = 1 << 16,
    LEAST_EXPONENT = -1000 /* of 2; no product above it has underflowed */
};

/* The states of a DFA by their distance from the start. Each layer has the place 0 too, for
 * prefixes that start no word. */
typedef struct {
    slong *first;  /* the places in all earlier layers */
    wgf_id *moves; /* the place in the next layer, at (first[depth] + place) * letters + letter */
} dfa_layers;

/* The source's weights and successors are at (letter * choices + choice) * histories + history. */
typedef struct {
    const wgf_matrix *matrix;
    slong histories;
    slong choices; /* the most arcs that one history has for a letter */
    double *weights;
    wgf_id *next;
    bool may_underflow;
    wgf_context *ctx;
} site_problem;

static slong places_at(const dfa_layers *layers, slong depth)
{
    return layers->first[depth + 1] - layers->first[depth];
}

/* NULL stands for a DFA without words. */
static dfa_layers layers_of(const wgf_dfa *dfa, const wgf_matrix *matrix)
{
    slong letters = matrix->alphabet->size;
    slong states = dfa != NULL ? dfa->graph.states : 0;
    dfa_layers layers = {WGF_NEW(slong, matrix->width + 2),
                         WGF_NEW(wgf_id, (states + matrix->width + 1) * letters)};
    wgf_id *places = WGF_NEW(wgf_id, states);
    wgf_ids queue = {0};
    wgf_ids_append(&queue, (const wgf_id[]){0}, dfa != NULL);
    for (slong depth = 0, done = 0; depth <= matrix->width; depth++) {
        slong end = queue.length;
        layers.first[depth + 1] = end + depth + 1;
        for (; dfa != NULL && done < end; done++) {
            wgf_id state = queue.items[done];
            for (slong i = dfa->graph.first[state]; i < dfa->graph.first[state + 1]; i++) {
                wgf_arc arc = dfa->graph.arcs[i];
                if (places[arc.target] == 0) {
                    wgf_ids_push(&queue, arc.target);
                    places[arc.target] = (wgf_id)(queue.length - end);
                }
                layers.moves[(done + depth + 1) * letters + arc.label] = places[arc.target];
            }
        }
    }
    wgf_ids_clear(&queue);
    wgf_free(places);
    return layers;
}

/* The innermost loop. Inlined, it runs out of registers. */
__attribute__((noinline)) static void add_letter(double *values, const double *later, slong letter,
                                                 const site_problem *problem)
{
    for (slong row = letter * problem->choices; row < (letter + 1) * problem->choices; row++) {
        const double *weights = problem->weights + row * problem->histories;
        const wgf_id *next = problem->next + row * problem->histories;
        for (slong history = 0; history < problem->histories; history++) {
            values[history] += weights[history] * later[next[history]];
        }
    }
}

/* A layer's table has, for each pair of places and each history, the probability that either
 * automaton goes on to accept. */
static wgf_status weigh_layer(double *table, const double *later, const dfa_layers pair[2],
                              slong depth, const site_problem *problem)
{
    slong letters = problem->matrix->alphabet->size;
    slong histories = problem->histories;
    slong columns = places_at(&pair[1], depth);
    slong later_columns = places_at(&pair[1], depth + 1);
    slong rows_a_poll = ENTRIES_A_POLL / (columns * histories) + 1;
    wgf_status status = WGF_OK;
    for (slong row = 0; status == WGF_OK && row < places_at(&pair[0], depth); row++) {
        const wgf_id *down = pair[0].moves + (pair[0].first[depth] + row) * letters;
        memset(table, 0, (size_t)(columns * histories) * sizeof *table);
        for (slong column = 0; column < columns; column++, table += histories) {
            const wgf_id *across = pair[1].moves + (pair[1].first[depth] + column) * letters;
            for (slong letter = 0; letter < letters; letter++) {
                slong target = down[letter] * later_columns + across[letter];
                if (target > 0) {
                    add_letter(table, later + target * histories, letter, problem);
                }
            }
        }
        status = row % rows_a_poll == 0 ? wgf_poll(problem->ctx) : WGF_OK;
    }
    return status;
}

/* Each layer adds k + 1 roundings to a term, for k arcs: of a weight, a product and k - 1 sums. The
 * factor 2 covers terms of higher order. */
static void enclose(arb_t ball, double value, const site_problem *problem)
{
    double roundings = 2 * (double)problem->matrix->width *
                       (double)(problem->matrix->alphabet->size * problem->choices + 1);
    double lost = problem->may_underflow ? ldexp(1, LEAST_EXPONENT) : 0;
    arb_set_d(ball, value);
    mag_set_d(arb_radref(ball), roundings * (value * DBL_EPSILON + lost));
}

static double entries_at(const dfa_layers pair[2], slong depth, const site_problem *problem)
{
    return (double)places_at(&pair[0], depth) * (double)places_at(&pair[1], depth) *
           (double)problem->histories;
}

/* Two tables of `room` entries take turns. */
static wgf_status weigh_layers(arb_ptr values, const dfa_layers pair[2], slong room,
                               const site_problem *problem)
{
    slong width = problem->matrix->width;
    double *tables = WGF_NEW(double, 2 * room);
    for (slong entry = problem->histories; entry < (slong)entries_at(pair, width, problem);
         entry++) {
        tables[width % 2 * room + entry] = 1;
    }
    wgf_status status = WGF_OK;
    for (slong depth = width - 1; status == WGF_OK && depth >= 0; depth--) {
        status = weigh_layer(tables + depth % 2 * room, tables + (depth + 1) % 2 * room, pair,
                             depth, problem);
    }
    const double *at_starts = tables + (slong)entries_at(pair, 0, problem) - problem->histories;
    for (slong history = 0; status == WGF_OK && history < problem->histories; history++) {
        enclose(values + history, at_starts[history], problem);
    }
    wgf_free(tables);
    return status;
}

static wgf_status weigh_pair(arb_ptr values, const dfa_layers pair[2], const site_problem *problem)
{
    static const char what[] = "the probability of a site";
    static const char remedy[] = "use a model of lower order";
    double entries = 0;
    double room = 0;
    for (slong depth = 0; depth <= problem->matrix->width; depth++) {
        entries += entries_at(pair, depth, problem);
        room = fmax(room, entries_at(pair, depth, problem));
    }
    double steps = STEPS_FOR_A_PRODUCT * entries *
                   (double)(problem->matrix->alphabet->size * problem->choices);
    wgf_status status =
        wgf_check(problem->ctx, WGF_LIMIT_MEMORY, 2 * sizeof(double) * room, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(problem->ctx, WGF_LIMIT_WORK, steps, what, remedy);
    }
    return status == WGF_OK ? weigh_layers(values, pair, (slong)room, problem) : status;
}

/* The probabilities of a word of `one` or of `other`, which may be NULL. */
static wgf_status weigh(arb_ptr values, const wgf_dfa *one, const wgf_dfa *other,
                        const site_problem *problem)
{
    const dfa_layers pair[2] = {layers_of(one, problem->matrix), layers_of(other, problem->matrix)};
    wgf_status status = weigh_pair(values, pair, problem);
    for (int i = 0; i < 2; i++) {
        wgf_free(pair[i].first);
        wgf_free(pair[i].moves);
    }
    return status;
}

/* Bounds the probability of a word that is a site on both strands: its two scores then sum to twice
 * the threshold or more. */
static wgf_status bound_overlap(arb_ptr bounds, const site_problem *problem)
{
    const wgf_matrix *matrix = problem->matrix;
    slong size = matrix->width * matrix->alphabet->size;
    slong *sums = WGF_NEW(slong, size);
    for (slong i = 0; i < size; i++) {
        sums[i] = matrix->scores[i] + matrix->reverse[i];
    }
    wgf_dfa *dfa = NULL;
    wgf_status status = wgf_scores_dfa(&dfa, matrix, sums, 2 * matrix->threshold, problem->ctx);
    if (status == WGF_OK) {
        status = weigh(bounds, dfa, NULL, problem);
    }
    wgf_dfa_free(dfa);
    wgf_free(sums);
    return status;
}

/* P(either) = P(forward) + P(reverse) - P(both), with P(both) between 0 and its bounds. */
static wgf_status enclose_both_strands(arb_ptr values, wgf_dfa *const strands[2],
                                       const site_problem *problem)
{
    arb_ptr forward = _arb_vec_init(3 * problem->histories);
    arb_ptr reverse = forward + problem->histories;
    arb_ptr overlap = reverse + problem->histories;
    wgf_status status = weigh(forward, strands[0], NULL, problem);
    if (status == WGF_OK) {
        status = weigh(reverse, strands[1], NULL, problem);
    }
    if (status == WGF_OK) {
        status = bound_overlap(overlap, problem);
    }
    for (slong i = 0; status == WGF_OK && i < problem->histories; i++) {
        arb_min(overlap + i, overlap + i, forward + i, FLINT_BITS);
        arb_min(overlap + i, overlap + i, reverse + i, FLINT_BITS);
        arb_add(values + i, forward + i, reverse + i, FLINT_BITS);
        arb_sub(overlap + i, values + i, overlap + i, FLINT_BITS);
        arb_union(values + i, values + i, overlap + i, FLINT_BITS);
    }
    _arb_vec_clear(forward, 3 * problem->histories);
    return status;
}

static wgf_status weigh_strands(arb_ptr values, const site_problem *problem)
{
    wgf_dfa *strands[2] = {NULL, NULL};
    wgf_status status = wgf_strand_dfas(strands, problem->matrix, problem->ctx);
    if (status == WGF_OK) {
        status = weigh(values, strands[0], strands[1], problem);
    }
    if (status == WGF_PAST_LIMIT && strands[1] != NULL) {
        status = enclose_both_strands(values, strands, problem);
    }
    wgf_dfa_free(strands[0]);
    wgf_dfa_free(strands[1]);
    return status;
}

static slong most_choices(const wgf_source *source)
{
    const wgf_graph *graph = &source->graph;
    slong most = 1;
    for (slong history = 0; !source->deterministic && history < graph->states; history++) {
        for (slong i = graph->first[history]; i + most < graph->first[history + 1]; i++) {
            while (i + most < graph->first[history + 1] &&
                   graph->arcs[i + most].label == graph->arcs[i].label) {
                most++;
            }
        }
    }
    return most;
}

static wgf_status tabulate_source(site_problem *problem, const wgf_source *source)
{
    const wgf_graph *graph = &source->graph;
    problem->choices = most_choices(source);
    double cells = (double)source->histories * (double)(source->alphabet->size * problem->choices);
    wgf_status status =
        wgf_check(problem->ctx, WGF_LIMIT_MEMORY, cells * (sizeof(double) + sizeof(wgf_id)),
                  "the probability of a site", "use a model of lower order");
    if (status != WGF_OK) {
        return status;
    }
    problem->weights = WGF_NEW(double, (slong)cells);
    problem->next = WGF_NEW(wgf_id, (slong)cells);
    for (slong history = 0; status == WGF_OK && history < source->histories; history++) {
        for (slong i = graph->first[history], choice = 0; i < graph->first[history + 1]; i++) {
            wgf_arc arc = graph->arcs[i];
            bool repeats = i > graph->first[history] && graph->arcs[i - 1].label == arc.label;
            choice = repeats ? choice + 1 : 0;
            slong cell = (arc.label * problem->choices + choice) * source->histories + history;
            problem->next[cell] = arc.target;
            if (source->weight_of[i] != WGF_NONE) {
                problem->weights[cell] = fmpq_get_d(source->numbers + source->weight_of[i]);
                problem->may_underflow |=
                    log2(problem->weights[cell]) * (double)problem->matrix->width < LEAST_EXPONENT;
            }
        }
        status = wgf_poll_at(problem->ctx, history);
    }
    return status;
}

wgf_status wgf_site_probabilities(arb_ptr values, const wgf_matrix *matrix, const wgf_dfa *words,
                                  const wgf_source *source, wgf_context *ctx)
{
    site_problem problem = {.matrix = matrix, .histories = source->histories, .ctx = ctx};
    wgf_status status = tabulate_source(&problem, source);
    if (status == WGF_OK) {
        status = words != NULL ? weigh(values, words, NULL, &problem) : WGF_PAST_LIMIT;
    }
    if (status == WGF_PAST_LIMIT) {
        status = weigh_strands(values, &problem);
    }
    wgf_free(problem.weights);
    wgf_free(problem.next);
    return status;
}
