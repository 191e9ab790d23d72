#include "gf/stats/tails/doubles/remaining_power.h"

#include <math.h>

wgf_dball wgf_class_bound(wgf_dball head_bound, wgf_dball growth, wgf_length_class class)
{
    return wgf_dball_mul(wgf_dball_pow(head_bound, class.texts),
                         wgf_dball_pow(growth, class.total_power));
}

/* A product of numbers that are each at most s errs by at most s^(texts - 1) times the sum of
 * their errors. */
wgf_dball wgf_class_error(wgf_dball head, wgf_dball head_bound, wgf_truncation_error error,
                          wgf_length_class class)
{
    double texts = (double)class.texts;
    double memory = error.contraction < 1 ? 1 / (1 - error.contraction) : INFINITY;
    double leaps = fmin((double)class.total_power, texts * memory);
    wgf_dball sum = wgf_dball_real(WGF_SLACK * (texts * error.fixed + error.residual * leaps));
    if (class.texts == 1) {
        return sum;
    }
    double worst = error.fixed + error.residual * fmin((double)class.max_power, memory);
    wgf_dball size = wgf_dball_mul(head, wgf_dball_inv(head_bound));
    size = wgf_dball_mul(size, wgf_dball_pow(wgf_dball_real(error.contraction), class.min_power));
    size = wgf_dball_upper(wgf_dball_widen(size, wgf_dball_real(WGF_SLACK * worst)));
    return wgf_dball_mul(sum, wgf_dball_pow(size, class.texts - 1));
}
