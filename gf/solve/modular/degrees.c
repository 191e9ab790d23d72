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
    wgf_evaluator *evaluators;
    slong order;
    nmod_t mod;
    uint64_t seed; /* picks the line and the combination */
    slong axis;
    slong known;         /* the values so far */
    ulong *combinations; /* for each image of this round, or the prime if it is unlucky */
} degree_probe;

static wgf_status probe_batch(void *data, slong batch, slong worker, wgf_context *ctx)
{

    const degree_probe *self = data;
    wgf_evaluator *evaluator = &self->evaluators[worker];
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
    wgf_status status = wgf_evaluate_with_order(evaluator, self->order, ctx);
    wgf_residues combination = {0};
    for (slong i = 0; i < wgf_image_length(self->order) && status == WGF_OK; i++) {
        combination +=
            evaluator->image.at[i] * wgf_centred(wgf_random_next(&random) % prime, prime);
        combination = WGF_REDUCE(combination, evaluator->moduli);
    }
    for (int lane = 0; lane < WGF_LANES; lane++) {
        self->combinations[batch * WGF_LANES + lane] =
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

/* Checks a grid that may still grow. */
static wgf_status check_grid(const wgf_interpolation_grid *grid,
                             const wgf_compiled_system *compiled, wgf_context *ctx)
{
    const char *what = "interpolating the generating function";
    double entries = (double)wgf_image_length(grid->order);
    double longest = 0;
    for (slong axis = 0; axis < grid->axes; axis++) {
        entries *= (double)grid->sizes[axis];
        longest = FLINT_MAX(longest, (double)grid->sizes[axis]);
    }
    wgf_status status = wgf_check(ctx, WGF_LIMIT_TERMS, entries, what, wgf_solver_remedy(compiled));
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, 32 * (entries + longest * longest), what,
                           wgf_solver_remedy(compiled));
    }
    if (status == WGF_OK) {
        wgf_interpolation_grid whole = *grid;
        whole.points = (slong)entries / wgf_image_length(grid->order);
        double work = wgf_compiled_primes(compiled, grid->order) * wgf_grid_work(&whole, compiled);
        status = wgf_check_solver_work(work, compiled, ctx);
    }
    return status;
}

/* By Cramer's rule the degree along an axis is at most the sum of those of the equations. The guess
 * is that bound times order / order_bound, as if both bounds were equally loose. */
static slong guess_size(const wgf_interpolation_grid *grid, slong axis,
                        const wgf_compiled_system *compiled)
{
    const wgf_system *system = compiled->system;
    double bound = 0;
    for (slong unknown = 0; unknown < system->unknowns; unknown++) {
        slong highest = 0;
        for (slong i = system->first[unknown]; i < system->first[unknown + 1]; i++) {
            const fmpz_mpoly_struct *value = wgf_term_value(system, system->terms[i]);
            slong degree =
                fmpz_mpoly_degree_si(value, compiled->axes.items[axis], system->ring->ctx);
            highest = FLINT_MAX(highest, degree);
        }
        bound += (double)highest;
    }
    /* A mark rises about once a letter at most, however many equations hold it. */
    bound = FLINT_MIN(bound, (double)compiled->order_bound);
    return (slong)(bound * (double)grid->order / (double)compiled->order_bound);
}

/* Probing until the grid is known to be too large could take a tenth of the limit of work. So once
 * a share of that limit is spent, the grid is judged by a guess at its size. */
static wgf_status check_likely_grid(wgf_interpolation_grid *grid, const degree_probe *self,
                                    wgf_context *ctx)
{
    const wgf_compiled_system *compiled = self->evaluators->compiled;
    double spent = (double)self->known / WGF_LANES * wgf_compiled_image_work(compiled, grid->order);
    slong size = grid->sizes[self->axis];
    if (spent * SHARE_FOR_PROBING > (double)wgf_context_limit(ctx, WGF_LIMIT_WORK)) {
        slong guess = guess_size(grid, self->axis, compiled);
        grid->sizes[self->axis] = FLINT_MAX(size, guess);
    }
    wgf_status status = check_grid(grid, compiled, ctx);
    grid->sizes[self->axis] = size;
    return status;
}

/* An unlucky image ends the probe early; the confirmation then fails, and all starts again. */
static wgf_status measure_axis(wgf_interpolation_grid *grid, degree_probe *self, wgf_context *ctx)
{
    ulong *diagonal = NULL;
    slong capacity = 0;
    int zeros = 0;
    wgf_status status = WGF_OK;
    self->known = 0;
    while (zeros < ZEROS_TO_STOP && status == WGF_OK) {
        slong batches = self->known == 0 ? 1 : BATCHES_A_ROUND;
        status = wgf_parallel(probe_batch, self, batches, NULL, ctx);
        if (status != WGF_OK) {
            break;
        }
        WGF_RESERVE(ulong, diagonal, capacity, self->known + batches * WGF_LANES);
        for (slong i = 0; i < batches * WGF_LANES && zeros < ZEROS_TO_STOP; i++) {
            if (self->combinations[i] == self->mod.n) {
                zeros = ZEROS_TO_STOP;
            } else if (extend_differences(diagonal, self->known++, self->combinations[i],
                                          self->mod)) {
                zeros = 0;
                grid->sizes[self->axis] = self->known;
            } else {
                zeros++;
            }
        }
        status = zeros < ZEROS_TO_STOP ? check_likely_grid(grid, self, ctx)
                                       : check_grid(grid, self->evaluators->compiled, ctx);
        if (status == WGF_OK) {
            status =
                wgf_progress(ctx, "finding the degrees", (double)self->axis, (double)grid->axes);
        }
    }
    wgf_free(diagonal);
    return status;
}

static wgf_status evaluate_drawn(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    wgf_evaluator *evaluator = ((wgf_evaluator **)data)[index];
    return wgf_evaluate_proved(evaluator, evaluator->compiled->axes.length > 0 ? 2 : 1, ctx);
}

wgf_status wgf_probe_degrees(wgf_interpolation_grid *grid, wgf_evaluator *evaluators,
                             wgf_evaluator *verifier, wgf_random *random, wgf_context *ctx)
{
    slong axes = evaluators->compiled->axes.length;
    *grid = (wgf_interpolation_grid){.axes = axes, .sizes = WGF_NEW(slong, axes), .points = 1};
    for (slong axis = 0; axis < axes; axis++) {
        grid->sizes[axis] = 1;
    }
    wgf_evaluator_randomise(evaluators, random);
    wgf_evaluator_randomise(verifier, random);
    wgf_evaluator *drawn[] = {evaluators, verifier};
    wgf_status status = wgf_parallel(evaluate_drawn, drawn, WGF_LENGTH(drawn), NULL, ctx);
    grid->order = evaluators->order;
    degree_probe self = {.evaluators = evaluators,
                         .order = grid->order,
                         .seed = wgf_random_next(random),
                         .combinations = WGF_NEW(ulong, (slong)BATCHES_A_ROUND * WGF_LANES)};
    nmod_init(&self.mod, wgf_random_prime(random));
    for (self.axis = 0; self.axis < axes && status == WGF_OK; self.axis++) {
        status = measure_axis(grid, &self, ctx);
        grid->points *= status == WGF_OK ? grid->sizes[self.axis] : 1;
    }
    wgf_free(self.combinations);
    return status;
}
