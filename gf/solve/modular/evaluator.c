#include "gf/solve/modular/evaluator.h"

#include <string.h>

enum {
    TERMS_A_POLL = 16
};

void wgf_evaluator_init(wgf_evaluator *evaluator, const wgf_compiled_system *compiled)
{
    *evaluator = (wgf_evaluator){.compiled = compiled};
    wgf_residue_array_reserve(&evaluator->point, compiled->axes.length);
    wgf_residue_array_reserve(&evaluator->values, compiled->system->coefficients.count);
    wgf_residue_array_reserve(&evaluator->powers, compiled->powers[compiled->axes.length]);
    wgf_residue_array_reserve(&evaluator->cells,
                              compiled->layout.width + compiled->layout.width / 8 + 256);
}

void wgf_evaluator_clear(wgf_evaluator *evaluator)
{
    wgf_residue_array_clear(&evaluator->point);
    wgf_residue_array_clear(&evaluator->image);
    wgf_residue_array_clear(&evaluator->values);
    wgf_residue_array_clear(&evaluator->powers);
    wgf_residue_array_clear(&evaluator->cells);
    wgf_residue_array_clear(&evaluator->series);
    wgf_berlekamp_massey_clear(&evaluator->massey);
}

ulong wgf_random_prime(wgf_random *random)
{
    const ulong half = UWORD(1) << (WGF_PRIME_BITS - 1);
    ulong candidate = 0;
    do {
        candidate = half + (wgf_random_next(random) % half | 1);
    } while (!n_is_prime(candidate));
    return candidate;
}

void wgf_evaluator_randomise(wgf_evaluator *evaluator, wgf_random *random)
{
    for (int lane = 0; lane < WGF_LANES; lane++) {
        ulong prime = wgf_random_prime(random);
        wgf_moduli_set(&evaluator->moduli, lane, prime);
        for (slong axis = 0; axis < evaluator->compiled->axes.length; axis++) {
            evaluator->point.at[axis][lane] = wgf_centred(wgf_random_next(random) % prime, prime);
        }
    }
}

static void start(wgf_evaluator *self)
{
    wgf_compiled_coefficients_at(self->values.at, self->powers.at, self->compiled, self->point.at,
                                 &self->moduli);
    memset(self->cells.at, 0, (size_t)self->compiled->layout.width * sizeof(wgf_residues));
    self->first_cell = 0;
    wgf_berlekamp_massey_start(&self->massey);
}

/* Runs one step of the recurrence, and feeds the new coefficient of y[0] to Berlekamp-Massey. */
static void take_term(wgf_evaluator *self, slong index)
{
    const wgf_compiled_system *compiled = self->compiled;
    if (self->first_cell + compiled->layout.width > self->cells.length) {
        memmove(self->cells.at, self->cells.at + self->first_cell,
                (size_t)(compiled->layout.width - 1) * sizeof(wgf_residues));
        self->first_cell = 0;
    }
    wgf_residues *cells = self->cells.at + self->first_cell++;
    cells[compiled->layout.width - 1] = (wgf_residues){0} + (index == 0 ? 1.0 : 0.0);
    const wgf_ids *code = index < compiled->opening_steps ? &compiled->opening : &compiled->code;
    compiled->kernels->step(cells, code, self->values.at, &self->moduli);
    wgf_residue_array_reserve(&self->series, index + 1);
    self->series.at[index] = cells[compiled->layout.newest[0]];
    wgf_berlekamp_massey_feed(&self->massey, self->series.at, index, &self->moduli,
                              compiled->kernels);
}

/* Leaves 0 in a lane that has no inverse, and calls that lane unlucky. */
static void invert(wgf_residues *value, wgf_evaluator *self)
{
    for (int lane = 0; lane < WGF_LANES; lane++) {
        ulong prime = (ulong)self->moduli.prime[lane];
        ulong residue = wgf_nonnegative((*value)[lane], prime);
        self->lucky[lane] &= residue != 0;
        (*value)[lane] = residue != 0 ? wgf_centred(n_invmod(residue, prime), prime) : 0;
    }
}

void wgf_evaluator_unscale(wgf_evaluator *evaluator)
{
    if (fmpz_is_zero(evaluator->compiled->multiplier)) {
        return;
    }
    wgf_residues factor;
    wgf_residues ratio;
    wgf_residues_set_fmpz(&factor, evaluator->compiled->multiplier, &evaluator->moduli);
    wgf_residues_set_fmpz(&ratio, evaluator->compiled->system->scale->coeffs, &evaluator->moduli);
    invert(&ratio, evaluator);
    for (slong k = 0; k <= evaluator->order; k++) {
        for (slong i = k; i < wgf_image_length(evaluator->order); i += evaluator->order + 1) {
            evaluator->image.at[i] = WGF_REDUCE(evaluator->image.at[i] * factor, evaluator->moduli);
        }
        factor = WGF_REDUCE(factor * ratio, evaluator->moduli);
    }
}

/* D is the connection polynomial with D(0) = 1, and N is D times the series, modulo z^order. */
static wgf_status write_image(wgf_evaluator *self, slong order, wgf_context *ctx)
{
    const wgf_berlekamp_massey *massey = &self->massey;
    const wgf_kernels *kernels = self->compiled->kernels;
    self->order = order;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        self->lucky[lane] = !massey->diverged[lane] && massey->order == order;
    }
    wgf_residue_array_reserve(&self->image, wgf_image_length(order));
    wgf_residues *denominator = self->image.at;
    slong length = FLINT_MIN(massey->length, order + 1);
    wgf_residues factors[2] = {massey->connection.at[0]};
    invert(&factors[0], self);
    kernels->cross(denominator, factors, massey->connection.at, massey->connection.at, length,
                   &self->moduli);
    memset(denominator + length, 0, (size_t)(order + 1 - length) * sizeof(wgf_residues));
    wgf_status status = WGF_OK;
    for (slong k = 0; k < order && status == WGF_OK; k++) {
        kernels->convolve(denominator + order + 1 + k, denominator, self->series.at + k,
                          FLINT_MIN(k + 1, length), &self->moduli);
        status = (k + 1) % TERMS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    wgf_evaluator_unscale(self);
    return status;
}

/* Refuses as soon as the order that is found after `terms` terms is too high. */
static wgf_status check_order(const wgf_evaluator *self, slong terms, double batches,
                              wgf_context *ctx)
{
    const wgf_compiled_system *compiled = self->compiled;
    /* Under conditions the series starts with many zeros, which hide its order for long. */
    slong least = FLINT_MIN(compiled->system->multiplicity, compiled->order_bound);
    slong order = FLINT_MAX(self->massey.order, least);
    double calls = batches * (1 + wgf_compiled_primes(compiled, order) / WGF_LANES);
    wgf_status status =
        wgf_check_solver_work(calls * wgf_compiled_image_work(compiled, order), compiled, ctx);
    double total = (double)(compiled->order_bound + order);
    return status == WGF_OK ? wgf_progress(ctx, "finding the degree", (double)terms, total)
                            : status;
}

/* Two functions of orders r and s are equal if their first r + s coefficients are. */
wgf_status wgf_evaluate_proved(wgf_evaluator *evaluator, double batches, wgf_context *ctx)
{
    const wgf_compiled_system *compiled = evaluator->compiled;
    wgf_status status = WGF_OK;
    start(evaluator);
    for (slong n = 0; n < compiled->order_bound + evaluator->massey.order && status == WGF_OK;
         n++) {
        take_term(evaluator, n);
        status = n % 64 == 63 ? check_order(evaluator, n, batches, ctx) : wgf_poll(ctx);
    }
    return status == WGF_OK ? write_image(evaluator, evaluator->massey.order, ctx) : status;
}

static wgf_status evaluate_in_lockstep(wgf_evaluator *self, slong order, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    start(self);
    for (slong n = 0; n < 2 * order && status == WGF_OK; n++) {
        take_term(self, n);
        status = (n + 1) % TERMS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    return status == WGF_OK ? write_image(self, order, ctx) : status;
}

/* With one prime and point in all the lanes, none can diverge. */
static wgf_status evaluate_lane(wgf_evaluator *self, int lane, wgf_context *ctx)
{
    wgf_evaluator alone;
    wgf_evaluator_init(&alone, self->compiled);
    for (int each = 0; each < WGF_LANES; each++) {
        wgf_moduli_set(&alone.moduli, each, (ulong)self->moduli.prime[lane]);
        for (slong axis = 0; axis < self->compiled->axes.length; axis++) {
            alone.point.at[axis][each] = self->point.at[axis][lane];
        }
    }
    wgf_status status = evaluate_in_lockstep(&alone, self->order, ctx);
    self->lucky[lane] = alone.lucky[0];
    for (slong i = 0; i < wgf_image_length(self->order) && status == WGF_OK; i++) {
        self->image.at[i][lane] = alone.image.at[i][0];
    }
    wgf_evaluator_clear(&alone);
    return status;
}

wgf_status wgf_evaluate_with_order(wgf_evaluator *evaluator, slong order, wgf_context *ctx)
{
    wgf_status status = evaluate_in_lockstep(evaluator, order, ctx);
    for (int lane = 0; lane < WGF_LANES && status == WGF_OK; lane++) {
        status = evaluator->massey.diverged[lane] ? evaluate_lane(evaluator, lane, ctx) : WGF_OK;
    }
    return status;
}
