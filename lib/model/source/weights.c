#include "lib/model/source/weights.h"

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
    if (size == 0) {
        return;
    }
    fmpz_t magnitude;
    fmpz_init(magnitude);
    fmpz_abs(magnitude, integer);
    ulong *limbs = WGF_NEW(ulong, size);
    fmpz_get_ui_array(limbs, size, magnitude);
    for (slong i = 0; i < size; i++) {
        wgf_ids_push(key, (wgf_id)(uint32_t)limbs[i]);
        wgf_ids_push(key, (wgf_id)(uint32_t)((uint64_t)limbs[i] >> 32));
    }
    wgf_free(limbs);
    fmpz_clear(magnitude);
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

/* NULL if a weight is not a number. */
static wgf_source *source_of_numbers(const wgf_alphabet *alphabet, wgf_array *weights)
{
    wgf_source_builder builder;
    wgf_source_builder_init(&builder, alphabet, 1, alphabet->size);
    wgf_graph_add_state(&builder.source->graph, 1);
    fmpq_t number;
    fmpq_init(number);
    wgf_letter letter = 0;
    while (letter < alphabet->size &&
           wgf_formula_get_fmpq(number, wgf_array_at(weights, letter, 0))) {
        wgf_source_builder_add(&builder, (wgf_arc){letter++, 0}, number);
    }
    fmpq_clear(number);
    wgf_source *source = wgf_source_builder_finish(&builder);
    if (letter < alphabet->size) {
        wgf_source_free(source);
        return NULL;
    }
    return source;
}

static wgf_source *source_of_formulas(const wgf_alphabet *alphabet, wgf_array *weights)
{
    wgf_source *source =
        allocate_source(alphabet, 1, alphabet->size, wgf_ring_share(weights->ring));
    wgf_graph_add_state(&source->graph, 1);
    wgf_ids firsts = {0}; /* for each weight, the first letter that has it */
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        const wgf_formula *weight = wgf_array_at(weights, letter, 0);
        wgf_id index = 0;
        while (index < firsts.length &&
               !wgf_formula_equal(weight, weights->entries[firsts.items[index]])) {
            index++;
        }
        wgf_graph_add_arc(&source->graph, letter, 0);
        source->weight_of[letter] = wgf_formula_is_zero(weight) ? WGF_NONE : index;
        if (source->weight_of[letter] == firsts.length) {
            wgf_ids_push(&firsts, letter);
        }
    }
    source->weight_count = firsts.length;
    source->formulas = wgf_array_new(weights->ring, firsts.length, 1);
    for (slong i = 0; i < firsts.length; i++) {
        wgf_formula_set(wgf_array_at(source->formulas, i, 0), weights->entries[firsts.items[i]]);
    }
    wgf_ids_clear(&firsts);
    return source;
}

wgf_source *wgf_source_of_letters(const wgf_alphabet *alphabet, wgf_array *weights)
{
    wgf_source *source = source_of_numbers(alphabet, weights);
    if (source == NULL) {
        source = source_of_formulas(alphabet, weights);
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

wgf_formula *wgf_sum_of_list(const wgf_array *list)
{
    wgf_formula *sum = wgf_formula_new(list->ring);
    for (slong i = 0; i < list->rows; i++) {
        if (list->entries[i] != NULL) {
            wgf_formula_add(sum, sum, list->entries[i]);
        }
    }
    return sum;
}
