#include "gf/stats/scan/conditional/law.h"

#include <math.h>

static const double negligible = 1e-13; /* a term's share of its sum */
static const double huge = 1e100;       /* a sum is rescaled beyond this */

static double log_add(double a, double b)
{
    return fmax(a, b) + log1p(exp(-fabs(a - b)));
}

/* From the logarithms of the masses below and above the observed count, in units of its own. */
static wgf_count_tails normalise(double below, double above)
{
    double at_least = log_add(0, above);
    double at_most = log_add(0, below);
    double total = log_add(at_least, below);
    return (wgf_count_tails){fmin(at_least - total, 0), fmin(at_most - total, 0)};
}

/* An urn of mass 1, to which each draw adds `gain` of the colour drawn. Drawing without
 * replacement from D balls has a gain of -1/D. */
typedef struct {
    double draws;
    double white;
    double black;
    double gain;
} polya_urn;

/* The logarithm of P(more than `count` white) / P(just `count`). */
static wgf_status sum_urn(double *result, polya_urn urn, double count, wgf_context *ctx)
{
    double term = 1;
    double sum = 0;
    double scale = 0;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && count < urn.draws && term > negligible * sum; i++) {
        term *= (urn.draws - count) * fmax(urn.white + count * urn.gain, 0) /
                ((count + 1) * (urn.black + (urn.draws - count - 1) * urn.gain));
        sum += term;
        count++;
        if (sum > huge) {
            scale += log(sum);
            term /= sum;
            sum = 1;
        }
        status = wgf_poll_at(ctx, i + 1);
    }
    *result = scale + log(sum);
    return status;
}

static wgf_status urn_tails(wgf_count_tails *tails, const wgf_count_moments *moments,
                            double observed, wgf_context *ctx)
{
    double draws = moments->most;
    double white = moments->mean / draws;
    double black = (draws - moments->mean) / draws;
    double dispersion = fmin(moments->variance / (moments->mean * black), (draws + 1) / 2);
    double gain = draws > 1 ? (dispersion - 1) / (draws - dispersion) : 0;
    /* The urn must hold enough of each colour for what was observed. */
    gain = fmax(gain, -fmin(white / observed, black / (draws - observed)));
    double below = 0;
    double above = 0;
    wgf_status status = sum_urn(&above, (polya_urn){draws, white, black, gain}, observed, ctx);
    if (status == WGF_OK) {
        status = sum_urn(&below, (polya_urn){draws, black, white, gain}, draws - observed, ctx);
    }
    *tails = normalise(below, above);
    return status;
}

/* Panjer's recursion for a Poisson number of clumps of geometric size, with sums of positive terms
 * in place of its convolution. */
typedef struct {
    double ratio; /* the chance that a clump goes on */
    double rate;  /* the expected clumps of size 1 */
    double count;
    double mass;     /* P(count), in the unit of the next two */
    double plain;    /* the sum of ratio^(i - 1) P(count - i) over i > 0 */
    double weighted; /* and of i times those terms */
} polya_aeppli;

static void advance(polya_aeppli *law)
{
    law->weighted = law->mass + law->ratio * (law->weighted + law->plain);
    law->plain = law->mass + law->ratio * law->plain;
    law->mass = law->weighted * (law->rate / ++law->count);
}

/* Makes the present mass the unit, and returns the logarithm of what it was. */
static double rescale(polya_aeppli *law)
{
    double unit = law->mass;
    law->plain /= unit;
    law->weighted /= unit;
    law->mass = 1;
    return log(unit);
}

static wgf_status clump_tails(wgf_count_tails *tails, const wgf_count_moments *moments,
                              slong observed, wgf_context *ctx)
{
    double ratio = (moments->variance - moments->mean) / (moments->variance + moments->mean);
    double clumps = moments->mean * (1 - ratio);
    polya_aeppli law = {ratio, clumps * (1 - ratio), .mass = 1};
    bool is_high = (double)observed > moments->mean;
    double log_mass = -clumps;
    double sum = 0; /* of the tail that leads away from the mean, without the observed count */
    wgf_status status = WGF_OK;
    for (slong i = 1; status == WGF_OK && i <= observed; i++) {
        sum += is_high ? 0 : law.mass;
        advance(&law);
        if (i == observed || law.mass > huge || law.mass < 1 / huge) {
            sum /= law.mass;
            log_mass += rescale(&law);
        }
        status = wgf_poll_at(ctx, i);
    }
    for (slong i = 1; status == WGF_OK && is_high && law.mass > negligible * sum; i++) {
        advance(&law);
        sum += law.mass;
        status = wgf_poll_at(ctx, i);
    }
    double outer = fmin(log_mass + log1p(sum), 0);
    double inner = log1p(-exp(log_mass + log(sum)));
    *tails = is_high ? (wgf_count_tails){outer, inner} : (wgf_count_tails){inner, outer};
    return status;
}

wgf_status wgf_matched_tails(wgf_count_tails *tails, const wgf_count_moments *moments,
                             slong observed, wgf_context *ctx)
{
    return moments->variance > moments->mean ? clump_tails(tails, moments, observed, ctx)
                                             : urn_tails(tails, moments, (double)observed, ctx);
}
