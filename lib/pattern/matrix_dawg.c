/* The automaton of a matrix. After a prefix only the budget that is left matters, and only up to
 * the next loss that some suffix really has. So a layer's states can be either the budgets that
 * prefixes leave or the losses of suffixes. Layers are made from both ends, always on the side that
 * has fewer, and an arc leads to the largest value of the next layer that its budget covers. */
#include "lib/pattern/matrix_internal.h"

#include "lib/base/report.h"

enum {
    /* A low limit on states is for searches; it must not keep a matrix from being measured. */
    LEAST_ROOM = 5000000,
    /* A search follows a state for each position at once, and has many times those of the dawg. So
     * the dawg of both strands is given up where no search could use it. */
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
    static const char what[] = "the automaton of the matrix";
    static const char remedy[] = "lower --site-pvalue or trim the matrix";
    double bytes = states * (double)(BYTES_FOR_A_STATE + BYTES_FOR_AN_ARC * letters);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
    if (status == WGF_OK && weight * states > LEAST_ROOM) {
        status = wgf_check(ctx, WGF_LIMIT_STATES, weight * states, what, remedy);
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
static void link_layer(wgf_dawg *dawg, const layer *from, slong first, const slong *column,
                       slong letters)
{
    const layer *to = from + 1;
    slong *covered = WGF_NEW(slong, letters);
    slong arcs = dawg->first[first];
    for (slong i = 0; i < from->count; i++) {
        for (wgf_letter letter = 0; letter < letters; letter++) {
            slong left = from->values[i] - column[letter];
            while (covered[letter] < to->count && to->values[covered[letter]] <= left) {
                covered[letter]++;
            }
            if (covered[letter] > 0) {
                wgf_id target = (wgf_id)(first + from->count + covered[letter] - 1);
                dawg->arcs[arcs++] = (wgf_arc){letter, target};
            }
        }
        dawg->first[first + i + 1] = arcs;
    }
    wgf_free(covered);
}

static wgf_dawg *link_layers(const layer *layers, slong states, const wgf_losses *losses)
{
    wgf_dawg *linked = wgf_dawg_allocate(states, states * losses->letters);
    slong first = 0;
    for (slong position = 0; position < losses->width; position++) {
        link_layer(linked, &layers[position], first, losses->losses + position * losses->letters,
                   losses->letters);
        first += layers[position].count;
    }
    linked->first[states] = linked->first[states - 1];
    linked->labels[states - 1] = 1;
    wgf_dawg *minimal = wgf_dawg_minimal(linked);
    wgf_dawg_free(linked);
    return minimal;
}

wgf_status wgf_scores_dawg(wgf_dawg **dawg, const wgf_matrix *matrix, const slong *scores,
                           slong threshold, wgf_context *ctx)
{
    wgf_losses losses = wgf_losses_of(matrix, scores, threshold);
    layer *layers = WGF_NEW(layer, losses.width + 1);
    slong states = 0;
    wgf_status status = make_layers(layers, &states, &losses, ctx);
    if (status == WGF_OK) {
        *dawg = link_layers(layers, states, &losses);
    }
    for (slong position = 0; position <= losses.width; position++) {
        wgf_free(layers[position].values);
    }
    wgf_free(layers);
    wgf_free(losses.losses);
    return status;
}

/* Appends the arcs of a pair of states, of which one may be WGF_NONE. */
static void link_pair(wgf_dawg *product, slong *room, wgf_interner *pairs, wgf_id state,
                      wgf_dawg *const strands[2], slong letters)
{
    const wgf_id *key = wgf_interner_key(pairs, state);
    const wgf_id pair[2] = {key[0], key[1]};
    slong arcs = product->first[state];
    product->arcs = wgf_reserve(product->arcs, room, arcs + letters, sizeof(wgf_arc));
    for (wgf_letter letter = 0; letter < letters; letter++) {
        wgf_id next[2] = {WGF_NONE, WGF_NONE};
        for (int i = 0; i < 2; i++) {
            if (pair[i] != WGF_NONE) {
                next[i] = wgf_dawg_next(strands[i], pair[i], letter);
                product->labels[state] |= strands[i]->labels[pair[i]];
            }
        }
        if (next[0] != WGF_NONE || next[1] != WGF_NONE) {
            product->arcs[arcs++] = (wgf_arc){letter, wgf_intern(pairs, next, 2)};
        }
    }
    product->first[state + 1] = arcs;
}

/* Reversing a dawg would determinise sets of thousands of states; a product needs only pairs. */
static wgf_status unite(wgf_dawg **dawg, wgf_dawg *const strands[2], slong letters,
                        wgf_context *ctx)
{
    wgf_dawg *product = WGF_NEW(wgf_dawg, 1);
    slong rooms[3] = {0, 0, 0};
    wgf_interner pairs = {0};
    wgf_intern(&pairs, (const wgf_id[]){0, 0}, 2);
    wgf_status status = WGF_OK;
    for (; status == WGF_OK && product->states < pairs.count; product->states++) {
        WGF_RESERVE(slong, product->first, rooms[0], product->states + 2);
        WGF_RESERVE(wgf_id, product->labels, rooms[1], product->states + 1);
        link_pair(product, &rooms[2], &pairs, (wgf_id)product->states, strands, letters);
        status = check_room((double)pairs.count, SEARCH_STATES_FOR_A_PAIR, letters, ctx);
    }
    wgf_interner_clear(&pairs);
    if (status == WGF_OK) {
        *dawg = wgf_dawg_minimal(product);
    }
    wgf_dawg_free(product);
    return status;
}

wgf_status wgf_strand_dawgs(wgf_dawg *strands[2], const wgf_matrix *matrix, wgf_context *ctx)
{
    wgf_dawg *forward = NULL;
    wgf_dawg *reverse = NULL;
    wgf_status status = wgf_scores_dawg(&forward, matrix, matrix->scores, matrix->threshold, ctx);
    if (status == WGF_OK && matrix->reverse != NULL) {
        status = wgf_scores_dawg(&reverse, matrix, matrix->reverse, matrix->threshold, ctx);
    }
    if (status != WGF_OK) {
        wgf_dawg_free(forward);
        return status;
    }
    strands[0] = forward;
    strands[1] = reverse;
    return WGF_OK;
}

wgf_status wgf_matrix_dawg(wgf_dawg **dawg, const wgf_matrix *matrix, wgf_context *ctx)
{
    if (matrix->reverse == NULL) {
        return wgf_scores_dawg(dawg, matrix, matrix->scores, matrix->threshold, ctx);
    }
    wgf_dawg *strands[2] = {NULL, NULL};
    wgf_status status = wgf_strand_dawgs(strands, matrix, ctx);
    if (status == WGF_OK) {
        status = unite(dawg, strands, matrix->alphabet->size, ctx);
    }
    wgf_dawg_free(strands[0]);
    wgf_dawg_free(strands[1]);
    return status;
}
