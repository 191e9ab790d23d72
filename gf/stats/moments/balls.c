/* Moments as balls: by rounding exact values where those are short, else from overlaps under a
 * Markov source where that method applies, else from the probability generating function. */
#include "gf/stats/moments/methods.h"
#include "gf/stats/tails/cumulants.h"
#include "gf/stats/tails/digits.h"

enum {
    BALL_BYTES = 500, /* with its text, besides the digits */
    BYTES_A_DIGIT = 3,
    GUARD_BITS = 64
};

static wgf_status round_exact(wgf_moments *result, const wgf_query *query, slong digits,
                              wgf_context *ctx)
{
    wgf_moments *exact = NULL;
    wgf_status status = wgf_moments_at(&exact, query, result->length, result->orders, ctx);
    fmpq_t value;
    fmpq_init(value);
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS && status == WGF_OK; kind++) {
        const wgf_array *values = wgf_moments_get(exact, kind, WGF_PART_VALUE);
        for (slong i = 0; i < wgf_moments_entries(result, kind) && status == WGF_OK; i++) {
            wgf_formula_get_fmpq(value, values->entries[i]);
            arb_set_fmpq(result->balls[kind] + i, value, wgf_bits_of_digits(digits) + GUARD_BITS);
            status = wgf_poll(ctx);
        }
    }
    fmpq_clear(value);
    wgf_moments_free(exact);
    return status;
}

static wgf_status fill(wgf_moments *result, const wgf_query *query, slong digits, wgf_context *ctx)
{
    double entries = (double)result->rows * ((double)result->rows + (double)result->orders);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_MEMORY, entries * (BALL_BYTES + BYTES_A_DIGIT * (double)digits),
                  "the covariance matrix", "give fewer patterns at a time");
    if (status != WGF_OK) {
        return status;
    }
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        slong count = wgf_moments_entries(result, kind);
        result->balls[kind] = count > 0 ? _arb_vec_init(count) : NULL;
    }
    /* Unless counts are m-dependent, exact values have digits for every letter of the text; but
     * under conditions on counts there is no other method. */
    if (wgf_is_m_dependent(query) || wgf_query_has_conditions(query)) {
        return round_exact(result, query, digits, ctx);
    }
    arb_ptr mean = result->balls[WGF_MOMENT_MEAN];
    arb_ptr covariance = result->balls[WGF_MOMENT_COVARIANCE];
    if (result->orders == 0) {
        status = wgf_markov_moments(mean, covariance, query, result->length, digits, ctx);
        if (status != WGF_PAST_LIMIT && status != WGF_BAD_INPUT) {
            return status;
        }
    }
    return wgf_tail_moments(mean, covariance, result->balls[WGF_MOMENT_CUMULANTS], query,
                            result->length, result->orders, digits, ctx);
}

wgf_status wgf_moments_of_balls(wgf_moments **moments, const wgf_query *query, slong length,
                                slong cumulants, slong digits, wgf_context *ctx)
{
    if (query->source->symbols->count > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "formulas in symbols have no digits" WGF_REMEDY "drop %s, or give numbers",
                        WGF_OPTION("digits"));
    }
    wgf_status status = wgf_moments_check_request(query, length, cumulants, ctx);
    status = status == WGF_OK ? wgf_check_tail_digits(digits, ctx) : status;
    if (status != WGF_OK) {
        return status;
    }
    wgf_moments *result = wgf_moments_empty(query, length, cumulants);
    status = fill(result, query, digits, ctx);
    if (status == WGF_OK) {
        *moments = result;
    } else {
        wgf_moments_free(result);
    }
    return status;
}
