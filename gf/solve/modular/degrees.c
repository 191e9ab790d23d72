/* Degree probes. Along a random line parallel to an axis, each entry of an image is a polynomial in
 * that variable. So is a random linear combination of them, with the highest of their degrees. It
 * is evaluated at consecutive values until its finite differences vanish. */
#include "gf/solve/modular/modular.h"

#include <flint/nmod.h>

#include "lib/base/parallel.h"

enum {
    ZEROS_TO_STOP = 2,      /* differences that vanish in a row */
    BATCHES_A_ROUND = 4,    /* fixed, so that no refusal depends on the number of threads */
    SHARE_FOR_PROBING = 200 /* of the limit of work, before a degree is guessed */
};

typedef struct {
    wgf_modular_solver *solver;
    nmod_t mod;
    uint64_t seed; /* picks the line and the combination */
    slong axis;
    slong known;                               /* the number of values so far */
    ulong values[BATCHES_A_ROUND * WGF_LANES]; /* of this round; the prime for an unlucky image */
} degree_probe;

static wgf_status probe_batch(void *data, slong batch, slong worker, wgf_context *ctx)
{
    degree_probe *self = data;
    slong order = self->solver->grid.order;
    wgf_evaluator *evaluator = &self->solver->evaluators[worker];
    ulong prime = self->mod.n;
    wgf_random random = wgf_random_start(self->seed);
    for (slong axis = 0; axis < evaluator->compiled->axes.length; axis++) {
        ulong value = wgf_random_next(&random) % prime;
        for (int lane = 0; lane < WGF_LANES; lane++) {
            slong shift = axis == self->axis ? self->known + batch * WGF_LANES + lane : 0;
            evaluator->point.at[axis][lane] = wgf_centred((value + (ulong)shift) % prime, prime);
            wgf_moduli_set(&evaluator->moduli, lane, prime);
        }
    }
    wgf_status status = wgf_evaluate_with_order(evaluator, order, ctx);
    wgf_residues combination = {0};
    for (slong i = 0; i < wgf_image_length(order) && status == WGF_OK; i++) {
        combination +=
            evaluator->image.at[i] * wgf_centred(wgf_random_next(&random) % prime, prime);
        combination = WGF_REDUCE(combination, evaluator->moduli);
    }
    for (int lane = 0; lane < WGF_LANES; lane++) {
        self->values[batch * WGF_LANES + lane] =
            evaluator->lucky[lane] ? wgf_nonnegative(combination[lane], prime) : prime;
    }
    return status;
}

/* Takes a value into the last diagonal of a table of differences, and returns the highest. */
static ulong extend_differences(ulong *diagonal, slong known, ulong value, nmod_t mod)
{
    for (slong i = 0; i < known; i++) {
        ulong difference = nmod_sub(value, diagonal[i], mod);
        diagonal[i] = value;
        value = difference;
    }
    diagonal[known] = value;
    return value;
}

/* Sets the size of one axis, and fails if the grid then passes a limit. */
static wgf_status resize_grid(wgf_modular_solver *solver, slong axis, slong size, wgf_context *ctx)
{
    const char *what = "interpolating the generating function";
    const char *remedy = wgf_solver_remedy(&solver->compiled);
    wgf_interpolation_grid *grid = &solver->grid;
    grid->sizes[axis] = size;
    double entries = (double)wgf_image_length(grid->order);
    double longest = 0;
    for (slong i = 0; i < grid->axes; i++) {
        entries *= (double)grid->sizes[i];
        longest = FLINT_MAX(longest, (double)grid->sizes[i]);
    }
    wgf_status status = wgf_check(ctx, WGF_LIMIT_TERMS, entries, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, 32 * (entries + longest * longest), what, remedy);
    }
    if (status != WGF_OK) {
        return status;
    }
    grid->entries = (slong)entries;
    grid->points = grid->entries / wgf_image_length(grid->order);
    double primes = wgf_compiled_primes(&solver->compiled, grid->order);
    return wgf_check_solver_work(primes * wgf_interpolation_work(solver), &solver->compiled, ctx);
}

/* Probing until the grid is known to be too large could take a tenth of the limit of work. So once
 * a share of that limit is spent, the grid is judged by this guess at the size of its axis; before
 * that the guess is 0. By Cramer's rule the degree is at most the sum of those of the equations.
 * The guess is that bound times order / order_bound, as if both bounds were equally loose. */
static slong guess_size(const degree_probe *self, const wgf_context *ctx)
{
    const wgf_compiled_system *compiled = &self->solver->compiled;
    const wgf_system *system = compiled->system;
    slong order = self->solver->grid.order;
    double spent = (double)self->known / WGF_LANES * wgf_compiled_image_work(compiled, order);
    if (spent * SHARE_FOR_PROBING <= (double)wgf_context_limit(ctx, WGF_LIMIT_WORK)) {
        return 0;
    }
    slong variable = compiled->axes.items[self->axis];
    double bound = 0;
    for (slong unknown = 0; unknown < system->unknowns; unknown++) {
        slong highest = 0;
        for (slong i = system->first[unknown]; i < system->first[unknown + 1]; i++) {
            const fmpz_mpoly_struct *value = wgf_term_value(system, system->terms[i]);
            slong degree = fmpz_mpoly_degree_si(value, variable, system->ring->ctx);
            highest = FLINT_MAX(highest, degree);
        }
        bound += (double)highest;
    }
    /* A mark rises about once a letter at most, however many equations hold it. */
    bound = FLINT_MIN(bound, (double)compiled->order_bound);
    return (slong)(bound * (double)order / (double)compiled->order_bound);
}

/* An unlucky image ends the probe early; the confirmation then fails, and all starts again. */
static wgf_status measure_axis(degree_probe *self, wgf_context *ctx)
{
    ulong *diagonal = NULL;
    slong capacity = 0;
    slong size = 1;
    int zeros = 0;
    wgf_status status = wgf_progress(ctx, "finding the degrees", (double)self->axis,
                                     (double)self->solver->grid.axes);
    for (self->known = 0; zeros < ZEROS_TO_STOP && status == WGF_OK;) {
        slong batches = self->known == 0 ? 1 : BATCHES_A_ROUND;
        status = wgf_parallel(probe_batch, self, batches, NULL, ctx);
        WGF_RESERVE(ulong, diagonal, capacity, self->known + batches * WGF_LANES);
        for (slong i = 0; i < batches * WGF_LANES && zeros < ZEROS_TO_STOP; i++) {
            if (status != WGF_OK || self->values[i] == self->mod.n) {
                zeros = ZEROS_TO_STOP;
            } else if (extend_differences(diagonal, self->known++, self->values[i], self->mod)) {
                zeros = 0;
                size = self->known;
            } else {
                zeros++;
            }
        }
        slong guess = zeros < ZEROS_TO_STOP ? guess_size(self, ctx) : 0;
        if (status == WGF_OK) {
            status = resize_grid(self->solver, self->axis, FLINT_MAX(size, guess), ctx);
        }
    }
    wgf_free(diagonal);
    return status;
}

static wgf_status prove_images(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    wgf_modular_solver *solver = data;
    wgf_evaluator *evaluator = index == 0 ? solver->evaluators : solver->verifier;
    return wgf_evaluate_proved(evaluator, solver->grid.axes > 0 ? 2 : 1, ctx);
}

wgf_status wgf_probe_degrees(wgf_modular_solver *solver, wgf_context *ctx)
{
    wgf_interpolation_grid *grid = &solver->grid;
    wgf_evaluator_randomise(solver->evaluators, &solver->random);
    wgf_evaluator_randomise(solver->verifier, &solver->random);
    wgf_status status = wgf_parallel(prove_images, solver, 2, NULL, ctx);
    grid->order = solver->evaluators->order;
    grid->points = 1;
    grid->entries = wgf_image_length(grid->order);
    for (slong axis = 0; axis < grid->axes; axis++) {
        grid->sizes[axis] = 1;
    }
    degree_probe self = {.solver = solver, .seed = wgf_random_next(&solver->random)};
    nmod_init(&self.mod, wgf_random_prime(&solver->random));
    for (; self.axis < grid->axes && status == WGF_OK; self.axis++) {
        status = measure_axis(&self, ctx);
    }
    return status;
}
