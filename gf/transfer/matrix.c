#include "gf/transfer/matrix_internal.h"

#include "automata/product/conditioned.h"
#include "gf/system/comparisons.h"
#include "gf/variables.h"
#include "lib/base/report.h"

#define WHAT "the transfer matrix"
#define REMEDY                                                                                     \
    WGF_OPTION("minimal") " has fewer states, and " WGF_OPTION("total") " has one variable"

enum {
    ENTRY_BYTES = 400 /* of a short formula and its text, besides its exponents */
};

typedef struct {
    const wgf_weighted_automaton *automaton;
    wgf_variables variables;
    wgf_array *weights; /* the source's, in the ring of those variables */
    wgf_transfer *made;
} matrix_builder;

bool wgf_transfer_fits_automaton(const wgf_query *query)
{
    wgf_query_traits traits = wgf_traits_of(query);
    return traits.independent && !traits.circular && query->condition_count == 0;
}

static wgf_status check_query(const wgf_query *query, wgf_context *ctx)
{
    if (wgf_transfer_fits_automaton(query)) {
        return WGF_OK;
    }
    wgf_query_traits traits = wgf_traits_of(query);
    const char *obstacle = !traits.independent ? "the source's letters have no fixed weights"
                           : traits.circular   ? "a circular text has no first state"
                                               : "a condition needs a counter as well";
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "there is no transfer matrix on the automaton's states, since %s" WGF_REMEDY
                    "ask gf for the generating function",
                    obstacle);
}

/* Multiplies by x^marks. No mark is a variable of the denominator, so the terms stay lowest. */
static void apply_marks(wgf_formula *formula, const matrix_builder *self, wgf_id marks)
{
    if (marks != WGF_UNMARKED) {
        fmpz_mpoly_t monomial;
        fmpz_mpoly_init(monomial, formula->ring->ctx);
        wgf_marks_monomial(monomial, &self->variables, &self->automaton->marks, marks);
        fmpz_mpoly_mul(formula->numerator, formula->numerator, monomial, formula->ring->ctx);
        fmpz_mpoly_clear(monomial, formula->ring->ctx);
    }
}

/* `edges` holds sorted triples (target, marks, weight). */
static void add_row(matrix_builder *self, slong state, const wgf_ids *edges)
{
    const wgf_ring *ring = self->variables.ring;
    wgf_array *list = self->made->entries;
    wgf_formula *part = wgf_formula_new(ring);
    const wgf_id *edge = edges->items;
    for (slong left = edges->length / 3; left > 0;) {
        wgf_id target = edge[0];
        wgf_formula *entry = wgf_formula_new(ring);
        for (; left > 0 && edge[0] == target; edge += 3, left--) {
            wgf_formula_set(part, self->weights->entries[edge[2]]);
            apply_marks(part, self, edge[1]);
            wgf_formula_add(entry, entry, part);
        }
        if (wgf_formula_is_zero(entry)) {
            wgf_formula_free(entry);
            continue;
        }
        self->made->places[2 * list->rows] = state;
        self->made->places[2 * list->rows + 1] = target;
        list->entries[list->rows++] = entry;
    }
    wgf_formula_free(part);
}

/* A bound on the number of entries: the edges that do not lead to the start, and one more a row. */
static slong most_entries(const wgf_weighted_automaton *automaton)
{
    slong edges = automaton->first[automaton->states];
    slong most = automaton->states;
    for (slong i = 0; i < edges; i++) {
        most += automaton->edges[i].target != 0;
    }
    return FLINT_MIN(most, edges);
}

static wgf_status list_entries(matrix_builder *self, slong most, wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = self->automaton;
    const wgf_ring *ring = self->variables.ring;
    self->weights = wgf_array_new(ring, automaton->source->weight_count, 1);
    for (wgf_id weight = 0; weight < self->weights->rows; weight++) {
        self->weights->entries[weight] = wgf_source_formula(automaton->source, weight, ring);
    }
    self->made->places = WGF_NEW(slong, 2 * most);
    self->made->entries = wgf_array_new(ring, most, 1);
    self->made->entries->rows = 0;
    wgf_ids edges = {0};
    wgf_status status = WGF_OK;
    for (slong state = 0; state < automaton->states && status == WGF_OK; state++) {
        edges.length = 0;
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            wgf_edge edge = automaton->edges[i];
            wgf_ids_append(&edges, (const wgf_id[]){edge.target, edge.marks, edge.weight}, 3);
        }
        wgf_ids_sort(&edges, 3);
        add_row(self, state, &edges);
        status = wgf_poll(ctx);
    }
    wgf_ids_clear(&edges);
    wgf_array_free(self->weights);
    return status;
}

/* Only the empty text ends in the start of a source with start weights, so it takes their sum. */
static wgf_status list_finals(matrix_builder *self, wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = self->automaton;
    wgf_array *finals = wgf_array_new(self->variables.ring, automaton->states, 1);
    self->made->finals = finals;
    wgf_status status = WGF_OK;
    for (slong state = 0; state < automaton->states && status == WGF_OK; state++) {
        wgf_formula_set_si(wgf_array_at(finals, state, 0), automaton->accepting[state]);
        apply_marks(finals->entries[state], self, wgf_final_marks(automaton, state));
        status = wgf_poll_at(ctx, state);
    }
    return status == WGF_OK
               ? wgf_source_weigh_empty_text(finals->entries[0], automaton->source, ctx)
               : status;
}

static bool needs_finals(const wgf_weighted_automaton *automaton)
{
    bool needs = automaton->finals != NULL || automaton->source->start != NULL;
    for (slong state = 0; state < automaton->states; state++) {
        needs |= !automaton->accepting[state];
    }
    return needs;
}

static wgf_status write_out(wgf_transfer *transfer, const wgf_weighted_automaton *automaton,
                            const wgf_query *query, wgf_context *ctx)
{
    matrix_builder self = {automaton, .made = transfer};
    transfer->states = automaton->states;
    slong most = most_entries(automaton);
    bool has_finals = needs_finals(automaton);
    wgf_status status = wgf_variables_init(&self.variables, query, WGF_WITHOUT_Z, ctx);
    if (status == WGF_OK) {
        double formulas = (double)(most + (has_finals ? automaton->states : 0));
        double bytes = formulas * (double)(ENTRY_BYTES + 4 * self.variables.ring->count);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT, REMEDY);
    }
    status = status == WGF_OK ? list_entries(&self, most, ctx) : status;
    status = status == WGF_OK && has_finals ? list_finals(&self, ctx) : status;
    wgf_variables_clear(&self.variables);
    return status;
}

/* The automaton with independent letters' weights, state for state. */
static wgf_weighted_automaton *with_weights(const wgf_automaton *automaton)
{
    slong states = automaton->states;
    wgf_weighted_automaton *made = WGF_NEW(wgf_weighted_automaton, 1);
    *made = (wgf_weighted_automaton){.source = automaton->query->source,
                                     .states = states,
                                     .first = WGF_NEW(slong, states + 1),
                                     .edges = WGF_NEW(wgf_edge, states * automaton->alphabet->size),
                                     .accepting = WGF_NEW(bool, states),
                                     .finals = automaton->finals ? WGF_NEW(wgf_id, states) : NULL};
    wgf_marks_init_copy(&made->marks, &automaton->marks);
    for (slong state = 0, edges = 0; state < states; made->first[++state] = edges) {
        made->accepting[state] = wgf_automaton_final(automaton, state) != WGF_MARKED_FORBIDDEN;
        if (made->finals != NULL && made->accepting[state]) {
            made->finals[state] = wgf_automaton_final(automaton, state);
        }
        for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
            wgf_id target = (wgf_id)wgf_automaton_next(automaton, state, letter);
            wgf_id weight = wgf_source_weight(made->source, 0, letter);
            if (weight != WGF_NONE && !wgf_automaton_is_forbidden(automaton, target)) {
                made->edges[edges++] = (wgf_edge){target, weight, automaton->outputs[target]};
            }
        }
    }
    return made;
}

wgf_status wgf_transfer_of_automaton(wgf_transfer *transfer, const wgf_automaton *automaton,
                                     wgf_context *ctx)
{
    wgf_status status = check_query(automaton->query, ctx);
    if (status == WGF_OK) {
        wgf_weighted_automaton *weighted = with_weights(automaton);
        status = write_out(transfer, weighted, automaton->query, ctx);
        wgf_weighted_automaton_free(weighted);
    }
    return status;
}

wgf_status wgf_transfer_of_product(wgf_transfer *transfer, const wgf_query *query, wgf_context *ctx)
{
    if (wgf_query_compares(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a condition compares counts, which no finite matrix can follow" WGF_REMEDY
                        "ask `series` for the terms");
    }
    wgf_weighted_automaton *product = NULL;
    wgf_status status = wgf_weighted_automaton_new(&product, query, NULL, ctx);
    if (status == WGF_OK && query->condition_count > 0) {
        wgf_weighted_automaton *plain = product;
        product = NULL;
        status = wgf_weighted_automaton_conditioned(&product, plain, query, WORD_MAX, ctx);
        wgf_weighted_automaton_free(plain);
    }
    status = status == WGF_OK ? write_out(transfer, product, query, ctx) : status;
    wgf_weighted_automaton_free(product);
    return status;
}

void wgf_transfer_clear(wgf_transfer *transfer)
{
    wgf_array_free(transfer->entries);
    wgf_free(transfer->places);
    wgf_array_free(transfer->finals);
    *transfer = (wgf_transfer){0};
}

wgf_status wgf_transfer_entries(wgf_array **entries, slong **places, const wgf_automaton *automaton,
                                wgf_context *ctx)
{
    wgf_transfer transfer = {0};
    wgf_status status = wgf_transfer_of_automaton(&transfer, automaton, ctx);
    if (status == WGF_OK) {
        *entries = transfer.entries;
        *places = transfer.places;
        transfer = (wgf_transfer){.finals = transfer.finals};
    }
    wgf_transfer_clear(&transfer);
    return status;
}

wgf_status wgf_transfer_finals(wgf_array **finals, const wgf_automaton *automaton, wgf_context *ctx)
{
    wgf_transfer transfer = {0};
    wgf_status status = wgf_transfer_of_automaton(&transfer, automaton, ctx);
    if (status == WGF_OK && transfer.finals == NULL) {
        transfer.finals = wgf_array_new(transfer.entries->ring, transfer.states, 1);
        for (slong state = 0; state < transfer.states; state++) {
            wgf_formula_set_si(wgf_array_at(transfer.finals, state, 0), 1);
        }
    }
    if (status == WGF_OK) {
        *finals = transfer.finals;
        transfer.finals = NULL;
    }
    wgf_transfer_clear(&transfer);
    return status;
}

wgf_status wgf_transfer_matrix(wgf_array **matrix, const wgf_automaton *automaton, wgf_context *ctx)
{
    slong states = automaton->states;
    double bytes = (double)states * (double)states *
                   (double)(ENTRY_BYTES + 2 * automaton->query->count_number);
    wgf_array *entries = NULL;
    slong *places = NULL;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT " with all its zeros",
                                  "wgf_transfer_entries lists the other entries");
    if (status == WGF_OK) {
        status = wgf_transfer_entries(&entries, &places, automaton, ctx);
    }
    if (status == WGF_OK) {
        *matrix = wgf_array_from_entries(entries, places, states);
    }
    wgf_array_free(entries);
    wgf_free(places);
    return status;
}
