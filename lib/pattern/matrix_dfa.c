/* The automaton of a matrix. After a prefix only the budget that is left matters, and only up to
 * the next loss that some suffix really has. So a layer's states can be either the budgets that
 * prefixes leave or the losses of suffixes. Layers are made from both ends, always on the side that
 * has fewer, and an arc leads to the largest value of the next layer that its budget covers. */
#include "lib/pattern/matrix_internal.h"

#include "lib/base/report.h"

enum {
    /* A low limit on states is for searches; it must not keep a matrix from being measured. */
    LEAST_ROOM = 5000000,
    /* A search follows a state for each position at once, and has many times those of the DFA. So
     * the DFA of both strands is given up where no search could use it. */
    SEARCH_STATES_FOR_A_PAIR = 16,
    BYTES_FOR_A_STATE = 64,
    BYTES_FOR_AN_ARC = 32
};

typedef struct {
    slong count;
    slong capacity;
    slong *values; /* ascending */
} layer;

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
static void merge_shifted(layer *sums, const layer *from, slong shift, slong most)
{
    layer merged = {0};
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

static void start_layer(layer *only, slong value)
{
    WGF_RESERVE(slong, only->values, only->capacity, 1);
    only->values[only->count++] = value;
}

static wgf_status make_layers(layer *layers, slong *states, const wgf_losses *losses,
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
        const layer *from = &layers[forward ? left : right];
        const slong *column = losses->losses + (forward ? left : right - 1) * losses->letters;
        layer *next = &layers[forward ? ++left : --right];
        for (slong letter = 0; status == WGF_OK && letter < losses->letters; letter++) {
            merge_shifted(next, from, forward ? -column[letter] : column[letter], losses->budget);
            status = check_room((double)(*states + next->count), 1, losses->letters, ctx);
        }
        *states += next->count;
    }
    return status;
}

/* Links a layer, whose states start at `first`, to the next. */
static void link_layer(wgf_dfa *dfa, const layer *from, slong first, const slong *column,
                       slong letters)
{
    const layer *to = from + 1;
    slong *covered = WGF_NEW(slong, letters);
    slong arcs = dfa->graph.first[first];
    for (slong i = 0; i < from->count; i++) {
        for (wgf_letter letter = 0; letter < letters; letter++) {
            slong left = from->values[i] - column[letter];
            while (covered[letter] < to->count && to->values[covered[letter]] <= left) {
                covered[letter]++;
            }
            if (covered[letter] > 0) {
                wgf_id target = (wgf_id)(first + from->count + covered[letter] - 1);
                dfa->graph.arcs[arcs++] = (wgf_arc){letter, target};
            }
        }
        dfa->graph.first[first + i + 1] = arcs;
    }
    wgf_free(covered);
}

static wgf_dfa *link_layers(const layer *layers, slong states, const wgf_losses *losses)
{
    wgf_dfa *linked = wgf_dfa_allocate(states, states * losses->letters);
    slong first = 0;
    for (slong position = 0; position < losses->width; position++) {
        link_layer(linked, &layers[position], first, losses->losses + position * losses->letters,
                   losses->letters);
        first += layers[position].count;
    }
    linked->graph.first[states] = linked->graph.first[states - 1];
    linked->graph.colours[states - 1] = 1;
    wgf_dfa *minimal = wgf_dfa_minimal(linked);
    wgf_dfa_free(linked);
    return minimal;
}

wgf_status wgf_scores_dfa(wgf_dfa **dfa, const wgf_matrix *matrix, const slong *scores,
                          slong threshold, wgf_context *ctx)
{
    wgf_losses losses = wgf_losses_of(matrix, scores, threshold);
    layer *layers = WGF_NEW(layer, losses.width + 1);
    slong states = 0;
    wgf_status status = make_layers(layers, &states, &losses, ctx);
    if (status == WGF_OK) {
        *dfa = link_layers(layers, states, &losses);
    }
    for (slong position = 0; position <= losses.width; position++) {
        wgf_free(layers[position].values);
    }
    wgf_free(layers);
    wgf_free(losses.losses);
    return status;
}

/* Appends the arcs of a pair of states, of which one may be WGF_NONE. */
static void link_pair(wgf_dfa *product, slong *room, wgf_interner *pairs, wgf_id state,
                      wgf_dfa *const strands[2], slong letters)
{
    const wgf_id *key = wgf_interner_key(pairs, state);
    const wgf_id pair[2] = {key[0], key[1]};
    slong arcs = product->graph.first[state];
    product->graph.arcs = wgf_reserve(product->graph.arcs, room, arcs + letters, sizeof(wgf_arc));
    for (wgf_letter letter = 0; letter < letters; letter++) {
        wgf_id next[2] = {WGF_NONE, WGF_NONE};
        for (int i = 0; i < 2; i++) {
            if (pair[i] != WGF_NONE) {
                next[i] = wgf_dfa_next(strands[i], pair[i], letter);
                product->graph.colours[state] |= strands[i]->graph.colours[pair[i]];
            }
        }
        if (next[0] != WGF_NONE || next[1] != WGF_NONE) {
            product->graph.arcs[arcs++] = (wgf_arc){letter, wgf_intern(pairs, next, 2)};
        }
    }
    product->graph.first[state + 1] = arcs;
}

/* Reversing a DFA would determinise sets of thousands of states; a product needs only pairs. */
static wgf_status unite(wgf_dfa **dfa, wgf_dfa *const strands[2], slong letters, wgf_context *ctx)
{
    wgf_dfa *product = WGF_NEW(wgf_dfa, 1);
    slong rooms[3] = {0, 0, 0};
    wgf_interner pairs = {0};
    wgf_intern(&pairs, (const wgf_id[]){0, 0}, 2);
    wgf_status status = WGF_OK;
    for (; status == WGF_OK && product->graph.states < pairs.count; product->graph.states++) {
        WGF_RESERVE(slong, product->graph.first, rooms[0], product->graph.states + 2);
        WGF_RESERVE(wgf_id, product->graph.colours, rooms[1], product->graph.states + 1);
        link_pair(product, &rooms[2], &pairs, (wgf_id)product->graph.states, strands, letters);
        status = check_room((double)pairs.count, SEARCH_STATES_FOR_A_PAIR, letters, ctx);
    }
    wgf_interner_clear(&pairs);
    if (status == WGF_OK) {
        *dfa = wgf_dfa_minimal(product);
    }
    wgf_dfa_free(product);
    return status;
}

wgf_status wgf_strand_dfas(wgf_dfa *strands[2], const wgf_matrix *matrix, wgf_context *ctx)
{
    wgf_dfa *forward = NULL;
    wgf_dfa *reverse = NULL;
    wgf_status status = wgf_scores_dfa(&forward, matrix, matrix->scores, matrix->threshold, ctx);
    if (status == WGF_OK && matrix->reverse != NULL) {
        status = wgf_scores_dfa(&reverse, matrix, matrix->reverse, matrix->threshold, ctx);
    }
    if (status != WGF_OK) {
        wgf_dfa_free(forward);
        return status;
    }
    strands[0] = forward;
    strands[1] = reverse;
    return WGF_OK;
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
