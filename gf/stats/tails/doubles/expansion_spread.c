/* The function of a text is head ratio^j + (x - 1) F(x), and the outlook at 1 + e bounds F within e
 * of 1. The moments of the first part add, and Cauchy's estimate bounds what F changes. */
#include <math.h>

#include "gf/stats/tails/doubles/expansion.h"

typedef struct {
    wgf_disc mean;
    wgf_disc variance;
} moments;

/* Those that 1 + (x - 1) p(x) has if it is read as a generating function. */
static moments moments_of(const wgf_cell *polynomial)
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
    wgf_disc first = wgf_disc_of(mean, 0, error, 0);
    return (moments){first,
                     wgf_disc_sub(wgf_disc_of(square, 0, error, 0), wgf_disc_mul(first, first))};
}

static void add_multiple(moments *sum, moments part, slong times)
{
    wgf_disc factor = wgf_disc_real((double)times);
    sum->mean = wgf_disc_add(sum->mean, wgf_disc_mul(part.mean, factor));
    sum->variance = wgf_disc_add(sum->variance, wgf_disc_mul(part.variance, factor));
}

static double upper(wgf_disc value)
{
    return FLINT_ABS(value.exponent) > 500
               ? (value.exponent > 0 ? INFINITY : 0x1p-300)
               : WGF_SLACK * ldexp(fabs(value.re) + value.radius, (int)value.exponent);
}

void wgf_expansion_spread(arb_t mean, arb_t sd, const wgf_expansion *expansion)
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
        wgf_stretch stretch = wgf_next_stretch(&group, texts, (wgf_settling){expansion->steps, 1});
        add_multiple(&sum, moments_of(expansion->heads + stretch.head), stretch.texts);
        add_multiple(&sum, rate, stretch.leaps);
    }
    double longest = (double)texts->longest;
    double head = upper(moments_of(expansion->heads + expansion->steps).mean);
    double most_mean = head + longest * upper(rate.mean); /* of one text */
    double radius = 1 + 1 / (2 + 2 * most_mean);
    wgf_outlook outlook = wgf_outlook_at(expansion, wgf_disc_real(radius));
    double ratio = 1 + (radius - 1) * outlook.rate_size + 4 * WGF_ROUNDOFF;
    double power = upper(wgf_disc_pow(wgf_disc_real(fmax(outlook.growth, ratio)), texts->longest));
    double rest = WGF_SLACK * power * outlook.unit *
                  ((double)texts->text_count * outlook.fixed +
                   (double)texts->letter_count * outlook.residual);
    double square_rest = WGF_SLACK * rest * (2 / (radius - 1) + 1 + 2 * most_mean + rest);
    wgf_disc_get_arb(mean, wgf_disc_widen(sum.mean, wgf_disc_real(rest)));
    wgf_disc_get_arb(sd, wgf_disc_widen(sum.variance, wgf_disc_real(square_rest)));
    arb_sqrtpos(sd, sd, FLINT_BITS);
}
