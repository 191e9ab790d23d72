/* Over s letters an arch has the generating function s! z^s / ((1 - z) ... (1 - (s - 1) z)), and
 * the k-universal words have its k-th power over 1 - s z. A count is a coefficient of that, where
 * Theorem 2 of Adamson fills a table of n k s numbers. It is taken directly, by a recurrence of
 * n - k s steps, or as a sum over the poles, of k steps each; for s = 4, k = 10 and n = 10^6 the
 * poles were measured to be over 100 times faster. */
#include <math.h>

#include "lib/algebra/detached.h"
#include "lib/base/parallel.h"
#include "lib/words/cost.h"
#include "lib/words/universal/universal_internal.h"

/* The letters that are not the first of their kind in one of the k arches. */
static slong free_letters(wgf_universal_set set)
{
    return set.length - set.k * set.letters;
}

wgf_status wgf_universal_set_expand(wgf_power_product *powers, wgf_universal_set set,
                                    slong multiple, wgf_context *ctx)
{
    wgf_power_product_init(powers, set.letters);
    for (slong root = 1; root <= set.letters; root++) {
        fmpz_set_si(powers->roots + root - 1, root);
        powers->exponents[root - 1] = root < set.letters ? set.k : 1;
    }
    slong degree = free_letters(set);
    wgf_status status = wgf_power_product_advance(
        powers, degree, wgf_power_product_should_split(powers, degree), ctx);
    if (status == WGF_OK) {
        fmpz_t factor;
        fmpz_init(factor);
        fmpz_fac_ui(factor, (ulong)set.letters);
        fmpz_pow_ui(factor, factor, (ulong)set.k);
        fmpz_mul_si(factor, factor, multiple);
        fmpz_mul(powers->coefficient, powers->coefficient, factor);
        _fmpz_vec_scalar_mul_fmpz(powers->quotients, powers->quotients, powers->count, factor);
        fmpz_clear(factor);
    }
    return status;
}

double wgf_universal_set_expansion_work(wgf_universal_set set)
{
    double letters = (double)set.letters;
    return wgf_power_product_work(letters, (double)free_letters(set), log2(letters),
                                  letters * (double)set.k) +
           letters * wgf_product_work((double)set.length * log2(letters));
}

typedef struct {
    wgf_universal_set set;
    fmpz_t scale; /* a multiple of 1 to s, which keeps the expansions at the poles whole */
    fmpz *sums;   /* by worker */
} pole_sum;

/* With E = n - k, the coefficient of u^(k - 1) in (1 + u/q)^E over 1 + u/(q - s) and the k-th
 * powers of 1 + u/(q - a) for the other a below s; times scale^(k - 1). */
static wgf_status expand_at_pole(fmpz_t coefficient, const pole_sum *sum, slong q, wgf_context *ctx)
{
    wgf_universal_set set = sum->set;
    wgf_power_product powers;
    wgf_power_product_init(&powers, set.letters);
    for (slong a = 1; a <= set.letters; a++) {
        fmpz_divexact_si(powers.roots + a - 1, sum->scale, a == q ? -q : a - q);
        powers.exponents[a - 1] = a < set.letters ? set.k : 1;
    }
    powers.exponents[q - 1] = set.k - set.length;
    bool splits = wgf_power_product_should_split(&powers, set.k - 1);
    wgf_status status = wgf_power_product_advance(&powers, set.k - 1, splits, ctx);
    fmpz_swap(coefficient, powers.coefficient);
    wgf_power_product_clear(&powers);
    return status;
}

/* The count is s^n less, for each q from 1 to s - 1, that coefficient times the factor
 * (-1)^((s - 1 - q) k) C(s, q)^k (s - q)^(k - 1) q^n of the pole 1/q. */
static wgf_status add_pole(void *data, slong index, slong worker, wgf_context *ctx)
{
    pole_sum *sum = data;
    wgf_universal_set set = sum->set;
    slong q = index + 1;
    fmpz bases[] = {0, set.letters - q, q};
    slong exponents[] = {set.k, set.k - 1, set.length};
    fmpz_bin_uiui(bases, (ulong)set.letters, (ulong)q);
    fmpz_mul_si(bases, bases, (set.letters - 1 - q) % 2 == 0 ? 1 : -1);
    fmpz_t term;
    fmpz_init_set_ui(term, 1);
    wgf_status status = set.k > 1 ? expand_at_pole(term, sum, q, ctx) : WGF_OK;
    for (int i = 0; i < 3; i++) {
        if (status == WGF_OK) {
            status = wgf_raise_detached(bases + i, exponents[i], ctx);
            fmpz_mul(term, term, bases + i);
        }
        fmpz_clear(bases + i);
    }
    fmpz_add(sum->sums + worker, sum->sums + worker, term);
    fmpz_clear(term);
    return status;
}

static wgf_status count_all_words(fmpz_t count, wgf_universal_set set, wgf_context *ctx)
{
    fmpz_set_si(count, set.letters);
    return wgf_raise_detached(count, set.length, ctx);
}

static wgf_status count_by_poles(fmpz_t count, wgf_universal_set set, wgf_context *ctx)
{
    slong workers = wgf_worker_count(ctx);
    pole_sum sum = {.set = set, .sums = _fmpz_vec_init(workers)};
    fmpz_t others;
    fmpz_init(others);
    fmpz_init_set_ui(sum.scale, 1);
    for (slong a = 2; a <= set.letters && set.k > 1; a++) {
        fmpz_set_si(others, a);
        fmpz_lcm(sum.scale, sum.scale, others);
    }
    wgf_status status = wgf_parallel(add_pole, &sum, set.letters - 1, "counting", ctx);
    if (status == WGF_OK) {
        _fmpz_vec_sum(others, sum.sums, workers);
        fmpz_pow_ui(sum.scale, sum.scale, (ulong)set.k - 1);
        fmpz_divexact(others, others, sum.scale);
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        status = count_all_words(count, set, ctx);
        fmpz_sub(count, count, others);
    }
    fmpz_clear(others);
    fmpz_clear(sum.scale);
    _fmpz_vec_clear(sum.sums, workers);
    return status;
}

static double pole_work(wgf_universal_set set, double bits)
{
    double letters = (double)set.letters;
    /* The least common multiple of 1 to s is near e^s. */
    double scale_bits = letters / log(2);
    double expansion =
        wgf_power_product_work(letters, (double)set.k - 1, scale_bits, 2 * (double)set.length);
    return (letters - 1) * (expansion + 2 * wgf_product_work(bits));
}

static wgf_status count_universal(fmpz_t count, wgf_universal_set set, wgf_context *ctx)
{
    if (wgf_universal_set_is_empty(set) || set.letters == 1) {
        fmpz_set_ui(count, !wgf_universal_set_is_empty(set));
        return WGF_OK;
    }
    double bits = (double)set.length * log2((double)set.letters);
    double by_poles = set.k > 0 ? pole_work(set, bits) : 0;
    double directly = wgf_universal_set_expansion_work(set);
    /* The second term is for writing the answer in decimal. */
    wgf_cost cost = {bits, 12, fmin(by_poles, directly) + 10 * wgf_product_work(bits)};
    cost.numbers += by_poles <= directly ? 0 : (double)set.letters;
    wgf_status status =
        wgf_check_cost(cost, "counting these universal words",
                       "ask for shorter words, or for the formula with " WGF_OPTION("gf"), ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (set.k == 0) {
        status = count_all_words(count, set, ctx);
    } else if (by_poles <= directly) {
        status = count_by_poles(count, set, ctx);
    } else {
        wgf_power_product powers;
        status = wgf_universal_set_expand(&powers, set, 1, ctx);
        fmpz_swap(count, powers.coefficient);
        wgf_power_product_clear(&powers);
    }
    return status;
}

/* A word with a further arch is (k + 1)-universal, and one that goes on after its k-th arch is
 * k-universal without its last letter. */
wgf_excluded_words wgf_excluded_words_of(wgf_universal_set set, wgf_universal_kind kind)
{
    wgf_excluded_words excluded = {set, 0};
    if (kind == WGF_UNIVERSAL_AT_LEAST || set.k >= set.length) {
        return excluded;
    }
    if (kind == WGF_UNIVERSAL_EXACTLY) {
        excluded.set.k++;
    } else {
        excluded.set.length--;
    }
    if (!wgf_universal_set_is_empty(excluded.set)) {
        excluded.continuations = kind == WGF_UNIVERSAL_EXACTLY ? 1 : set.letters;
    }
    return excluded;
}

wgf_status wgf_universal_count(fmpz_t count, wgf_universal_kind kind, slong letters, slong k,
                               slong length, wgf_context *ctx)
{
    wgf_universal_set set = {letters, k, length};
    wgf_status status = wgf_universal_set_check(set, kind, ctx);
    if (status != WGF_OK) {
        return status;
    }
    fmpz_t all;
    fmpz_t others;
    fmpz_init(all);
    fmpz_init(others);
    wgf_excluded_words excluded = wgf_excluded_words_of(set, kind);
    status = count_universal(all, set, ctx);
    if (status == WGF_OK && excluded.continuations > 0) {
        status = count_universal(others, excluded.set, ctx);
    }
    if (status == WGF_OK) {
        fmpz_submul_ui(all, others, (ulong)excluded.continuations);
        fmpz_swap(count, all);
    }
    fmpz_clear(all);
    fmpz_clear(others);
    return status;
}
