/* Choosing the solver. The cost of the modular one can be foreseen and that of the direct one
 * cannot, so the direct one is attempted first, on a budget. */
#include "gf/solve/methods.h"

#include <math.h>

#include "gf/solve/modular/residues.h"

/* A guess from before any degree is known: each variable that occurs at least doubles the grid. */
static double guess_modular_work(const wgf_system *system)
{
    const double setting_up = 1e6;
    slong variables = wgf_system_variable_count(system);
    double points = ldexp(1, (int)FLINT_MIN(variables, 100));
    double batches = variables == 0 ? 1 : 4 + points / WGF_LANES;
    double order = (double)wgf_system_order_bound(system);
    return setting_up + batches * order * (8 * (double)system->term_count + 4 * order);
}

wgf_status wgf_solve(wgf_formula **function, const wgf_system *system, wgf_context *ctx)
{
    wgf_formula *found = NULL;
    double tried = 0;
    wgf_status status = wgf_attempt_direct(&found, &tried, system, guess_modular_work(system), ctx);
    if (status == WGF_OK && found == NULL) {
        status = wgf_solve_modular(&found, &tried, system, wgf_best_instructions(), ctx);
    }
    if (status == WGF_PAST_LIMIT) {
        /* If the last attempt finds nothing, the modular solver's refusal stands. */
        status = wgf_attempt_direct(&found, &tried, system, INFINITY, ctx);
        status = status == WGF_OK && found == NULL ? WGF_PAST_LIMIT : status;
    }
    status = status == WGF_OK ? wgf_apply_divisor(found, system->divisor, ctx) : status;
    if (status == WGF_OK) {
        double terms = (double)(found->numerator->length + found->denominator->length);
        status = wgf_check(ctx, WGF_LIMIT_TERMS, terms, "the generating function",
                           "use fewer variables, or ask for `moments` or " WGF_FIRST_TERMS);
    }
    if (status != WGF_OK) {
        wgf_formula_free(found);
        return status;
    }
    *function = found;
    return WGF_OK;
}
