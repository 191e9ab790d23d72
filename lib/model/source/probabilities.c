/* Reading a source's weights as probabilities, state by state. */
#include "lib/algebra/checked.h"
#include "lib/algebra/expression.h"
#include "lib/model/source/draft.h"
#include "lib/model/source/weights.h"

#define NEEDS_PROBABILITIES ", but this question needs probabilities" WGF_REMEDY

typedef struct {
    const wgf_source *source;
    wgf_source_draft draft;
    wgf_graph graph;
    slong rescaled;   /* the rows whose sum was not 1 */
    wgf_buffer first; /* the note on the first of them */
    wgf_context *ctx;
} normalising;

/* Appends which state's weights are meant, if there are several. WGF_NONE is the start. */
static void put_state(wgf_buffer *out, const wgf_source *source, wgf_id state)
{
    const char *name = source->labels != NULL && state >= 0 ? source->labels[state].name : NULL;
    if (state == WGF_NONE || (name != NULL && *name == '\0')) {
        wgf_buffer_puts(out, " at the start");
    } else if (name != NULL) {
        wgf_buffer_printf(out, " %s '%s'",
                          source->origin == WGF_ORIGIN_AUTOMATON ? "out of state" : "after",
                          wgf_excerpt_of(name).text);
    } else if (source->origin == WGF_ORIGIN_AUTOMATON) {
        wgf_buffer_puts(out, " out of a state");
    }
}

static wgf_status check_sum(normalising *self, const wgf_formula *sum, const char *where)
{
    bool has_symbols = self->source->numbers == NULL;
    if (self->source->counting || wgf_formula_is_one(sum)) {
        return WGF_OK;
    }
    wgf_excerpt shown = wgf_formula_excerpt(sum);
    if (has_symbols || !wgf_is_rounded_one(sum)) {
        const char *example = *where != '\0' ? ""
                              : has_symbols  ? ", as in a=p,b=1-p"
                                             : ", as in a=1/3,b=2/3";
        return wgf_fail(self->ctx, WGF_BAD_INPUT,
                        "the weights%s sum to %s" NEEDS_PROBABILITIES "make them sum to 1%s", where,
                        shown.text, example);
    }
    if (self->first.length == 0) {
        wgf_buffer_printf(&self->first,
                          "the probabilities%s sum to %s, and are rescaled to sum to 1", where,
                          shown.text);
    }
    return WGF_OK;
}

/* Divides the weights out of a state, or the start weights, by their sum. */
static wgf_status normalise(normalising *self, const wgf_array *row, wgf_id state)
{
    wgf_buffer where = {0};
    put_state(&where, self->source, state);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < row->rows; i++) {
        if (row->entries[i] != NULL && wgf_is_negative_number(row->entries[i])) {
            slong arc = state >= 0 ? self->graph.arcs[self->graph.first[state] + i].label : 0;
            const char *what = state >= 0 ? wgf_alphabet_letter(self->source->alphabet,
                                                                self->draft.arcs.items[3 * arc + 1])
                                          : "a state";
            status = wgf_fail(self->ctx, WGF_BAD_INPUT,
                              "the weight of %s%s is negative" NEEDS_PROBABILITIES
                              "give weights from 0 to 1",
                              what, wgf_buffer_text(&where));
        }
    }
    wgf_formula *sum = wgf_formula_new(row->ring);
    status = status == WGF_OK ? wgf_add_list(sum, row, self->ctx) : status;
    status = status == WGF_OK ? check_sum(self, sum, wgf_buffer_text(&where)) : status;
    /* Dividing by 1 would cost a gcd, which is long for large symbolic weights. */
    bool rescales = status == WGF_OK && !wgf_formula_is_one(sum);
    for (slong i = 0; rescales && i < row->rows; i++) {
        if (row->entries[i] != NULL) {
            wgf_formula_div(row->entries[i], row->entries[i], sum);
        }
    }
    self->rescaled += rescales;
    if (status == WGF_BAD_INPUT && self->source->file != NULL) {
        wgf_locate(self->ctx, "%s, line %ld", self->source->file,
                   self->source->labels[FLINT_MAX(state, 0)].line);
    }
    wgf_formula_free(sum);
    wgf_buffer_clear(&where);
    return status;
}

static wgf_status normalise_state(normalising *self, wgf_id state)
{
    const wgf_array *weights = self->draft.weights;
    slong first = self->graph.first[state];
    /* The draft of a source has its arcs in order of their states. */
    const wgf_array row = {weights->ring, self->graph.first[state + 1] - first, 1,
                           weights->entries + first};
    return normalise(self, &row, state);
}

static wgf_status normalise_all(wgf_source **result, normalising *self)
{
    wgf_ids reached = {0};
    wgf_status status = wgf_draft_of_source(&self->draft, self->source, false, self->ctx);
    status = status == WGF_OK ? wgf_draft_graph(&self->graph, &self->draft, self->ctx) : status;
    if (status == WGF_OK) {
        status = wgf_draft_reached(&reached, &self->draft, &self->graph, self->ctx);
    }
    status = status == WGF_OK ? normalise(self, self->draft.start, WGF_NONE) : status;
    for (slong i = 0; status == WGF_OK && i < reached.length; i++) {
        status = normalise_state(self, reached.items[i]);
    }
    status = status == WGF_OK ? wgf_source_of_draft(result, &self->draft, self->ctx) : status;
    wgf_ids_clear(&reached);
    return status;
}

wgf_status wgf_source_probabilities(wgf_source **result, const wgf_source *source, wgf_context *ctx)
{
    if (source->stochastic) {
        *result = wgf_source_share(source);
        return WGF_OK;
    }
    if (source->before != NULL && source->origin == WGF_ORIGIN_AUTOMATON) {
        /* The shares of the states after a word depend on the rescaled weights. */
        wgf_source *before = NULL;
        wgf_status status = wgf_source_probabilities(&before, source->before, ctx);
        if (status == WGF_OK) {
            status = wgf_source_after(result, before, source->word.items, source->word.length, ctx);
        }
        wgf_source_free(before);
        return status;
    }
    normalising self = {source, .ctx = ctx};
    wgf_status status = normalise_all(result, &self);
    if (status == WGF_OK) {
        (*result)->stochastic = true;
    }
    if (status == WGF_OK && self.first.length > 0) {
        wgf_note(ctx, "%s%s", wgf_buffer_text(&self.first),
                 self.rescaled > 1 ? ", as are others" : "");
    }
    wgf_draft_clear(&self.draft);
    wgf_graph_clear(&self.graph);
    wgf_buffer_clear(&self.first);
    return status;
}
