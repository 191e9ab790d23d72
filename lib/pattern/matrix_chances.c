/* The probability of a site, by a pass from the last layer of its automaton to the first. Two
 * automata are followed side by side, so that the strands need no automaton in common.
 *
 * All terms are positive, so doubles lose no more than one rounding for each operation. */
#include "lib/pattern/matrix_internal.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "lib/base/report.h"
#include "lib/model/source/source_internal.h"

enum {
    STEPS_FOR_A_PRODUCT = 200, /* generous, since this is only what is left of a row */
    LEAST_EXPONENT = -1000     /* of 2; no product above it has underflowed */
};

/* The states of a DFA by their distance from the start. Each layer has the place 0 too, for
 * prefixes that start no word. */
typedef struct {
    slong *first;  /* the places in all earlier layers */
    wgf_id *moves; /* the place in the next layer, at (first[depth] + place) * letters + letter */
} layering;

/* The tables are at letter * histories + history. */
typedef struct {
    const wgf_matrix *matrix;
    slong histories;
    double *weights;
    wgf_id *next;
    bool may_underflow;
    wgf_context *ctx;
} weighing;

static slong places_at(const layering *layers, slong depth)
{
    return layers->first[depth + 1] - layers->first[depth];
}

/* NULL stands for no words. */
static layering layers_of(const wgf_dfa *dfa, const wgf_matrix *matrix)
{
    slong letters = matrix->alphabet->size;
    slong states = dfa != NULL ? dfa->graph.states : 0;
    layering layers = {WGF_NEW(slong, matrix->width + 2),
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

static void add_letter(double *chances, const double *later, slong letter, const weighing *how)
{
    const double *weights = how->weights + letter * how->histories;
    const wgf_id *next = how->next + letter * how->histories;
    for (slong history = 0; history < how->histories; history++) {
        chances[history] += weights[history] * later[next[history]];
    }
}

/* A layer's table has, for each pair of places and each history, the chance that either automaton
 * goes on to accept. */
static void weigh_layer(double *table, const double *later, const layering pair[2], slong depth,
                        const weighing *how)
{
    slong letters = how->matrix->alphabet->size;
    slong columns = places_at(&pair[1], depth);
    slong cells = places_at(&pair[0], depth) * columns;
    slong later_columns = places_at(&pair[1], depth + 1);
    memset(table, 0, (size_t)(cells * how->histories) * sizeof *table);
    for (slong cell = 1; cell < cells; cell++) {
        const wgf_id *down = pair[0].moves + (pair[0].first[depth] + cell / columns) * letters;
        const wgf_id *across = pair[1].moves + (pair[1].first[depth] + cell % columns) * letters;
        for (slong letter = 0; letter < letters; letter++) {
            slong target = down[letter] * later_columns + across[letter];
            if (target > 0) {
                add_letter(table + cell * how->histories, later + target * how->histories, letter,
                           how);
            }
        }
    }
}

/* A layer rounds a weight, a product and the sums. The factor 2 covers terms of higher order. */
static void enclose(arb_t ball, double chance, const weighing *how)
{
    double roundings = 2 * (double)how->matrix->width * (double)(how->matrix->alphabet->size + 1);
    double lost = how->may_underflow ? ldexp(1, LEAST_EXPONENT) : 0;
    arb_set_d(ball, chance);
    mag_set_d(arb_radref(ball), roundings * (chance * DBL_EPSILON + lost));
}

static double entries_at(const layering pair[2], slong depth, const weighing *how)
{
    return (double)places_at(&pair[0], depth) * (double)places_at(&pair[1], depth) *
           (double)how->histories;
}

/* Two tables of `room` entries take turns. */
static void weigh_layers(arb_ptr chances, const layering pair[2], slong room, const weighing *how)
{
    slong width = how->matrix->width;
    double *tables = WGF_NEW(double, 2 * room);
    for (slong entry = how->histories; entry < (slong)entries_at(pair, width, how); entry++) {
        tables[width % 2 * room + entry] = 1;
    }
    for (slong depth = width - 1; depth >= 0; depth--) {
        weigh_layer(tables + depth % 2 * room, tables + (depth + 1) % 2 * room, pair, depth, how);
    }
    const double *at_starts = tables + (slong)entries_at(pair, 0, how) - how->histories;
    for (slong history = 0; history < how->histories; history++) {
        enclose(chances + history, at_starts[history], how);
    }
    wgf_free(tables);
}

static wgf_status weigh_pair(arb_ptr chances, const layering pair[2], const weighing *how)
{
    static const char what[] = "the probability of a site";
    static const char remedy[] = "use a model of lower order";
    double entries = 0;
    double room = 0;
    for (slong depth = 0; depth <= how->matrix->width; depth++) {
        entries += entries_at(pair, depth, how);
        room = fmax(room, entries_at(pair, depth, how));
    }
    double steps = STEPS_FOR_A_PRODUCT * entries * (double)how->matrix->alphabet->size;
    wgf_status status =
        wgf_check(how->ctx, WGF_LIMIT_MEMORY, 2 * sizeof(double) * room, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(how->ctx, WGF_LIMIT_WORK, steps, what, remedy);
    }
    if (status == WGF_OK) {
        weigh_layers(chances, pair, (slong)room, how);
    }
    return status;
}

/* The chances of a word of `one` or of `other`, which may be NULL. */
static wgf_status weigh(arb_ptr chances, const wgf_dfa *one, const wgf_dfa *other,
                        const weighing *how)
{
    const layering pair[2] = {layers_of(one, how->matrix), layers_of(other, how->matrix)};
    wgf_status status = weigh_pair(chances, pair, how);
    for (int i = 0; i < 2; i++) {
        wgf_free(pair[i].first);
        wgf_free(pair[i].moves);
    }
    return status;
}

/* Bounds the chance of a word that is a site on both strands: its two scores then sum to twice the
 * threshold or more. */
static wgf_status bound_overlap(arb_ptr bounds, const weighing *how)
{
    const wgf_matrix *matrix = how->matrix;
    slong size = matrix->width * matrix->alphabet->size;
    slong *sums = WGF_NEW(slong, size);
    for (slong i = 0; i < size; i++) {
        sums[i] = matrix->scores[i] + matrix->reverse[i];
    }
    wgf_dfa *dfa = NULL;
    wgf_status status = wgf_scores_dfa(&dfa, matrix, sums, 2 * matrix->threshold, how->ctx);
    if (status == WGF_OK) {
        status = weigh(bounds, dfa, NULL, how);
    }
    wgf_dfa_free(dfa);
    wgf_free(sums);
    return status;
}

static wgf_status enclose_both_strands(arb_ptr chances, wgf_dfa *const strands[2],
                                       const weighing *how)
{
    arb_ptr forward = _arb_vec_init(3 * how->histories);
    arb_ptr reverse = forward + how->histories;
    arb_ptr overlap = reverse + how->histories;
    wgf_status status = weigh(forward, strands[0], NULL, how);
    if (status == WGF_OK) {
        status = weigh(reverse, strands[1], NULL, how);
    }
    if (status == WGF_OK) {
        status = bound_overlap(overlap, how);
    }
    for (slong i = 0; status == WGF_OK && i < how->histories; i++) {
        arb_min(overlap + i, overlap + i, forward + i, FLINT_BITS);
        arb_min(overlap + i, overlap + i, reverse + i, FLINT_BITS);
        arb_add(chances + i, forward + i, reverse + i, FLINT_BITS);
        arb_sub(overlap + i, chances + i, overlap + i, FLINT_BITS);
        arb_union(chances + i, chances + i, overlap + i, FLINT_BITS);
    }
    _arb_vec_clear(forward, 3 * how->histories);
    return status;
}

static wgf_status weigh_strands(arb_ptr chances, const weighing *how)
{
    wgf_dfa *strands[2] = {NULL, NULL};
    wgf_status status = wgf_strand_dfas(strands, how->matrix, how->ctx);
    if (status != WGF_OK) {
        return status;
    }
    status = weigh(chances, strands[0], strands[1], how);
    if (status == WGF_PAST_LIMIT && strands[1] != NULL) {
        status = enclose_both_strands(chances, strands, how);
    }
    wgf_dfa_free(strands[0]);
    wgf_dfa_free(strands[1]);
    return status;
}

static void tabulate_source(weighing *how, const wgf_source *source)
{
    slong cells = source->histories * source->alphabet->size;
    how->weights = WGF_NEW(double, cells);
    how->next = WGF_NEW(wgf_id, cells);
    for (slong cell = 0; cell < cells; cell++) {
        wgf_id history = (wgf_id)(cell % source->histories);
        wgf_letter letter = (wgf_letter)(cell / source->histories);
        wgf_id weight = wgf_source_weight(source, history, letter);
        how->next[cell] = wgf_source_next(source, history, letter);
        if (weight != WGF_NONE) {
            how->weights[cell] = fmpq_get_d(source->numbers + weight);
            how->may_underflow |=
                log2(how->weights[cell]) * (double)how->matrix->width < LEAST_EXPONENT;
        }
    }
}

wgf_status wgf_matrix_chances(arb_ptr chances, const wgf_matrix *matrix, const wgf_dfa *words,
                              const wgf_source *source, wgf_context *ctx)
{
    weighing how = {.matrix = matrix, .histories = source->histories, .ctx = ctx};
    tabulate_source(&how, source);
    wgf_status status = words != NULL ? weigh(chances, words, NULL, &how) : WGF_PAST_LIMIT;
    if (status == WGF_PAST_LIMIT) {
        status = weigh_strands(chances, &how);
    }
    wgf_free(how.weights);
    wgf_free(how.next);
    return status;
}
