/* Lumping by partition refinement.
 *
 * The first partition groups states by a hash of what lies a few arcs ahead, and is usually the
 * answer. Rounds then prove or refine it. A state's signature is its class, its colour, and the
 * sorted pairs (label, class of the target) of its arcs. A round groups by signature the states
 * that have an arc into a state whose class changed, and splits each group off its class. The
 * smaller side of a split gets the new class, as in Hopcroft's algorithm, so the many rounds that a
 * long word needs are all cheap. */
#include "lib/graph/graph.h"

/* The places from `begin` to `end` - 1 in `members`. */
typedef struct {
    wgf_id begin;
    wgf_id end;
} class_range;

typedef struct {
    const wgf_graph *graph;
    wgf_graph reversed; /* empty until the first split */
    wgf_id *class_of;
    wgf_id *members;     /* the states, class by class */
    wgf_id *place;       /* of each state in `members` */
    class_range *ranges; /* of each class */
    wgf_id classes;
    wgf_ids stale; /* the states whose signatures may have changed */
    bool *is_stale;
    wgf_ids groups;        /* the first state of each group of this round */
    wgf_id *next_in_group; /* or WGF_NONE */
    slong steps;
    wgf_status status;
    wgf_context *ctx;
} refinement;

/* Counts a step of any pass, and says whether the work may go on. */
static bool proceeds(refinement *self)
{
    if (self->status == WGF_OK) {
        self->status = wgf_poll_at(self->ctx, self->steps++);
    }
    return self->status == WGF_OK;
}

/* Arcs are summed, so that their order does not matter. */
static uint32_t hash_of_state(const wgf_graph *graph, slong state, const uint32_t *hashes)
{
    uint64_t sum = 0;
    for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
        wgf_arc arc = graph->arcs[i];
        sum += wgf_hash_step((uint64_t)arc.label << 32, hashes[arc.target]);
    }
    return (uint32_t)(wgf_hash_step(sum, (uint64_t)graph->colours[state]) >> 32);
}

/* Each pass looks one arc further, far more cheaply than a round: without them the series of
 * a.{18}b takes more than twice as long. The states of one class have equal hashes, so a collision
 * only leaves a split to the rounds. */
static void classify_by_hashes(refinement *self)
{
    const wgf_graph *graph = self->graph;
    uint32_t *hashes = WGF_NEW(uint32_t, graph->states);
    uint32_t *next = WGF_NEW(uint32_t, graph->states);
    for (ulong depth = FLINT_BIT_COUNT((ulong)graph->states) + 4; depth > 0; depth--) {
        for (slong state = 0; state < graph->states && proceeds(self); state++) {
            next[state] = hash_of_state(graph, state, hashes);
        }
        uint32_t *spare = hashes;
        hashes = next;
        next = spare;
    }
    wgf_free(next);
    wgf_interner seen = {0};
    for (slong state = 0; state < graph->states && proceeds(self); state++) {
        wgf_id key = (wgf_id)(hashes[state] >> 1);
        self->class_of[state] = wgf_intern(&seen, &key, 1);
    }
    self->classes = (wgf_id)seen.count;
    wgf_interner_clear(&seen);
    wgf_free(hashes);
}

/* Sorts the states by class, and makes them all stale. */
static void place_members(refinement *self)
{
    for (slong state = 0; state < self->graph->states; state++) {
        self->ranges[self->class_of[state]].end++;
    }
    for (wgf_id id = 0, begin = 0; id < self->classes; id++) {
        wgf_id size = self->ranges[id].end;
        self->ranges[id] = (class_range){begin, begin};
        begin += size;
    }
    for (wgf_id state = 0; state < self->graph->states; state++) {
        self->place[state] = self->ranges[self->class_of[state]].end++;
        self->members[self->place[state]] = state;
    }
    wgf_ids_append(&self->stale, self->members, self->graph->states);
}

static void write_signature(wgf_ids *signature, const refinement *self, wgf_id state)
{
    const wgf_graph *graph = self->graph;
    signature->length = 0;
    for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
        wgf_ids_push(signature, graph->arcs[i].label);
        wgf_ids_push(signature, self->class_of[graph->arcs[i].target]);
    }
    wgf_ids_sort(signature, 2);
    wgf_ids_push(signature, graph->colours[state]);
    wgf_ids_push(signature, self->class_of[state]);
}

static void group_stale_states(refinement *self, wgf_ids *signature)
{
    wgf_interner signatures = {0};
    self->groups.length = 0;
    for (slong i = 0; i < self->stale.length && proceeds(self); i++) {
        wgf_id state = self->stale.items[i];
        class_range own = self->ranges[self->class_of[state]];
        self->is_stale[state] = false;
        if (own.end - own.begin == 1) {
            continue;
        }
        write_signature(signature, self, state);
        wgf_id group = wgf_intern(&signatures, signature->items, signature->length);
        if (group == self->groups.length) {
            wgf_ids_push(&self->groups, WGF_NONE);
        }
        self->next_in_group[state] = self->groups.items[group];
        self->groups.items[group] = state;
    }
    self->stale.length = 0;
    wgf_interner_clear(&signatures);
}

/* Gives these members a new class, and makes their predecessors stale. */
static void make_class(refinement *self, class_range part)
{
    const wgf_graph *reversed = &self->reversed;
    if (reversed->states == 0) {
        self->status = wgf_graph_reversed(&self->reversed, self->graph, self->ctx);
    }
    for (slong member = part.begin; member < part.end && proceeds(self); member++) {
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
    self->ranges[self->classes++] = part;
}

/* Moves a group to the end of its class, and splits the class there unless the group fills it. */
static void split_off(refinement *self, wgf_id first_state)
{
    class_range *whole = &self->ranges[self->class_of[first_state]];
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
    class_range rest = {whole->begin, border};
    class_range group = {border, whole->end};
    bool group_is_smaller = group.end - group.begin <= rest.end - rest.begin;
    *whole = group_is_smaller ? rest : group;
    make_class(self, group_is_smaller ? group : rest);
}

static wgf_id *number_by_first_states(const refinement *self)
{
    wgf_id *classes = WGF_NEW(wgf_id, self->graph->states);
    wgf_id *ordinals = WGF_NEW(wgf_id, self->classes); /* from 1, or 0 until the class is met */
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
    refinement self = {.graph = graph,
                       .class_of = WGF_NEW(wgf_id, graph->states),
                       .members = WGF_NEW(wgf_id, graph->states),
                       .place = WGF_NEW(wgf_id, graph->states),
                       .ranges = WGF_NEW(class_range, graph->states),
                       .is_stale = WGF_NEW(bool, graph->states),
                       .next_in_group = WGF_NEW(wgf_id, graph->states),
                       .ctx = ctx};
    wgf_ids signature = {0};
    classify_by_hashes(&self);
    if (self.status == WGF_OK) {
        place_members(&self);
    }
    while (self.stale.length > 0 && proceeds(&self)) {
        group_stale_states(&self, &signature);
        for (slong group = 0; group < self.groups.length && proceeds(&self); group++) {
            split_off(&self, self.groups.items[group]);
        }
    }
    *classes = self.status == WGF_OK ? number_by_first_states(&self) : NULL;
    wgf_graph_clear(&self.reversed);
    wgf_free(self.class_of);
    wgf_free(self.members);
    wgf_free(self.place);
    wgf_free(self.ranges);
    wgf_ids_clear(&self.stale);
    wgf_free(self.is_stale);
    wgf_ids_clear(&self.groups);
    wgf_free(self.next_in_group);
    wgf_ids_clear(&signature);
    return self.status;
}

wgf_status wgf_graph_lump(wgf_graph *graph, wgf_context *ctx)
{
    wgf_id *classes = NULL;
    wgf_status status = wgf_graph_classes(&classes, graph, ctx);
    status = status == WGF_OK ? wgf_graph_quotient(graph, classes, ctx) : status;
    wgf_free(classes);
    return status;
}
