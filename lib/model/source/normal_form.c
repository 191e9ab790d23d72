/* From a draft to a source: one start, histories numbered breadth first, and sorted rows without
 * parallel arcs. */
#include "lib/algebra/checked.h"
#include "lib/model/source/draft.h"
#include "lib/model/source/order.h"
#include "lib/model/source/weights.h"

enum {
    BYTES_AN_ARC = 16
};

/* A draft on its way to a source. */
typedef struct {
    wgf_source_draft *draft;
    bool is_mixture; /* history 0 is new, and stands for the start weights */
    wgf_graph given; /* see wgf_draft_graph */
    wgf_ids states;  /* by history; WGF_NONE for the mixture */
    wgf_id *history_of;
    wgf_graph rows; /* by history, sorted, without parallel arcs, and labelled likewise */
    wgf_ids row;    /* triples: a letter, a history and an index */
    bool deterministic;
    wgf_context *ctx;
} normal_form;

static wgf_status number_histories(normal_form *self)
{
    const wgf_source_draft *draft = self->draft;
    slong starts = 0;
    for (slong state = 0; state < draft->states; state++) {
        if (wgf_draft_starts_in(draft, state)) {
            starts += wgf_formula_is_one(draft->start->entries[state]) ? 1 : 2;
        }
    }
    self->is_mixture = starts != 1;
    wgf_ids reached = {0};
    wgf_status status = wgf_draft_graph(&self->given, draft, self->ctx);
    if (status == WGF_OK) {
        status = wgf_draft_reached(&reached, draft, &self->given, self->ctx);
    }
    wgf_ids_append(&self->states, (const wgf_id[]){WGF_NONE}, self->is_mixture);
    for (slong i = 0; i < reached.length; i++) {
        self->history_of[reached.items[i]] = (wgf_id)self->states.length;
        wgf_ids_push(&self->states, reached.items[i]);
    }
    wgf_ids_clear(&reached);
    return status;
}

static wgf_letter letter_of(const normal_form *self, wgf_id index)
{
    return self->draft->arcs.items[3 * (slong)index + 1];
}

/* Adds a state's arcs to `row`, with their weights times `factor` unless that is NULL. */
static wgf_status gather_arcs(normal_form *self, wgf_id state, const wgf_formula *factor)
{
    wgf_source_draft *draft = self->draft;
    wgf_status status = wgf_poll(self->ctx);
    for (slong i = self->given.first[state]; status == WGF_OK && i < self->given.first[state + 1];
         i++) {
        wgf_id index = self->given.arcs[i].label;
        wgf_arc arc = {letter_of(self, index), self->given.arcs[i].target};
        if (factor != NULL) {
            wgf_formula *product = wgf_formula_convert(factor, factor->ring);
            status = wgf_formula_operate(product, '*', draft->weights->entries[index], self->ctx);
            index = (wgf_id)draft->weights->rows;
            wgf_draft_add(draft, WGF_NONE, arc, product);
        }
        wgf_ids_append(&self->row, (const wgf_id[]){arc.label, self->history_of[arc.target], index},
                       3);
    }
    return status;
}

/* Moves `row` to `rows`. The last of several parallel arcs gets their sum. */
static wgf_status merge_row(normal_form *self)
{
    wgf_formula **weights = self->draft->weights->entries;
    wgf_ids_sort(&self->row, 3);
    wgf_graph_add_state(&self->rows, 1);
    wgf_letter taken = WGF_NONE; /* the last letter with a weight */
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < self->row.length; i += 3) {
        const wgf_id *arc = self->row.items + i;
        if (i + 3 < self->row.length && arc[3] == arc[0] && arc[4] == arc[1]) {
            status = wgf_formula_operate(weights[arc[5]], '+', weights[arc[2]], self->ctx);
            continue;
        }
        wgf_graph_add_arc(&self->rows, arc[2], arc[1]);
        if (!wgf_formula_is_zero(weights[arc[2]])) {
            self->deterministic &= arc[0] != taken;
            taken = arc[0];
        }
    }
    self->row.length = 0;
    return status;
}

static wgf_status merge_rows(normal_form *self)
{
    const wgf_source_draft *draft = self->draft;
    wgf_status status = WGF_OK;
    for (wgf_id state = 0; status == WGF_OK && self->is_mixture && state < draft->states; state++) {
        if (wgf_draft_starts_in(draft, state)) {
            status = gather_arcs(self, state, draft->start->entries[state]);
        }
    }
    for (slong history = 0; status == WGF_OK && history < self->states.length; history++) {
        wgf_id state = self->states.items[history];
        status = state != WGF_NONE ? gather_arcs(self, state, NULL) : WGF_OK;
        status = status == WGF_OK ? merge_row(self) : status;
    }
    return status;
}

/* A deterministic source has an arc for every letter. One of weight 0 keeps the target that it was
 * given, if any, since that may show the source to be a Markov chain. */
static void add_row(wgf_source_builder *builder, const normal_form *self, slong history)
{
    const wgf_graph *rows = &self->rows;
    slong i = rows->first[history];
    for (wgf_letter letter = 0; letter < self->draft->alphabet->size; letter++) {
        wgf_arc spare = {letter, 0};
        bool has_weight = false;
        for (; i < rows->first[history + 1] && letter_of(self, rows->arcs[i].label) == letter;
             i++) {
            const wgf_formula *weight = self->draft->weights->entries[rows->arcs[i].label];
            spare.target = rows->arcs[i].target;
            if (!wgf_formula_is_zero(weight)) {
                wgf_source_builder_add_formula(builder, spare, weight);
                has_weight = true;
            }
        }
        if (self->deterministic && !has_weight) {
            wgf_source_builder_add_formula(builder, spare, NULL);
        }
    }
}

static void describe_history(wgf_source *source, const normal_form *self, slong history)
{
    const wgf_source_draft *draft = self->draft;
    wgf_id state = self->states.items[history];
    if (draft->labels != NULL) {
        source->labels[history] = state != WGF_NONE
                                      ? (wgf_state_label){wgf_copy_text(draft->labels[state].name),
                                                          draft->labels[state].line}
                                      : (wgf_state_label){NULL, draft->start_line};
    }
    if (self->is_mixture && state != WGF_NONE && wgf_draft_starts_in(draft, state)) {
        source->start->entries[history] =
            wgf_formula_convert(draft->start->entries[state], source->symbols);
    }
}

static void describe(wgf_source *source, const normal_form *self)
{
    const wgf_source_draft *draft = self->draft;
    source->deterministic = self->deterministic;
    source->origin = draft->copied != NULL ? draft->copied->origin : WGF_ORIGIN_AUTOMATON;
    source->order = draft->copied != NULL && self->deterministic ? draft->copied->order : WGF_NONE;
    source->file = wgf_copy_text(draft->file);
    source->labels = draft->labels != NULL ? WGF_NEW(wgf_state_label, source->histories) : NULL;
    source->start = self->is_mixture ? wgf_array_new(source->symbols, source->histories, 1) : NULL;
    source->period = draft->entries.length + 1;
    wgf_free(source->entries);
    source->entries = WGF_NEW(wgf_id, source->period);
    for (slong i = 0; i < draft->entries.length; i++) {
        source->entries[i + 1] = self->history_of[draft->entries.items[i]];
    }
}

static wgf_status build(wgf_source **source, const normal_form *self)
{
    const wgf_source_draft *draft = self->draft;
    slong histories = self->states.length;
    slong cells = histories * draft->alphabet->size;
    slong arcs = self->deterministic ? cells : wgf_graph_arc_count(&self->rows);
    wgf_status status = wgf_check(self->ctx, WGF_LIMIT_MEMORY, BYTES_AN_ARC * (double)arcs,
                                  "the source", "use one with fewer states");
    if (status != WGF_OK) {
        return status;
    }
    const wgf_ring *symbols = wgf_symbols_in_use(draft->weights);
    wgf_source_builder builder;
    wgf_source_builder_init(&builder, draft->alphabet,
                            symbols != NULL ? symbols : wgf_symbols_in_use(draft->start), histories,
                            arcs);
    describe(builder.source, self);
    for (slong history = 0; status == WGF_OK && history < histories; history++) {
        wgf_graph_add_state(&builder.source->graph, 1);
        add_row(&builder, self, history);
        describe_history(builder.source, self, history);
        status = wgf_poll(self->ctx);
    }
    if (status == WGF_OK && self->deterministic && (draft->copied == NULL || histories == 1)) {
        status = wgf_source_find_order(builder.source, self->ctx);
    }
    return wgf_source_builder_finish(source, &builder, status);
}

wgf_status wgf_source_of_draft(wgf_source **source, wgf_source_draft *draft, wgf_context *ctx)
{
    normal_form self = {draft, .history_of = WGF_NEW(wgf_id, draft->states), .deterministic = true,
                        .ctx = ctx};
    wgf_status status = number_histories(&self);
    status = status == WGF_OK ? merge_rows(&self) : status;
    status = status == WGF_OK ? build(source, &self) : status;
    wgf_graph_clear(&self.given);
    wgf_graph_clear(&self.rows);
    wgf_ids_clear(&self.states);
    wgf_ids_clear(&self.row);
    wgf_free(self.history_of);
    return status;
}
