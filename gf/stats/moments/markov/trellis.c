#include "gf/stats/moments/markov/trellis.h"

#define WHAT "following the overlaps"
#define REMEDY "use simpler patterns or a source of lower order"

/* The items of a node's key. */
enum {
    DEPTH,
    STATE,
    HISTORY,
    KEY_LENGTH
};

enum {
    PAIR_BYTES = 200
};

wgf_status wgf_trellis_build(wgf_trellis *trellis, const wgf_source *source, wgf_context *ctx)
{
    const wgf_graph *words = &trellis->dfa->graph;
    wgf_interner *nodes = &trellis->nodes;
    wgf_status status = WGF_OK;
    for (wgf_id history = 0; history < source->histories; history++) {
        wgf_intern(nodes, (wgf_id[]){0, 0, history}, KEY_LENGTH);
    }
    for (slong id = 0; id < nodes->count && status == WGF_OK; id++) {
        const wgf_id *key = wgf_interner_key(nodes, id);
        wgf_id depth = key[DEPTH];
        wgf_id state = key[STATE];
        wgf_id history = key[HISTORY];
        wgf_graph_add_state(&trellis->graph, history);
        trellis->first_end += depth < trellis->length;
        for (slong a = words->first[state]; a < words->first[state + 1] && depth < trellis->length;
             a++) {
            wgf_arc arc = words->arcs[a];
            if (wgf_source_weight(source, history, arc.label) != WGF_NONE) {
                wgf_id next[] = {depth + 1, arc.target,
                                 wgf_source_next(source, history, arc.label)};
                wgf_graph_add_arc(&trellis->graph, arc.label, wgf_intern(nodes, next, KEY_LENGTH));
            }
        }
        status = wgf_check(ctx, WGF_LIMIT_STATES, (double)nodes->count, WHAT, REMEDY);
    }
    return status;
}

/* The index of the weight of arc `a`, which leaves `node`. */
static wgf_id weight_of(const wgf_graph *graph, slong node, slong a, const wgf_mixing *mixing)
{
    return wgf_source_weight(mixing->source, graph->colours[node], graph->arcs[a].label);
}

wgf_status wgf_trellis_weigh(wgf_trellis *trellis, const wgf_mixing *mixing, arb_srcptr start,
                             wgf_context *ctx)
{
    const wgf_graph *graph = &trellis->graph;
    arb_ptr forward = trellis->forward = _arb_vec_init(WGF_JET_TERMS * graph->states);
    arb_ptr backward = trellis->backward = _arb_vec_init(graph->states);
    wgf_status status = WGF_OK;
    _arb_vec_set(forward, start, WGF_JET_TERMS * mixing->source->histories);
    for (slong id = 0; id < graph->states && status == WGF_OK; id++) {
        for (slong a = graph->first[id]; a < graph->first[id + 1]; a++) {
            _arb_vec_scalar_addmul(forward + WGF_JET_TERMS * (slong)graph->arcs[a].target,
                                   forward + WGF_JET_TERMS * id, WGF_JET_TERMS,
                                   mixing->weights + weight_of(graph, id, a, mixing),
                                   mixing->precision);
        }
        status = wgf_poll_at(ctx, id);
    }
    for (slong id = graph->states - 1; id >= 0 && status == WGF_OK; id--) {
        if (id >= trellis->first_end) {
            wgf_id state = wgf_interner_key(&trellis->nodes, id)[STATE];
            arb_ptr jet = forward + WGF_JET_TERMS * id;
            arb_set_ui(backward + id, trellis->dfa->graph.colours[state] != 0);
            _arb_vec_scalar_mul(jet, jet, WGF_JET_TERMS, backward + id, mixing->precision);
            wgf_jet_shift(jet, trellis->length, mixing->precision);
        }
        for (slong a = graph->first[id]; a < graph->first[id + 1]; a++) {
            arb_addmul(backward + id, backward + graph->arcs[a].target,
                       mixing->weights + weight_of(graph, id, a, mixing), mixing->precision);
        }
        status = wgf_poll_at(ctx, id);
    }
    return status;
}

void wgf_trellis_clear(wgf_trellis *trellis)
{
    if (trellis->forward != NULL) {
        _arb_vec_clear(trellis->forward, WGF_JET_TERMS * trellis->graph.states);
        _arb_vec_clear(trellis->backward, trellis->graph.states);
    }
    wgf_interner_clear(&trellis->nodes);
    wgf_graph_clear(&trellis->graph);
}

/* The product of two trellises, whose paths read the same letters in both. Most of them die out, so
 * it is found before any ball is computed on it. */
typedef struct {
    const wgf_trellis *earlier;
    const wgf_trellis *later;
    wgf_interner pairs; /* of nodes, by the depth of the later one */
    slong starts;       /* the first pairs, at which the later word begins */
    wgf_ids moves;      /* triples: source, weight, target */
} trellis_product;

static void add_moves(trellis_product *both, wgf_id id, const wgf_mixing *mixing)
{
    const wgf_graph *left = &both->earlier->graph;
    const wgf_graph *right = &both->later->graph;
    wgf_id s = wgf_interner_key(&both->pairs, id)[0];
    wgf_id r = wgf_interner_key(&both->pairs, id)[1];
    slong a = left->first[s];
    slong b = right->first[r];
    while (a < left->first[s + 1] && b < right->first[r + 1]) {
        wgf_arc first = left->arcs[a];
        wgf_arc second = right->arcs[b];
        if (first.label == second.label) {
            wgf_id target = wgf_intern(&both->pairs, (wgf_id[]){first.target, second.target}, 2);
            wgf_ids_append(&both->moves, (wgf_id[]){id, weight_of(left, s, a, mixing), target}, 3);
        }
        a += first.label <= second.label;
        b += second.label <= first.label;
    }
}

/* Sets the chance that both words are completed from each pair. Once one of them has ended, that is
 * the product of the backward probabilities. */
static wgf_status find_chances(arb_ptr chances, const trellis_product *both,
                               const wgf_mixing *mixing, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong id = 0; id < both->pairs.count && status == WGF_OK; id++) {
        const wgf_id *pair = wgf_interner_key(&both->pairs, id);
        if (pair[0] >= both->earlier->first_end || pair[1] >= both->later->first_end) {
            arb_mul(chances + id, both->earlier->backward + pair[0],
                    both->later->backward + pair[1], mixing->precision);
        }
        status = wgf_poll_at(ctx, id);
    }
    for (slong i = both->moves.length - 3; i >= 0 && status == WGF_OK; i -= 3) {
        const wgf_id *move = both->moves.items + i;
        if (!arb_is_zero(chances + move[2])) {
            arb_addmul(chances + move[0], chances + move[2], mixing->weights + move[1],
                       mixing->precision);
        }
        status = wgf_poll_at(ctx, i);
    }
    return status;
}

/* Adds forward * chance * z^span for each start, where z^span = 1 - span * w + .... */
static wgf_status add_overlaps(arb_ptr jet, const trellis_product *both, const wgf_mixing *mixing,
                               wgf_context *ctx)
{
    const wgf_trellis *earlier = both->earlier;
    arb_ptr chances = _arb_vec_init(both->pairs.count);
    wgf_status status = find_chances(chances, both, mixing, ctx);
    for (slong id = 0; id < both->starts && status == WGF_OK; id++) {
        if (!arb_is_zero(chances + id)) {
            slong node = wgf_interner_key(&both->pairs, id)[0];
            slong offset = wgf_interner_key(&earlier->nodes, node)[DEPTH];
            slong span = FLINT_MAX(earlier->length, offset + both->later->length);
            arb_srcptr forward = earlier->forward + WGF_JET_TERMS * node;
            _arb_vec_scalar_addmul(jet, forward, 2, chances + id, mixing->precision);
            arb_mul_si(chances + id, chances + id, span, mixing->precision);
            arb_submul(jet + 1, forward, chances + id, mixing->precision);
        }
        status = wgf_poll_at(ctx, id);
    }
    _arb_vec_clear(chances, both->pairs.count);
    return status;
}

wgf_status wgf_trellis_overlap(arb_ptr jet, const wgf_trellis *earlier, const wgf_trellis *later,
                               slong least_offset, const wgf_mixing *mixing, wgf_context *ctx)
{
    trellis_product both = {.earlier = earlier, .later = later};
    wgf_status status = WGF_OK;
    for (wgf_id id = 0; id < earlier->first_end && status == WGF_OK; id++) {
        const wgf_id *key = wgf_interner_key(&earlier->nodes, id);
        if (key[DEPTH] >= least_offset && !arb_is_zero(earlier->backward + id)) {
            wgf_intern(&both.pairs, (wgf_id[]){id, key[HISTORY]}, 2);
        }
        status = wgf_poll_at(ctx, id);
    }
    both.starts = both.pairs.count;
    for (wgf_id id = 0; id < both.pairs.count && status == WGF_OK; id++) {
        add_moves(&both, id, mixing);
        double bytes = PAIR_BYTES * ((double)both.pairs.count + (double)both.moves.length / 3);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT, REMEDY);
    }
    if (status == WGF_OK && both.starts > 0) {
        status = add_overlaps(jet, &both, mixing, ctx);
    }
    wgf_interner_clear(&both.pairs);
    wgf_ids_clear(&both.moves);
    return status;
}
