#include "gf/transfer/matrix.h"

#include "automata/build/automaton_internal.h"
#include "gf/export/sparse.h"
#include "lib/base/report.h"

#define WHAT "the transfer matrix"

enum {
    ENTRY_BYTES = 400 /* of a short formula and its text, besides its exponents */
};

typedef struct {
    const wgf_automaton *automaton;
    const wgf_source *source;
    wgf_ring *ring;
    slong *variable_of; /* each count's mark */
    wgf_array *weights; /* the source's, in the ring */
    ulong *exponents;   /* all 0 between uses */
} builder;

static wgf_status check_query(const wgf_query *query, wgf_context *ctx)
{
    const char *obstacle = NULL;
    if (!wgf_source_is_independent(query->source)) {
        obstacle = "a Markov chain's letters have no fixed weights";
    } else if (query->counting & WGF_COUNT_CIRCULAR) {
        obstacle = "a circular text has no first state";
    } else if (query->condition_count > 0) {
        obstacle = "a condition needs a counter as well";
    }
    if (obstacle == NULL) {
        return WGF_OK;
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "there is no transfer matrix on the automaton's states, since %s; ask gf for "
                    "the generating function",
                    obstacle);
}

/* Pairs of a target and the index of a weight, for the moves that count, in order. */
static void list_moves(wgf_ids *moves, const builder *build, slong state)
{
    moves->length = 0;
    for (wgf_letter letter = 0; letter < build->automaton->alphabet->size; letter++) {
        wgf_id target = wgf_automaton_next(build->automaton, state, letter);
        wgf_id weight = wgf_source_weight(build->source, 0, letter);
        if (weight != WGF_NONE && !wgf_automaton_is_forbidden(build->automaton, target)) {
            wgf_ids_append(moves, (wgf_id[]){target, weight}, 2);
        }
    }
    wgf_ids_sort(moves, 2);
}

static void set_exponents(const builder *build, wgf_id marks, bool present)
{
    for (slong i = 0; i < wgf_marks_length(&build->automaton->marks, marks); i++) {
        wgf_mark mark = wgf_marks_at(&build->automaton->marks, marks, i);
        build->exponents[build->variable_of[mark.count]] = present ? (ulong)mark.times : 0;
    }
}

static void times_marks(wgf_formula *entry, const builder *build, wgf_id marks)
{
    const fmpz_mpoly_ctx_struct *ctx = build->ring->ctx;
    fmpz_mpoly_t monomial;
    fmpz_mpoly_init(monomial, ctx);
    set_exponents(build, marks, true);
    fmpz_mpoly_push_term_ui_ui(monomial, 1, build->exponents, ctx);
    set_exponents(build, marks, false);
    fmpz_mpoly_mul(entry->numerator, entry->numerator, monomial, ctx);
    fmpz_mpoly_clear(monomial, ctx);
}

/* Appends a state's entries to `list`, whose rows are counted as they are filled. */
static void add_row(wgf_array *list, slong *places, const builder *build, slong state,
                    const wgf_ids *moves)
{
    for (slong i = 0; i < moves->length;) {
        wgf_id target = moves->items[i];
        wgf_formula *entry =
            wgf_formula_copy(build->weights->entries[moves->items[i + 1]], build->ring);
        for (i += 2; i < moves->length && moves->items[i] == target; i += 2) {
            wgf_formula_add(entry, entry, build->weights->entries[moves->items[i + 1]]);
        }
        if (wgf_formula_is_zero(entry)) {
            wgf_formula_free(entry);
            continue;
        }
        if (build->automaton->outputs[target] != WGF_UNMARKED) {
            times_marks(entry, build, build->automaton->outputs[target]);
        }
        places[2 * list->rows] = state;
        places[2 * list->rows + 1] = target;
        list->entries[list->rows++] = entry;
    }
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

static wgf_array *list_entries(slong **places, builder *build, slong most)
{
    build->weights = wgf_array_new(build->ring, build->source->weight_count, 1);
    for (wgf_id weight = 0; weight < build->source->weight_count; weight++) {
        build->weights->entries[weight] = wgf_source_formula(build->source, weight, build->ring);
    }
    build->exponents = WGF_NEW(ulong, build->ring->count + 1);
    *places = WGF_NEW(slong, 2 * most);
    wgf_array *list = wgf_array_new(build->ring, most, 1);
    list->rows = 0;
    wgf_ids moves = {0};
    for (slong state = 0; state < build->automaton->states; state++) {
        list_moves(&moves, build, state);
        add_row(list, *places, build, state, &moves);
    }
    wgf_ids_clear(&moves);
    wgf_free(build->exponents);
    wgf_array_free(build->weights);
    return list;
}

wgf_status wgf_transfer_entries(wgf_array **entries, slong **places, const wgf_automaton *automaton,
                                wgf_context *ctx)
{
    const wgf_query *query = automaton->query;
    slong most = most_entries(automaton);
    wgf_status status = check_query(query, ctx);
    builder build = {automaton, query->source, .ring = wgf_ring_new(),
                     .variable_of = WGF_NEW(slong, query->count_number)};
    for (slong count = 0; status == WGF_OK && count < query->count_number; count++) {
        if (wgf_query_is_free(query, count)) {
            build.variable_of[count] = wgf_query_add_mark(build.ring, query, count);
        }
    }
    if (status == WGF_OK) {
        status = wgf_ring_add_symbols(build.ring, query->source->symbols, ctx);
    }
    if (status == WGF_OK) {
        double bytes = (double)most * (double)(ENTRY_BYTES + 4 * build.ring->count);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT,
                           "--minimal has fewer states, and --total has one variable");
    }
    if (status == WGF_OK) {
        *entries = list_entries(places, &build, most);
    }
    wgf_free(build.variable_of);
    wgf_ring_release(build.ring);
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
