/* Each end of a count's window is the last value that Chernoff's bound P(N >= k) <= G(r) r^-k, or
 * its mirror image for r < 1, cannot rule out. */
#include "gf/stats/tails/statistic.h"

enum {
    RADII = 3 * WGF_RADII_AT_ONCE
};

typedef struct {
    wgf_tail_side side;
    double log_mass;
    slong last;
    wgf_dball beyond; /* bounds the probability of the values past the last */
    bool tight;       /* some bound was not loose */
} window_end;

static void try_radius(window_end *end, wgf_dball radius, wgf_dball bound)
{
    double place = (wgf_dball_log(bound) - end->log_mass) / wgf_dball_log(radius);
    if (end->side * place < end->side * (double)end->last && place >= 0 && place < 0x1p61) {
        slong k = (slong)(end->side == WGF_UPPER ? ceil(place) : floor(place));
        end->last = k - end->side;
        end->beyond = wgf_dball_mul(bound, wgf_dball_pow(wgf_dball_inv(radius), k));
    }
}

/* The tilts |log r| fall by factors of sqrt(2). The third is best for a normal distribution, and a
 * rare count needs a smaller one. Being careful at once makes a clumped count 3 times slower. */
static wgf_status try_radii(window_end *end, wgf_statistic *statistic, bool careful,
                            wgf_context *ctx)
{
    double normal_tilt =
        fmin(sqrt(-2 * end->log_mass) * exp(-wgf_arb_log(statistic->sd)), -end->log_mass / 2);
    wgf_status status = WGF_OK;
    for (int first = 0; status == WGF_OK && first < RADII; first += WGF_RADII_AT_ONCE) {
        wgf_pgf_bounds found;
        for (int i = 0; i < WGF_RADII_AT_ONCE; i++) {
            found.radii[i] =
                wgf_dball_near_exp(end->side * normal_tilt * exp2((2 - first - i) / 2.0));
        }
        status = statistic->ops->bounds(&found, statistic, careful, ctx);
        for (int i = 0; status == WGF_OK && i < WGF_RADII_AT_ONCE; i++) {
            try_radius(end, found.radii[i], found.bounds[i]);
            end->tight = end->tight || !found.loose[i];
        }
    }
    return status;
}

wgf_status wgf_count_window_of(wgf_count_window *window, wgf_statistic *statistic, double log_mass,
                               wgf_context *ctx)
{
    window_end ends[] = {{WGF_LOWER, .log_mass = log_mass}, {WGF_UPPER, .log_mass = log_mass}};
    wgf_status status = wgf_statistic_find_moments(statistic, 1, ctx);
    for (window_end *end = ends; status == WGF_OK && end < ends + 2; end++) {
        status = wgf_statistic_extreme(&end->last, statistic, end->side, ctx);
        end->tight = arb_is_zero(statistic->sd);
        for (int careful = 0; status == WGF_OK && careful < 2 && !end->tight; careful++) {
            status = try_radii(end, statistic, careful, ctx);
        }
    }
    *window = (wgf_count_window){ends[0].last, ends[1].last - ends[0].last + 1,
                                 wgf_dball_add(ends[0].beyond, ends[1].beyond)};
    return status;
}
