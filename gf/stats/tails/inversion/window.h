/* The values between which nearly all of a distribution lies. */
#ifndef WGF_GF_STATS_TAILS_INVERSION_WINDOW_H
#define WGF_GF_STATS_TAILS_INVERSION_WINDOW_H

#include "gf/stats/tails/statistic.h"

typedef struct {
    slong first;
    slong width;
    wgf_dball outside; /* bounds the probability of all other values */
} wgf_count_window;

/* A window that leaves out a probability of about e^log_mass, or less, on each side. */
wgf_status wgf_count_window_of(wgf_count_window *window, wgf_statistic *statistic, double log_mass,
                               wgf_context *ctx);

#endif
