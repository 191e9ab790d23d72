#include "gf/stats/tails/doubles/expansion.h"

#include <string.h>

/* If the last coefficient of w passes this, too much is cut off for the method to serve. */
static const double max_cut = 1e-7;

/* A misfit that stays below this when it is summed over all the letters is as good as none. */
static const double negligible = 1e-11;

/* Any sigma gives true bounds. Once the vector converges, (w' - w) / v at entry 0 is a good one. */
static wgf_lane_entry guess_sigma(const wgf_lane_entry *before, const wgf_lane_entry *after)
{
    const double *w = before->coefficients;
    wgf_lane_entry sigma = {0};
    for (int i = 0; i < WGF_COEFFICIENTS && w[0] < 0.99; i++) {
        double rest = after->coefficients[i] - w[i];
        for (int j = i; j >= 1; j--) {
            rest -= sigma.coefficients[i - j] * (w[j - 1] - w[j]);
        }
        sigma.coefficients[i] = rest / (1 - w[0]);
    }
    return sigma;
}

/* Adds the coefficients of sigma v that lie past those stored. For j > 0, v[j] <= w[j - 1]. */
static void add_far_misfit(wgf_expansion *expansion)
{
    for (int i = 0; i < WGF_COEFFICIENTS; i++) {
        for (int j = WGF_COEFFICIENTS - i; j <= WGF_COEFFICIENTS; j++) {
            expansion->misfit[i + j] +=
                fabs(expansion->sigma.coefficients[i]) * expansion->largest.coefficients[j - 1];
        }
    }
}

static double misfit_at_two(const wgf_expansion *expansion)
{
    double value = 0;
    for (int i = WGF_COEFFICIENTS - 1; i >= 0; i--) {
        value = 2 * value + expansion->misfit[i];
    }
    return value;
}

/* Sets sigma, the misfit and the largest coefficients from one step. */
static void measure(wgf_expansion *expansion, const wgf_lane_entry *before,
                    const wgf_lane_entry *after)
{
    const wgf_numeric_matrix *matrix = expansion->matrix;
    wgf_series_comparison found = {.sigma = guess_sigma(before, after),
                                   .allowance = expansion->allowance,
                                   .states = matrix->states,
                                   .before = before,
                                   .after = after};
    wgf_lane_kernels_of(matrix)->compare_series(&found);
    expansion->sigma = found.sigma;
    expansion->largest = found.largest;
    memcpy(expansion->misfit, &found.misfit, sizeof found.misfit);
}

/* Whether more steps would gain nothing. A misfit that has stopped falling may be only the rounding
 * of several steps, which a larger allowance absorbs. */
static bool is_done(wgf_expansion *expansion, const wgf_lane_entry *before,
                    const wgf_lane_entry *after)
{
    double earlier = misfit_at_two(expansion);
    measure(expansion, before, after);
    if (earlier > 0 && misfit_at_two(expansion) > earlier / 4 &&
        expansion->allowance < 30 * expansion->matrix->rounding) {
        expansion->allowance *= 4;
        measure(expansion, before, after);
    }
    double misfit = misfit_at_two(expansion);
    return misfit <= expansion->allowance * after->coefficients[0] ||
           misfit * (double)expansion->matrix->lengths->letter_count <= negligible ||
           expansion->largest.coefficients[WGF_COEFFICIENTS - 1] > max_cut;
}

wgf_status wgf_expansion_init(wgf_expansion *expansion, const wgf_numeric_matrix *matrix,
                              wgf_context *ctx)
{
    *expansion = (wgf_expansion){.matrix = matrix, .allowance = 2 * matrix->rounding};
    if (!wgf_is_stochastic(matrix) || matrix->finals != NULL || matrix->period > 1 ||
        !matrix->background->fits_doubles || matrix->max_degree > WGF_COEFFICIENTS / 2) {
        return WGF_OK;
    }
    slong last = matrix->stop_step > 0 ? matrix->stop_step : wgf_usual_steps(matrix);
    slong check = FLINT_MIN(2 * matrix->depth + 12, last);
    slong capacity = 0;
    void *block = NULL;
    wgf_lane_entry *now = wgf_lane_entries_new(&block, 2 * (matrix->states + matrix->marked_count));
    wgf_lane_entry *next = now + matrix->states + matrix->marked_count;
    wgf_status status = WGF_OK;
    for (; status == WGF_OK; expansion->steps++) {
        WGF_RESERVE(wgf_lane_entry, expansion->starts, capacity, check + 1);
        expansion->starts[expansion->steps] = now[0];
        wgf_lane_kernels_of(matrix)->step_series(next, now, matrix);
        status = wgf_report_step(matrix, expansion->steps, ctx);
        if (expansion->steps == check) {
            if (is_done(expansion, now, next) || check == last) {
                break;
            }
            check = FLINT_MIN(check + 4 + check / 4, last);
        }
        wgf_lane_entry *spare = now;
        now = next;
        next = spare;
    }
    add_far_misfit(expansion);
    wgf_free(block);
    if (status != WGF_OK) {
        wgf_free(expansion->starts);
        *expansion = (wgf_expansion){0};
    }
    return status;
}
