/* The chance that a word starts after each history of a source, by the backward algorithm on the
 * patterns' DFAs. It does not depend on the texts; expected.h sums it over their positions. */
#ifndef WGF_GF_STATS_SCAN_START_CHANCES_H
#define WGF_GF_STATS_SCAN_START_CHANCES_H

#include "lib/model/query.h"

enum {
    WGF_CHANCE_GUARD_BITS = 24
};

/* A borrowed source of probabilities, with its weights as balls. */
typedef struct {
    const wgf_source *source;
    arb_ptr weights;
    slong prec; /* with the guard bits */
} wgf_ball_source;

/* That of a source, for results of `prec` bits. */
wgf_ball_source wgf_ball_source_of(const wgf_source *source, slong prec);

/* Frees the weights. */
void wgf_ball_source_clear(wgf_ball_source *chain);

/* Adds to `before`, for each history, the chance of `letter` times `after` at the next history. */
void wgf_add_backward_step(arb_ptr before, arb_srcptr after, wgf_letter letter,
                           const wgf_ball_source *chain);

/* wgf_check of the work for so many products of balls, and of the memory for so many balls. */
wgf_status wgf_check_chances(double products, double balls, wgf_context *ctx);

/* The expected words of each length that start after each history. `{0}` has nothing to free. */
typedef struct {
    const wgf_source *source;
    slong histories;
    slong prec;
    arb_ptr *by_length; /* NULL for a length without words */
    slong capacity;
    slong balls;
} wgf_start_chances;

/* Those of all the finite patterns of a list, under a source of probabilities, which it borrows.
 * After a failure, such as WGF_PAST_LIMIT, it is `{0}`. */
wgf_status wgf_start_chances_init(wgf_start_chances *words, const wgf_patterns *patterns,
                                  const wgf_source *source, slong prec, wgf_context *ctx);

/* Frees the parts, and leaves `{0}`. */
void wgf_start_chances_clear(wgf_start_chances *words);

#endif
