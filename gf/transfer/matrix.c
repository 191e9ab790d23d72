#include "gf/transfer/matrix.h"

#include "automata/build/automaton_internal.h"
#include "gf/variables.h"
#include "lib/base/report.h"

#define WHAT "the transfer matrix"
#define REMEDY                                                                                     \
    WGF_OPTION("minimal") " has fewer states, and " WGF_OPTION("total") " has one variable"

enum {
    ENTRY_BYTES = 400 /* of a short formula and its text, besides its exponents */
};

typedef struct {
    const wgf_automaton *automaton;
    wgf_variables variables;
    wgf_array *weights; /* the source's, in the ring of those variables */
    wgf_array *list;    /* the entries so far */
    slong *places;
} matrix_builder;

static wgf_status check_query(const wgf_query *query, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    if (traits.independent && !traits.circular && query->condition_count == 0) {
        return WGF_OK;
    }
    const char *obstacle = !traits.independent ? "the source's letters have no fixed weights"
                           : traits.circular   ? "a circular text has no first state"
                                               : "a condition needs a counter as well";
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "there is no transfer matrix on the automaton's states, since %s" WGF_REMEDY
                    "ask gf for the generating function",
                    obstacle);
}

/* Sets `moves` to the sorted pairs (target, weight) of the transitions that some text can take. */
static void list_moves(wgf_ids *moves, const wgf_automaton *automaton, slong state)
{
    moves->length = 0;
    for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
        wgf_id target = wgf_automaton_next(automaton, state, letter);
        wgf_id weight = wgf_source_weight(automaton->query->source, 0, letter);
        if (weight != WGF_NONE && !wgf_automaton_is_forbidden(automaton, target)) {
            wgf_ids_append(moves, (wgf_id[]){target, weight}, 2);
        }
    }
    wgf_ids_sort(moves, 2);
}

static void add_row(matrix_builder *self, slong state, const wgf_ids *moves)
{
    const wgf_automaton *automaton = self->automaton;
    const wgf_ring *ring = self->variables.ring;
    fmpz_mpoly_t monomial;
    fmpz_mpoly_init(monomial, ring->ctx);
    for (slong i = 0; i < moves->length;) {
        wgf_id target = moves->items[i];
        wgf_formula *entry = wgf_formula_copy(self->weights->entries[moves->items[i + 1]], ring);
        for (i += 2; i < moves->length && moves->items[i] == target; i += 2) {
            wgf_formula_add(entry, entry, self->weights->entries[moves->items[i + 1]]);
        }
        if (wgf_formula_is_zero(entry)) {
            wgf_formula_free(entry);
            continue;
        }
        if (automaton->outputs[target] != WGF_UNMARKED) {
            wgf_marks_monomial(monomial, &self->variables, &automaton->marks,
                               automaton->outputs[target]);
            fmpz_mpoly_mul(entry->numerator, entry->numerator, monomial, ring->ctx);
        }
        self->places[2 * self->list->rows] = state;
        self->places[2 * self->list->rows + 1] = target;
        self->list->entries[self->list->rows++] = entry;
    }
    fmpz_mpoly_clear(monomial, ring->ctx);
}

/* A bound on the number of entries: the moves that do not lead to the start, and one more a row. */
static slong most_entries(const wgf_automaton *automaton)
{
    slong most = automaton->states;
    for (slong move = 0; move < automaton->states * automaton->alphabet->size; move++) {
        most += automaton->next[move] != 0;
    }
    return FLINT_MIN(most, automaton->states * automaton->alphabet->size);
}

static wgf_status list_entries(matrix_builder *self, slong most, wgf_context *ctx)
{
    const wgf_source *source = self->automaton->query->source;
    const wgf_ring *ring = self->variables.ring;
    self->weights = wgf_array_new(ring, source->weight_count, 1);
    for (wgf_id weight = 0; weight < source->weight_count; weight++) {
        self->weights->entries[weight] = wgf_source_formula(source, weight, ring);
    }
    self->places = WGF_NEW(slong, 2 * most);
    self->list = wgf_array_new(ring, most, 1);
    self->list->rows = 0;
    wgf_ids moves = {0};
    wgf_status status = WGF_OK;
    for (slong state = 0; state < self->automaton->states && status == WGF_OK; state++) {
        list_moves(&moves, self->automaton, state);
        add_row(self, state, &moves);
        status = wgf_poll(ctx);
    }
    wgf_ids_clear(&moves);
    wgf_array_free(self->weights);
    return status;
}

wgf_status wgf_transfer_entries(wgf_array **entries, slong **places, const wgf_automaton *automaton,
                                wgf_context *ctx)
{
    matrix_builder self = {.automaton = automaton};
    slong most = most_entries(automaton);
    wgf_status status = check_query(automaton->query, ctx);
    if (status == WGF_OK) {
        status = wgf_variables_init(&self.variables, automaton->query, WGF_WITHOUT_Z, ctx);
    }
    if (status == WGF_OK) {
        double bytes = (double)most * (double)(ENTRY_BYTES + 4 * self.variables.ring->count);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT, REMEDY);
    }
    status = status == WGF_OK ? list_entries(&self, most, ctx) : status;
    if (status == WGF_OK) {
        *entries = self.list;
        *places = self.places;
    } else {
        wgf_array_free(self.list);
        wgf_free(self.places);
    }
    wgf_variables_clear(&self.variables);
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
