#include "gf/solve/modular/confirm.h"

#include "gf/solve/modular/degrees.h"

enum {
    MOST_DRAWS = 8 /* with that of the survey; a factor in the chance of a wrong result */
};

static bool all_lucky(const wgf_evaluator *evaluator)
{
    bool all = true;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        all &= evaluator->lucky[lane];
    }
    return all;
}

/* The value of each of the grid's monomials at the evaluator's point. */
static wgf_residue_array monomials_at(const wgf_interpolation_grid *grid,
                                      const wgf_evaluator *evaluator)
{
    wgf_residue_array monomials = {0};
    wgf_residue_array_reserve(&monomials, grid->points);
    monomials.at[0] += 1;
    slong known = 1;
    for (slong axis = grid->axes - 1; axis >= 0; axis--) {
        for (slong i = known; i < known * grid->sizes[axis]; i++) {
            monomials.at[i] =
                WGF_REDUCE(monomials.at[i - known] * evaluator->point.at[axis], evaluator->moduli);
        }
        known *= grid->sizes[axis];
    }
    return monomials;
}

/* Uses up the image, by taking the entries' value from it. */
static bool matches_image(const fmpz *entries, const wgf_interpolation_grid *grid,
                          wgf_evaluator *evaluator)
{
    slong length = wgf_image_length(grid->order);
    wgf_residues *rest = evaluator->image.at;
    wgf_residue_array monomials = monomials_at(grid, evaluator);
    for (slong point = 0; point < grid->points; point++) {
        for (slong i = 0; i < length; i++, entries++) {
            if (!fmpz_is_zero(entries)) {
                wgf_residues entry;
                wgf_residues_set_fmpz(&entry, entries, &evaluator->moduli);
                entry = rest[i] - entry * monomials.at[point];
                rest[i] = WGF_REDUCE(entry, evaluator->moduli);
            }
        }
    }
    wgf_residue_array_clear(&monomials);
    bool matches = true;
    for (slong i = 0; i < length * WGF_LANES; i++) {
        matches &= rest[i / WGF_LANES][i % WGF_LANES] == 0;
    }
    return matches;
}

wgf_status wgf_confirm(bool *confirmed, const fmpz *entries, const wgf_interpolation_grid *grid,
                       wgf_evaluator *evaluator, wgf_random *random, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    bool usable = all_lucky(evaluator);
    for (int draw = 1; draw < MOST_DRAWS && !usable && status == WGF_OK; draw++) {
        wgf_evaluator_randomise(evaluator, random);
        status = wgf_evaluate_proved(evaluator, 0, ctx);
        usable = status == WGF_OK && all_lucky(evaluator);
    }
    *confirmed =
        usable && evaluator->order == grid->order && matches_image(entries, grid, evaluator);
    evaluator->lucky[0] = false; /* so that these images never serve again */
    return status;
}
