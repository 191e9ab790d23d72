/* The p-value of a site: the probability that a word drawn from a matrix's background scores at
 * least as much, on one strand. */
#ifndef WGF_LIB_PATTERN_SCORE_TAIL_H
#define WGF_LIB_PATTERN_SCORE_TAIL_H

#include "lib/pattern/matrix.h"

/* The distribution function of a word's loss, as far as the threshold. */
typedef struct wgf_score_tail wgf_score_tail;

/* The tail of a matrix. It is exact but for the rounding of doubles while the sites have at most
 * about `most_scores` different scores, and beyond that has a wider error. */
WGF_MUST_CHECK wgf_status wgf_score_tail_new(wgf_score_tail **tail, const wgf_matrix *matrix,
                                             slong most_scores, wgf_context *ctx);

/* Frees the tail; accepts NULL. */
void wgf_score_tail_free(wgf_score_tail *tail);

/* The p-value of the score of some site. The true one lies within `*error` of it. */
double wgf_score_tail_at(double *error, const wgf_score_tail *tail, slong score);

#endif
