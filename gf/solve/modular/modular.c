/* The modular solver: probe the degrees, lift, confirm, and begin again if that fails. */
#include "gf/solve/methods.h"

#include "gf/solve/modular/modular.h"
#include "lib/base/parallel.h"

enum {
    MOST_ATTEMPTS = 8,
    FIRST_HEADROOM = 6
};

typedef struct {
    wgf_compiled_system compiled;
    wgf_evaluator *evaluators;
    wgf_evaluator verifier;
    wgf_random random;
    double *tried; /* see wgf_attempt_direct */
} modular_solver;

/* The random choices are seeded by a hash of the system, so that runs repeat exactly and yet no
 * primes are fixed beforehand. */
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

/* Moves the entries of z^power, from `offset` in each image, to the end of a polynomial. The
 * exponents of the axes count down from their highest, which is FLINT's order of terms. */
static void move_entries(fmpz_mpoly_t result, fmpz *entries, slong offset, slong power,
                         const wgf_interpolation_grid *grid, const wgf_compiled_system *compiled)
{
    const wgf_ring *ring = compiled->system->ring;
    ulong *exponents = WGF_NEW(ulong, ring->count);
    exponents[0] = (ulong)power;
    for (slong point = grid->points - 1; point >= 0; point--) {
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
    wgf_free(exponents);
}

static wgf_status fill_formula(wgf_formula *function, fmpz *entries,
                               const wgf_interpolation_grid *grid,
                               const wgf_compiled_system *compiled, wgf_context *ctx)
{
    fmpz_mpoly_zero(function->denominator, function->ring->ctx);
    for (slong power = grid->order; power >= 0; power--) {
        move_entries(function->denominator, entries, 0, power, grid, compiled);
        if (power < grid->order) {
            move_entries(function->numerator, entries, grid->order + 1, power, grid, compiled);
        }
        if (wgf_poll(ctx) != WGF_OK) {
            return WGF_CANCELLED;
        }
    }
    if (fmpz_is_zero(compiled->multiplier)) {
        return wgf_unscale(function, compiled->system, ctx);
    }
    wgf_formula_reduce_content(function);
    return WGF_OK;
}

static wgf_status lift_and_confirm(wgf_formula **function, modular_solver *self,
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
        *function = wgf_formula_new(self->compiled.system->ring);
        status = fill_formula(*function, entries, grid, &self->compiled, ctx);
    }
    _fmpz_vec_clear(entries, wgf_grid_entries(grid));
    return status;
}

/* Leaves `function` NULL after bad luck. */
static wgf_status attempt(wgf_formula **function, modular_solver *self, slong headroom,
                          wgf_context *ctx)
{
    wgf_interpolation_grid grid;
    fmpz_zero(self->compiled.multiplier);
    self->compiled.stays_scaled = false;
    wgf_status status =
        wgf_probe_degrees(&grid, self->evaluators, &self->verifier, &self->random, ctx);
    if (status == WGF_OK && self->tried != NULL) {
        status = wgf_attempt_direct(function, self->tried, self->compiled.system,
                                    wgf_grid_work(&grid, &self->compiled), ctx);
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

/* This also keeps the indices in the code within 32 bits. */
static wgf_status check_memory(const wgf_system *system, wgf_context *ctx)
{
    wgf_shift_register layout = wgf_system_shift_register(system);
    wgf_free(layout.newest);
    double vectors = 1.2 * (double)layout.width + 8 * (double)wgf_system_order_bound(system);
    slong *degrees = wgf_system_degrees(system);
    double highest = 0;
    for (slong v = 0; v < system->ring->count; v++) {
        highest = FLINT_MAX(highest, (double)degrees[v]);
    }
    wgf_free(degrees);
    vectors += highest * (double)system->ring->count + (double)system->coefficients.count;
    double bytes = vectors < INT32_MAX ? 3 * vectors * sizeof(wgf_residues) : 1e300;
    return wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "solving for the generating function",
                     "ask for the first terms with `series " WGF_OPTION("length") "`");
}

wgf_status wgf_solve_modular(wgf_formula **function, double *tried, const wgf_system *system,
                             wgf_instructions instructions, wgf_context *ctx)
{
    wgf_status status = check_memory(system, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong workers = wgf_worker_count(ctx);
    modular_solver self = {.evaluators = WGF_NEW(wgf_evaluator, workers)};
    self.tried = tried;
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
    if (status != WGF_OK) {
        wgf_formula_free(found);
        return status;
    }
    *function = found;
    return found != NULL ? WGF_OK
                         : wgf_fail(ctx, WGF_FAILED,
                                    "the solver could not confirm its result" WGF_REMEDY
                                    "please report this input");
}
