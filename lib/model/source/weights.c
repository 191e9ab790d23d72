#include "lib/model/source/weights.h"

#include "lib/algebra/expression.h"

enum {
    TOLERANCE_INVERSE = 50
};

void wgf_source_builder_init(wgf_source_builder *builder, const wgf_alphabet *alphabet,
                             const wgf_ring *symbols, slong histories, slong arcs)
{
    wgf_source *source = WGF_NEW(wgf_source, 1);
    *source = (wgf_source){.references = 1,
                           .alphabet = alphabet,
                           .deterministic = true,
                           .period = 1,
                           .entries = WGF_NEW(wgf_id, 1),
                           .histories = histories,
                           .graph = wgf_graph_with_room(histories, arcs),
                           .weight_of = WGF_NEW(wgf_id, arcs),
                           .symbols = symbols != NULL ? wgf_ring_share(symbols) : wgf_ring_new()};
    *builder = (wgf_source_builder){.source = source};
    if (symbols == NULL) {
        WGF_RESERVE(fmpq, source->numbers, builder->capacity, 1);
    }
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

static void append_polynomial(wgf_ids *key, const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    slong *exponents = WGF_NEW(slong, ring->count);
    wgf_ids_push(key, (wgf_id)polynomial->length);
    for (slong term = 0; term < polynomial->length; term++) {
        append_integer(key, polynomial->coeffs + term);
        fmpz_mpoly_get_term_exp_si(exponents, polynomial, term, ring->ctx);
        for (slong i = 0; i < ring->count; i++) {
            wgf_ids_push(key, (wgf_id)(uint32_t)exponents[i]);
            wgf_ids_push(key, (wgf_id)(exponents[i] >> 32));
        }
    }
    wgf_free(exponents);
}

/* Adds an arc whose weight has the builder's key, or is 0 if that is empty. Returns whether the
 * weight is new, and so is to be stored as the last. */
static bool add_arc(wgf_source_builder *builder, wgf_arc arc)
{
    wgf_source *source = builder->source;
    wgf_ids *key = &builder->key;
    wgf_id index = key->length > 0 ? wgf_intern(&builder->seen, key->items, key->length) : WGF_NONE;
    key->length = 0;
    source->weight_of[wgf_graph_arc_count(&source->graph)] = index;
    wgf_graph_add_arc(&source->graph, arc.label, arc.target);
    bool is_new = index == source->weight_count;
    source->weight_count += is_new;
    return is_new;
}

void wgf_source_builder_add(wgf_source_builder *builder, wgf_arc arc, const fmpq_t weight)
{
    wgf_source *source = builder->source;
    if (!fmpq_is_zero(weight)) {
        append_integer(&builder->key, fmpq_numref(weight));
        append_integer(&builder->key, fmpq_denref(weight));
    }
    if (add_arc(builder, arc)) {
        WGF_RESERVE(fmpq, source->numbers, builder->capacity, source->weight_count);
        fmpq_init(source->numbers + source->weight_count - 1);
        fmpq_set(source->numbers + source->weight_count - 1, weight);
    }
}

void wgf_source_builder_add_formula(wgf_source_builder *builder, wgf_arc arc,
                                    const wgf_formula *weight)
{
    const wgf_source *source = builder->source;
    if (weight == NULL || wgf_formula_is_zero(weight)) {
        add_arc(builder, arc);
    } else if (source->numbers != NULL) {
        fmpq_t number;
        fmpq_init(number);
        wgf_formula_get_fmpq(number, weight);
        wgf_source_builder_add(builder, arc, number);
        fmpq_clear(number);
    } else {
        append_polynomial(&builder->key, weight->numerator, weight->ring);
        append_polynomial(&builder->key, weight->denominator, weight->ring);
        if (add_arc(builder, arc)) {
            WGF_RESERVE(wgf_formula *, builder->formulas, builder->capacity, source->weight_count);
            builder->formulas[source->weight_count - 1] =
                wgf_formula_convert(weight, source->symbols);
        }
    }
}

wgf_status wgf_source_builder_finish(wgf_source **source, wgf_source_builder *builder,
                                     wgf_status status)
{
    wgf_source *made = builder->source;
    if (made->numbers == NULL) {
        made->formulas = wgf_array_new(made->symbols, made->weight_count, 1);
        for (slong i = 0; i < made->weight_count; i++) {
            made->formulas->entries[i] = builder->formulas[i];
        }
    }
    wgf_free((void *)builder->formulas);
    wgf_interner_clear(&builder->seen);
    wgf_ids_clear(&builder->key);
    if (status == WGF_OK) {
        *source = made;
    } else {
        wgf_source_free(made);
    }
    return status;
}

const wgf_ring *wgf_symbols_in_use(const wgf_array *list)
{
    for (slong i = 0; i < list->rows * list->columns; i++) {
        if (list->entries[i] != NULL && !wgf_formula_is_number(list->entries[i])) {
            return list->ring;
        }
    }
    return NULL;
}

wgf_source *wgf_source_of_letters(const wgf_alphabet *alphabet, wgf_array *weights)
{
    wgf_source_builder builder;
    wgf_source_builder_init(&builder, alphabet, wgf_symbols_in_use(weights), 1, alphabet->size);
    wgf_graph_add_state(&builder.source->graph, 1);
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        wgf_source_builder_add_formula(&builder, (wgf_arc){letter, 0}, weights->entries[letter]);
    }
    wgf_array_free(weights);
    wgf_source *source = NULL;
    wgf_source_builder_finish(&source, &builder, WGF_OK);
    return source;
}

bool wgf_is_rounded_one(const wgf_formula *sum)
{
    fmpq_t error;
    fmpq_init(error);
    bool is_near = wgf_formula_get_fmpq(error, sum);
    fmpq_sub_si(error, error, 1);
    fmpq_abs(error, error);
    fmpq_mul_si(error, error, TOLERANCE_INVERSE);
    is_near &= fmpq_cmp_ui(error, 1) <= 0;
    fmpq_clear(error);
    return is_near;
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

wgf_source *wgf_source_counting(const wgf_alphabet *alphabet)
{
    wgf_ring *ring = wgf_alphabet_symbols(alphabet);
    wgf_source *source =
        wgf_source_of_letters(alphabet, wgf_alphabet_multiplicities(alphabet, ring));
    source->counting = true;
    wgf_ring_release(ring);
    return source;
}

bool wgf_is_negative_number(const wgf_formula *weight)
{
    return wgf_formula_is_number(weight) && !wgf_formula_is_zero(weight) &&
           fmpz_sgn(weight->numerator->coeffs) < 0;
}
