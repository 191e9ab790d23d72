#include "lib/words/universal/power_product.h"

#include <math.h>

#include <flint/fmpz_mat.h>

#include "lib/base/memory.h"
#include "lib/words/cost.h"

enum {
    LEAF_STEPS = 32 /* at which binary splitting ends */
};

void wgf_power_product_init(wgf_power_product *powers, slong count)
{
    *powers = (wgf_power_product){.count = count,
                                  .roots = _fmpz_vec_init(count),
                                  .exponents = WGF_NEW(slong, count),
                                  .quotients = _fmpz_vec_init(count)};
    for (slong i = 0; i < count; i++) {
        fmpz_one(powers->quotients + i);
    }
    fmpz_init_set_ui(powers->coefficient, 1);
}

void wgf_power_product_clear(wgf_power_product *powers)
{
    _fmpz_vec_clear(powers->roots, powers->count);
    _fmpz_vec_clear(powers->quotients, powers->count);
    wgf_free(powers->exponents);
    fmpz_clear(powers->coefficient);
}

/* What a step adds to the bits of the coefficient, on average. */
static double bits_of_step(double degree, double root_bits, double weight)
{
    return root_bits + log2(1 + weight / (degree + 1));
}

static double stepping_work(double count, double degree, double root_bits, double weight)
{
    double mean_bits = degree * bits_of_step(degree, root_bits, weight) / 2;
    return degree * count * wgf_addition_work(mean_bits) * (3 + root_bits / 64);
}

static double splitting_work(double count, double degree, double root_bits, double weight)
{
    double bits = degree * (bits_of_step(degree, root_bits, weight) + log2(degree + 1));
    double levels = log2(2 + degree / LEAF_STEPS);
    return count * count * (count * wgf_product_work(bits) * levels / 16 + degree * 50);
}

double wgf_power_product_work(double count, double degree, double root_bits, double weight)
{
    return fmin(stepping_work(count, degree, root_bits, weight),
                splitting_work(count, degree, root_bits, weight));
}

bool wgf_power_product_should_split(const wgf_power_product *powers, slong degree)
{
    double count = (double)powers->count;
    double root_bits = (double)FLINT_ABS(_fmpz_vec_max_bits(powers->roots, powers->count));
    double weight = 0;
    for (slong i = 0; i < powers->count; i++) {
        weight += fabs((double)powers->exponents[i]);
    }
    return splitting_work(count, (double)degree, root_bits, weight) <
           stepping_work(count, (double)degree, root_bits, weight);
}

/* Multiplies each T_i by a_i, and sets `sum` to the sum of e_i a_i T_i, which is (r + 1) g(r + 1).
 */
static void multiply_by_roots(fmpz_t sum, fmpz *quotients, const wgf_power_product *powers)
{
    fmpz_zero(sum);
    for (slong i = 0; i < powers->count; i++) {
        fmpz_mul(quotients + i, quotients + i, powers->roots + i);
        fmpz_addmul_si(sum, quotients + i, powers->exponents[i]);
    }
}

static void step(wgf_power_product *powers)
{
    multiply_by_roots(powers->coefficient, powers->quotients, powers);
    fmpz_divexact_si(powers->coefficient, powers->coefficient, ++powers->degree);
    for (slong i = 0; i < powers->count; i++) {
        fmpz_add(powers->quotients + i, powers->quotients + i, powers->coefficient);
    }
}

static void multiply_few_steps(fmpz_mat_t product, const wgf_power_product *powers, slong from,
                               slong to)
{
    fmpz_t sum;
    fmpz_init(sum);
    fmpz_mat_one(product);
    for (slong i = 0; i < powers->count; i++) {
        fmpz *row = fmpz_mat_entry(product, i, 0);
        for (slong degree = from + 1; degree <= to; degree++) {
            multiply_by_roots(sum, row, powers);
            for (slong j = 0; j < powers->count; j++) {
                fmpz_mul_si(row + j, row + j, degree);
                fmpz_add(row + j, row + j, sum);
            }
        }
    }
    fmpz_clear(sum);
}

/* The matrix that takes the row T(from) to T(to) * to! / from!. */
static wgf_status multiply_steps(fmpz_mat_t product, const wgf_power_product *powers, slong from,
                                 slong to, wgf_context *ctx)
{
    if (to - from <= LEAF_STEPS) {
        multiply_few_steps(product, powers, from, to);
        return wgf_poll(ctx);
    }
    fmpz_mat_t early;
    fmpz_mat_t late;
    fmpz_mat_init(early, powers->count, powers->count);
    fmpz_mat_init(late, powers->count, powers->count);
    wgf_status status = multiply_steps(early, powers, from, from + (to - from) / 2, ctx);
    if (status == WGF_OK) {
        status = multiply_steps(late, powers, from + (to - from) / 2, to, ctx);
    }
    if (status == WGF_OK) {
        fmpz_mat_mul(product, early, late);
        status = wgf_poll(ctx);
    }
    fmpz_mat_clear(early);
    fmpz_mat_clear(late);
    return status;
}

/* Moves the quotients up to degree `to`, and leaves the coefficient to the next step. */
static wgf_status split_up_to(wgf_power_product *powers, slong to, wgf_context *ctx)
{
    fmpz_mat_t product;
    fmpz_mat_init(product, powers->count, powers->count);
    fmpz *scaled = _fmpz_vec_init(powers->count);
    fmpz_t scale;
    fmpz_init(scale);
    wgf_status status = multiply_steps(product, powers, powers->degree, to, ctx);
    for (slong i = 0; i < powers->count && status == WGF_OK; i++) {
        _fmpz_vec_scalar_addmul_fmpz(scaled, fmpz_mat_entry(product, i, 0), powers->count,
                                     powers->quotients + i);
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        fmpz_rfac_uiui(scale, (ulong)powers->degree + 1, (ulong)(to - powers->degree));
        _fmpz_vec_scalar_divexact_fmpz(powers->quotients, scaled, powers->count, scale);
        powers->degree = to;
    }
    fmpz_clear(scale);
    _fmpz_vec_clear(scaled, powers->count);
    fmpz_mat_clear(product);
    return status;
}

/* Splitting adds an eighth to the degree at a time, so that the factorials in the matrices stay
 * near the size of the quotients. */
wgf_status wgf_power_product_advance(wgf_power_product *powers, slong degree, bool splits,
                                     wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    while (powers->degree < degree && status == WGF_OK) {
        slong from = powers->degree;
        if (splits && from < degree - 1) {
            status = split_up_to(powers, FLINT_MIN(degree - 1, from + from / 8 + LEAF_STEPS), ctx);
        } else {
            step(powers);
        }
        double work =
            (double)powers->count * wgf_addition_work((double)fmpz_bits(powers->coefficient));
        wgf_loop loop = wgf_loop_of("counting", degree, splits ? INFINITY : 4 * work);
        status = status == WGF_OK ? wgf_loop_progress(loop, from, ctx) : status;
    }
    return status;
}
