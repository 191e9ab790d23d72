/* Partition refinement, from a guess by hashing that is usually right. Each round groups the states
 * whose successors changed class by what they now see, and splits the groups off. The smaller side
 * of a split takes the new name, as in Hopcroft's algorithm, so a long word costs many cheap rounds
 * and not many dear ones. */
#include "lib/graph/graph.h"

typedef struct {
    wgf_id begin;
    wgf_id end;
} span;

typedef struct {
    const wgf_graph *graph;
    wgf_graph reversed; /* empty until the first split */
    wgf_id *class_of;
    wgf_id *members; /* the states, class by class */
    wgf_id *place;   /* of each state in `members` */
    span *spans;     /* of each class in `members` */
    wgf_id classes;
    wgf_ids stale; /* the states to look at in the next round */
    bool *is_stale;
    wgf_ids groups;        /* the first state of each group of this round */
    wgf_id *next_in_group; /* or WGF_NONE */
    wgf_ids signature;
} partition;

static uint32_t fingerprint_of(const wgf_graph *graph, slong state, const uint32_t *known)
{
    uint64_t sum = 0;
    for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
        wgf_arc arc = graph->arcs[i];
        sum += wgf_hash_step((uint64_t)arc.label << 32, known[arc.target]);
    }
    return (uint32_t)(wgf_hash_step(sum, (uint64_t)graph->colours[state]) >> 32);
}

/* A hash of each state's near future. States of one class agree in it, so it can do the work of
 * many rounds, with no tables; a collision only leaves a split to a round. */
static uint32_t *fingerprints_of(const wgf_graph *graph)
{
    uint32_t *known = WGF_NEW(uint32_t, graph->states);
    uint32_t *next = WGF_NEW(uint32_t, graph->states);
    for (ulong depth = FLINT_BIT_COUNT((ulong)graph->states) + 4; depth > 0; depth--) {
        for (slong state = 0; state < graph->states; state++) {
            next[state] = fingerprint_of(graph, state, known);
        }
        uint32_t *spare = known;
        known = next;
        next = spare;
    }
    wgf_free(next);
    return known;
}

static void classify_by_fingerprints(partition *self)
{
    uint32_t *fingerprints = fingerprints_of(self->graph);
    wgf_interner seen = {0};
    for (slong state = 0; state < self->graph->states; state++) {
        wgf_id key = (wgf_id)(fingerprints[state] >> 1);
        self->class_of[state] = wgf_intern(&seen, &key, 1);
    }
    self->classes = (wgf_id)seen.count;
    wgf_interner_clear(&seen);
    wgf_free(fingerprints);
}

static void place_members(partition *self)
{
    for (slong state = 0; state < self->graph->states; state++) {
        self->spans[self->class_of[state]].end++;
    }
    for (wgf_id id = 0, begin = 0; id < self->classes; id++) {
        wgf_id size = self->spans[id].end;
        self->spans[id] = (span){begin, begin};
        begin += size;
    }
    for (wgf_id state = 0; state < self->graph->states; state++) {
        self->place[state] = self->spans[self->class_of[state]].end++;
        self->members[self->place[state]] = state;
    }
}

static void partition_init(partition *self, const wgf_graph *graph)
{
    slong states = graph->states;
    *self = (partition){.graph = graph,
                        .class_of = WGF_NEW(wgf_id, states),
                        .members = WGF_NEW(wgf_id, states),
                        .place = WGF_NEW(wgf_id, states),
                        .spans = WGF_NEW(span, states),
                        .is_stale = WGF_NEW(bool, states),
                        .next_in_group = WGF_NEW(wgf_id, states)};
    classify_by_fingerprints(self);
    place_members(self);
    wgf_ids_append(&self->stale, self->members, states);
}

static void partition_clear(partition *self)
{
    wgf_graph_clear(&self->reversed);
    wgf_free(self->class_of);
    wgf_free(self->members);
    wgf_free(self->place);
    wgf_free(self->spans);
    wgf_ids_clear(&self->stale);
    wgf_free(self->is_stale);
    wgf_ids_clear(&self->groups);
    wgf_free(self->next_in_group);
    wgf_ids_clear(&self->signature);
}

static void write_signature(partition *self, wgf_id state)
{
    const wgf_graph *graph = self->graph;
    wgf_ids *signature = &self->signature;
    signature->length = 0;
    for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
        wgf_ids_push(signature, graph->arcs[i].label);
        wgf_ids_push(signature, self->class_of[graph->arcs[i].target]);
    }
    wgf_ids_sort(signature, 2);
    wgf_ids_push(signature, graph->colours[state]);
    wgf_ids_push(signature, self->class_of[state]);
}

static void group_stale_states(partition *self)
{
    wgf_interner signatures = {0};
    self->groups.length = 0;
    for (slong i = 0; i < self->stale.length; i++) {
        wgf_id state = self->stale.items[i];
        span own = self->spans[self->class_of[state]];
        self->is_stale[state] = false;
        if (own.end - own.begin == 1) {
            continue;
        }
        write_signature(self, state);
        wgf_id group = wgf_intern(&signatures, self->signature.items, self->signature.length);
        if (group == self->groups.length) {
            wgf_ids_push(&self->groups, WGF_NONE);
        }
        self->next_in_group[state] = self->groups.items[group];
        self->groups.items[group] = state;
    }
    self->stale.length = 0;
    wgf_interner_clear(&signatures);
}

static void make_class(partition *self, span part)
{
    const wgf_graph *reversed = &self->reversed;
    if (reversed->states == 0) {
        self->reversed = wgf_graph_reversed(self->graph);
    }
    for (slong member = part.begin; member < part.end; member++) {
        wgf_id state = self->members[member];
        self->class_of[state] = self->classes;
        for (slong i = reversed->first[state]; i < reversed->first[state + 1]; i++) {
            wgf_id before = reversed->arcs[i].target;
            if (!self->is_stale[before]) {
                self->is_stale[before] = true;
                wgf_ids_push(&self->stale, before);
            }
        }
    }
    self->spans[self->classes++] = part;
}

static void split_off(partition *self, wgf_id first_state)
{
    span *whole = &self->spans[self->class_of[first_state]];
    wgf_id border = whole->end;
    for (wgf_id state = first_state; state != WGF_NONE; state = self->next_in_group[state]) {
        wgf_id displaced = self->members[--border];
        self->members[self->place[state]] = displaced;
        self->place[displaced] = self->place[state];
        self->members[border] = state;
        self->place[state] = border;
    }
    if (border == whole->begin) {
        return;
    }
    span rest = {whole->begin, border};
    span group = {border, whole->end};
    bool group_is_smaller = group.end - group.begin <= rest.end - rest.begin;
    *whole = group_is_smaller ? rest : group;
    make_class(self, group_is_smaller ? group : rest);
}

static wgf_id *number_by_first_states(const partition *self)
{
    wgf_id *classes = WGF_NEW(wgf_id, self->graph->states);
    wgf_id *ordinals = WGF_NEW(wgf_id, self->classes);
    wgf_id seen = 0;
    for (slong state = 0; state < self->graph->states; state++) {
        wgf_id *ordinal = &ordinals[self->class_of[state]];
        if (*ordinal == 0) {
            *ordinal = ++seen;
        }
        classes[state] = *ordinal - 1;
    }
    wgf_free(ordinals);
    return classes;
}

wgf_status wgf_graph_classes(wgf_id **classes, const wgf_graph *graph, wgf_context *ctx)
{
    partition self;
    partition_init(&self, graph);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && self.stale.length > 0) {
        group_stale_states(&self);
        for (slong group = 0; group < self.groups.length; group++) {
            split_off(&self, self.groups.items[group]);
        }
        status = wgf_poll(ctx);
    }
    *classes = status == WGF_OK ? number_by_first_states(&self) : NULL;
    partition_clear(&self);
    return status;
}
