/* The modular solver: survey, lift, confirm, and begin again if that fails. */
#include "gf/solve/methods.h"

#include "gf/solve/modular/confirm.h"
#include "gf/solve/modular/crt.h"
#include "gf/solve/modular/degrees.h"
#include "lib/base/parallel.h"
#include "lib/base/report.h"

enum {
    MOST_ATTEMPTS = 8,
    FIRST_HEADROOM = 6
};

typedef struct {
    wgf_compiled_system compiled;
    wgf_evaluator *evaluators;
    wgf_evaluator verifier;
    wgf_random random;
    wgf_shortcut *shortcut;
    void *data;
} solver;

/* Runs repeat exactly, and yet no input can be built against primes that are fixed beforehand. */
static uint64_t seed_of(const wgf_compiled_system *compiled)
{
    const wgf_ids *coefficients = &compiled->system->coefficients.fingerprints.items;
    uint64_t seed = 0;
    for (slong i = 0; i < compiled->opening.length; i++) {
        seed = wgf_hash_step(seed, (uint32_t)compiled->opening.items[i]);
    }
    for (slong i = 0; i < coefficients->length; i++) {
        seed = wgf_hash_step(seed, (uint32_t)coefficients->items[i]);
    }
    return seed;
}

/* Moves the entries of `count` powers of z, from `offset` in each image, into a polynomial. Going
 * through them backwards gives FLINT's order of terms. */
static void move_entries(fmpz_mpoly_t result, fmpz *entries, slong offset, slong count,
                         const wgf_interpolation_grid *grid, const wgf_compiled_system *compiled)
{
    const wgf_ring *ring = compiled->system->ring;
    ulong *exponents = WGF_NEW(ulong, ring->count);
    for (slong power = count - 1; power >= 0; power--) {
        exponents[0] = (ulong)power;
        for (slong point = grid->points - 1; point >= 0; point--) {
            /* Like an odometer run backwards, which starts by wrapping round. */
            for (slong axis = grid->axes - 1; axis >= 0; axis--) {
                ulong *digit = &exponents[compiled->axes.items[axis]];
                if ((*digit)-- > 0) {
                    break;
                }
                *digit = (ulong)grid->sizes[axis] - 1;
            }
            fmpz *entry = entries + point * wgf_image_length(grid->order) + offset + power;
            if (!fmpz_is_zero(entry)) {
                fmpz_mpoly_push_term_ui_ui(result, 0, exponents, ring->ctx);
                fmpz_swap(result->coeffs + result->length - 1, entry);
            }
        }
    }
    wgf_free(exponents);
}

static wgf_formula *formula_of(fmpz *entries, const wgf_interpolation_grid *grid,
                               const wgf_compiled_system *compiled)
{
    wgf_formula *function = wgf_formula_new(compiled->system->ring);
    fmpz_mpoly_zero(function->denominator, function->ring->ctx);
    move_entries(function->denominator, entries, 0, grid->order + 1, grid, compiled);
    move_entries(function->numerator, entries, grid->order + 1, grid->order, grid, compiled);
    if (fmpz_is_zero(compiled->multiplier)) {
        wgf_unscale(function, compiled->system);
    } else {
        wgf_formula_reduce_content(function);
    }
    return function;
}

static wgf_status lift_and_confirm(wgf_formula **function, solver *self,
                                   const wgf_interpolation_grid *grid, slong headroom,
                                   wgf_context *ctx)
{
    fmpz *entries = _fmpz_vec_init(wgf_grid_entries(grid));
    bool confirmed = false;
    wgf_status status =
        wgf_lift_by_crt(entries, grid, self->evaluators, headroom, &self->random, ctx);
    if (status == WGF_OK) {
        status = wgf_confirm(&confirmed, entries, grid, &self->verifier, &self->random, ctx);
    }
    if (confirmed) {
        *function = formula_of(entries, grid, &self->compiled);
    }
    _fmpz_vec_clear(entries, wgf_grid_entries(grid));
    return status;
}

/* Leaves `function` NULL after bad luck. */
static wgf_status attempt(wgf_formula **function, solver *self, slong headroom, wgf_context *ctx)
{
    wgf_interpolation_grid grid;
    fmpz_zero(self->compiled.multiplier);
    self->compiled.scaled = false;
    wgf_status status =
        wgf_probe_degrees(&grid, self->evaluators, &self->verifier, &self->random, ctx);
    if (status == WGF_OK && self->shortcut != NULL) {
        *function = self->shortcut(self->data, wgf_grid_work(&grid, &self->compiled));
    }
    if (status == WGF_OK && *function == NULL) {
        wgf_compiled_choose_multiplier(&self->compiled, grid.order);
        wgf_evaluator_unscale(self->evaluators);
        wgf_evaluator_unscale(&self->verifier);
        status = lift_and_confirm(function, self, &grid, headroom, ctx);
    }
    wgf_free(grid.sizes);
    return status;
}

/* This also keeps the compiled's indices within 32 bits. */
static wgf_status check_memory(const wgf_system *system, wgf_context *ctx)
{
    wgf_shift_register layout = wgf_system_shift_register(system);
    wgf_free(layout.newest);
    double lanes = 1.2 * (double)layout.width + 8 * (double)wgf_system_order_bound(system);
    slong *degrees = WGF_NEW(slong, system->ring->count);
    double highest = 0;
    for (slong i = 0; i < system->coefficients.count; i++) {
        fmpz_mpoly_degrees_si(degrees, system->coefficients.values + i, system->ring->ctx);
        for (slong v = 0; v < system->ring->count; v++) {
            highest = FLINT_MAX(highest, (double)degrees[v]);
        }
    }
    wgf_free(degrees);
    lanes += highest * (double)system->ring->count + (double)system->coefficients.count;
    double bytes = lanes < INT32_MAX ? 3 * lanes * sizeof(wgf_residues) : 1e300;
    return wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "solving for the generating function",
                     "ask for the first terms with `series -n`");
}

wgf_status wgf_solve_modular(wgf_formula **function, const wgf_system *system,
                             wgf_instructions instructions, wgf_shortcut *shortcut, void *data,
                             wgf_context *ctx)
{
    wgf_status status = check_memory(system, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong workers = wgf_worker_count(ctx);
    solver self = {
        .evaluators = WGF_NEW(wgf_evaluator, workers), .shortcut = shortcut, .data = data};
    wgf_compiled_init(&self.compiled, system, instructions);
    self.random = wgf_random_start(seed_of(&self.compiled));
    for (slong i = 0; i < workers; i++) {
        wgf_evaluator_init(&self.evaluators[i], &self.compiled);
    }
    wgf_evaluator_init(&self.verifier, &self.compiled);
    wgf_formula *found = NULL;
    for (int i = 0; i < MOST_ATTEMPTS && found == NULL && status == WGF_OK; i++) {
        status = attempt(&found, &self, FIRST_HEADROOM << i, ctx);
    }
    for (slong i = 0; i < workers; i++) {
        wgf_evaluator_clear(&self.evaluators[i]);
    }
    wgf_evaluator_clear(&self.verifier);
    wgf_free(self.evaluators);
    wgf_compiled_clear(&self.compiled);
    if (found != NULL) {
        *function = found;
    } else if (status == WGF_OK) {
        status = wgf_fail(ctx, WGF_FAILED,
                          "the solver could not confirm its result; please report this input");
    }
    return status;
}
