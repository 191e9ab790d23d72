#include "automata/build/monoid.h"

#define WHAT "the automaton for circular texts"
#define REMEDY "drop " WGF_OPTION("circular") ", or give fewer or simpler patterns with stars"

enum {
    STEPS_AN_IMAGE = 1000, /* of a state under a map, which is looked up, hashed and stored */
    BYTES_A_TRANSITION = 40
};

typedef struct {
    const wgf_automaton *linear;
    /* The maps. That of the empty text comes first, and has a further item to keep it apart. */
    wgf_interner maps;
    wgf_ids next;         /* at map * letters + letter */
    wgf_interner guesses; /* the states that are limits; the first is state 0 */
    wgf_ids limits;       /* the guess that is right for each map */
} transition_monoid;

static wgf_id limit_of(const wgf_id *map, slong states)
{
    wgf_id state = 0;
    for (slong k = 0; k < states && map[state] != state; k++) {
        state = map[state];
    }
    return state;
}

static wgf_status check_size(const transition_monoid *self, wgf_context *ctx)
{
    double letters = (double)self->linear->alphabet->size;
    double states = (double)self->maps.count * (double)self->guesses.count;
    double bytes = 2 * wgf_interner_bytes(&self->maps) + BYTES_A_TRANSITION * states * letters;
    double steps = STEPS_AN_IMAGE * (double)self->next.length * (double)self->linear->states;
    wgf_status status = wgf_check_states(ctx, states, bytes, WHAT, REMEDY);
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, steps, WHAT, REMEDY) : status;
}

static wgf_status generate(transition_monoid *self, wgf_context *ctx)
{
    const wgf_automaton *linear = self->linear;
    slong letters = linear->alphabet->size;
    wgf_id *image = WGF_NEW(wgf_id, linear->states + 1);
    for (wgf_id state = 0; state < linear->states; state++) {
        image[state] = state;
    }
    wgf_intern(&self->maps, image, linear->states + 1);
    wgf_status status = WGF_OK;
    for (slong map = 0; status == WGF_OK && map < self->maps.count; map++) {
        wgf_id limit = limit_of(wgf_interner_key(&self->maps, map), linear->states);
        wgf_ids_push(&self->limits, wgf_intern(&self->guesses, &limit, 1));
        for (slong letter = 0; status == WGF_OK && letter < letters; letter++) {
            const wgf_id *before = wgf_interner_key(&self->maps, map);
            for (slong state = 0; state < linear->states; state++) {
                image[state] = linear->next[before[state] * letters + letter];
            }
            wgf_ids_push(&self->next, wgf_intern(&self->maps, image, linear->states));
            status = check_size(self, ctx);
        }
    }
    wgf_free(image);
    return status;
}

/* State map * guesses + guess, so that the starts come first. */
static wgf_status pair_with_guesses(wgf_automaton **closed, const transition_monoid *self,
                                    wgf_context *ctx)
{
    const wgf_automaton *linear = self->linear;
    slong letters = linear->alphabet->size;
    wgf_id guesses = (wgf_id)self->guesses.count;
    slong states = self->maps.count * guesses;
    wgf_ids next = {0};
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < states; state++) {
        const wgf_id *row = self->next.items + state / guesses * letters;
        for (slong letter = 0; letter < letters; letter++) {
            wgf_ids_push(&next, row[letter] * guesses + (wgf_id)(state % guesses));
        }
        status = wgf_poll_at(ctx, state);
    }
    if (status != WGF_OK) {
        wgf_ids_clear(&next);
        return status;
    }
    wgf_automaton *made = wgf_automaton_of_table(linear->alphabet, &next);
    wgf_marks_clear(&made->marks);
    wgf_marks_init_copy(&made->marks, &linear->marks);
    made->closes = WGF_NEW(wgf_id, states);
    for (wgf_id map = 0, state = 0; map < self->maps.count; map++) {
        for (wgf_id guess = 0; guess < guesses; guess++, state++) {
            wgf_id start = *wgf_interner_key(&self->guesses, guess);
            made->outputs[state] = linear->outputs[wgf_interner_key(&self->maps, map)[start]];
            made->closes[state] = map == 0 || self->limits.items[map] == guess ? guess : WGF_NONE;
        }
    }
    *closed = made;
    return WGF_OK;
}

wgf_status wgf_automaton_close_stars(wgf_automaton **closed, const wgf_automaton *linear,
                                     wgf_context *ctx)
{
    transition_monoid self = {.linear = linear};
    wgf_status status = generate(&self, ctx);
    status = status == WGF_OK ? pair_with_guesses(closed, &self, ctx) : status;
    wgf_interner_clear(&self.maps);
    wgf_ids_clear(&self.next);
    wgf_interner_clear(&self.guesses);
    wgf_ids_clear(&self.limits);
    return status;
}
