#include "gf/stats/moments/markov/trellis.h"

#include "lib/base/report.h"

#define WHAT "following the overlaps"
#define REMEDY "use simpler patterns or a source of lower order"

enum {
    PAIR_BYTES = 200
};

/* Adds the arcs of a node, and the nodes that they reach. */
static void add_arcs(wgf_ids *arcs, wgf_interner *found, wgf_node node, const wgf_dfa *dfa,
                     const wgf_source *source)
{
    for (slong a = dfa->graph.first[node.state]; a < dfa->graph.first[node.state + 1]; a++) {
        wgf_arc arc = dfa->graph.arcs[a];
        if (wgf_source_weight(source, node.history, arc.label) != WGF_NONE) {
            wgf_id key[] = {node.depth + 1, arc.target,
                            wgf_source_next(source, node.history, arc.label)};
            wgf_ids_append(arcs, (wgf_id[]){(wgf_id)arc.label, wgf_intern(found, key, 3)}, 2);
        }
    }
}

wgf_status wgf_layers_init(wgf_layers *layers, const wgf_dfa *dfa, slong length,
                           const wgf_source *source, wgf_context *ctx)
{
    wgf_interner found = {0};
    wgf_ids arcs = {0}; /* pairs: letter, target */
    slong capacity = 0;
    wgf_status status = WGF_OK;
    layers->length = length;
    for (wgf_id history = 0; history < source->histories; history++) {
        wgf_intern(&found, (wgf_id[]){0, 0, history}, 3);
    }
    for (slong id = 0; id < found.count && status == WGF_OK; id++) {
        const wgf_id *key = wgf_interner_key(&found, id);
        WGF_RESERVE(wgf_node, layers->nodes, capacity, id + 2);
        layers->nodes[id] = (wgf_node){key[0], key[1], key[2], arcs.length / 2};
        if (key[0] < length) {
            layers->first_end = id + 1;
            add_arcs(&arcs, &found, layers->nodes[id], dfa, source);
        }
        layers->nodes[id + 1].first_arc = arcs.length / 2;
        layers->count = id + 1;
        status = wgf_check(ctx, WGF_LIMIT_STATES, (double)found.count, WHAT, REMEDY);
    }
    layers->arcs = WGF_NEW(wgf_arc, arcs.length / 2);
    for (slong a = 0; a < arcs.length / 2; a++) {
        layers->arcs[a] = (wgf_arc){(wgf_letter)arcs.items[2 * a], arcs.items[2 * a + 1]};
    }
    wgf_ids_clear(&arcs);
    wgf_interner_clear(&found);
    return status;
}

static wgf_id weight_of(const wgf_layers *layers, slong node, slong arc, const wgf_mixing *mixing)
{
    return wgf_source_weight(mixing->source, layers->nodes[node].history, layers->arcs[arc].label);
}

void wgf_layers_weigh(wgf_layers *layers, const wgf_dfa *dfa, const wgf_mixing *mixing,
                      arb_srcptr start)
{
    const wgf_node *nodes = layers->nodes;
    arb_ptr heads = layers->heads = _arb_vec_init(WGF_JET_TERMS * layers->count);
    arb_ptr tails = layers->tails = _arb_vec_init(layers->count);
    _arb_vec_set(heads, start, WGF_JET_TERMS * mixing->source->histories);
    for (slong id = 0; id < layers->count; id++) {
        for (slong a = nodes[id].first_arc; a < nodes[id + 1].first_arc; a++) {
            _arb_vec_scalar_addmul(heads + WGF_JET_TERMS * (slong)layers->arcs[a].target,
                                   heads + WGF_JET_TERMS * id, WGF_JET_TERMS,
                                   mixing->weights + weight_of(layers, id, a, mixing),
                                   mixing->precision);
        }
    }
    for (slong id = layers->count - 1; id >= 0; id--) {
        arb_set_ui(tails + id, id >= layers->first_end && dfa->graph.colours[nodes[id].state] != 0);
        for (slong a = nodes[id].first_arc; a < nodes[id + 1].first_arc; a++) {
            arb_addmul(tails + id, tails + layers->arcs[a].target,
                       mixing->weights + weight_of(layers, id, a, mixing), mixing->precision);
        }
    }
}

void wgf_layers_clear(wgf_layers *layers)
{
    if (layers->heads != NULL) {
        _arb_vec_clear(layers->heads, WGF_JET_TERMS * layers->count);
        _arb_vec_clear(layers->tails, layers->count);
    }
    wgf_free(layers->nodes);
    wgf_free(layers->arcs);
}

/* Where two words read the same letters. Most of its paths die out, so it is found before anything
 * is computed on it. */
typedef struct {
    const wgf_layers *sides[2];
    wgf_interner pairs; /* of nodes, by the depth of the second */
    wgf_ids moves;      /* triples: source, target, weight */
} meeting;

static void add_moves(meeting *both, wgf_id id, const wgf_mixing *mixing)
{
    const wgf_layers *left = both->sides[0];
    const wgf_layers *right = both->sides[1];
    wgf_id s = wgf_interner_key(&both->pairs, id)[0];
    wgf_id r = wgf_interner_key(&both->pairs, id)[1];
    slong a = left->nodes[s].first_arc;
    slong b = right->nodes[r].first_arc;
    while (a < left->nodes[s + 1].first_arc && b < right->nodes[r + 1].first_arc) {
        wgf_arc first = left->arcs[a];
        wgf_arc second = right->arcs[b];
        if (first.label == second.label) {
            wgf_id target = wgf_intern(&both->pairs, (wgf_id[]){first.target, second.target}, 2);
            wgf_ids_append(&both->moves, (wgf_id[]){id, target, weight_of(left, s, a, mixing)}, 3);
        }
        a += first.label <= second.label;
        b += second.label <= first.label;
    }
}

/* For each pair, the chance that both words are completed from it; for _arb_vec_clear. */
static arb_ptr chances_of(const meeting *both, const wgf_mixing *mixing)
{
    const wgf_layers *left = both->sides[0];
    const wgf_layers *right = both->sides[1];
    arb_ptr chances = _arb_vec_init(both->pairs.count);
    for (slong id = 0; id < both->pairs.count; id++) {
        const wgf_id *pair = wgf_interner_key(&both->pairs, id);
        if (pair[0] >= left->first_end || pair[1] >= right->first_end) {
            arb_mul(chances + id, left->tails + pair[0], right->tails + pair[1], mixing->precision);
        }
    }
    for (slong i = both->moves.length - 3; i >= 0; i -= 3) {
        const wgf_id *move = both->moves.items + i;
        if (!arb_is_zero(chances + move[1])) {
            arb_addmul(chances + move[0], chances + move[1], mixing->weights + move[2],
                       mixing->precision);
        }
    }
    return chances;
}

static void add_placements(arb_ptr jet, const meeting *both, slong starts, const wgf_mixing *mixing)
{
    const wgf_layers *earlier = both->sides[0];
    arb_ptr chances = chances_of(both, mixing);
    for (slong id = 0; id < starts; id++) {
        if (!arb_is_zero(chances + id)) {
            slong node = wgf_interner_key(&both->pairs, id)[0];
            slong span =
                FLINT_MAX(earlier->length, earlier->nodes[node].depth + both->sides[1]->length);
            arb_srcptr head = earlier->heads + WGF_JET_TERMS * node;
            _arb_vec_scalar_addmul(jet, head, 2, chances + id, mixing->precision);
            arb_mul_si(chances + id, chances + id, span, mixing->precision);
            arb_submul(jet + 1, head, chances + id, mixing->precision);
        }
    }
    _arb_vec_clear(chances, both->pairs.count);
}

wgf_status wgf_layers_overlap(arb_ptr jet, const wgf_layers *earlier, const wgf_layers *later,
                              slong least_offset, const wgf_mixing *mixing, wgf_context *ctx)
{
    meeting both = {.sides = {earlier, later}};
    for (wgf_id id = 0; id < earlier->first_end; id++) {
        wgf_node node = earlier->nodes[id];
        if (node.depth >= least_offset && !arb_is_zero(earlier->tails + id)) {
            wgf_intern(&both.pairs, (wgf_id[]){id, node.history}, 2);
        }
    }
    slong starts = both.pairs.count;
    wgf_status status = WGF_OK;
    for (wgf_id id = 0; id < both.pairs.count && status == WGF_OK; id++) {
        add_moves(&both, id, mixing);
        double bytes = PAIR_BYTES * ((double)both.pairs.count + (double)both.moves.length / 3);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT, REMEDY);
    }
    if (status == WGF_OK && starts > 0) {
        add_placements(jet, &both, starts, mixing);
    }
    wgf_interner_clear(&both.pairs);
    wgf_ids_clear(&both.moves);
    return status;
}
