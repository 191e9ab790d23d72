/* Counting p-canonical strings. Those with exactly k letters number S(n, k), a Stirling number of
 * the second kind (Theorem 2.1), and those with any number of letters a Bell number. */
#include <math.h>

#include <flint/arith.h>

#include "lib/algebra/detached.h"
#include "lib/words/cost.h"
#include "lib/words/distinct/distinct_internal.h"

enum {
    LONG_STRINGS = 2000 /* from here on such a number may take FLINT milliseconds */
};

/* The lesser of two bounds: K^n, and n^2 ways to place each letter that is not new. */
double wgf_pattern_count_bits(wgf_strings strings)
{
    double length = (double)strings.length;
    double repeats = (double)(strings.length - strings.least);
    return 1 + fmin(length * log2((double)strings.most), 2 * repeats * log2(length));
}

wgf_status wgf_stirling_row(fmpz *counts, slong length, slong most, wgf_context *ctx)
{
    most = FLINT_MIN(most, length);
    double bits = (double)length * log2((double)most + 1);
    double work = (double)most * ((double)most * wgf_addition_work(bits) + wgf_product_work(bits));
    wgf_status status = wgf_check_cost(
        (wgf_cost){bits, 4 * (double)most + 8, work}, "this row of Stirling numbers",
        "ask for shorter strings, or for one number with " WGF_OPTION("exact-letters"), ctx);
    if (status == WGF_OK) {
        arith_stirling_number_2_vec(counts, (ulong)length, most + 1);
    }
    return status;
}

/* Adds `sign` times the count with at most K letters. That is the sum over i of
 * C(K, i) D(K - i) i^n / K!, where D counts derangements, so no row of Stirling numbers is held. */
static wgf_status add_up_to(fmpz_t sum, slong length, slong most, int sign, wgf_context *ctx)
{
    fmpz_t total;
    fmpz_t binomial;
    fmpz_t derangements;
    fmpz_t term;
    fmpz_init(total);
    fmpz_init_set_ui(binomial, 1);
    fmpz_init_set_ui(derangements, 1);
    fmpz_init(term);
    wgf_status status = WGF_OK;
    for (slong unused = 0; unused < most && status == WGF_OK; unused++) {
        fmpz_set_si(term, most - unused);
        status = wgf_raise_detached(term, length, ctx);
        fmpz_mul(term, term, binomial);
        fmpz_addmul(total, term, derangements);
        fmpz_mul_si(binomial, binomial, most - unused);
        fmpz_divexact_si(binomial, binomial, unused + 1);
        fmpz_mul_si(derangements, derangements, unused + 1);
        fmpz_add_si(derangements, derangements, unused % 2 == 0 ? -1 : 1);
        if (status == WGF_OK) {
            status = wgf_progress(ctx, "counting", (double)unused, (double)most);
        }
    }
    if (status == WGF_OK) {
        fmpz_fac_ui(term, (ulong)most);
        fmpz_divexact(total, total, term);
        fmpz_addmul_si(sum, total, sign);
    }
    fmpz_clear(total);
    fmpz_clear(binomial);
    fmpz_clear(derangements);
    fmpz_clear(term);
    return status;
}

static void bell_number(wgf_operands *operands)
{
    arith_bell_number(operands->integer, (ulong)operands->n);
}

static void stirling_number(wgf_operands *operands)
{
    arith_stirling_number_2(operands->integer, (ulong)operands->n, fmpz_get_ui(operands->integer));
}

wgf_status wgf_count_patterns(fmpz_t count, wgf_strings strings, wgf_context *ctx)
{
    if (strings.most == 1 || strings.least == strings.length) {
        fmpz_one(count);
        return WGF_OK;
    }
    bool is_stirling = strings.least == strings.most;
    bool is_bell = strings.least == 1 && strings.most == strings.length;
    double bits = is_stirling ? wgf_pattern_count_bits(strings)
                              : (double)strings.length * log2((double)strings.most);
    /* FLINT works modulo primes where there are many letters. */
    double term = is_stirling || is_bell ? fmin(bits / 3, wgf_product_work(bits))
                                         : 2 * wgf_product_work(bits);
    wgf_cost cost = {bits, 12, (double)strings.most * term + 10 * wgf_product_work(bits)};
    wgf_status status = wgf_check_cost(cost, "counting these patterns",
                                       "ask for shorter strings or fewer letters", ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (is_stirling || is_bell) {
        wgf_operands operands = {.n = strings.length};
        fmpz_set_si(operands.integer, strings.most);
        status = wgf_operate(is_bell ? bell_number : stirling_number, &operands,
                             strings.length > LONG_STRINGS, ctx);
        fmpz_swap(count, operands.integer);
        wgf_operands_clear(&operands);
        return status;
    }
    fmpz_zero(count);
    status = add_up_to(count, strings.length, strings.most, 1, ctx);
    return status == WGF_OK ? add_up_to(count, strings.length, strings.least - 1, -1, ctx) : status;
}
