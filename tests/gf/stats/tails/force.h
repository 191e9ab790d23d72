/* Forces the method that a statistic would otherwise choose by cost. */
#ifndef WGF_TESTS_GF_STATS_TAILS_FORCE_H
#define WGF_TESTS_GF_STATS_TAILS_FORCE_H

#include "gf/stats/tails/pgf/matrix_statistic.h"

/* With a positive `stop_step`, iterations stop there, converged or not. */
static inline void force(wgf_statistic *statistic, wgf_tail_method method, slong stop_step)
{
    bool doubles = method == WGF_EXPANSION_ONLY || method == WGF_DOUBLE_ITERATION_ONLY ||
                   method == WGF_DOUBLE_SQUARING_ONLY;
    wgf_matrix_of(statistic)->method = method;
    wgf_matrix_of(statistic)->stop_step = stop_step;
    statistic->arithmetic = doubles ? WGF_DOUBLES_ONLY : WGF_ARB_ONLY;
    if (method == WGF_ANY_METHOD) {
        statistic->arithmetic = WGF_ANY_ARITHMETIC;
    }
    statistic->accepts_wide_tails = doubles || stop_step > 0;
}

#endif
