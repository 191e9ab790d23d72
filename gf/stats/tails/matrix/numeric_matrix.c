#include "gf/stats/tails/matrix/numeric_matrix.h"

#include "lib/model/query_internal.h"

enum {
    LONGEST_PERIOD = 64,
    BYTES_AN_ENTRY = 1024 /* in the vectors that two threads hold at a time */
};

/* The entry that an edge reads; `marked` numbers the pairs of a state and marks. */
static wgf_id entry_of(wgf_interner *marked, const wgf_edge *edge, slong states)
{
    if (edge->marks == WGF_UNMARKED) {
        return edge->target;
    }
    wgf_id key[] = {edge->target, edge->marks};
    return (wgf_id)states + wgf_intern(marked, key, WGF_LENGTH(key));
}

static void merge_edges(wgf_numeric_matrix *matrix, wgf_interner *marked)
{
    const wgf_weighted_automaton *automaton = matrix->automaton;
    slong edges = automaton->first[automaton->states];
    matrix->first = WGF_NEW(slong, automaton->states + 1);
    matrix->entries = WGF_NEW(wgf_id, edges);
    matrix->weights = WGF_NEW(double, edges);
    matrix->term_of = WGF_NEW(slong, edges);
    slong *after_term = WGF_NEW(slong, automaton->states + edges); /* each entry's latest, plus 1 */
    slong terms = 0;
    for (slong state = 0; state < automaton->states; state++) {
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            wgf_id entry = entry_of(marked, automaton->edges + i, automaton->states);
            if (after_term[entry] <= matrix->first[state]) {
                matrix->entries[terms] = entry;
                after_term[entry] = ++terms;
            }
            matrix->term_of[i] = after_term[entry] - 1;
            matrix->weights[matrix->term_of[i]] +=
                matrix->background->weights[automaton->edges[i].weight];
        }
        matrix->first[state + 1] = terms;
    }
    wgf_free(after_term);
}

static void list_marked_entries(wgf_numeric_matrix *matrix, const wgf_interner *marked)
{
    const wgf_marks *table = &matrix->automaton->marks;
    wgf_id *after_monomial = WGF_NEW(wgf_id, table->lists.count); /* of the marks, plus 1 */
    matrix->marked_count = marked->count;
    matrix->marked = WGF_NEW(wgf_marked_entry, marked->count);
    for (slong i = 0; i < marked->count; i++) {
        const wgf_id *key = wgf_interner_key(marked, i);
        if (after_monomial[key[1]] == 0) {
            wgf_ids_push(&matrix->monomials, key[1]);
            after_monomial[key[1]] = (wgf_id)matrix->monomials.length;
        }
        matrix->marked[i] = (wgf_marked_entry){key[0], after_monomial[key[1]] - 1};
    }
    wgf_free(after_monomial);
    matrix->degrees = WGF_NEW(slong, matrix->monomials.length);
    for (slong monomial = 0; monomial < matrix->monomials.length; monomial++) {
        wgf_id marks = matrix->monomials.items[monomial];
        for (slong i = 0; i < wgf_marks_length(table, marks); i++) {
            matrix->degrees[monomial] += wgf_marks_at(table, marks, i).times;
        }
        matrix->max_degree = FLINT_MAX(matrix->max_degree, matrix->degrees[monomial]);
    }
}

/* In the sum of a state with d edges, a term meets the rounding of its weight, of its product and
 * of at most d - 1 sums. One more u covers the terms of second order. */
static void bound_rounding(wgf_numeric_matrix *matrix)
{
    const wgf_weighted_automaton *automaton = matrix->automaton;
    bool start_recurs = false;
    for (slong i = 0; i < automaton->first[automaton->states]; i++) {
        start_recurs = start_recurs || automaton->edges[i].target == 0;
    }
    slong degree = start_recurs ? automaton->first[1] : 0;
    for (slong state = 1; state < automaton->states; state++) {
        degree = FLINT_MAX(degree, automaton->first[state + 1] - automaton->first[state]);
    }
    matrix->recurring_rounding = (double)(degree + 2) * WGF_ROUNDOFF;
    matrix->rounding = (double)(FLINT_MAX(degree, automaton->first[1]) + 2) * WGF_ROUNDOFF;
}

/* A breadth-first search from `*state`, which becomes the last state found. Returns its distance,
 * and sets `period` to the gcd of the lengths of the cycles that were met, or to 0 if none was. */
static slong search_from(wgf_id *state, ulong *period, const wgf_numeric_matrix *matrix)
{
    wgf_id *queue = WGF_NEW(wgf_id, 2 * matrix->states);
    wgf_id *levels = queue + matrix->states;
    slong length = 1;
    *period = 0;
    queue[0] = *state;
    levels[*state] = 1;
    for (slong i = 0; i < length; i++) {
        *state = queue[i];
        for (slong term = matrix->first[*state]; term < matrix->first[*state + 1]; term++) {
            wgf_id target = wgf_term_target(matrix, term);
            if (levels[target] == 0) {
                levels[target] = levels[*state] + 1;
                queue[length++] = target;
            } else if (*period != 1) {
                *period = n_gcd(*period, (ulong)(levels[*state] + 1 - levels[target]));
            }
        }
    }
    slong distance = levels[*state] - 1;
    wgf_free(queue);
    return distance;
}

/* The states near the start may hide the period of the rest, so it is sought from the farthest. */
static void measure_paths(wgf_numeric_matrix *matrix)
{
    wgf_id state = 0;
    ulong period = 0;
    matrix->depth = search_from(&state, &period, matrix);
    search_from(&state, &period, matrix);
    matrix->period = period >= 1 && period <= LONGEST_PERIOD ? (slong)period : 1;
}

/* The iterations in doubles check no limit, so this allows for 50 of the usual length. A long
 * pattern is rare, and will also need a precision in proportion to its depth. */
static wgf_status check_size(const wgf_numeric_matrix *matrix, wgf_context *ctx)
{
    double steps = (double)wgf_usual_steps(matrix);
    double work = (50 + (double)matrix->depth) * steps * (double)wgf_term_count(matrix);
    double bytes = BYTES_AN_ENTRY * (double)(matrix->states + matrix->marked_count);
    return wgf_check_work_and_memory(work, bytes, "following the pattern's automaton",
                                     "give a shorter or simpler pattern, or a model of lower order",
                                     ctx);
}

wgf_status wgf_numeric_matrix_new(wgf_numeric_matrix **matrix, const wgf_query *query,
                                  const wgf_ids *chosen, const wgf_background *background,
                                  const wgf_lengths *lengths, wgf_context *ctx)
{
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "certified decimals are for all texts, not for those that meet a "
                        "condition" WGF_REMEDY "drop the condition, or ask for exact values");
    }
    wgf_query weighted = *query;
    weighted.source = background->source;
    wgf_weighted_automaton *automaton = NULL;
    wgf_status status = wgf_weighted_automaton_new(&automaton, &weighted, chosen, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_numeric_matrix *made = WGF_NEW(wgf_numeric_matrix, 1);
    *made = (wgf_numeric_matrix){background, lengths, automaton, .states = automaton->states};
    made->circular = wgf_traits_of(query).circular;
    made->instructions = wgf_best_instructions();
    wgf_interner marked = {0};
    merge_edges(made, &marked);
    list_marked_entries(made, &marked);
    wgf_interner_clear(&marked);
    bound_rounding(made);
    measure_paths(made);
    status = check_size(made, ctx);
    if (status != WGF_OK) {
        wgf_numeric_matrix_free(made);
        return status;
    }
    *matrix = made;
    return WGF_OK;
}

void wgf_numeric_matrix_free(wgf_numeric_matrix *matrix)
{
    if (matrix != NULL) {
        wgf_weighted_automaton_free(matrix->automaton);
        wgf_free(matrix->marked);
        wgf_ids_clear(&matrix->monomials);
        wgf_free(matrix->degrees);
        wgf_free(matrix->first);
        wgf_free(matrix->entries);
        wgf_free(matrix->weights);
        wgf_free(matrix->term_of);
        wgf_free(matrix);
    }
}

arb_ptr wgf_term_balls(const wgf_numeric_matrix *matrix, slong precision)
{
    const wgf_weighted_automaton *automaton = matrix->automaton;
    const wgf_source *source = matrix->background->source;
    arb_ptr numbers = _arb_vec_init(source->weight_count);
    for (slong i = 0; i < source->weight_count; i++) {
        arb_set_fmpq(numbers + i, source->numbers + i, precision);
    }
    arb_ptr balls = _arb_vec_init(wgf_term_count(matrix));
    for (slong i = 0; i < automaton->first[automaton->states]; i++) {
        arb_ptr ball = balls + matrix->term_of[i];
        arb_add(ball, ball, numbers + automaton->edges[i].weight, precision);
    }
    _arb_vec_clear(numbers, source->weight_count);
    return balls;
}
