/* Estimates of what large integers cost. */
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

#endif
