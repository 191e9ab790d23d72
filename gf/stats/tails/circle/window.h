/* The values between which nearly all of a distribution lies. */
#ifndef WGF_GF_STATS_TAILS_CIRCLE_WINDOW_H
#define WGF_GF_STATS_TAILS_CIRCLE_WINDOW_H

#include "gf/stats/tails/statistic.h"

typedef struct {
    slong first;
    slong width;
    wgf_disc outside; /* bounds the probability of all other values */
} wgf_window;

/* A window that leaves out about e^log_mass on each side, or less. */
wgf_status wgf_window_of(wgf_window *window, wgf_statistic *statistic, double log_mass,
                         wgf_context *ctx);

#endif
