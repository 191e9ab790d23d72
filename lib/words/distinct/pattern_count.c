/* Counting p-canonical strings. Those with exactly k letters number S(n, k), a Stirling number of
 * the second kind (Theorem 2.1). So those with from L to K letters number
 *
 *     the sum over i from 1 to K of i^n / i! times the sum over j from L - i to K - i of (-1)^j /
 * j!,
 *
 * for j >= 0. It is taken over the integers for few letters, and else modulo primes. FLINT does the
 * same for Bell and Stirling numbers, but in one call that can take minutes. */
#include <flint/arith.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include "lib/algebra/detached.h"
#include "lib/base/memory.h"
#include "lib/base/parallel.h"
#include "lib/words/cost.h"
#include "lib/words/distinct/distinct_internal.h"

enum {
    LONG_STRINGS = 10000, /* from here on a Stirling number may take FLINT milliseconds */
    FEW_LETTERS = 700,   /* up to which, in long strings, the integers were measured to be faster */
    NEAR_DIAGONAL = 140, /* FLINT was measured to be faster for S(n, k) if n - k < n / 140 */
    PRIME_BITS = 63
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

/* Sets c[i] to K! times the factor of i^n in the sum, and c[0] to K!. */
static void find_coefficients(fmpz *c, wgf_strings strings)
{
    fmpz *ratios = _fmpz_vec_init(strings.most + 1); /* K! / j! */
    fmpz_one(ratios + strings.most);
    for (slong j = strings.most; j > 0; j--) {
        fmpz_mul_si(ratios + j - 1, ratios + j, j);
    }
    for (slong i = 1; i <= strings.most; i++) {
        for (slong j = FLINT_MAX(strings.least - i, 0); j <= strings.most - i; j++) {
            (j % 2 == 0 ? fmpz_add : fmpz_sub)(c + i, c + i, ratios + j);
        }
        fmpz_mul(c + i, c + i, ratios + i);
        fmpz_divexact(c + i, c + i, ratios);
    }
    fmpz_set(c, ratios);
    _fmpz_vec_clear(ratios, strings.most + 1);
}

/* Only odd numbers are raised to the power n, as (2 i)^n is a shift of i^n. */
static wgf_status sum_over_integers(fmpz_t count, wgf_strings strings, wgf_context *ctx)
{
    fmpz *c = _fmpz_vec_init(strings.most + 1);
    find_coefficients(c, strings);
    fmpz_t power;
    fmpz_t term;
    fmpz_init(power);
    fmpz_init(term);
    fmpz_zero(count);
    wgf_status status = WGF_OK;
    for (slong odd = 1; odd <= strings.most && status == WGF_OK; odd += 2) {
        fmpz_set_si(power, odd);
        fmpz_pow_ui(power, power, (ulong)strings.length);
        for (slong i = odd, shift = 0; i <= strings.most; i *= 2, shift += strings.length) {
            fmpz_mul(term, power, c + i);
            fmpz_mul_2exp(term, term, (ulong)shift);
            fmpz_add(count, count, term);
        }
        status = wgf_progress(ctx, "counting", (double)odd, (double)strings.most);
    }
    if (status == WGF_OK) {
        fmpz_divexact(count, count, c);
    }
    fmpz_clear(power);
    fmpz_clear(term);
    _fmpz_vec_clear(c, strings.most + 1);
    return status;
}

typedef struct {
    wgf_strings strings;
    uint32_t *factors; /* two proper factors of each number up to K, or two zeros */
    ulong *primes;
    ulong *residues;
} pattern_count_job;

/* Montgomery's product a b / 2^64, where `inverse` times the modulus is 1 modulo 2^64. With
 * nmod_mul in its place the count takes half as long again. */
static inline ulong times(ulong a, ulong b, nmod_t mod, ulong inverse)
{
    ulong high = 0;
    ulong low = 0;
    ulong excess = 0;
    umul_ppmm(high, low, a, b);
    umul_ppmm(excess, low, low * inverse, mod.n);
    return nmod_sub(high, excess, mod);
}

/* With tails[m] the sum of (-1)^j K! / j! for j from m to K, Horner's rule gives K!^2 times the
 * count. Every residue is held multiplied by 2^64, which is `one`. */
static wgf_status sum_modulo_prime(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    pattern_count_job *job = data;
    wgf_strings strings = job->strings;
    nmod_t mod;
    nmod_init(&mod, job->primes[index]);
    ulong inverse = mod.n;
    while (inverse * mod.n != 1) {
        inverse *= 2 - inverse * mod.n;
    }
    ulong one = -mod.n % mod.n;
    ulong *powers = WGF_NEW(ulong, 2 * strings.most + 3);
    ulong *tails = powers + strings.most + 1;
    ulong ratio = one;
    ulong number = nmod_mul(one, (ulong)strings.most, mod); /* j, and later i */
    for (slong j = strings.most; j > 0; j--) {
        tails[j] = nmod_add(tails[j + 1], j % 2 == 0 ? ratio : mod.n - ratio, mod);
        ratio = times(ratio, number, mod, inverse);
        number = nmod_sub(number, one, mod);
    }
    tails[0] = nmod_add(tails[1], ratio, mod);
    ulong sum = 0;
    for (slong i = 1; i <= strings.most; i++) {
        number = nmod_add(number, one, mod);
        const uint32_t *factors = job->factors + 2 * i;
        powers[i] =
            factors[0] > 0 ? times(powers[factors[0]], powers[factors[1]], mod, inverse) : one;
        ulong square = number;
        for (slong bits = factors[0] > 0 ? 0 : strings.length; bits > 0; bits >>= 1) {
            powers[i] = (bits & 1) == 1 ? times(powers[i], square, mod, inverse) : powers[i];
            square = times(square, square, mod, inverse);
        }
        ulong inner =
            nmod_sub(tails[FLINT_MAX(strings.least - i, 0)], tails[strings.most - i + 1], mod);
        sum =
            nmod_add(times(sum, number, mod, inverse), times(powers[i], inner, mod, inverse), mod);
    }
    job->residues[index] = nmod_div(sum, times(ratio, ratio, mod, inverse), mod);
    wgf_free(powers);
    return WGF_OK;
}

/* A close bound on the bits of the count, as S(n, k) is at most k^n / k! and C(n, k) k^(n - k). */
static double bits_of_count(wgf_strings strings)
{
    double length = (double)strings.length;
    double factorial = 0; /* in bits, as is the next */
    double falling = 0;   /* n! / (n - k)! */
    double largest = 0;
    for (slong k = 1; k <= strings.most; k++) {
        double bits = log2((double)k);
        factorial += bits;
        falling += log2(length - (double)(k - 1));
        double bound = length * bits - factorial + fmin(0, falling - (double)k * bits);
        largest = k >= strings.least ? fmax(largest, bound) : 0;
    }
    return largest + log2((double)strings.most) + PRIME_BITS; /* the last is for rounding errors */
}

static wgf_status sum_modulo_primes(fmpz_t count, wgf_strings strings, wgf_context *ctx)
{
    slong primes = (slong)(bits_of_count(strings) / PRIME_BITS) + 1;
    pattern_count_job job = {strings, WGF_NEW(uint32_t, 2 * strings.most + 2),
                             WGF_NEW(ulong, primes), WGF_NEW(ulong, primes)};
    for (slong divisor = 2; divisor * divisor <= strings.most; divisor++) {
        for (slong i = divisor * divisor; i <= strings.most; i += divisor) {
            job.factors[2 * i] = (uint32_t)divisor;
            job.factors[2 * i + 1] = (uint32_t)(i / divisor);
        }
    }
    wgf_status status = WGF_OK;
    for (slong i = 0; i < primes && status == WGF_OK; i++) {
        job.primes[i] = n_nextprime(i > 0 ? job.primes[i - 1] : UWORD(1) << PRIME_BITS, 1);
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        status = wgf_parallel(sum_modulo_prime, &job, primes, "counting", ctx);
    }
    if (status == WGF_OK) {
        fmpz_comb_t comb;
        fmpz_comb_temp_t scratch;
        fmpz_comb_init(comb, job.primes, primes);
        fmpz_comb_temp_init(scratch, comb);
        fmpz_multi_CRT_ui(count, job.residues, comb, scratch, 0);
        fmpz_comb_temp_clear(scratch);
        fmpz_comb_clear(comb);
    }
    wgf_free(job.factors);
    wgf_free(job.primes);
    wgf_free(job.residues);
    return status;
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
    double term = is_stirling || is_bell ? fmin(bits / 3, wgf_product_work(bits))
                                         : 2 * wgf_product_work(bits);
    wgf_cost cost = {bits, 12, (double)strings.most * term + 10 * wgf_product_work(bits)};
    wgf_status status = wgf_check_cost(cost, "counting these patterns",
                                       "ask for shorter strings or fewer letters", ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* Near the diagonal FLINT takes a power of a series of only n - k terms. */
    if (is_stirling && strings.length - strings.most <= strings.length / NEAR_DIAGONAL) {
        wgf_operands operands = {.n = strings.length};
        fmpz_set_si(operands.integer, strings.most);
        status = wgf_operate(stirling_number, &operands, strings.length > LONG_STRINGS, ctx);
        fmpz_swap(count, operands.integer);
        wgf_operands_clear(&operands);
        return status;
    }
    bool are_few = strings.most <= FEW_LETTERS && strings.most * strings.most <= strings.length;
    return (are_few ? sum_over_integers : sum_modulo_primes)(count, strings, ctx);
}
