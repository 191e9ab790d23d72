/* The DFA of a matrix, in layers: one for each length of prefix.
 *
 * After a prefix only the budget that is left matters, and only up to the next loss that some
 * suffix really has. So the states of a layer can be either the budgets that prefixes leave or the
 * losses of suffixes. Layers are made from both ends, always on the side that has fewer states, and
 * an arc leads to the largest value of the next layer that the remaining budget covers. */
#include "lib/pattern/matrix_internal.h"

enum {
    /* A low limit on states is meant for Aho-Corasick automata. It must not keep a matrix's words
     * from being counted, so up to this many states are always allowed. */
    LEAST_ROOM = 5000000,
    /* The Aho-Corasick automaton has many times the states of the DFA. So the DFA of both strands
     * is given up at this share of the limit, where no such automaton could use it. */
    SEARCH_STATES_FOR_A_PAIR = 16,
    BYTES_FOR_A_STATE = 64,
    BYTES_FOR_AN_ARC = 32
};

typedef struct {
    slong count;
    slong capacity;
    slong *values; /* ascending */
} loss_layer;

/* Each state counts `weight` times against the limit on states. */
static wgf_status check_room(double states, double weight, slong letters, wgf_context *ctx)
{
    double bytes = states * (double)(BYTES_FOR_A_STATE + BYTES_FOR_AN_ARC * letters);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WGF_MATRIX_DFA, WGF_MATRIX_DFA_REMEDY);
    if (status == WGF_OK && weight * states > LEAST_ROOM) {
        status = wgf_check(ctx, WGF_LIMIT_STATES, weight * states, WGF_MATRIX_DFA,
                           WGF_MATRIX_DFA_REMEDY);
    }
    return status;
}

/* Merges into `sums` the values of `from` plus `shift` that lie from 0 to `most`. */
static void merge_shifted(loss_layer *sums, const loss_layer *from, slong shift, slong most)
{
    loss_layer merged = {0};
    WGF_RESERVE(slong, merged.values, merged.capacity, sums->count + from->count);
    slong kept = 0;
    for (slong i = 0; i < from->count; i++) {
        slong value = from->values[i] + shift;
        if (value < 0 || value > most) {
            continue;
        }
        while (kept < sums->count && sums->values[kept] < value) {
            merged.values[merged.count++] = sums->values[kept++];
        }
        kept += kept < sums->count && sums->values[kept] == value;
        merged.values[merged.count++] = value;
    }
    while (kept < sums->count) {
        merged.values[merged.count++] = sums->values[kept++];
    }
    wgf_free(sums->values);
    *sums = merged;
}

static void start_layer(loss_layer *only, slong value)
{
    WGF_RESERVE(slong, only->values, only->capacity, 1);
    only->values[only->count++] = value;
}

static wgf_status make_layers(loss_layer *layers, slong *states, const wgf_losses *losses,
                              wgf_context *ctx)
{
    slong left = 0;
    slong right = losses->width;
    start_layer(&layers[left], losses->budget);
    start_layer(&layers[right], 0);
    *states = 2;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && left + 1 < right) {
        bool forward = layers[left].count <= layers[right].count;
        const loss_layer *from = &layers[forward ? left : right];
        const slong *column = losses->losses + (forward ? left : right - 1) * losses->letters;
        loss_layer *next = &layers[forward ? ++left : --right];
        for (slong letter = 0; status == WGF_OK && letter < losses->letters; letter++) {
            merge_shifted(next, from, forward ? -column[letter] : column[letter], losses->budget);
            status = check_room((double)(*states + next->count), 1, losses->letters, ctx);
        }
        *states += next->count;
    }
    return status;
}

/* Adds the states of a layer, with their arcs to the next. `column` has the losses of the letters.
 */
static wgf_status link_layer(wgf_graph *graph, const loss_layer *from, const slong *column,
                             slong letters, wgf_context *ctx)
{
    const loss_layer *to = from + 1;
    slong first_target = graph->states + from->count;
    slong *covered = WGF_NEW(slong, letters); /* how many values of `to` each letter's arc covers */
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < from->count; i++) {
        wgf_graph_add_state(graph, 0);
        for (wgf_letter letter = 0; letter < letters; letter++) {
            slong left = from->values[i] - column[letter];
            while (covered[letter] < to->count && to->values[covered[letter]] <= left) {
                covered[letter]++;
            }
            if (covered[letter] > 0) {
                wgf_graph_add_arc(graph, letter, (wgf_id)(first_target + covered[letter] - 1));
            }
        }
        status = wgf_poll_at(ctx, graph->states);
    }
    wgf_free(covered);
    return status;
}

static wgf_status link_layers(wgf_dfa **dfa, const loss_layer *layers, slong states,
                              const wgf_losses *losses, wgf_context *ctx)
{
    wgf_graph graph = wgf_graph_with_room(states, states * losses->letters);
    wgf_status status = WGF_OK;
    for (slong position = 0; status == WGF_OK && position < losses->width; position++) {
        status = link_layer(&graph, &layers[position], losses->losses + position * losses->letters,
                            losses->letters, ctx);
    }
    wgf_graph_add_state(&graph, 1);
    status = status == WGF_OK ? wgf_dfa_minimal(dfa, &graph, ctx) : status;
    wgf_graph_clear(&graph);
    return status;
}

wgf_status wgf_scores_dfa(wgf_dfa **dfa, const wgf_matrix *matrix, const slong *scores,
                          slong threshold, wgf_context *ctx)
{
    wgf_losses losses = wgf_losses_of(matrix, scores, threshold);
    loss_layer *layers = WGF_NEW(loss_layer, losses.width + 1);
    slong states = 0;
    wgf_status status = make_layers(layers, &states, &losses, ctx);
    if (status == WGF_OK) {
        status = link_layers(dfa, layers, states, &losses, ctx);
    }
    for (slong position = 0; position <= losses.width; position++) {
        wgf_free(layers[position].values);
    }
    wgf_free(layers);
    wgf_free(losses.losses);
    return status;
}

/* Adds the next pair of states, of which one may be WGF_NONE, with its arcs. */
static void add_pair(wgf_graph *product, wgf_interner *pairs, wgf_dfa *const strands[2],
                     slong letters)
{
    const wgf_id *key = wgf_interner_key(pairs, product->states);
    const wgf_id pair[2] = {key[0], key[1]};
    wgf_graph_add_state(product, (pair[0] != WGF_NONE && strands[0]->graph.colours[pair[0]]) ||
                                     (pair[1] != WGF_NONE && strands[1]->graph.colours[pair[1]]));
    for (wgf_letter letter = 0; letter < letters; letter++) {
        wgf_id next[2];
        for (int i = 0; i < 2; i++) {
            next[i] = pair[i] != WGF_NONE ? wgf_dfa_next(strands[i], pair[i], letter) : WGF_NONE;
        }
        if (next[0] != WGF_NONE || next[1] != WGF_NONE) {
            wgf_graph_add_arc(product, letter, wgf_intern(pairs, next, 2));
        }
    }
}

/* The union as a product. Reversing one strand's DFA, as for other patterns, would determinise
 * subsets of thousands of states; a product needs only pairs. */
static wgf_status unite(wgf_dfa **dfa, wgf_dfa *const strands[2], slong letters, wgf_context *ctx)
{
    wgf_graph product = {0};
    wgf_interner pairs = {0};
    wgf_intern(&pairs, (const wgf_id[]){0, 0}, 2);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && product.states < pairs.count) {
        add_pair(&product, &pairs, strands, letters);
        status = check_room((double)pairs.count, SEARCH_STATES_FOR_A_PAIR, letters, ctx);
    }
    wgf_interner_clear(&pairs);
    status = status == WGF_OK ? wgf_dfa_minimal(dfa, &product, ctx) : status;
    wgf_graph_clear(&product);
    return status;
}

wgf_status wgf_strand_dfas(wgf_dfa *strands[2], const wgf_matrix *matrix, wgf_context *ctx)
{
    wgf_status status = wgf_scores_dfa(&strands[0], matrix, matrix->scores, matrix->threshold, ctx);
    if (status == WGF_OK && matrix->reverse != NULL) {
        status = wgf_scores_dfa(&strands[1], matrix, matrix->reverse, matrix->threshold, ctx);
    }
    return status;
}

wgf_status wgf_matrix_dfa(wgf_dfa **dfa, const wgf_matrix *matrix, wgf_context *ctx)
{
    if (matrix->reverse == NULL) {
        return wgf_scores_dfa(dfa, matrix, matrix->scores, matrix->threshold, ctx);
    }
    wgf_dfa *strands[2] = {NULL, NULL};
    wgf_status status = wgf_strand_dfas(strands, matrix, ctx);
    if (status == WGF_OK) {
        status = unite(dfa, strands, matrix->alphabet->size, ctx);
    }
    wgf_dfa_free(strands[0]);
    wgf_dfa_free(strands[1]);
    return status;
}
