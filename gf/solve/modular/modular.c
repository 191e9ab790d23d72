/* The modular solver: probe the degrees, lift, confirm, and begin again if that fails. */
#include "gf/solve/methods.h"

#include "gf/solve/modular/modular.h"
#include "lib/base/parallel.h"

enum {
    MOST_ATTEMPTS = 8,
    FIRST_HEADROOM = 6
};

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

wgf_status wgf_modular_solver_init(wgf_modular_solver *solver, const wgf_system *system,
                                   wgf_instructions instructions, wgf_context *ctx)
{
    *solver = (wgf_modular_solver){0};
    wgf_status status = wgf_compiled_init(&solver->compiled, system, instructions, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong axes = solver->compiled.axes.length;
    solver->grid = (wgf_interpolation_grid){.axes = axes, .sizes = WGF_NEW(slong, axes)};
    solver->evaluators = WGF_NEW(wgf_evaluator, wgf_worker_count(ctx) + 1);
    solver->verifier = solver->evaluators + wgf_worker_count(ctx);
    for (wgf_evaluator *each = solver->evaluators; each <= solver->verifier; each++) {
        wgf_evaluator_init(each, &solver->compiled);
    }
    solver->random = wgf_random_start(seed_of(&solver->compiled));
    return WGF_OK;
}

void wgf_modular_solver_clear(wgf_modular_solver *solver)
{
    for (wgf_evaluator *each = solver->evaluators; each != NULL && each <= solver->verifier;
         each++) {
        wgf_evaluator_clear(each);
    }
    wgf_free(solver->evaluators);
    wgf_free(solver->grid.sizes);
    wgf_compiled_clear(&solver->compiled);
}

/* Moves the first entry of each monomial to the end of a polynomial, times z^power. The exponents
 * of the axes count down from their highest, which is FLINT's order of terms. */
static void move_entries(fmpz_mpoly_t result, fmpz *entries, slong power,
                         const wgf_modular_solver *solver)
{
    const wgf_interpolation_grid *grid = &solver->grid;
    const wgf_ring *ring = solver->compiled.system->ring;
    ulong *exponents = WGF_NEW(ulong, ring->count);
    exponents[0] = (ulong)power;
    for (slong point = grid->points - 1; point >= 0; point--) {
        for (slong axis = grid->axes - 1; axis >= 0; axis--) {
            ulong *digit = &exponents[solver->compiled.axes.items[axis]];
            if ((*digit)-- > 0) {
                break;
            }
            *digit = (ulong)grid->sizes[axis] - 1;
        }
        fmpz *entry = entries + point * wgf_image_length(grid->order);
        if (!fmpz_is_zero(entry)) {
            fmpz_mpoly_push_term_ui_ui(result, 0, exponents, ring->ctx);
            fmpz_swap(result->coeffs + result->length - 1, entry);
        }
    }
    wgf_free(exponents);
}

static wgf_status fill_formula(wgf_formula *function, fmpz *entries,
                               const wgf_modular_solver *solver, wgf_context *ctx)
{
    slong order = solver->grid.order;
    wgf_status status = WGF_OK;
    fmpz_mpoly_zero(function->denominator, function->ring->ctx);
    for (slong i = wgf_image_length(order) - 1; i >= 0 && status == WGF_OK; i--) {
        fmpz_mpoly_struct *part = i > order ? function->numerator : function->denominator;
        move_entries(part, entries + i, i > order ? i - order - 1 : i, solver);
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK && fmpz_is_zero(solver->compiled.multiplier)) {
        status = wgf_unscale(function, solver->compiled.system->scale, ctx);
    } else if (status == WGF_OK) {
        wgf_formula_reduce_content(function);
    }
    return status;
}

/* Leaves `function` NULL after bad luck. */
static wgf_status attempt(wgf_formula **function, double *tried, wgf_modular_solver *solver,
                          slong headroom, wgf_context *ctx)
{
    wgf_compiled_system *compiled = &solver->compiled;
    fmpz_zero(compiled->multiplier);
    compiled->stays_scaled = false;
    wgf_status status = wgf_probe_degrees(solver, ctx);
    if (status == WGF_OK && tried != NULL) {
        double work = wgf_interpolation_work(solver);
        status = wgf_attempt_direct(function, tried, compiled->system, work, ctx);
    }
    if (status != WGF_OK || *function != NULL) {
        return status;
    }
    wgf_compiled_choose_multiplier(compiled, solver->grid.order);
    wgf_evaluator_unscale(solver->evaluators);
    wgf_evaluator_unscale(solver->verifier);
    fmpz *entries = _fmpz_vec_init(solver->grid.entries);
    bool confirmed = false;
    status = wgf_lift_by_crt(entries, solver, headroom, ctx);
    status = status == WGF_OK ? wgf_confirm(&confirmed, entries, solver, ctx) : status;
    if (confirmed) {
        *function = wgf_formula_new(compiled->system->ring);
        status = fill_formula(*function, entries, solver, ctx);
    }
    _fmpz_vec_clear(entries, solver->grid.entries);
    return status;
}

wgf_status wgf_solve_modular(wgf_formula **function, double *tried, const wgf_system *system,
                             wgf_instructions instructions, wgf_context *ctx)
{
    wgf_modular_solver solver;
    wgf_status status = wgf_modular_solver_init(&solver, system, instructions, ctx);
    wgf_formula *found = NULL;
    for (int i = 0; i < MOST_ATTEMPTS && found == NULL && status == WGF_OK; i++) {
        status = attempt(&found, tried, &solver, FIRST_HEADROOM << i, ctx);
    }
    wgf_modular_solver_clear(&solver);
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
