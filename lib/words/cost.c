#include "lib/words/cost.h"

#include <math.h>

enum {
    WORK_BETWEEN_REPORTS = 1 << 21
};

double wgf_product_work(double bits)
{
    double limbs = 1 + bits / 64;
    return 20 + limbs * fmin(limbs / 4, 25 * log2(1 + limbs));
}

wgf_status wgf_check_cost(wgf_cost cost, const char *what, const char *remedy, wgf_context *ctx)
{
    wgf_status status = wgf_check(ctx, WGF_LIMIT_DIGITS, cost.bits * log10(2), what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, cost.work, what, remedy);
    }
    if (status == WGF_OK) {
        double bytes = cost.numbers * (32 + cost.bits / 8);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
    }
    return status;
}

wgf_loop wgf_loop_of(const char *stage, slong steps, double work)
{
    ulong between = (ulong)(WORK_BETWEEN_REPORTS / (2 * work + 1));
    return (wgf_loop){stage, steps, (WORD(1) << FLINT_BIT_COUNT(between)) - 1};
}
