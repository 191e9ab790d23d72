/* The test that a lifted function must pass: it is evaluated where proved images are known. */
#include "gf/solve/modular/modular.h"

#include <string.h>

enum {
    MOST_DRAWS = 8 /* with that of wgf_probe_degrees; a factor in the chance of a wrong result */
};

static bool all_lucky(const wgf_evaluator *verifier)
{
    return memchr(verifier->lucky, false, sizeof verifier->lucky) == NULL;
}

/* The value of each of the grid's monomials at the verifier's point. */
static wgf_residue_array monomials_at(const wgf_interpolation_grid *grid,
                                      const wgf_evaluator *verifier)
{
    wgf_residue_array monomials = {0};
    wgf_residue_array_reserve(&monomials, grid->points);
    monomials.at[0] += 1;
    slong known = 1;
    for (slong axis = grid->axes - 1; axis >= 0; axis--) {
        for (slong i = known; i < known * grid->sizes[axis]; i++) {
            monomials.at[i] =
                WGF_REDUCE(monomials.at[i - known] * verifier->point.at[axis], verifier->moduli);
        }
        known *= grid->sizes[axis];
    }
    return monomials;
}

/* Subtracts the entries' value from the image, which is used up, and sees whether 0 is left. */
static wgf_status compare_with_image(bool *matches, const fmpz *entries,
                                     const wgf_interpolation_grid *grid, wgf_evaluator *verifier,
                                     wgf_context *ctx)
{
    slong length = wgf_image_length(grid->order);
    wgf_residues *rest = verifier->image.at;
    wgf_residue_array monomials = monomials_at(grid, verifier);
    wgf_status status = WGF_OK;
    for (slong point = 0; point < grid->points && status == WGF_OK; point++) {
        status = wgf_poll(ctx);
        for (slong i = 0; i < length; i++, entries++) {
            if (!fmpz_is_zero(entries)) {
                wgf_residues entry;
                wgf_residues_set_fmpz(&entry, entries, &verifier->moduli);
                entry = rest[i] - entry * monomials.at[point];
                rest[i] = WGF_REDUCE(entry, verifier->moduli);
            }
        }
    }
    wgf_residue_array_clear(&monomials);
    *matches = status == WGF_OK;
    for (slong i = 0; i < length * WGF_LANES; i++) {
        *matches &= rest[i / WGF_LANES][i % WGF_LANES] == 0;
    }
    return status;
}

wgf_status wgf_confirm(bool *confirmed, const fmpz *entries, wgf_modular_solver *solver,
                       wgf_context *ctx)
{
    wgf_evaluator *verifier = solver->verifier;
    wgf_status status = WGF_OK;
    bool usable = all_lucky(verifier);
    for (int draw = 1; draw < MOST_DRAWS && !usable && status == WGF_OK; draw++) {
        wgf_evaluator_randomise(verifier, &solver->random);
        status = wgf_evaluate_proved(verifier, 0, ctx);
        usable = status == WGF_OK && all_lucky(verifier);
    }
    *confirmed = false;
    if (usable && verifier->order == solver->grid.order) {
        status = compare_with_image(confirmed, entries, &solver->grid, verifier, ctx);
    }
    verifier->lucky[0] = false; /* so that these images never serve again */
    return status;
}
