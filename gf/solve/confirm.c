#include "gf/solve/confirm.h"

#include "gf/solve/survey.h"

enum {
    MOST_DRAWS = 8 /* with that of the survey; a factor in the chance of a wrong result */
};

static bool all_lucky(const wgf_imager *imager)
{
    bool all = true;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        all &= imager->lucky[lane];
    }
    return all;
}

/* The value of each of the grid's monomials at the imager's point. */
static wgf_lane_array monomials_at(const wgf_grid *grid, const wgf_imager *imager)
{
    wgf_lane_array monomials = {0};
    wgf_lane_array_fit(&monomials, grid->points);
    monomials.at[0] += 1;
    slong known = 1;
    for (slong axis = grid->axes - 1; axis >= 0; axis--) {
        for (slong i = known; i < known * grid->sizes[axis]; i++) {
            monomials.at[i] =
                WGF_REDUCE(monomials.at[i - known] * imager->point.at[axis], imager->moduli);
        }
        known *= grid->sizes[axis];
    }
    return monomials;
}

/* Uses up the image, by taking the entries' value from it. */
static bool matches_image(const fmpz *entries, const wgf_grid *grid, wgf_imager *imager)
{
    slong length = wgf_image_length(grid->order);
    wgf_lanes *rest = imager->image.at;
    wgf_lane_array monomials = monomials_at(grid, imager);
    for (slong point = 0; point < grid->points; point++) {
        for (slong i = 0; i < length; i++, entries++) {
            if (!fmpz_is_zero(entries)) {
                wgf_lanes entry;
                wgf_lanes_set_fmpz(&entry, entries, &imager->moduli);
                entry = rest[i] - entry * monomials.at[point];
                rest[i] = WGF_REDUCE(entry, imager->moduli);
            }
        }
    }
    wgf_lane_array_clear(&monomials);
    bool matches = true;
    for (slong i = 0; i < length * WGF_LANES; i++) {
        matches &= rest[i / WGF_LANES][i % WGF_LANES] == 0;
    }
    return matches;
}

wgf_status wgf_confirm(bool *confirmed, const fmpz *entries, const wgf_grid *grid,
                       wgf_imager *imager, wgf_random *random, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    bool usable = all_lucky(imager);
    for (int draw = 1; draw < MOST_DRAWS && !usable && status == WGF_OK; draw++) {
        wgf_imager_draw(imager, random);
        status = wgf_imager_prove(imager, 0, ctx);
        usable = status == WGF_OK && all_lucky(imager);
    }
    *confirmed = usable && imager->order == grid->order && matches_image(entries, grid, imager);
    imager->lucky[0] = false; /* so that these images never serve again */
    return status;
}
