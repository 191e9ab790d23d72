#include "gf/stats/tails/doubles/leap.h"

#include <math.h>

wgf_disc wgf_stretch_bound(wgf_disc head_bound, wgf_disc growth, wgf_stretch stretch)
{
    return wgf_disc_mul(wgf_disc_pow(head_bound, stretch.texts),
                        wgf_disc_pow(growth, stretch.leaps));
}

/* A product of numbers that are each at most s errs by at most s^(texts - 1) times the sum of
 * their errors. */
wgf_disc wgf_stretch_error(wgf_disc head, wgf_disc head_bound, wgf_leap_error error,
                           wgf_stretch stretch)
{
    double texts = (double)stretch.texts;
    double memory = error.shrink < 1 ? 1 / (1 - error.shrink) : INFINITY;
    double leaps = fmin((double)stretch.leaps, texts * memory);
    wgf_disc sum = wgf_disc_real(WGF_SLACK * (texts * error.fixed + error.residual * leaps));
    if (stretch.texts == 1) {
        return sum;
    }
    double worst = error.fixed + error.residual * fmin((double)stretch.most_leaps, memory);
    wgf_disc size = wgf_disc_mul(head, wgf_disc_inv(head_bound));
    size = wgf_disc_mul(size, wgf_disc_pow(wgf_disc_real(error.shrink), stretch.fewest_leaps));
    size = wgf_disc_upper(wgf_disc_widen(size, wgf_disc_real(WGF_SLACK * worst)));
    return wgf_disc_mul(sum, wgf_disc_pow(size, stretch.texts - 1));
}
