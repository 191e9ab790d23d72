/* Choosing the method. The cost of images can be told beforehand and that of elimination cannot,
 * so elimination is tried first, for a small share of what the images would cost. */
#include "gf/solve/methods.h"

#include <math.h>

#include "gf/solve/modular/residues.h"
#include "lib/base/report.h"

enum {
    SHARE_OF_IMAGES = 6,
    SHARE_OF_LIMIT = 400 /* a question that neither method can answer is refused in seconds */
};

typedef struct {
    const wgf_system *system;
    double tried;
    wgf_context *ctx;
} gamble;

static wgf_formula *try_elimination(void *data, double work_of_images)
{
    gamble *self = data;
    double most = (double)wgf_context_limit(self->ctx, WGF_LIMIT_WORK) / SHARE_OF_LIMIT;
    double budget = FLINT_MIN(work_of_images / SHARE_OF_IMAGES, most);
    if (budget <= 2 * self->tried) {
        return NULL;
    }
    self->tried = budget;
    return wgf_eliminate(self->system, budget, self->ctx);
}

/* Every variable that occurs doubles the grid, at least. */
static double guess_work_of_images(const wgf_system *system)
{
    enum {
        SETTING_UP = 1000000
    };
    wgf_ids variables = {0};
    wgf_system_variables(&variables, system);
    double points = ldexp(1, (int)FLINT_MIN(variables.length, 100));
    double batches = variables.length == 0 ? 1 : 4 + points / WGF_LANES;
    wgf_ids_clear(&variables);
    double order_bound = (double)wgf_system_order_bound(system);
    return SETTING_UP + batches * order_bound * (8 * (double)system->term_count + 4 * order_bound);
}

wgf_status wgf_solve(wgf_formula **function, const wgf_system *system, wgf_context *ctx)
{
    gamble self = {.system = system, .ctx = ctx};
    wgf_formula *found = try_elimination(&self, guess_work_of_images(system));
    wgf_status status = WGF_OK;
    if (found == NULL) {
        status =
            wgf_solve_modular(&found, system, wgf_best_instructions(), try_elimination, &self, ctx);
    }
    if (status == WGF_PAST_LIMIT) {
        found = try_elimination(&self, INFINITY);
    }
    if (found == NULL) {
        return status;
    }
    double terms = (double)(found->numerator->length + found->denominator->length);
    status =
        wgf_check(ctx, WGF_LIMIT_TERMS, terms, "the generating function",
                  "use fewer variables, or ask for `moments` or the first terms with `series -n`");
    if (status != WGF_OK) {
        wgf_formula_free(found);
        return status;
    }
    *function = found;
    return WGF_OK;
}
