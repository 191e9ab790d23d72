/* What it means for a ball to have digits. */
#ifndef WGF_GF_STATS_TAILS_DIGITS_H
#define WGF_GF_STATS_TAILS_DIGITS_H

#include "lib/base/context.h"

/* The bits that suffice for `digits` digits. */
slong wgf_bits_of_digits(slong digits);

/* Whether a ball's radius is at most 10^-digits of its midpoint; it may say no to a close call. */
bool wgf_has_digits(const arb_t ball, slong digits);

/* Fails unless `digits` is positive and within what the methods here can reach. */
wgf_status wgf_check_tail_digits(slong digits, wgf_context *ctx);

/* Fails with WGF_PAST_LIMIT, saying that raising the precision did not give `what` its digits. */
wgf_status wgf_fail_digits(const char *what, slong digits, wgf_context *ctx);

#endif
