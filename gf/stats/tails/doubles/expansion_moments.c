/* The PGF of a text is start rho^j + (x - 1) F(x), where F is a polynomial. The moments of the
 * first part add up over its factors. The expansion's bounds at a radius 1 + eta bound F(1) and, by
 * Cauchy's estimate, F'(1), which are all that F adds to the first two moments. Beside
 * moments.c this saves 9 % of a scan of 6-mers, and 90 % for 16-mers, which would need Arb. */
#include "gf/stats/tails/doubles/expansion.h"

typedef struct {
    wgf_dball mean;
    wgf_dball variance;
} moment_balls;

/* The moments of the PGF 1 + (x - 1) f(x): E N = sum f[i], and E N^2 = sum (2 i + 1) f[i]. */
static moment_balls moments_of(const wgf_lane_entry *polynomial)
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
    return (moment_balls){
        first, wgf_dball_sub(wgf_dball_of(square, 0, error, 0), wgf_dball_mul(first, first))};
}

static void add_multiple(moment_balls *sum, moment_balls part, slong times)
{
    sum->mean = wgf_dball_addmul(sum->mean, part.mean, times);
    sum->variance = wgf_dball_addmul(sum->variance, part.variance, times);
}

/* A double that is at least the modulus of a real ball. */
static double upper(wgf_dball value)
{
    return FLINT_ABS(value.exponent) > 500
               ? (value.exponent > 0 ? INFINITY : 0x1p-300)
               : WGF_SLACK * ldexp(fabs(value.re) + value.radius, (int)value.exponent);
}

void wgf_expansion_moments(arb_t mean, arb_t sd, const wgf_expansion *expansion)
{
    arb_zero_pm_inf(mean);
    arb_zero_pm_inf(sd);
    if (expansion->starts == NULL) {
        return;
    }
    const wgf_lengths *lengths = expansion->matrix->lengths;
    moment_balls sum = {0};
    moment_balls sigma = moments_of(&expansion->sigma);
    for (slong group = 0; group < lengths->group_count;) {
        wgf_length_class texts = wgf_next_length_class(&group, expansion->matrix,
                                                       (wgf_convergence){expansion->steps, 1});
        add_multiple(&sum, moments_of(expansion->starts + texts.steps), texts.count);
        add_multiple(&sum, sigma, texts.total_power);
    }
    double longest = (double)lengths->longest;
    double start = upper(moments_of(expansion->starts + expansion->steps).mean);
    double max_mean = start + longest * upper(sigma.mean); /* of one text */
    double radius = 1 + 1 / (2 + 2 * max_mean);
    wgf_expansion_bounds bounds = wgf_expansion_bounds_at(expansion, wgf_dball_real(radius));
    double ratio = 1 + (radius - 1) * bounds.sigma_size + 4 * WGF_ROUNDOFF;
    double power =
        upper(wgf_dball_pow(wgf_dball_real(fmax(bounds.growth, ratio)), lengths->longest));
    double rest = WGF_SLACK * power * bounds.start_bound *
                  ((double)lengths->text_count * bounds.fixed +
                   (double)lengths->letter_count * bounds.residual);
    double square_rest = WGF_SLACK * rest * (2 / (radius - 1) + 1 + 2 * max_mean + rest);
    wgf_dball_get_arb(mean, wgf_dball_widen(sum.mean, wgf_dball_real(rest)));
    wgf_dball_get_arb(sd, wgf_dball_widen(sum.variance, wgf_dball_real(square_rest)));
    arb_sqrtpos(sd, sd, FLINT_BITS);
}
