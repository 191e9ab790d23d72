/* The function of a text is head ratio^j + (x - 1) F(x), and the outlook at 1 + e bounds F within e
 * of 1. The moments of the first part add, and Cauchy's estimate bounds what F changes. */
#include <math.h>

#include "gf/stats/tails/doubles/expansion.h"

typedef struct {
    wgf_dball mean;
    wgf_dball variance;
} moments;

/* Those that 1 + (x - 1) p(x) has if it is read as a generating function. */
static moments moments_of(const wgf_lane_entry *polynomial)
{
    double mean = 0;
    double square = 0;
    double size = 0;
    for (int i = WGF_COEFFICIENTS - 1; i >= 0; i--) {
        mean += polynomial->coefficients[i];
        square += (2 * i + 1) * polynomial->coefficients[i];
        size += (2 * i + 1) * fabs(polynomial->coefficients[i]);
    }
    double error = (WGF_COEFFICIENTS + 1) * WGF_ROUNDOFF * size + 0x1p-1000;
    wgf_dball first = wgf_dball_of(mean, 0, error, 0);
    return (moments){first,
                     wgf_dball_sub(wgf_dball_of(square, 0, error, 0), wgf_dball_mul(first, first))};
}

static void add_multiple(moments *sum, moments part, slong times)
{
    wgf_dball factor = wgf_dball_real((double)times);
    sum->mean = wgf_dball_add(sum->mean, wgf_dball_mul(part.mean, factor));
    sum->variance = wgf_dball_add(sum->variance, wgf_dball_mul(part.variance, factor));
}

static double upper(wgf_dball value)
{
    return FLINT_ABS(value.exponent) > 500
               ? (value.exponent > 0 ? INFINITY : 0x1p-300)
               : WGF_SLACK * ldexp(fabs(value.re) + value.radius, (int)value.exponent);
}

void wgf_expansion_moments(arb_t mean, arb_t sd, const wgf_expansion *expansion)
{
    const wgf_texts *texts = expansion->texts;
    arb_zero_pm_inf(mean);
    arb_zero_pm_inf(sd);
    if (expansion->heads == NULL) {
        return;
    }
    moments sum = {0};
    moments rate = moments_of(&expansion->rate);
    for (slong group = 0; group < texts->group_count;) {
        wgf_length_class class =
            wgf_next_length_class(&group, texts, (wgf_convergence){expansion->steps, 1});
        add_multiple(&sum, moments_of(expansion->heads + class.steps), class.texts);
        add_multiple(&sum, rate, class.total_power);
    }
    double longest = (double)texts->longest;
    double head = upper(moments_of(expansion->heads + expansion->steps).mean);
    double most_mean = head + longest * upper(rate.mean); /* of one text */
    double radius = 1 + 1 / (2 + 2 * most_mean);
    wgf_expansion_bounds bounds = wgf_expansion_bounds_at(expansion, wgf_dball_real(radius));
    double ratio = 1 + (radius - 1) * bounds.rate_size + 4 * WGF_ROUNDOFF;
    double power = upper(wgf_dball_pow(wgf_dball_real(fmax(bounds.growth, ratio)), texts->longest));
    double rest =
        WGF_SLACK * power * bounds.unit *
        ((double)texts->text_count * bounds.fixed + (double)texts->letter_count * bounds.residual);
    double square_rest = WGF_SLACK * rest * (2 / (radius - 1) + 1 + 2 * most_mean + rest);
    wgf_dball_get_arb(mean, wgf_dball_widen(sum.mean, wgf_dball_real(rest)));
    wgf_dball_get_arb(sd, wgf_dball_widen(sum.variance, wgf_dball_real(square_rest)));
    arb_sqrtpos(sd, sd, FLINT_BITS);
}
