/* A ball's size, |re| + |im| + radius, is 0 or within a factor 2^100 of 1. So an underflow loses
 * less than 2^-400 of the size, which the slack in each bound below covers. */
#include "gf/stats/tails/double_ball.h"

/* Lifts a bound above the error of the roundings that computed it, a dozen at most. */
static const double lift = 1 + 16 * WGF_ROUNDOFF;

/* The relative error of a complex product: sqrt(8) u by the textbook bound, and in fact sqrt(5) u
 * (Brent, Percival and Zimmermann). */
static const double product_error = 3 * WGF_ROUNDOFF;

wgf_dball wgf_dball_rescaled(wgf_dball value)
{
    double size = fabs(value.re) + fabs(value.im) + value.radius;
    if (!(size < INFINITY) || FLINT_ABS(value.exponent) > WGF_MAX_EXPONENT) {
        return wgf_dball_unbounded();
    }
    if (size == 0) {
        return (wgf_dball){0};
    }
    int shift = 0;
    frexp(size, &shift);
    wgf_dball result = {ldexp(value.re, -shift), ldexp(value.im, -shift),
                        ldexp(value.radius, -shift), value.exponent + shift};
    if (value.im != 0 || value.radius != 0) {
        result.radius += 0x1p-300; /* a small part may have underflowed */
    }
    return result;
}

wgf_dball wgf_dball_near_exp(double logarithm)
{
    double exponent = round(logarithm / M_LN2);
    double least = exponent == 0 && logarithm >= 0 ? 1 : 0.5;
    double most = exponent == 0 && logarithm <= 0 ? 1 : 2;
    double rest = fmax(least, fmin(exp(logarithm - exponent * M_LN2), most));
    return wgf_dball_of(rest, 0, 0, (slong)exponent);
}

/* The modulus of the centre, within 3 u. */
static double modulus(wgf_dball value)
{
    return value.im == 0 ? fabs(value.re) : sqrt(value.re * value.re + value.im * value.im);
}

static bool is_zero(wgf_dball value)
{
    return value.re == 0 && value.im == 0 && value.radius == 0;
}

/* The angle is reduced exactly to at most pi / 4, and then errs by 2.4 u. Sine and cosine are
 * Taylor sums in Horner's form, and err by 3.7 u each. So the root errs by less than 8 u; see
 * "Counts of roundings" in docs/tails.md. */
wgf_dball wgf_dball_root(slong turns, slong parts)
{
    slong rest = FLINT_ABS(turns) < parts ? turns : turns % parts;
    slong eighths = 8 * (rest < 0 ? rest + parts : rest);
    if (eighths == 0) {
        return wgf_dball_real(1);
    }
    slong quarters = (eighths >= parts) + (eighths >= 3 * parts) + (eighths >= 5 * parts) +
                     (eighths >= 7 * parts);
    double angle = M_PI_4 * ((double)(eighths - 2 * parts * quarters) / (double)parts);
    double square = angle * angle;
    double cosine = 1;
    double sine = 1;
#pragma GCC unroll 8
    for (int term = 16; term > 0; term -= 2) {
        cosine = 1 - cosine * (square * (1.0 / (term * (term - 1))));
        sine = 1 - sine * (square * (1.0 / (term * (term + 1))));
    }
    sine *= angle;
    const double turned[] = {cosine, -sine, -cosine, sine};
    return (wgf_dball){turned[quarters % 4], turned[(quarters + 3) % 4], 8 * WGF_ROUNDOFF, 0};
}

wgf_dball wgf_dball_add(wgf_dball left, wgf_dball right)
{
    if (is_zero(left) || is_zero(right)) {
        return is_zero(left) ? right : left;
    }
    if (left.exponent < right.exponent) {
        return wgf_dball_add(right, left);
    }
    slong gap = left.exponent - right.exponent;
    double scale = gap == 0 ? 1 : gap > 600 ? 0 : ldexp(1, -(int)gap);
    double re = left.re + right.re * scale;
    double im = left.im + right.im * scale;
    double radius = left.radius + right.radius * scale + WGF_ROUNDOFF * (fabs(re) + fabs(im));
    return wgf_dball_of(re, im, radius * lift + 0x1p-400, left.exponent);
}

wgf_dball wgf_dball_mul(wgf_dball left, wgf_dball right)
{
    double first = modulus(left);
    double second = modulus(right);
    double radius = first * right.radius + left.radius * (second + right.radius) +
                    product_error * first * second;
    return wgf_dball_of(left.re * right.re - left.im * right.im,
                        left.re * right.im + left.im * right.re, radius * lift,
                        left.exponent + right.exponent);
}

wgf_dball wgf_dball_inv(wgf_dball value)
{
    double least = modulus(value) / lift;
    if (!(value.radius < least / 2)) {
        return wgf_dball_unbounded();
    }
    double norm = value.re * value.re + value.im * value.im;
    double radius = (value.radius / (least - value.radius) + 4 * WGF_ROUNDOFF) / least;
    return wgf_dball_of(value.re / norm, -value.im / norm, radius * lift, -value.exponent);
}

/* The power of the centre, as if by power - 1 products that each err by `product_error`. */
static wgf_dball centre_power(wgf_dball base, slong power)
{
    double re = base.re;
    double im = base.im;
    slong exponent = base.exponent;
    for (slong bit = (slong)FLINT_BIT_COUNT((ulong)power) - 2; bit >= 0; bit--) {
        double next = re * re - im * im;
        im = 2 * re * im;
        re = next;
        exponent *= 2;
        if ((power >> bit) & 1) {
            next = re * base.re - im * base.im;
            im = re * base.im + im * base.re;
            re = next;
            exponent += base.exponent;
        }
        double size = fabs(re) + fabs(im);
        while (size < 0x1p-100 || size > 0x1p100) {
            double scale = size < 1 ? 0x1p100 : 0x1p-100;
            exponent += size < 1 ? -100 : 100;
            size *= scale;
            re *= scale;
            im *= scale;
        }
    }
    return (wgf_dball){re, im, 0, exponent};
}

/* With d the relative error of the base and of one product, the power n errs by at most
 * (1 + d)^n - 1 <= n d / (1 - n d). If n d is large, the result is a ball round 0. */
wgf_dball wgf_dball_pow(wgf_dball base, slong power)
{
    if (power <= 1 || is_zero(base)) {
        return power == 0 ? wgf_dball_real(1) : base;
    }
    if (base.radius == INFINITY ||
        (fabs((double)base.exponent) + 200) * (double)power > (double)WGF_MAX_EXPONENT) {
        return wgf_dball_unbounded();
    }
    double error = (double)power * (base.radius / modulus(base) + product_error) * lift;
    if (error < 0.5) {
        wgf_dball centre = centre_power(base, power);
        double radius = modulus(centre) * error / (1 - error) * lift;
        return wgf_dball_of(centre.re, centre.im, radius, centre.exponent);
    }
    wgf_dball upper = wgf_dball_upper(base);
    upper.re *= lift;
    upper = centre_power(upper, power);
    return wgf_dball_of(0, 0, upper.re, upper.exponent);
}

/* While the power is near 1, it is kept as 1 + d and only d is stored. With s the sum of the sizes
 * of d and of re + i im, a squaring and a product together have a relative error below 12 s u; see
 * "Counts of roundings" in docs/tails.md. Without it a 12-mer in 3e9 letters is 5 times slower. */
wgf_dball wgf_dball_pow_near_one(double re, double im, slong power)
{
    double d_re = re;
    double d_im = im;
    double error = 0; /* relative to 1 + d */
    slong bits = (slong)FLINT_BIT_COUNT((ulong)power) - 1;
    for (; bits > 0 && fabs(d_re) + fabs(d_im) < 0.125; bits--) {
        error = 2 * error + 12 * WGF_ROUNDOFF * (fabs(d_re) + fabs(d_im) + fabs(re) + fabs(im));
        double next = 2 * d_re + (d_re * d_re - d_im * d_im);
        d_im = 2 * (d_im + d_re * d_im);
        d_re = next;
        if ((power >> (bits - 1)) & 1) {
            next = d_re + (re + (d_re * re - d_im * im));
            d_im = d_im + (im + (d_re * im + d_im * re));
            d_re = next;
        }
    }
    if (bits < 0) {
        return wgf_dball_real(1);
    }
    wgf_dball one = wgf_dball_real(1);
    wgf_dball high = wgf_dball_add(one, wgf_dball_of(d_re, d_im, 2 * error, 0));
    wgf_dball base = wgf_dball_add(one, wgf_dball_of(re, im, 0, 0));
    slong rest = WORD(1) << bits;
    return wgf_dball_mul(wgf_dball_pow(high, rest), wgf_dball_pow(base, power % rest));
}

wgf_dball wgf_dball_widen(wgf_dball value, wgf_dball error)
{
    double size = (modulus(error) + error.radius) * lift;
    return wgf_dball_add(value, wgf_dball_of(0, 0, size, error.exponent));
}

wgf_dball wgf_dball_upper(wgf_dball value)
{
    return wgf_dball_of((modulus(value) + value.radius) * lift, 0, 0, value.exponent);
}

double wgf_dball_lower(wgf_dball value)
{
    double least = (modulus(value) / lift - value.radius) / lift;
    if (!(least > 0) || value.exponent < -700) {
        return 0;
    }
    return fmin(ldexp(least, (int)FLINT_MIN(value.exponent, 700)), 0x1p500);
}

double wgf_dball_log(wgf_dball value)
{
    return log(modulus(value) + value.radius) + (double)value.exponent * M_LN2;
}

wgf_dball wgf_dball_of_arb(const arb_t ball)
{
    if (arb_is_zero(ball)) {
        return (wgf_dball){0};
    }
    mag_t size;
    mag_init(size);
    arb_get_mag(size, ball);
    wgf_dball result = wgf_dball_unbounded();
    if (mag_is_finite(size) && fmpz_bits(MAG_EXPREF(size)) < 60) {
        slong exponent = fmpz_get_si(MAG_EXPREF(size));
        arb_t scaled;
        arb_init(scaled);
        arb_mul_2exp_si(scaled, ball, -exponent);
        double radius = (mag_get_d(arb_radref(scaled)) + WGF_ROUNDOFF) * lift;
        result = wgf_dball_of(arf_get_d(arb_midref(scaled), ARF_RND_NEAR), 0, radius, exponent);
        arb_clear(scaled);
    }
    mag_clear(size);
    return result;
}

void wgf_dball_get_arb(arb_t ball, wgf_dball value)
{
    arf_set_d(arb_midref(ball), value.re);
    mag_set_d(arb_radref(ball), value.radius);
    arb_mul_2exp_si(ball, ball, value.exponent);
}

double wgf_arb_log(arb_srcptr ball)
{
    return wgf_dball_log(wgf_dball_of_arb(ball));
}
