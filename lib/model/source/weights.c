#include "lib/model/source/weights.h"

#include <stdlib.h>

#include "lib/algebra/detached.h"
#include "lib/algebra/expression.h"

static wgf_source *allocate_source(const wgf_alphabet *alphabet, slong histories, slong arcs,
                                   wgf_ring *symbols)
{
    wgf_source *source = WGF_NEW(wgf_source, 1);
    *source = (wgf_source){.alphabet = alphabet,
                           .histories = histories,
                           .graph = wgf_graph_with_room(histories, arcs),
                           .weight_of = WGF_NEW(wgf_id, arcs),
                           .symbols = symbols,
                           .references = 1};
    return source;
}

void wgf_source_builder_init(wgf_source_builder *builder, const wgf_alphabet *alphabet,
                             slong histories, slong arcs)
{
    *builder =
        (wgf_source_builder){.source = allocate_source(alphabet, histories, arcs, wgf_ring_new())};
    WGF_RESERVE(fmpq, builder->source->numbers, builder->capacity, 1);
}

/* The signed size and then the digits in base 2^32, so that no key is a prefix of another. */
static void append_integer(wgf_ids *key, const fmpz_t integer)
{
    slong size = (slong)fmpz_size(integer);
    wgf_ids_push(key, (wgf_id)(size * fmpz_sgn(integer)));
    for (slong i = 0; i < size; i++) {
        ulong limb = COEFF_IS_MPZ(*integer) ? mpz_getlimbn(COEFF_TO_PTR(*integer), i)
                                            : (ulong)FLINT_ABS(*integer);
        wgf_ids_push(key, (wgf_id)(uint32_t)limb);
        wgf_ids_push(key, (wgf_id)(uint32_t)(limb >> 32));
    }
}

void wgf_source_builder_add(wgf_source_builder *builder, wgf_arc arc, const fmpq_t weight)
{
    wgf_source *source = builder->source;
    wgf_id index = WGF_NONE;
    if (!fmpq_is_zero(weight)) {
        builder->key.length = 0;
        append_integer(&builder->key, fmpq_numref(weight));
        append_integer(&builder->key, fmpq_denref(weight));
        index = wgf_intern(&builder->seen, builder->key.items, builder->key.length);
    }
    if (index == source->weight_count) {
        WGF_RESERVE(fmpq, source->numbers, builder->capacity, ++source->weight_count);
        fmpq_init(source->numbers + index);
        fmpq_set(source->numbers + index, weight);
    }
    source->weight_of[wgf_graph_arc_count(&source->graph)] = index;
    wgf_graph_add_arc(&source->graph, arc.label, arc.target);
}

wgf_source *wgf_source_builder_finish(wgf_source_builder *builder)
{
    wgf_interner_clear(&builder->seen);
    wgf_ids_clear(&builder->key);
    return builder->source;
}

typedef struct {
    const wgf_formula *weight;
    wgf_letter letter;
} weighted_letter;

static int compare_letters(const void *first, const void *second)
{
    const weighted_letter *left = first;
    const weighted_letter *right = second;
    int order = wgf_formula_compare(left->weight, right->weight);
    return order != 0 ? order : left->letter - right->letter;
}

/* Sets `weight_of`, numbering the distinct weights other than 0 by their first letters, and moves
 * those weights to the front of the list. */
static void number_weights(wgf_source *source, wgf_array *weights)
{
    weighted_letter *sorted = WGF_NEW(weighted_letter, weights->rows);
    for (wgf_letter letter = 0; letter < weights->rows; letter++) {
        sorted[letter] = (weighted_letter){wgf_array_at(weights, letter, 0), letter};
    }
    qsort(sorted, (size_t)weights->rows, sizeof *sorted, compare_letters);
    wgf_id *index = source->weight_of; /* at first, the first letter with the same weight */
    for (slong i = 0; i < weights->rows; i++) {
        bool repeats = i > 0 && wgf_formula_equal(sorted[i - 1].weight, sorted[i].weight);
        index[sorted[i].letter] = repeats ? index[sorted[i - 1].letter] : sorted[i].letter;
    }
    wgf_free(sorted);
    for (wgf_letter letter = 0; letter < weights->rows; letter++) {
        if (index[letter] < letter) {
            index[letter] = index[index[letter]];
        } else if (wgf_formula_is_zero(weights->entries[letter])) {
            index[letter] = WGF_NONE;
        } else {
            index[letter] = (wgf_id)source->weight_count++;
            wgf_formula_swap(weights->entries[index[letter]], weights->entries[letter]);
        }
    }
}

wgf_source *wgf_source_of_letters(const wgf_alphabet *alphabet, wgf_array *weights)
{
    bool symbolic = false;
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        symbolic |= !wgf_formula_is_number(wgf_array_at(weights, letter, 0));
    }
    wgf_ring *symbols = symbolic ? wgf_ring_share(weights->ring) : wgf_ring_new();
    wgf_source *source = allocate_source(alphabet, 1, alphabet->size, symbols);
    wgf_graph_add_state(&source->graph, 1);
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        wgf_graph_add_arc(&source->graph, letter, 0);
    }
    number_weights(source, weights);
    source->formulas = symbolic ? wgf_array_new(symbols, source->weight_count, 1) : NULL;
    source->numbers = symbolic ? NULL : WGF_NEW(fmpq, source->weight_count);
    for (slong i = 0; i < source->weight_count; i++) {
        if (symbolic) {
            wgf_formula_swap(wgf_array_at(source->formulas, i, 0), weights->entries[i]);
        } else {
            wgf_formula_get_fmpq(source->numbers + i, weights->entries[i]);
        }
    }
    wgf_array_free(weights);
    return source;
}

static bool has_symbolic_size(const wgf_alphabet *alphabet)
{
    return alphabet->full_size != NULL && wgf_name_length(alphabet->full_size) > 0;
}

wgf_ring *wgf_alphabet_symbols(const wgf_alphabet *alphabet)
{
    wgf_ring *ring = wgf_ring_new();
    if (has_symbolic_size(alphabet)) {
        wgf_ring_add(ring, alphabet->full_size, WGF_ROLE_SYMBOL, NULL);
    }
    return ring;
}

wgf_array *wgf_alphabet_multiplicities(const wgf_alphabet *alphabet, const wgf_ring *ring)
{
    wgf_array *list = wgf_array_new(ring, alphabet->size, 1);
    for (slong letter = 0; letter < alphabet->size; letter++) {
        wgf_formula_set_si(wgf_array_at(list, letter, 0), 1);
    }
    if (alphabet->rest == WGF_NONE) {
        return list;
    }
    fmpz_mpoly_struct *rest = list->entries[alphabet->rest]->numerator;
    if (has_symbolic_size(alphabet)) {
        fmpz_mpoly_gen(rest, wgf_ring_find(ring, alphabet->full_size), ring->ctx);
    } else {
        fmpz_set_str(rest->coeffs, alphabet->full_size, 10);
    }
    fmpz_mpoly_sub_si(rest, rest, alphabet->size - 1, ring->ctx);
    return list;
}

wgf_status wgf_add_list(wgf_formula *sum, const wgf_array *list, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < list->rows; i++) {
        const wgf_formula *entry = list->entries[i];
        if (entry != NULL) {
            status = wgf_formula_apply(wgf_formula_add, sum, entry,
                                       wgf_formulas_are_large(sum, entry), ctx);
        }
    }
    return status;
}

bool wgf_is_negative_number(const wgf_formula *weight)
{
    return wgf_formula_is_number(weight) && !wgf_formula_is_zero(weight) &&
           fmpz_sgn(weight->numerator->coeffs) < 0;
}
