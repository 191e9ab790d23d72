#include "gf/necklaces/periods.h"

#include <string.h>

#include "lib/algebra/checked.h"
#include "lib/model/source/weights.h"

/* Turns a condition on k times the counts into one on the counts. Without a modulus it is the bound
 * that is divided, since k may be as large as a word. */
static void divide_condition(wgf_condition *condition, slong k)
{
    slong modulus = condition->modulus;
    if (modulus != 0) {
        for (slong i = 0; i < condition->counts; i++) {
            slong factor = condition->factors[i] % modulus;
            condition->factors[i] = (slong)n_mulmod2((ulong)(factor + (factor < 0 ? modulus : 0)),
                                                     (ulong)(k % modulus), (ulong)modulus);
        }
        return;
    }
    slong remainder = condition->bound % k;
    condition->bound = condition->bound / k - (remainder < 0);
    if (remainder != 0) {
        /* No multiple of k equals the old bound, and k times the new one is below it. */
        condition->relation &= ~(unsigned)WGF_EQUAL;
        condition->relation |= condition->relation & WGF_BELOW ? WGF_EQUAL : 0;
    }
}

/* The source's own ring lacks a symbolic size if no weight depends on it. */
static wgf_ring *symbols_with_size(const wgf_source *source)
{
    wgf_ring *size = wgf_alphabet_symbols(source->alphabet);
    if (size->count == 0 || wgf_ring_find(source->symbols, size->variables[0].name) >= 0) {
        wgf_ring_release(size);
        return wgf_ring_share(source->symbols);
    }
    for (slong v = 0; v < source->symbols->count; v++) {
        wgf_ring_add(size, source->symbols->variables[v].name, WGF_ROLE_SYMBOL, NULL);
    }
    return size;
}

static wgf_array *single_letter_weights(const wgf_source *source)
{
    wgf_ring *ring = symbols_with_size(source);
    wgf_array *weights = wgf_alphabet_multiplicities(source->alphabet, ring);
    for (wgf_letter letter = 0; letter < source->alphabet->size; letter++) {
        wgf_formula *all = wgf_source_formula(source, wgf_source_weight(source, 0, letter), ring);
        if (!wgf_formula_is_zero(weights->entries[letter])) {
            wgf_formula_div(weights->entries[letter], all, weights->entries[letter]);
        }
        wgf_formula_free(all);
    }
    wgf_ring_release(ring);
    return weights;
}

wgf_source *wgf_source_of_single_letters(const wgf_source *source)
{
    wgf_array *weights = single_letter_weights(source);
    wgf_ring *symbols = wgf_ring_share(weights->ring);
    wgf_source *letters = wgf_source_of_letters(source->alphabet, weights);
    wgf_ring_release(letters->symbols);
    letters->symbols = symbols;
    return letters;
}

static wgf_status raise_weights(wgf_source **raised, const wgf_source *source, slong power,
                                wgf_context *ctx)
{
    wgf_array *weights = single_letter_weights(source);
    wgf_array *multiplicities = wgf_alphabet_multiplicities(source->alphabet, weights->ring);
    fmpz_t exponent;
    fmpz_init_set_si(exponent, power);
    wgf_status status = WGF_OK;
    for (slong letter = 0; letter < weights->rows && status == WGF_OK; letter++) {
        wgf_formula *weight = weights->entries[letter];
        status = wgf_formula_raise(weight, exponent, ctx);
        if (status == WGF_OK) {
            status = wgf_formula_operate(weight, '*', multiplicities->entries[letter], ctx);
        }
    }
    fmpz_clear(exponent);
    wgf_array_free(multiplicities);
    if (status != WGF_OK) {
        wgf_array_free(weights);
        return status;
    }
    *raised = wgf_source_of_letters(source->alphabet, weights);
    return WGF_OK;
}

wgf_status wgf_periods_init(wgf_periods *periods, const wgf_query *query, slong power,
                            wgf_context *ctx)
{
    wgf_query *made = wgf_query_copy(query);
    *periods = (wgf_periods){made, .stretch = power};
    made->counting &= ~(wgf_counting)WGF_UP_TO_SYMMETRY;
    /* One clump that goes all the way round u is one clump of u^k, so these are not multiplied. */
    if (wgf_traits_of(query).clumps) {
        made->repeats = power;
        periods->stretch = 1;
    }
    for (slong i = 0; i < made->condition_count; i++) {
        divide_condition(&made->conditions[i], periods->stretch);
    }
    if (power == 1 || query->source->counting) {
        return WGF_OK;
    }
    wgf_status status = raise_weights(&periods->source, query->source, power, ctx);
    made->source = periods->source;
    return status;
}

void wgf_periods_clear(wgf_periods *periods)
{
    wgf_query_free(periods->query);
    wgf_source_free(periods->source);
    *periods = (wgf_periods){0};
}

static void append_number(wgf_ids *key, slong number)
{
    wgf_id halves[sizeof number / sizeof(wgf_id)];
    memcpy(halves, &number, sizeof number);
    wgf_ids_append(key, halves, WGF_LENGTH(halves));
}

void wgf_periods_key(wgf_ids *key, const wgf_periods *periods, slong power)
{
    const wgf_query *query = periods->query;
    append_number(key, periods->source != NULL || periods->stretch != power ? power : 0);
    for (slong i = 0; i < query->condition_count; i++) {
        const wgf_condition *condition = &query->conditions[i];
        append_number(key, condition->bound);
        append_number(key, condition->relation);
        append_number(key, condition->modulus != 0 ? power % condition->modulus : 0);
    }
}
