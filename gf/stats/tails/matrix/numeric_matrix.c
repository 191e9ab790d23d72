#include "gf/stats/tails/matrix/numeric_matrix.h"

#include "lib/graph/components.h"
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

/* The monomial of some marks, which is listed if it is new. `after` holds each one's plus 1. */
static wgf_id monomial_of(wgf_numeric_matrix *matrix, wgf_id *after, wgf_id marks)
{
    if (marks != WGF_UNMARKED && after[marks] == 0) {
        wgf_ids_push(&matrix->monomials, marks);
        after[marks] = (wgf_id)matrix->monomials.length;
    }
    return marks == WGF_UNMARKED ? WGF_NONE : after[marks] - 1;
}

static void list_monomials(wgf_numeric_matrix *matrix, const wgf_interner *marked)
{
    const wgf_marks *table = &matrix->automaton->marks;
    const wgf_id *finals = matrix->automaton->finals;
    wgf_id *after_monomial = WGF_NEW(wgf_id, table->lists.count);
    matrix->marked_count = marked->count;
    matrix->marked = WGF_NEW(wgf_marked_entry, marked->count);
    for (slong i = 0; i < marked->count; i++) {
        const wgf_id *key = wgf_interner_key(marked, i);
        matrix->marked[i] = (wgf_marked_entry){key[0], monomial_of(matrix, after_monomial, key[1])};
    }
    matrix->finals = finals != NULL ? WGF_NEW(wgf_id, matrix->states) : NULL;
    for (slong state = 0; finals != NULL && state < matrix->states; state++) {
        matrix->finals[state] = monomial_of(matrix, after_monomial, finals[state]);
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

/* States are numbered breadth first, so the first edge that is met into a state ends a shortest
 * path to it. */
static void find_depth(wgf_numeric_matrix *matrix)
{
    wgf_id *levels = WGF_NEW(wgf_id, matrix->states);
    for (slong state = 0; state < matrix->states; state++) {
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            wgf_id target = wgf_term_target(matrix, term);
            if (target > 0 && levels[target] == 0) {
                levels[target] = levels[state] + 1;
                matrix->depth = FLINT_MAX(matrix->depth, levels[target]);
            }
        }
    }
    wgf_free(levels);
}

/* The least common multiple of the periods of all components. A transient one counts too, since at
 * some radius it may outgrow the rest, as the cycle of ^(aa)+ does. */
static wgf_status find_period(wgf_numeric_matrix *matrix, wgf_context *ctx)
{
    wgf_graph graph = wgf_graph_with_room(matrix->states, wgf_term_count(matrix));
    for (slong state = 0; state < matrix->states; state++) {
        wgf_graph_add_state(&graph, 0);
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            wgf_graph_add_arc(&graph, 0, wgf_term_target(matrix, term));
        }
    }
    wgf_components components;
    wgf_status status = wgf_components_init(&components, &graph, ctx);
    matrix->period = 1;
    for (slong c = 0; status == WGF_OK && c < components.count; c++) {
        ulong own = (ulong)FLINT_MAX(components.periods[c], 1);
        slong common = matrix->period * (slong)(own / n_gcd(own, (ulong)matrix->period));
        matrix->period = common <= LONGEST_PERIOD ? common : matrix->period;
    }
    wgf_components_clear(&components);
    wgf_graph_clear(&graph);
    return status;
}

static void sum_residues(wgf_numeric_matrix *matrix)
{
    const wgf_lengths *lengths = matrix->lengths;
    wgf_residue_group *longer[LONGEST_PERIOD] = {NULL};
    matrix->residues = WGF_NEW(wgf_residue_group, lengths->group_count);
    for (slong i = lengths->group_count - 1; i >= 0; i--) {
        wgf_length_group group = lengths->groups[i];
        wgf_residue_group **next = longer + group.length % matrix->period;
        wgf_residue_group *own = matrix->residues + i;
        *own = *next != NULL ? **next : (wgf_residue_group){0, 0, group.length, -1};
        own->texts_from += group.copies;
        own->letters_from += group.copies * group.length;
        if (*next != NULL) {
            (*next)->shorter = group.length;
        }
        *next = own;
    }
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
    if (wgf_query_has_conditions(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "certified decimals are not taken under a condition on counts" WGF_REMEDY
                        "drop the condition, or ask for exact values");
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
    wgf_query_traits traits = wgf_traits_of(query);
    made->circular = traits.circular;
    made->filtered = traits.filtered;
    made->instructions = wgf_best_instructions();
    wgf_interner marked = {0};
    merge_edges(made, &marked);
    list_monomials(made, &marked);
    wgf_interner_clear(&marked);
    bound_rounding(made);
    find_depth(made);
    status = check_size(made, ctx);
    status = status == WGF_OK ? find_period(made, ctx) : status;
    if (status != WGF_OK) {
        wgf_numeric_matrix_free(made);
        return status;
    }
    if (made->period > 1) {
        sum_residues(made);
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
        wgf_free(matrix->finals);
        wgf_free(matrix->residues);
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
