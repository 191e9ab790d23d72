/* What it means for a ball to have digits, and what Arb must spend to get them. */
#ifndef WGF_GF_STATS_TAILS_DIGITS_H
#define WGF_GF_STATS_TAILS_DIGITS_H

#include "lib/base/report.h"

/* What an evaluation of G(x) in Arb aims for. Its ball holds the true value in any case. */
typedef struct {
    slong goal;  /* the error should be 2^-goal G(|x|) */
    slong guard; /* further bits to work with */
    double uses; /* how many such evaluations the caller needs, for the limit on work */
} wgf_effort;

/* The working precision of an effort, for a product of about `factors` rounded numbers. */
static inline slong wgf_effort_precision(wgf_effort effort, slong factors)
{
    return effort.goal + effort.guard + (slong)FLINT_BIT_COUNT((ulong)factors);
}

/* The estimated work of one multiplication and addition of real balls. */
double wgf_ball_work(slong precision);

/* Checks an estimate of work, and then one of memory, as wgf_check does. */
wgf_status wgf_check_work_and_memory(double work, double bytes, const char *what,
                                     const char *remedy, wgf_context *ctx);

/* The bits that suffice for `digits` digits. */
slong wgf_bits_of_digits(slong digits);

/* The effort for moments of `digits` digits, which doubles with each attempt from 0. */
static inline wgf_effort wgf_moment_effort(slong digits, int attempt, slong uses)
{
    slong bits = wgf_bits_of_digits(digits) + 40;
    return (wgf_effort){bits << attempt, WORD(24) << attempt, (double)uses};
}

/* Whether a ball's radius is at most 10^-digits of its midpoint; it may say no to a close call. */
bool wgf_has_digits(const arb_t ball, slong digits);

/* Whether all of a ball is at most 10^-digits in modulus; it may say no to a close call. */
bool wgf_is_negligible(const arb_t ball, slong digits);

/* Fails unless `digits` is positive and within what the methods here can reach. */
wgf_status wgf_check_tail_digits(slong digits, wgf_context *ctx);

/* Fails with WGF_PAST_LIMIT, saying that raising the precision did not give `what` its digits. */
wgf_status wgf_fail_digits(const char *what, slong digits, wgf_context *ctx);

#endif
