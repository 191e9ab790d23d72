#include "automata/match/layers.h"

#include "automata/match/matcher.h"

enum {
    SOURCES_A_POSITION = 64, /* beyond these, going letter by letter may be quicker */
    FEW_SOURCES = 1 << 12,
    FEW_ARCS = 1 << 23,  /* that unrolling may follow and then merge away */
    BYTES_A_SOURCE = 64, /* with its node, and room to grow */
    MEMORY_PARTS = 16    /* of which the layers of one pattern may take one */
};

typedef struct {
    const wgf_position_automaton *automaton;
    wgf_id *classes; /* of each position */
    wgf_id *jumps;   /* that each position is a source of, plus 1 */
    wgf_ids reached; /* pairs: a position of the last layer, and its node */
    wgf_ids arcs;    /* pairs: a position of the next layer, and a node of the last */
    wgf_ids key;
} unrolling;

static bool has_position(const uint64_t *set, slong position)
{
    return set[position / 64] >> position % 64 & 1;
}

static wgf_id class_of(wgf_layers *layers, unrolling *self, slong position, slong letters)
{
    const uint64_t *rows = self->automaton->classes;
    slong words = self->automaton->words;
    slong matched = 0;
    for (slong letter = 0; letter < letters; letter++) {
        matched += has_position(rows + (letter + 1) * words, position);
    }
    bool is_negated = 2 * matched > letters;
    self->key.length = 0;
    wgf_ids_push(&self->key, is_negated);
    for (wgf_letter letter = 0; letter < letters; letter++) {
        if (has_position(rows + (letter + 1) * words, position) != is_negated) {
            wgf_ids_push(&self->key, letter);
        }
    }
    return wgf_intern(&layers->classes, self->key.items, self->key.length);
}

static void mark_sources(unrolling *self, slong jump)
{
    const wgf_position_automaton *automaton = self->automaton;
    for (slong i = automaton->jumps[jump].first_source; i < automaton->jumps[jump].first_target;
         i++) {
        for (uint64_t bits = automaton->parts[i].bits; bits != 0; bits &= bits - 1) {
            self->jumps[64 * automaton->parts[i].word + __builtin_ctzll(bits)] = (wgf_id)jump + 1;
        }
    }
}

static void add_arcs(unrolling *self, wgf_id node, wgf_position_bits targets)
{
    for (; targets.bits != 0; targets.bits &= targets.bits - 1) {
        wgf_ids_push(&self->arcs, (wgf_id)(64 * targets.word + __builtin_ctzll(targets.bits)));
        wgf_ids_push(&self->arcs, node);
    }
}

static void follow_position(unrolling *self, wgf_id position, wgf_id node)
{
    const wgf_position_automaton *automaton = self->automaton;
    if (position + 1 < automaton->positions && has_position(automaton->shifted, position + 1)) {
        wgf_ids_append(&self->arcs, (const wgf_id[]){position + 1, node}, 2);
    }
    if (self->jumps[position] > 0) {
        wgf_jump jump = automaton->jumps[self->jumps[position] - 1];
        for (slong i = jump.first_target; i < jump.end; i++) {
            add_arcs(self, node, automaton->parts[i]);
        }
    }
}

/* Gives a position the node of `self->key`, which is its class and then its sources. */
static void place_position(wgf_layers *layers, wgf_interner *nodes, unrolling *self,
                           wgf_id position)
{
    slong known = nodes->count;
    wgf_id number = wgf_intern(nodes, self->key.items, self->key.length);
    slong node = layers->firsts.items[layers->firsts.length - 1] + number;
    if (number == known) {
        WGF_RESERVE(wgf_layer_node, layers->nodes, layers->node_capacity, node + 2);
        layers->nodes[node].class = self->key.items[0];
        wgf_ids_append(&layers->sources, self->key.items + 1, self->key.length - 1);
        layers->nodes[node + 1] = (wgf_layer_node){.first_source = layers->sources.length};
    }
    if (has_position(self->automaton->last, position)) {
        layers->nodes[node].strands |=
            has_position(self->automaton->given, position) ? WGF_GIVEN_STRAND : WGF_OTHER_STRAND;
    }
    wgf_ids_append(&self->reached, (const wgf_id[]){position, number}, 2);
}

/* Makes a layer of `self->arcs`. */
static wgf_status add_layer(wgf_layers *layers, unrolling *self, wgf_context *ctx)
{
    wgf_ids_sort(&self->arcs, 2);
    const wgf_id *arcs = self->arcs.items;
    wgf_interner nodes = {0};
    wgf_status status = wgf_poll(ctx);
    self->reached.length = 0;
    for (slong first = 0, end = 0; status == WGF_OK && first < self->arcs.length; first = end) {
        self->key.length = 0;
        wgf_ids_push(&self->key, self->classes[arcs[first]]);
        for (; end < self->arcs.length && arcs[end] == arcs[first]; end += 2) {
            if (end == first || arcs[end + 1] != arcs[end - 1]) {
                wgf_ids_push(&self->key, arcs[end + 1]);
            }
        }
        place_position(layers, &nodes, self, arcs[first]);
        status = wgf_poll_at(ctx, self->reached.length / 2);
    }
    layers->widest = FLINT_MAX(layers->widest, nodes.count);
    wgf_ids_push(&layers->firsts,
                 layers->firsts.items[layers->firsts.length - 1] + (wgf_id)nodes.count);
    wgf_interner_clear(&nodes);
    self->arcs.length = 0;
    return status;
}

static wgf_status add_layers(wgf_layers *layers, unrolling *self, wgf_context *ctx)
{
    slong room = FLINT_MIN(wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / MEMORY_PARTS / BYTES_A_SOURCE,
                           INT32_MAX / 2);
    slong most_sources =
        FLINT_MIN(FLINT_MAX(SOURCES_A_POSITION * self->automaton->positions, FEW_SOURCES), room);
    slong arcs_left = most_sources + FEW_ARCS;
    for (slong word = 0; word < self->automaton->words; word++) {
        add_arcs(self, 0, (wgf_position_bits){word, self->automaton->first[word]});
    }
    wgf_ids_push(&layers->firsts, 0);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && self->arcs.length > 0) {
        arcs_left -= self->arcs.length / 2;
        status = add_layer(layers, self, ctx);
        for (slong i = 0; i < self->reached.length; i += 2) {
            follow_position(self, self->reached.items[i], self->reached.items[i + 1]);
            if (self->arcs.length / 2 > arcs_left || layers->sources.length > most_sources) {
                return status;
            }
        }
    }
    layers->count = layers->firsts.length - 1;
    return status;
}

wgf_status wgf_unroll_positions(wgf_layers *layers, const wgf_position_automaton *automaton,
                                slong letters, wgf_context *ctx)
{
    unrolling self = {automaton, .classes = WGF_NEW(wgf_id, automaton->positions),
                      .jumps = WGF_NEW(wgf_id, automaton->positions)};
    wgf_status status = WGF_OK;
    for (slong position = 0; status == WGF_OK && position < automaton->positions; position++) {
        self.classes[position] = class_of(layers, &self, position, letters);
        status = wgf_poll_at(ctx, position);
    }
    for (slong jump = 0; jump < automaton->jump_count; jump++) {
        mark_sources(&self, jump);
    }
    status = status == WGF_OK ? add_layers(layers, &self, ctx) : status;
    wgf_free(self.classes);
    wgf_free(self.jumps);
    wgf_ids_clear(&self.reached);
    wgf_ids_clear(&self.arcs);
    wgf_ids_clear(&self.key);
    return status;
}

void wgf_layers_clear(wgf_layers *layers)
{
    wgf_ids_clear(&layers->firsts);
    wgf_free(layers->nodes);
    wgf_ids_clear(&layers->sources);
    wgf_interner_clear(&layers->classes);
}
