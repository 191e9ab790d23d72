/* Estimates of what large integers cost, for the limits and for the spacing of polls. */
#ifndef WGF_LIB_WORDS_COST_H
#define WGF_LIB_WORDS_COST_H

#include "lib/base/report.h"

typedef struct {
    double bits;    /* of the answer */
    double numbers; /* of that size, held at once */
    double work;    /* in operations on machine words */
} wgf_cost;

/* The work of adding two integers of this many bits, with the overhead of the call. */
static inline double wgf_addition_work(double bits)
{
    return 12 + bits / 64;
}

/* The work of multiplying two integers whose product has this many bits. */
double wgf_product_work(double bits);

/* Checks a cost against the limits on digits, memory and work; see wgf_check. */
wgf_status wgf_check_cost(wgf_cost cost, const char *what, const char *remedy, wgf_context *ctx);

/* A loop whose steps may be too short to report one by one. */
typedef struct {
    const char *stage; /* or NULL to poll without reporting */
    slong steps;       /* or 0 if unknown */
    slong mask;        /* one less than the steps from report to report, which are a power of 2 */
} wgf_loop;

/* A loop that reports about once a millisecond, if a step takes `work`. */
wgf_loop wgf_loop_of(const char *stage, slong steps, double work);

/* As wgf_progress if a report is due at this step, and else WGF_OK. */
WGF_MUST_CHECK static inline wgf_status wgf_loop_progress(wgf_loop loop, slong step,
                                                          wgf_context *ctx)
{
    if ((step & loop.mask) != loop.mask) {
        return WGF_OK;
    }
    return loop.stage == NULL ? wgf_poll(ctx)
                              : wgf_progress(ctx, loop.stage, (double)step, (double)loop.steps);
}

/* A loop that passes words of this length to a visitor, which may be slow. */
static inline wgf_loop wgf_listing_loop(slong length)
{
    return wgf_loop_of(NULL, 0, 256 * (double)length);
}

#endif
