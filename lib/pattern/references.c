/* Back-references to groups of bounded length. A state remembers the text of each group for as long
 * as a reference to it can follow, so the states are finitely many, but grow with the number of
 * such texts. */
#include "lib/pattern/expand.h"

#define WHAT "remembering what the groups matched"
#define REMEDY "refer to shorter groups, or to groups with fewer words"

enum {
    STEPS_A_MOVE = 100000, /* with its share of every later stage; see `determinise.c` */
    STEPS_AN_ITEM = 2000,
    EMPTY_WORD = 0
};

/* The items of a state. */
enum {
    ORIGINAL, /* the state of the given automaton */
    UNREAD,   /* the word that must be read before that is reached */
    SLOTS     /* then for each group that is referred to: WGF_NONE, or its text backwards, times 2,
                 plus 1 while the group is open */
};

/* Flags that say how paths have come to a reference. */
enum {
    WITHOUT_TEXT = 1,
    WITH_TEXT = 2
};

typedef struct {
    const wgf_graph *nfa;
    const wgf_ids *groups;
    wgf_interner slots; /* the groups that are referred to */
    bool *live;         /* at slot * states + state: whether its text may still be needed */
    wgf_interner words; /* lists: the first letter, and the rest */
    wgf_interner states;
    wgf_ids target;
    wgf_id *reached; /* for each reference */
    double items;    /* of states and words that have been looked up */
    wgf_graph expanded;
} reference_expander;

static bool is_capture(wgf_id label)
{
    return label < WGF_AT_END;
}

static wgf_capture_kind kind_of(wgf_id label)
{
    return (wgf_capture_kind)((WGF_AT_END - 1 - label) % WGF_CAPTURE_KINDS);
}

static wgf_id number_of(wgf_id label)
{
    return (WGF_AT_END - 1 - label) / WGF_CAPTURE_KINDS;
}

/* The slot that a move uses, or WGF_NONE. */
static wgf_id slot_of(const reference_expander *self, wgf_id label)
{
    if (!is_capture(label)) {
        return WGF_NONE;
    }
    wgf_id number = number_of(label);
    wgf_id group = kind_of(label) == WGF_REFERENCE ? self->groups->items[number] : number;
    return wgf_interner_find(&self->slots, &group, 1);
}

/* Goes backwards from the references to a slot, as far as the openings of its group. */
static wgf_status mark_live(reference_expander *self, wgf_id slot, const wgf_graph *reversed,
                            wgf_context *ctx)
{
    bool *live = self->live + slot * reversed->states;
    wgf_ids pending = {0};
    for (slong i = 0; i < wgf_graph_arc_count(reversed); i++) {
        wgf_arc arc = reversed->arcs[i];
        if (slot_of(self, arc.label) == slot && kind_of(arc.label) == WGF_REFERENCE) {
            wgf_ids_push(&pending, arc.target);
        }
    }
    wgf_status status = wgf_poll(ctx);
    for (slong step = 0; status == WGF_OK && pending.length > 0; step++) {
        wgf_id state = pending.items[--pending.length];
        for (slong i = reversed->first[state]; !live[state] && i < reversed->first[state + 1];
             i++) {
            wgf_arc arc = reversed->arcs[i];
            if (slot_of(self, arc.label) != slot || kind_of(arc.label) != WGF_GROUP_OPENS) {
                wgf_ids_push(&pending, arc.target);
            }
        }
        live[state] = true;
        status = wgf_poll_at(ctx, step);
    }
    wgf_ids_clear(&pending);
    return status;
}

static wgf_status find_live_slots(reference_expander *self, wgf_context *ctx)
{
    for (slong i = 0; i < self->groups->length; i++) {
        wgf_intern(&self->slots, self->groups->items + i, 1);
    }
    self->items = (double)self->slots.count * (double)wgf_graph_arc_count(self->nfa);
    wgf_graph reversed = {0};
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, STEPS_AN_ITEM * self->items, WHAT, REMEDY);
    status =
        status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, self->items, WHAT, REMEDY) : status;
    if (status == WGF_OK) {
        self->live = WGF_NEW(bool, self->slots.count * self->nfa->states);
        status = wgf_graph_reversed(&reversed, self->nfa, ctx);
    }
    for (wgf_id slot = 0; status == WGF_OK && slot < self->slots.count; slot++) {
        status = mark_live(self, slot, &reversed, ctx);
    }
    wgf_graph_clear(&reversed);
    return status;
}

static wgf_id prepend(reference_expander *self, wgf_letter letter, wgf_id word)
{
    self->items += 2;
    return wgf_intern(&self->words, (const wgf_id[]){letter, word}, 2);
}

static wgf_id reverse(reference_expander *self, wgf_id word)
{
    wgf_id reversed = EMPTY_WORD;
    for (; word != EMPTY_WORD; word = wgf_interner_key(&self->words, word)[1]) {
        reversed = prepend(self, wgf_interner_key(&self->words, word)[0], reversed);
    }
    return reversed;
}

/* Applies a move of a group or a reference to the target, and says whether it can be taken. */
static bool apply_capture(reference_expander *self, wgf_id label, wgf_id *text)
{
    if (kind_of(label) == WGF_REFERENCE) {
        self->reached[number_of(label)] |= *text == WGF_NONE ? WITHOUT_TEXT : WITH_TEXT;
        self->target.items[UNREAD] = *text == WGF_NONE ? EMPTY_WORD : reverse(self, *text / 2);
        return *text != WGF_NONE;
    }
    if (kind_of(label) == WGF_GROUP_OPENS) {
        *text = 2 * EMPTY_WORD + 1;
    } else if (*text != WGF_NONE) {
        --*text;
    }
    return true;
}

/* Applies any move likewise. */
static bool apply_move(reference_expander *self, wgf_arc arc)
{
    wgf_id *texts = self->target.items + SLOTS;
    wgf_id used = slot_of(self, arc.label);
    if (used != WGF_NONE && !apply_capture(self, arc.label, &texts[used])) {
        return false;
    }
    self->target.items[ORIGINAL] = arc.target;
    for (slong slot = 0; slot < self->slots.count; slot++) {
        texts[slot] = self->live[slot * self->nfa->states + arc.target] ? texts[slot] : WGF_NONE;
    }
    return true;
}

/* Adds the arc to the target, whose open groups record a letter. */
static void add_arc(reference_expander *self, wgf_id label)
{
    wgf_id *texts = self->target.items + SLOTS;
    for (slong slot = 0; label >= 0 && slot < self->slots.count; slot++) {
        if (texts[slot] != WGF_NONE && texts[slot] % 2 == 1) {
            texts[slot] = 2 * prepend(self, label, texts[slot] / 2) + 1;
        }
    }
    self->items += (double)self->target.length;
    wgf_graph_add_arc(&self->expanded, is_capture(label) ? WGF_NONE : label,
                      wgf_intern(&self->states, self->target.items, self->target.length));
}

static void start_target(reference_expander *self, slong state)
{
    self->target.length = 0;
    wgf_ids_append(&self->target, wgf_interner_key(&self->states, state),
                   SLOTS + self->slots.count);
}

static void add_next_state(reference_expander *self)
{
    const wgf_graph *nfa = self->nfa;
    slong state = self->expanded.states;
    wgf_id original = wgf_interner_key(&self->states, state)[ORIGINAL];
    wgf_id unread = wgf_interner_key(&self->states, state)[UNREAD];
    wgf_graph_add_state(&self->expanded, unread == EMPTY_WORD ? nfa->colours[original] : 0);
    if (unread != EMPTY_WORD) {
        start_target(self, state);
        self->target.items[UNREAD] = wgf_interner_key(&self->words, unread)[1];
        add_arc(self, wgf_interner_key(&self->words, unread)[0]);
        return;
    }
    for (slong i = nfa->first[original]; i < nfa->first[original + 1]; i++) {
        start_target(self, state);
        if (apply_move(self, nfa->arcs[i])) {
            add_arc(self, nfa->arcs[i].label);
        }
    }
}

static wgf_status check_growth(const reference_expander *self, wgf_context *ctx)
{
    double moves = (double)wgf_graph_arc_count(&self->expanded);
    double bytes = 2 * (wgf_interner_bytes(&self->states) + wgf_interner_bytes(&self->words)) +
                   WGF_BYTES_A_MOVE * moves;
    wgf_status status = wgf_check_states(ctx, (double)self->states.count, bytes, WHAT, REMEDY);
    double steps = STEPS_A_MOVE * moves + STEPS_AN_ITEM * self->items;
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, steps, WHAT, REMEDY) : status;
}

static wgf_status explore(reference_expander *self, wgf_context *ctx)
{
    prepend(self, WGF_NONE, WGF_NONE);
    wgf_ids_append(&self->target, (const wgf_id[]){0, EMPTY_WORD}, SLOTS);
    for (slong slot = 0; slot < self->slots.count; slot++) {
        wgf_ids_push(&self->target, WGF_NONE);
    }
    wgf_intern(&self->states, self->target.items, self->target.length);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && self->expanded.states < self->states.count) {
        add_next_state(self);
        status = check_growth(self, ctx);
    }
    return status;
}

wgf_status wgf_expand_references(wgf_graph *nfa, wgf_id *unmatched, const wgf_ids *groups,
                                 wgf_context *ctx)
{
    reference_expander self = {nfa, groups, .reached = WGF_NEW(wgf_id, groups->length)};
    wgf_status status = find_live_slots(&self, ctx);
    status = status == WGF_OK ? explore(&self, ctx) : status;
    *unmatched = WGF_NONE;
    for (wgf_id reference = (wgf_id)groups->length - 1; reference >= 0; reference--) {
        *unmatched = self.reached[reference] == WITHOUT_TEXT ? reference : *unmatched;
    }
    wgf_interner_clear(&self.slots);
    wgf_interner_clear(&self.words);
    wgf_interner_clear(&self.states);
    wgf_ids_clear(&self.target);
    wgf_free(self.live);
    wgf_free(self.reached);
    wgf_graph_clear(nfa);
    *nfa = self.expanded;
    return status;
}
