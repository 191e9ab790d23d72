#include "gf/stats/tails/digits.h"

#include <math.h>

enum {
    MAX_DIGITS = 100000
};

double wgf_ball_work(slong precision)
{
    return 40 + pow((double)precision / FLINT_BITS + 2, 1.7);
}

wgf_status wgf_check_work_and_memory(double work, double bytes, const char *what,
                                     const char *remedy, wgf_context *ctx)
{
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy);
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy) : status;
}

slong wgf_bits_of_digits(slong digits)
{
    return (slong)ceil((double)digits * 3.3219281);
}

bool wgf_has_digits(const arb_t ball, slong digits)
{
    mag_t radius;
    mag_t middle;
    mag_init(radius);
    mag_init(middle);
    mag_set_ui(radius, 10);
    mag_pow_ui(radius, radius, (ulong)digits);
    mag_mul(radius, radius, arb_radref(ball));
    arf_get_mag_lower(middle, arb_midref(ball));
    bool enough = arb_is_finite(ball) && mag_cmp(radius, middle) <= 0;
    mag_clear(radius);
    mag_clear(middle);
    return enough;
}

bool wgf_is_negligible(const arb_t ball, slong digits)
{
    mag_t size;
    mag_init(size);
    arb_get_mag(size, ball);
    bool negligible = mag_cmp_2exp_si(size, -wgf_bits_of_digits(digits)) <= 0;
    mag_clear(size);
    return negligible;
}

wgf_status wgf_check_tail_digits(slong digits, wgf_context *ctx)
{
    return wgf_check_digits(digits, MAX_DIGITS, "the answer", ctx);
}

wgf_status wgf_fail_digits(const char *what, slong digits, wgf_context *ctx)
{
    wgf_set_past_limit(ctx, WGF_LIMIT_WORK, INFINITY, what, NULL);
    return wgf_fail(ctx, WGF_PAST_LIMIT,
                    "%s cancels too far to reach " WORD_FMT "d digits" WGF_REMEDY
                    "ask for a shorter text, or for exact values",
                    what, digits);
}
