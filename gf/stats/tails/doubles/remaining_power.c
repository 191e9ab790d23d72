#include "gf/stats/tails/doubles/remaining_power.h"

wgf_dball wgf_class_bound(wgf_dball start_bound, wgf_dball growth, wgf_length_class texts)
{
    return wgf_dball_mul(wgf_dball_pow(start_bound, texts.count),
                         wgf_dball_pow(growth, texts.total_power));
}

/* If n numbers and their approximations are each at most `size`, the product errs by at most
 * size^(n - 1) times the sum of their errors. */
wgf_dball wgf_class_error(wgf_dball start, wgf_dball start_bound, wgf_truncation_error error,
                          wgf_length_class texts)
{
    double count = (double)texts.count;
    double geometric = error.contraction < 1 ? 1 / (1 - error.contraction) : INFINITY;
    double powers = fmin((double)texts.total_power, count * geometric);
    wgf_dball sum = wgf_dball_real(WGF_SLACK * (count * error.fixed + error.residual * powers));
    if (texts.count == 1) {
        return sum;
    }
    double worst = error.fixed + error.residual * fmin((double)texts.max_power, geometric);
    wgf_dball size = wgf_dball_mul(start, wgf_dball_inv(start_bound));
    size = wgf_dball_mul(size, wgf_dball_pow(wgf_dball_real(error.contraction), texts.min_power));
    size = wgf_dball_upper(wgf_dball_widen(size, wgf_dball_real(WGF_SLACK * worst)));
    return wgf_dball_mul(sum, wgf_dball_pow(size, texts.count - 1));
}
