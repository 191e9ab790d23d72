/* Over s letters an arch has the generating function s! z^s / ((1 - z) ... (1 - (s - 1) z)), and
 * the k-universal words have its k-th power over 1 - s z. A count is a coefficient of that: taken
 * directly, by a recurrence of n - k s steps, or as a sum over the poles, of k steps each. */
#include <math.h>

#include "lib/base/parallel.h"
#include "lib/words/cost.h"
#include "lib/words/universal/universal_internal.h"

static slong spare_letters(wgf_universe universe)
{
    return universe.length - universe.k * universe.letters;
}

void wgf_universe_expand(wgf_powers *powers, wgf_universe universe, wgf_context *ctx)
{
    wgf_powers_init(powers, universe.letters);
    for (slong root = 1; root <= universe.letters; root++) {
        fmpz_set_si(powers->roots + root - 1, root);
        powers->exponents[root - 1] = root < universe.letters ? universe.k : 1;
    }
    wgf_powers_advance(powers, spare_letters(universe), ctx);
    fmpz_t orders;
    fmpz_init(orders);
    fmpz_fac_ui(orders, (ulong)universe.letters);
    fmpz_pow_ui(orders, orders, (ulong)universe.k);
    wgf_powers_scale(powers, orders);
    fmpz_clear(orders);
}

double wgf_universe_expansion_work(wgf_universe universe)
{
    double letters = (double)universe.letters;
    return wgf_powers_work(letters, (double)spare_letters(universe), log2(letters),
                           letters * (double)universe.k) +
           letters * wgf_product_work((double)universe.length * log2(letters));
}

typedef struct {
    wgf_universe universe;
    fmpz_t scale; /* a multiple of 1 to s, which keeps the expansions at the poles whole */
    fmpz *sums;   /* by worker */
} pole_sum;

/* With E = n - k, the coefficient of u^(k - 1) in (1 + u/q)^E over 1 + u/(q - s) and the k-th
 * powers of 1 + u/(q - a) for the other a below s; times scale^(k - 1). */
static void expand_at_pole(fmpz_t coefficient, const pole_sum *sum, slong q, wgf_context *ctx)
{
    wgf_universe universe = sum->universe;
    wgf_powers powers;
    wgf_powers_init(&powers, universe.letters);
    for (slong a = 1; a <= universe.letters; a++) {
        fmpz_divexact_si(powers.roots + a - 1, sum->scale, a == q ? -q : a - q);
        powers.exponents[a - 1] = a < universe.letters ? universe.k : 1;
    }
    powers.exponents[q - 1] = universe.k - universe.length;
    wgf_powers_advance(&powers, universe.k - 1, ctx);
    fmpz_swap(coefficient, powers.coefficient);
    wgf_powers_clear(&powers);
}

static void multiply_by_power(fmpz_t product, fmpz_t base, slong exponent)
{
    fmpz_pow_ui(base, base, (ulong)exponent);
    fmpz_mul(product, product, base);
}

/* The pole 1/q takes (-1)^((s - 1 - q) k) C(s, q)^k (s - q)^(k - 1) q^n times that from s^n. */
static wgf_status add_pole(void *data, slong index, slong worker, wgf_context *ctx)
{
    pole_sum *sum = data;
    wgf_universe universe = sum->universe;
    slong q = index + 1;
    fmpz_t term;
    fmpz_t base;
    fmpz_init_set_ui(term, 1);
    fmpz_init(base);
    if (universe.k > 1) {
        expand_at_pole(term, sum, q, ctx);
    }
    fmpz_bin_uiui(base, (ulong)universe.letters, (ulong)q);
    fmpz_mul_si(base, base, (universe.letters - 1 - q) % 2 == 0 ? 1 : -1);
    multiply_by_power(term, base, universe.k);
    fmpz_set_si(base, universe.letters - q);
    multiply_by_power(term, base, universe.k - 1);
    fmpz_set_si(base, q);
    multiply_by_power(term, base, universe.length);
    fmpz_add(sum->sums + worker, sum->sums + worker, term);
    fmpz_clear(term);
    fmpz_clear(base);
    return WGF_OK;
}

static void count_all_words(fmpz_t count, wgf_universe universe)
{
    fmpz_set_si(count, universe.letters);
    fmpz_pow_ui(count, count, (ulong)universe.length);
}

static wgf_status count_by_poles(fmpz_t count, wgf_universe universe, wgf_context *ctx)
{
    slong workers = wgf_worker_count(ctx);
    pole_sum sum = {.universe = universe, .sums = _fmpz_vec_init(workers)};
    fmpz_t others;
    fmpz_init(others);
    fmpz_init_set_ui(sum.scale, 1);
    for (slong a = 2; a <= universe.letters && universe.k > 1; a++) {
        fmpz_set_si(others, a);
        fmpz_lcm(sum.scale, sum.scale, others);
    }
    wgf_status status = wgf_parallel(add_pole, &sum, universe.letters - 1, "counting", ctx);
    if (status == WGF_OK) {
        _fmpz_vec_sum(others, sum.sums, workers);
        fmpz_pow_ui(sum.scale, sum.scale, (ulong)universe.k - 1);
        fmpz_divexact(others, others, sum.scale);
        count_all_words(count, universe);
        fmpz_sub(count, count, others);
    }
    fmpz_clear(others);
    fmpz_clear(sum.scale);
    _fmpz_vec_clear(sum.sums, workers);
    return status;
}

static double pole_work(wgf_universe universe, double bits)
{
    double letters = (double)universe.letters;
    /* The least common multiple of 1 to s is near e^s. */
    double scale_bits = letters / log(2);
    double expansion =
        wgf_powers_work(letters, (double)universe.k - 1, scale_bits, 2 * (double)universe.length);
    return (letters - 1) * (expansion + 2 * wgf_product_work(bits));
}

static wgf_status count_universal(fmpz_t count, wgf_universe universe, wgf_context *ctx)
{
    if (wgf_universe_is_empty(universe) || universe.letters == 1) {
        fmpz_set_ui(count, !wgf_universe_is_empty(universe));
        return WGF_OK;
    }
    double bits = (double)universe.length * log2((double)universe.letters);
    double by_poles = universe.k > 0 ? pole_work(universe, bits) : 0;
    double directly = wgf_universe_expansion_work(universe);
    /* The second term is for writing the answer in decimal. */
    wgf_cost cost = {bits, 12, fmin(by_poles, directly) + 10 * wgf_product_work(bits)};
    cost.numbers += by_poles <= directly ? 0 : (double)universe.letters;
    wgf_status status = wgf_check_cost(cost, "counting these universal words",
                                       "ask for shorter words, or for the formula with --gf", ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (universe.k == 0) {
        count_all_words(count, universe);
    } else if (by_poles <= directly) {
        status = count_by_poles(count, universe, ctx);
    } else {
        wgf_powers powers;
        wgf_universe_expand(&powers, universe, ctx);
        fmpz_swap(count, powers.coefficient);
        wgf_powers_clear(&powers);
    }
    return status;
}

/* A word with a further arch is (k + 1)-universal, and one with a rest is k-universal already
 * without its last letter. */
wgf_excess wgf_universe_excess(wgf_universe universe, wgf_universal_kind kind)
{
    wgf_excess excess = {universe, 0};
    if (kind == WGF_UNIVERSAL_AT_LEAST || universe.k >= universe.length) {
        return excess;
    }
    if (kind == WGF_UNIVERSAL_EXACTLY) {
        excess.universe.k++;
    } else {
        excess.universe.length--;
    }
    if (!wgf_universe_is_empty(excess.universe)) {
        excess.continuations = kind == WGF_UNIVERSAL_EXACTLY ? 1 : universe.letters;
    }
    return excess;
}

static wgf_status count_excess(fmpz_t count, wgf_excess excess, wgf_context *ctx)
{
    wgf_status status =
        excess.continuations > 0 ? count_universal(count, excess.universe, ctx) : WGF_OK;
    fmpz_mul_si(count, count, excess.continuations);
    return status;
}

wgf_status wgf_universal_count(fmpz_t count, wgf_universal_kind kind, slong letters, slong k,
                               slong length, wgf_context *ctx)
{
    wgf_universe universe = {letters, k, length};
    fmpz_t all;
    fmpz_t excess;
    fmpz_init(all);
    fmpz_init(excess);
    wgf_status status = wgf_universe_check(universe, kind, ctx);
    if (status == WGF_OK) {
        status = count_universal(all, universe, ctx);
    }
    if (status == WGF_OK) {
        status = count_excess(excess, wgf_universe_excess(universe, kind), ctx);
    }
    if (status == WGF_OK) {
        fmpz_sub(count, all, excess);
    }
    fmpz_clear(all);
    fmpz_clear(excess);
    return status;
}
