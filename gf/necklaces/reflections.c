/* S is rational. The path of w c w' d is followed from both ends at once: an unknown is a pair of
 * states, and a letter of w moves the first forwards and the second backwards, until they meet. */
#include "gf/necklaces/reflections.h"

#include "automata/build/automaton_internal.h"
#include "gf/necklaces/periods.h"
#include "gf/system/builder.h"
#include "gf/system/conditions.h"
#include "lib/model/source/weights.h"

typedef struct {
    wgf_automaton *automaton;
    wgf_graph backwards; /* its transitions turned round, but for those of forbidden states */
    wgf_system_builder *builder;
    wgf_id unnamed;     /* the coefficient that is the number of unnamed letters */
    wgf_interner pairs; /* pair i is unknown i + 1 */
} palindromes;

typedef struct {
    wgf_id front;
    wgf_id back;
} state_pair;

static wgf_status turn_round(palindromes *self, wgf_context *ctx)
{
    const wgf_automaton *automaton = self->automaton;
    wgf_ids triples = {0};
    for (wgf_id state = 0; state < automaton->states; state++) {
        for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
            wgf_id next = (wgf_id)wgf_automaton_next(automaton, state, letter);
            if (!wgf_automaton_is_forbidden(automaton, state) &&
                !wgf_automaton_is_forbidden(automaton, next)) {
                wgf_ids_append(&triples, (const wgf_id[]){next, letter, state}, 3);
            }
        }
    }
    wgf_status status = wgf_graph_of_triples(&self->backwards, automaton->states, &triples, ctx);
    wgf_ids_clear(&triples);
    return status;
}

/* The weight of a letter that enters `state`, with its marks and `more`. An unnamed letter is
 * `chosen` freely, unless it is the mirror image of another. */
static wgf_id coefficient_of(palindromes *self, wgf_letter letter, bool chosen, wgf_id state,
                             wgf_id more)
{
    wgf_automaton *automaton = self->automaton;
    wgf_id marks = wgf_marks_combine(&automaton->marks, automaton->outputs[state], more, false);
    wgf_id weight = wgf_source_weight(self->builder->source, 0, letter);
    wgf_id single = wgf_marked_weight(self->builder, weight, marks, WGF_MARKED_FORBIDDEN);
    return chosen && letter == automaton->alphabet->rest
               ? wgf_coefficient_product(&self->builder->system->coefficients, single,
                                         self->unnamed)
               : single;
}

static void add_term(palindromes *self, state_pair pair, wgf_id delay, wgf_id coefficient)
{
    if (coefficient != WGF_ZERO) {
        wgf_id index = wgf_intern(&self->pairs, (const wgf_id[]){pair.front, pair.back}, 2);
        wgf_system_add(self->builder->system, (wgf_term){index + 1, delay, coefficient});
    }
}

/* Adds the terms of the non-empty palindromes that lead from one state to the other. */
static void add_palindromes(palindromes *self, state_pair pair, wgf_id marks)
{
    const wgf_automaton *automaton = self->automaton;
    wgf_system *system = self->builder->system;
    for (slong i = self->backwards.first[pair.back]; i < self->backwards.first[pair.back + 1];
         i++) {
        wgf_arc arc = self->backwards.arcs[i];
        state_pair inner = {(wgf_id)wgf_automaton_next(automaton, pair.front, arc.label),
                            arc.target};
        wgf_id last = coefficient_of(self, arc.label, true, pair.back, marks);
        if (arc.target == pair.front) {
            wgf_system_add(system, (wgf_term){WGF_NONE, 1, last});
        }
        wgf_id first = coefficient_of(self, arc.label, false, inner.front, WGF_UNMARKED);
        add_term(self, inner, 2, wgf_coefficient_product(&system->coefficients, first, last));
    }
}

/* Adds the terms of the texts that end in `end`, without a letter d and with one. */
static void add_texts(palindromes *self, wgf_id end)
{
    wgf_id start = wgf_automaton_closes(self->automaton, end);
    wgf_id marks = wgf_automaton_final(self->automaton, end);
    if (start == WGF_NONE) {
        return;
    }
    add_palindromes(self, (state_pair){start, end}, marks);
    for (slong i = self->backwards.first[end]; i < self->backwards.first[end + 1]; i++) {
        wgf_arc arc = self->backwards.arcs[i];
        add_term(self, (state_pair){start, arc.target}, 1,
                 coefficient_of(self, arc.label, true, end, marks));
    }
}

static wgf_status add_equations(wgf_system_builder *builder, const void *data, wgf_context *ctx)
{
    palindromes self = *(const palindromes *)data;
    self.builder = builder;
    wgf_system *system = builder->system;
    const wgf_alphabet *alphabet = self.automaton->alphabet;
    if (alphabet->rest != WGF_NONE) {
        wgf_array *numbers = wgf_alphabet_multiplicities(alphabet, system->ring);
        self.unnamed =
            wgf_coefficient(&system->coefficients, numbers->entries[alphabet->rest]->numerator);
        wgf_array_free(numbers);
    }
    wgf_status status = WGF_OK;
    for (wgf_id end = 0; end < self.automaton->states && status == WGF_OK; end++) {
        add_texts(&self, end);
        status = wgf_system_check(system, ctx);
    }
    wgf_system_end_equation(system);
    for (slong i = 0; i < self.pairs.count && status == WGF_OK; i++) {
        const wgf_id *key = wgf_interner_key(&self.pairs, i);
        state_pair pair = {key[0], key[1]};
        if (pair.front == pair.back) {
            wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
        }
        add_palindromes(&self, pair, WGF_UNMARKED);
        wgf_system_end_equation(system);
        status = wgf_check_states(ctx, (double)self.pairs.count, wgf_interner_bytes(&self.pairs),
                                  "the automaton for reflections",
                                  "ask for " WGF_OPTION("necklaces") ", or give shorter patterns");
        status = status == WGF_OK ? wgf_system_check(system, ctx) : status;
    }
    wgf_interner_clear(&self.pairs);
    return status;
}

static wgf_status build_system(wgf_system **system, const wgf_query *query, wgf_context *ctx)
{
    palindromes self = {0};
    wgf_status status = wgf_automaton_of_counts(&self.automaton, query, NULL, true, ctx);
    status = status == WGF_OK ? turn_round(&self, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_system_build(system, query, &self.automaton->marks, add_equations, &self, ctx);
    }
    wgf_graph_clear(&self.backwards);
    wgf_automaton_free(self.automaton);
    return status == WGF_OK ? wgf_system_simplify(*system, ctx) : status;
}

wgf_status wgf_series_of_reflections(wgf_array **terms, const wgf_query *query,
                                     wgf_term_range range, wgf_context *ctx)
{
    wgf_source *letters = wgf_source_of_single_letters(query->source);
    wgf_query circular = *query;
    circular.counting &= ~(wgf_counting)WGF_UP_TO_SYMMETRY;
    circular.source = letters;
    wgf_system *whole = NULL;
    wgf_system *kept = NULL;
    wgf_status status = build_system(&whole, &circular, ctx);
    if (status == WGF_OK) {
        status = wgf_system_apply_conditions(&kept, whole, &circular, range.last, ctx);
    }
    wgf_system_free(whole);
    status = status == WGF_OK ? wgf_system_simplify(kept, ctx) : status;
    status = status == WGF_OK ? wgf_system_series(terms, kept, range, &circular, ctx) : status;
    wgf_system_free(kept);
    wgf_source_free(letters);
    return status;
}
