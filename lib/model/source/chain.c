#include "lib/model/source/chain.h"

#include "lib/algebra/checked.h"
#include "lib/algebra/expression.h"
#include "lib/graph/components.h"
#include "lib/model/source/stationary.h"
#include "lib/model/source/weights.h"

#define GIVE_FIRST_LETTERS "weigh the first letters with shorter words, as in a=1/4,b=3/4"

enum {
    BYTES_AN_ENTRY = 400 /* of the matrix whose stationary law is found */
};

typedef struct {
    wgf_array *table;
    const wgf_contexts *contexts;
    const wgf_alphabet *alphabet;
    wgf_context *ctx;
} given_chain;

static const wgf_formula *weight_at(const given_chain *chain, slong context, wgf_letter letter)
{
    return chain->table->entries[context * chain->table->columns + letter];
}

static bool is_given(const given_chain *chain, slong context)
{
    return weight_at(chain, context, 0) != NULL;
}

static bool is_possible(const given_chain *chain, slong context, wgf_letter letter)
{
    return is_given(chain, context) && !wgf_formula_is_zero(weight_at(chain, context, letter));
}

static wgf_excerpt excerpt_of_context(const given_chain *chain, slong context)
{
    char *word = wgf_context_word(chain->contexts, chain->alphabet, context);
    wgf_excerpt excerpt = wgf_excerpt_of(word);
    wgf_free(word);
    return excerpt;
}

static wgf_status refuse_missing(const given_chain *chain, slong context)
{
    wgf_excerpt word = excerpt_of_context(chain, context);
    return wgf_fail(chain->ctx, WGF_BAD_INPUT,
                    "the chain reaches '%s', but no word weighs the letter after that" WGF_REMEDY
                    "add one, such as %s%s=1/2",
                    word.text, word.text, wgf_alphabet_letter(chain->alphabet, 0));
}

/* Sets the sum of a row, which must be one of probabilities. */
static wgf_status sum_probabilities(wgf_formula *sum, const given_chain *chain, slong context)
{
    wgf_array row = wgf_row_as_list(chain->table, context);
    for (wgf_letter letter = 0; letter < row.rows; letter++) {
        if (wgf_is_negative_number(row.entries[letter])) {
            return wgf_fail(chain->ctx, WGF_BAD_INPUT,
                            "the weight of %s%s is negative, so the chain has no stationary law to "
                            "start from" WGF_REMEDY "give probabilities, or " GIVE_FIRST_LETTERS,
                            excerpt_of_context(chain, context).text,
                            wgf_alphabet_letter(chain->alphabet, letter));
        }
    }
    wgf_status status = wgf_add_list(sum, &row, chain->ctx);
    if (status == WGF_OK && !wgf_is_rounded_one(sum)) {
        return wgf_fail(chain->ctx, WGF_BAD_INPUT,
                        "the weights after '%s' sum to %s, so the chain has no stationary law to "
                        "start from" WGF_REMEDY "make them sum to 1, or " GIVE_FIRST_LETTERS,
                        excerpt_of_context(chain, context).text, wgf_formula_excerpt(sum).text);
    }
    return status;
}

/* Sets the graph of the possible steps from full contexts, and the sums of their rows. */
static wgf_status list_steps(wgf_graph *steps, wgf_array *sums, const given_chain *chain)
{
    const wgf_contexts *contexts = chain->contexts;
    wgf_status status = WGF_OK;
    for (slong context = 0; status == WGF_OK && context < contexts->count; context++) {
        wgf_graph_add_state(steps, 0);
        if (context < contexts->shorter || !is_given(chain, context)) {
            status = wgf_poll_at(chain->ctx, context);
            continue;
        }
        status = sum_probabilities(wgf_array_at(sums, context, 0), chain, context);
        for (wgf_letter letter = 0; status == WGF_OK && letter < contexts->letters; letter++) {
            wgf_id next = wgf_context_after(contexts, context, letter);
            if (is_possible(chain, context, letter)) {
                wgf_graph_add_arc(steps, letter, next);
                status = is_given(chain, next) ? WGF_OK : refuse_missing(chain, next);
            }
        }
    }
    return status;
}

static bool is_closed_class(const wgf_components *classes, slong number, const wgf_graph *steps)
{
    bool is_closed = classes->periods[number] > 0;
    for (slong i = classes->first[number]; is_closed && i < classes->first[number + 1]; i++) {
        wgf_id state = classes->states[i];
        for (slong arc = steps->first[state]; arc < steps->first[state + 1]; arc++) {
            is_closed &= classes->component_of[steps->arcs[arc].target] == number;
        }
    }
    return is_closed;
}

/* There is a stationary law for each closed class, and every row has a step, so there is one. */
static wgf_status find_closed_class(wgf_ids *states, const wgf_graph *steps,
                                    const given_chain *chain)
{
    wgf_components classes;
    wgf_status status = wgf_components_init(&classes, steps, chain->ctx);
    for (slong number = 0; status == WGF_OK && number < classes.count; number++) {
        const wgf_id *members = classes.states + classes.first[number];
        if (!is_closed_class(&classes, number, steps)) {
            status = wgf_poll_at(chain->ctx, number);
        } else if (states->length == 0) {
            wgf_ids_append(states, members, classes.first[number + 1] - classes.first[number]);
        } else {
            status = wgf_fail(chain->ctx, WGF_BAD_INPUT,
                              "the chain has no single stationary law, since neither of '%s' and "
                              "'%s' ever leads to the other" WGF_REMEDY GIVE_FIRST_LETTERS,
                              excerpt_of_context(chain, states->items[0]).text,
                              excerpt_of_context(chain, members[0]).text);
        }
    }
    wgf_components_clear(&classes);
    return status;
}

/* Sets the masses of the closed class to a multiple of its stationary law. */
static wgf_status weigh_class(wgf_array *masses, const wgf_ids *states, const wgf_array *sums,
                              const given_chain *chain)
{
    const wgf_contexts *contexts = chain->contexts;
    slong size = states->length;
    wgf_status status =
        wgf_check(chain->ctx, WGF_LIMIT_MEMORY, BYTES_AN_ENTRY * (double)size * (double)size,
                  "the stationary law", GIVE_FIRST_LETTERS);
    if (status != WGF_OK) {
        return status;
    }
    slong *places = WGF_NEW(slong, contexts->count);
    for (slong i = 0; i < size; i++) {
        places[states->items[i]] = i;
    }
    wgf_array *matrix = wgf_array_new(masses->ring, size, size);
    for (slong i = 0; status == WGF_OK && i < size * contexts->letters; i++) {
        slong context = states->items[i / contexts->letters];
        wgf_letter letter = (wgf_letter)(i % contexts->letters);
        if (is_possible(chain, context, letter)) {
            slong next = places[wgf_context_after(contexts, context, letter)];
            wgf_formula *entry = wgf_array_at(matrix, places[context], next);
            wgf_formula_set(entry, weight_at(chain, context, letter));
            status = wgf_formula_operate(entry, '/', sums->entries[context], chain->ctx);
        }
    }
    wgf_array *law = wgf_array_new(masses->ring, size, 1);
    status = status == WGF_OK ? wgf_stationary_vector(law, matrix, chain->ctx) : status;
    for (slong i = 0; status == WGF_OK && i < size; i++) {
        wgf_formula_set(wgf_array_at(masses, states->items[i], 0), law->entries[i]);
    }
    wgf_array_free(law);
    wgf_array_free(matrix);
    wgf_free(places);
    return status;
}

/* Sets the mass of each context: a multiple of the chance that a stationary text starts with it. */
static wgf_status find_masses(wgf_array *masses, const given_chain *chain)
{
    const wgf_contexts *contexts = chain->contexts;
    wgf_graph steps = wgf_graph_with_room(contexts->count, 0);
    wgf_ids states = {0};
    wgf_array *sums = wgf_array_new(masses->ring, contexts->count, 1);
    wgf_status status = list_steps(&steps, sums, chain);
    status = status == WGF_OK ? find_closed_class(&states, &steps, chain) : status;
    status = status == WGF_OK ? weigh_class(masses, &states, sums, chain) : status;
    for (slong context = contexts->count - 1; status == WGF_OK && context > 0; context--) {
        if (masses->entries[context] != NULL) {
            wgf_formula *prefix = wgf_array_at(masses, (context - 1) / contexts->letters, 0);
            status = wgf_formula_operate(prefix, '+', masses->entries[context], chain->ctx);
        }
    }
    if (status == WGF_PAST_LIMIT) {
        wgf_set_remedy(chain->ctx, "use fewer symbols, or " GIVE_FIRST_LETTERS);
    }
    wgf_array_free(sums);
    wgf_ids_clear(&states);
    wgf_graph_clear(&steps);
    return status;
}

/* After a short context u, the letter b has the chance mass(ub) / mass(u). */
static wgf_status set_stationary_row(const given_chain *chain, slong context,
                                     const wgf_array *masses)
{
    const wgf_formula *mass = masses->entries[context];
    wgf_status status = wgf_poll(chain->ctx);
    for (wgf_letter letter = 0; status == WGF_OK && mass != NULL && letter < chain->table->columns;
         letter++) {
        wgf_formula *weight = wgf_array_at(chain->table, context, letter);
        const wgf_formula *part =
            masses->entries[wgf_context_after(chain->contexts, context, letter)];
        if (part != NULL) {
            wgf_formula_set(weight, part);
            status = wgf_formula_operate(weight, '/', mass, chain->ctx);
        }
    }
    return status;
}

/* Fills the rows of each length that has none. */
static wgf_status start_stationary(const given_chain *chain)
{
    wgf_array *masses = NULL;
    wgf_status status = WGF_OK;
    for (slong first = 0, count = 1; status == WGF_OK && first < chain->contexts->shorter;
         first += count, count *= chain->contexts->letters) {
        bool is_empty = true;
        for (slong context = first; context < first + count; context++) {
            is_empty &= !is_given(chain, context);
        }
        if (is_empty && masses == NULL) {
            masses = wgf_array_new(chain->table->ring, chain->contexts->count, 1);
            status = find_masses(masses, chain);
        }
        for (slong i = 0; status == WGF_OK && is_empty && i < count; i++) {
            status = set_stationary_row(chain, first + i, masses);
        }
    }
    wgf_array_free(masses);
    return status;
}

/* Makes the first letters spell a context. */
static void start_with(const given_chain *chain, const wgf_letter *letters)
{
    slong context = 0;
    for (slong i = 0; i < chain->contexts->order; i++) {
        for (wgf_letter letter = 0; letter < chain->contexts->letters; letter++) {
            wgf_formula_set_si(wgf_array_at(chain->table, context, letter), letter == letters[i]);
        }
        context = wgf_context_after(chain->contexts, context, letters[i]);
    }
}

static wgf_status check_reached(const given_chain *chain)
{
    bool *reached = WGF_NEW(bool, chain->contexts->count);
    wgf_ids queue = {0};
    wgf_ids_push(&queue, 0);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < queue.length; i++) {
        wgf_id context = queue.items[i];
        for (wgf_letter letter = 0; letter < chain->contexts->letters; letter++) {
            wgf_id next = wgf_context_after(chain->contexts, context, letter);
            if (is_possible(chain, context, letter) && !reached[next]) {
                reached[next] = true;
                wgf_ids_push(&queue, next);
            }
        }
        status =
            is_given(chain, context) ? wgf_poll_at(chain->ctx, i) : refuse_missing(chain, context);
    }
    wgf_ids_clear(&queue);
    wgf_free(reached);
    return status;
}

wgf_status wgf_source_of_chain(wgf_source **source, wgf_array *table, const wgf_contexts *contexts,
                               const wgf_alphabet *alphabet, const wgf_ids *before,
                               wgf_context *ctx)
{
    const given_chain chain = {table, contexts, alphabet, ctx};
    wgf_source_origin origin = WGF_ORIGIN_STATIONARY;
    for (slong context = 0; context < contexts->shorter; context++) {
        origin = is_given(&chain, context) ? WGF_ORIGIN_WORDS : origin;
    }
    if (origin == WGF_ORIGIN_STATIONARY && before->length >= contexts->order) {
        origin = WGF_ORIGIN_CONTEXT;
        start_with(&chain, before->items + before->length - contexts->order);
    }
    /* Over one letter the order has no other bound, and each context is named by its word. */
    double name_bytes = (double)contexts->count * (double)contexts->order;
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_MEMORY, name_bytes, "the Markov model", "use a lower order");
    status = status == WGF_OK ? start_stationary(&chain) : status;
    status = status == WGF_OK ? check_reached(&chain) : status;
    if (status != WGF_OK) {
        return status;
    }
    wgf_source_builder builder;
    wgf_source_builder_init(&builder, alphabet, wgf_symbols_in_use(table), contexts->count,
                            contexts->count * contexts->letters);
    wgf_source *made = builder.source;
    made->origin = origin;
    made->order = contexts->order;
    made->labels = WGF_NEW(wgf_state_label, contexts->count);
    for (slong context = 0; status == WGF_OK && context < contexts->count; context++) {
        made->labels[context].name = wgf_context_word(contexts, alphabet, context);
        wgf_graph_add_state(&made->graph, 1);
        for (wgf_letter letter = 0; letter < contexts->letters; letter++) {
            wgf_arc arc = {letter, wgf_context_after(contexts, context, letter)};
            wgf_source_builder_add_formula(&builder, arc, weight_at(&chain, context, letter));
        }
        status = wgf_poll_at(ctx, context);
    }
    return wgf_source_builder_finish(source, &builder, status);
}
