#include "gf/stats/distribution/rough.h"

#include <math.h>

double wgf_rough_chance(const wgf_distribution *distribution, slong row)
{
    arb_srcptr ball = wgf_distribution_probability_ball(distribution, row);
    if (ball != NULL) {
        return arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    }
    fmpq_t number;
    fmpq_init(number);
    wgf_formula_get_fmpq(number, wgf_distribution_probability(distribution, row));
    double chance = fmpq_get_d(number);
    fmpq_clear(number);
    return chance;
}

/* The mean of (count - centre)^order over the rows, which may leave a little probability out. */
static double moment_about(const wgf_distribution *distribution, double centre, int order)
{
    double total = 0;
    double sum = 0;
    for (slong row = 0; row < wgf_distribution_rows(distribution); row++) {
        double chance = wgf_rough_chance(distribution, row);
        total += chance;
        sum += chance * pow((double)wgf_distribution_value(distribution, row, 0) - centre, order);
    }
    return sum / total;
}

wgf_normal_distribution wgf_normal_fit(const wgf_distribution *distribution)
{
    double mean = moment_about(distribution, 0, 1);
    return (wgf_normal_distribution){mean, sqrt(moment_about(distribution, mean, 2))};
}

double wgf_normal_density(wgf_normal_distribution normal, double value)
{
    return exp(-pow((value - normal.mean) / normal.deviation, 2) / 2) /
           (normal.deviation * sqrt(2 * M_PI));
}
