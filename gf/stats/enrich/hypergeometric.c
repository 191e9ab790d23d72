/* Neighbouring coefficients have a rational ratio, which falls as the power rises. So the terms
 * have one peak at every radius, and once they are small all further ones are smaller. */
#include "gf/stats/enrich/hypergeometric.h"

static const double NEGLIGIBLE = 0x1p-70;

/* Ratios lie within 2^62 of 1. Past this radius, or its inverse, all terms but one are negligible,
 * so any such radius can stand for the true one. */
static const int LARGEST_EXPONENT = 400;

typedef struct {
    slong above[2];
    slong below[2];
} integer_ratio;

/* Coefficient i + 1 over coefficient i. */
static integer_ratio ratio_at(const wgf_hypergeometric *law, slong i)
{
    slong j = wgf_hypergeometric_least(law) + i;
    return (integer_ratio){{law->targets - j, law->holders - j},
                           {j + 1, law->controls - law->holders + j + 1}};
}

static double product_of(const slong pair[2])
{
    return (double)pair[0] * (double)pair[1];
}

void wgf_hypergeometric_add_moments(arb_t mean, arb_t variance, const wgf_hypergeometric *law,
                                    slong copies, slong precision)
{
    slong records = law->targets + law->controls;
    arb_t term;
    arb_init(term);
    arb_set_si(term, law->targets * law->holders);
    arb_mul_si(term, term, copies, precision);
    arb_div_si(term, term, records, precision);
    arb_add(mean, mean, term, precision);
    arb_mul_si(term, term, law->controls * (records - law->holders), precision);
    arb_div_si(term, term, records * (records - 1), precision);
    arb_add(variance, variance, term, precision);
    arb_clear(term);
}

void wgf_hypergeometric_step(arb_t next, const arb_t coefficient, const wgf_hypergeometric *law,
                             slong i, slong precision)
{
    integer_ratio ratio = ratio_at(law, i);
    arb_mul_si(next, coefficient, ratio.above[0] * ratio.above[1], precision);
    arb_div_si(next, next, ratio.below[0] * ratio.below[1], precision);
}

/* Each step rounds four times. */
void wgf_hypergeometric_ratios(wgf_dball *ratios, const wgf_hypergeometric *law)
{
    double value = 1;
    slong exponent = 0;
    for (slong i = 0; i < wgf_hypergeometric_terms(law); i++) {
        ratios[i] = wgf_dball_of(value, 0, 5 * WGF_ROUNDOFF * (double)i * value, exponent);
        integer_ratio ratio = ratio_at(law, i);
        value *= product_of(ratio.above) / product_of(ratio.below);
        if (value < 0x1p-90 || value > 0x1p90) {
            int shift = 0;
            value = frexp(value, &shift);
            exponent += shift;
        }
    }
}

static slong mode_at(const wgf_hypergeometric *law, double radius)
{
    slong least = 0;
    for (slong most = wgf_hypergeometric_terms(law) - 1; least < most;) {
        slong middle = (least + most) / 2;
        integer_ratio ratio = ratio_at(law, middle);
        bool rises = radius * product_of(ratio.above) > product_of(ratio.below);
        least = rises ? middle + 1 : least;
        most = rises ? most : middle;
    }
    return least;
}

/* Each step away from the mode rounds five times, and its addition once. */
void wgf_hypergeometric_tilt(wgf_tilted_terms *terms, const wgf_hypergeometric *law,
                             wgf_dball radius)
{
    slong exponent = FLINT_MAX(-LARGEST_EXPONENT, FLINT_MIN(radius.exponent, LARGEST_EXPONENT));
    double r = exponent == 0 ? radius.re : ldexp(radius.re, (int)exponent);
    slong count = wgf_hypergeometric_terms(law);
    slong mode = mode_at(law, r);
    slong first = mode;
    slong last = mode;
    double sum = terms->weights[mode] = 1;
    for (double weight = 1; last + 1 < count; sum += terms->weights[++last] = weight) {
        integer_ratio ratio = ratio_at(law, last);
        weight *= r * product_of(ratio.above) / product_of(ratio.below);
        if (weight < NEGLIGIBLE) {
            break;
        }
    }
    for (double weight = 1; first > 0; sum += terms->weights[--first] = weight) {
        integer_ratio ratio = ratio_at(law, first - 1);
        weight *= product_of(ratio.below) / (r * product_of(ratio.above));
        if (weight < NEGLIGIBLE) {
            break;
        }
    }
    double steps = (double)(last - first);
    double error = 7 * WGF_ROUNDOFF * steps * sum + 2 * NEGLIGIBLE * (double)count;
    *terms = (wgf_tilted_terms){first, mode, last, terms->weights, sum, error};
}

/* A variance is at least that within a part, times the part's probability. The margin is far more
 * than that probability lacks of 1, and than all the rounding. */
double wgf_tilted_variance(const wgf_tilted_terms *terms)
{
    double mean = 0;
    double square = 0;
    for (slong i = terms->first; i <= terms->last; i++) {
        double distance = (double)(i - terms->mode);
        mean += terms->weights[i] * distance;
        square += terms->weights[i] * distance * distance;
    }
    mean /= terms->sum;
    return fmax(0, 0.999 * square / terms->sum - mean * mean);
}

/* A step of Horner's rule errs by less than four roundings and the error of z, times the sum. */
wgf_dball wgf_tilted_value(const wgf_tilted_terms *terms, wgf_dball z)
{
    double re = terms->weights[terms->last];
    double im = 0;
    for (slong i = terms->last - 1; i >= terms->first; i--) {
        double turned = re * z.im + im * z.re;
        re = re * z.re - im * z.im + terms->weights[i];
        im = turned;
    }
    double drift = (double)(terms->last - terms->first) * (4 * WGF_ROUNDOFF + z.radius);
    if (z.exponent != 0 || !(drift < 0.01)) {
        return wgf_dball_unbounded();
    }
    return wgf_dball_of(re, im, 1.02 * (terms->error + drift * terms->sum), 0);
}
