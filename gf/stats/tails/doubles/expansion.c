#include "gf/stats/tails/doubles/expansion.h"

#include <math.h>
#include <string.h>

#include "lib/base/report.h"

enum {
    MANY_STATES = 1000 /* with fewer, a step is too quick to report */
};

/* With a larger last coefficient, too much has been cut off. */
static const double most_cut = 1e-7;

/* A misfit that all the letters together raise to this is as good as none. */
static const double negligible = 1e-11;

/* Any rate gives true bounds; that of entry 0 is good once the vector has settled. */
static wgf_lane_entry guess_rate(const wgf_lane_entry *before, const wgf_lane_entry *after)
{
    const double *w = before->coefficients;
    wgf_lane_entry rate = {0};
    for (int i = 0; i < WGF_COEFFICIENTS && w[0] < 0.99; i++) {
        double rest = after->coefficients[i] - w[i];
        for (int j = i; j >= 1; j--) {
            rest -= rate.coefficients[i - j] * (w[j - 1] - w[j]);
        }
        rate.coefficients[i] = rest / (1 - w[0]);
    }
    return rate;
}

/* The terms of rate v that lie beyond a cell. Coefficient j of v is at most j - 1 of w. */
static void add_far_misfit(wgf_expansion *expansion)
{
    for (int i = 0; i < WGF_COEFFICIENTS; i++) {
        for (int j = WGF_COEFFICIENTS - i; j <= WGF_COEFFICIENTS; j++) {
            expansion->misfit[i + j] +=
                fabs(expansion->rate.coefficients[i]) * expansion->largest.coefficients[j - 1];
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

/* Takes the rate and the misfit of a step. */
static void measure(wgf_expansion *expansion, const wgf_lane_entry *before,
                    const wgf_lane_entry *after)
{
    const wgf_numeric_matrix *matrix = expansion->matrix;
    wgf_series_comparison found = {.rate = guess_rate(before, after),
                                   .allowance = expansion->allowance,
                                   .states = matrix->states,
                                   .before = before,
                                   .after = after};
    wgf_lane_kernels_of(matrix)->compare_series(&found);
    expansion->rate = found.rate;
    expansion->largest = found.largest;
    memcpy(expansion->misfit, &found.misfit, sizeof found.misfit);
}

/* Whether more steps would gain nothing. A misfit that has stopped falling may be the noise of
 * several steps' roundings, which a larger allowance takes in. */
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
           misfit * (double)expansion->texts->letter_count <= negligible ||
           expansion->largest.coefficients[WGF_COEFFICIENTS - 1] > most_cut;
}

void wgf_expansion_init(wgf_expansion *expansion, const wgf_numeric_matrix *matrix,
                        const wgf_texts *texts, wgf_context *ctx)
{
    *expansion =
        (wgf_expansion){.matrix = matrix, .texts = texts, .allowance = 2 * matrix->rounding};
    if (matrix->circular || matrix->period > 1 || !matrix->background->fits_doubles ||
        matrix->max_degree > WGF_COEFFICIENTS / 2) {
        return;
    }
    slong last = matrix->route.stop_step > 0 ? matrix->route.stop_step : wgf_usual_steps(matrix);
    slong check = FLINT_MIN(2 * matrix->depth + 12, last);
    slong capacity = 0;
    void *block = NULL;
    wgf_lane_entry *now = wgf_lane_entries_new(&block, 2 * (matrix->states + matrix->marked_count));
    wgf_lane_entry *next = now + matrix->states + matrix->marked_count;
    for (;; expansion->steps++) {
        WGF_RESERVE(wgf_lane_entry, expansion->heads, capacity, check + 1);
        expansion->heads[expansion->steps] = now[0];
        wgf_lane_kernels_of(matrix)->step_series(next, now, matrix);
        if (matrix->states > MANY_STATES) {
            wgf_progress(ctx, "following the automaton", (double)expansion->steps, 0);
        }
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
}
