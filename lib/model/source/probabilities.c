/* Reading a source's weights as probabilities. */
#include "lib/model/source/weights.h"

#include "lib/algebra/expression.h"

enum {
    TOLERANCE_INVERSE = 50 /* 2 %, enough for frequencies that were rounded to two places */
};

static bool is_near_one(const wgf_formula *sum)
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

static wgf_status check_sum(const wgf_formula *sum, bool is_symbolic, wgf_context *ctx)
{
    if (wgf_formula_is_one(sum)) {
        return WGF_OK;
    }
    wgf_excerpt shown = wgf_formula_excerpt(sum);
    if (!is_symbolic && is_near_one(sum)) {
        wgf_note(ctx, "the probabilities sum to %s, and are rescaled to sum to 1", shown.text);
        return WGF_OK;
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "the weights sum to %s, but this question needs probabilities" WGF_REMEDY
                    "make them sum to 1, as in %s",
                    shown.text, is_symbolic ? "a=p,b=1-p" : "a=1/3,b=2/3");
}

wgf_status wgf_source_probabilities(wgf_source **result, const wgf_source *source, wgf_context *ctx)
{
    if (!wgf_source_is_independent(source)) {
        /* Its rows sum to 1 already. The count of references is no part of its value. */
        *result = (wgf_source *)source;
        atomic_fetch_add(&(*result)->references, 1);
        return WGF_OK;
    }
    const wgf_alphabet *alphabet = source->alphabet;
    wgf_array *weights = wgf_array_new(source->symbols, alphabet->size, 1);
    wgf_status status = WGF_OK;
    for (wgf_letter letter = 0; status == WGF_OK && letter < alphabet->size; letter++) {
        weights->entries[letter] =
            wgf_source_formula(source, wgf_source_weight(source, 0, letter), source->symbols);
        if (wgf_is_negative_number(weights->entries[letter])) {
            status = wgf_fail(ctx, WGF_BAD_INPUT,
                              "the weight of %s is negative, but this question needs "
                              "probabilities" WGF_REMEDY "give weights from 0 to 1",
                              wgf_alphabet_letter(alphabet, letter));
        }
    }
    wgf_formula *sum = wgf_formula_new(source->symbols);
    status = status == WGF_OK ? wgf_add_list(sum, weights, ctx) : status;
    if (status == WGF_OK && !source->counting) {
        status = check_sum(sum, source->formulas != NULL, ctx);
    }
    if (status == WGF_OK) {
        /* Dividing by 1 would cost a gcd, which is long for large symbolic weights. */
        for (wgf_letter letter = 0; letter < alphabet->size && !wgf_formula_is_one(sum); letter++) {
            wgf_formula_div(weights->entries[letter], weights->entries[letter], sum);
        }
        *result = wgf_source_of_letters(alphabet, weights);
    } else {
        wgf_array_free(weights);
    }
    wgf_formula_free(sum);
    return status;
}
