/* The clumps of a circular text are those that begin in it, or else one that goes all round. */
#include "automata/build/clumps.h"

/* A state for circular texts is one of `linear`, and the patterns that have had one clump open ever
 * since the start, as marks. The first states are the starts, in the order of `linear`. */
typedef struct {
    wgf_automaton *linear;
    wgf_interner states;
    wgf_ids pairs;
} closing_builder;

static wgf_id still_unbroken(closing_builder *self, wgf_id unbroken, wgf_id state)
{
    wgf_marks *table = &self->linear->marks;
    for (slong i = 0; i < wgf_marks_length(table, unbroken); i++) {
        wgf_id pattern = wgf_marks_at(table, unbroken, i).count;
        if (wgf_marks_times(table, wgf_automaton_final(self->linear, state), pattern) > 0 &&
            wgf_marks_times(table, self->linear->outputs[state], pattern) == 0) {
            wgf_ids_append(&self->pairs, (const wgf_id[]){pattern, 1}, 2);
        }
    }
    return wgf_marks_of_pairs(table, &self->pairs, false);
}

/* Turns marks that name patterns into `factor` times as many that name counts. */
static wgf_status rename_marks(wgf_id *renamed, wgf_marks *table, closing_builder *self,
                               wgf_id marks, slong factor, const wgf_query *query, wgf_context *ctx)
{
    wgf_ids *pairs = &self->pairs;
    wgf_marks_append_pairs(pairs, &self->linear->marks, marks);
    double sum = 0;
    for (slong i = 1; i < pairs->length; i += 2) {
        sum += pairs->items[i];
    }
    if ((double)factor * sum > INT32_MAX) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a necklace of this length has too many clumps to follow" WGF_REMEDY
                        "ask for a length below 10^9");
    }
    for (slong i = 0; i < pairs->length; i += 2) {
        pairs->items[i] = (wgf_id)wgf_query_count_of(query, pairs->items[i]);
        pairs->items[i + 1] *= (wgf_id)factor;
    }
    *renamed = marks == WGF_MARKED_FORBIDDEN ? marks : wgf_marks_of_pairs(table, pairs, false);
    return wgf_poll(ctx);
}

static wgf_status finish_closed(wgf_automaton *closed, closing_builder *self,
                                const wgf_query *query, wgf_context *ctx)
{
    closed->finals = WGF_NEW(wgf_id, closed->states);
    closed->closes = WGF_NEW(wgf_id, closed->states);
    wgf_status status = WGF_OK;
    for (slong state = 0; state < closed->states && status == WGF_OK; state++) {
        const wgf_id *key = wgf_interner_key(&self->states, state);
        closed->closes[state] = key[0];
        status =
            rename_marks(&closed->outputs[state], &closed->marks, self,
                         self->linear->outputs[key[0]], FLINT_MAX(query->repeats, 1), query, ctx);
        if (status == WGF_OK) {
            status =
                rename_marks(&closed->finals[state], &closed->marks, self, key[1], 1, query, ctx);
        }
    }
    return status;
}

wgf_status wgf_automaton_close_clumps(wgf_automaton **automaton, const wgf_query *query,
                                      wgf_context *ctx)
{
    closing_builder self = {.linear = *automaton};
    const wgf_alphabet *alphabet = self.linear->alphabet;
    for (wgf_id state = 0; state < self.linear->states; state++) {
        wgf_id open = still_unbroken(&self, wgf_automaton_final(self.linear, state), state);
        wgf_intern(&self.states, (const wgf_id[]){state, open}, 2);
    }
    wgf_ids next = {0};
    wgf_status status = WGF_OK;
    for (wgf_id state = 0; state < self.states.count && status == WGF_OK; state++) {
        for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
            const wgf_id *key = wgf_interner_key(&self.states, state);
            wgf_id target = (wgf_id)wgf_automaton_next(self.linear, key[0], letter);
            const wgf_id both[] = {target, still_unbroken(&self, key[1], target)};
            wgf_ids_push(&next, wgf_intern(&self.states, both, 2));
        }
        status = wgf_automaton_check(self.states.count, alphabet, &self.linear->marks, ctx);
    }
    if (status == WGF_OK) {
        *automaton = wgf_automaton_of_table(alphabet, &next);
        status = finish_closed(*automaton, &self, query, ctx);
        wgf_automaton_free(self.linear);
    }
    wgf_ids_clear(&next);
    wgf_ids_clear(&self.pairs);
    wgf_interner_clear(&self.states);
    return status;
}
