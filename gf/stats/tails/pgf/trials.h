/* Each record as a trial that hits if it has an occurrence. It misses with the product of G(0) over
 * its texts. */
#ifndef WGF_GF_STATS_TAILS_PGF_TRIALS_H
#define WGF_GF_STATS_TAILS_PGF_TRIALS_H

#include "gf/stats/tails/double_ball.h"
#include "gf/stats/tails/matrix/numeric_matrix.h"

/* Records of the same lengths, for which both outcomes are possible. */
typedef struct {
    const wgf_text_record *record;
    slong copies;
    wgf_dball hit;
    wgf_dball miss;
} wgf_trial;

typedef struct {
    const wgf_numeric_matrix *matrix;
    const wgf_texts *texts;
    slong certain; /* the records that cannot miss */
    slong count;
    wgf_trial *each;
    slong bits; /* the relative accuracy of the balls below; 0 before there are any */
    arb_ptr hits;
    arb_ptr misses;
} wgf_trials;

/* Fills the trials and their discs. They are to be cleared whatever the status. */
wgf_status wgf_trials_init(wgf_trials *trials, const wgf_numeric_matrix *matrix,
                           const wgf_texts *texts, wgf_context *ctx);

/* Brings the balls to a relative accuracy of `bits`. */
wgf_status wgf_trials_refine(wgf_trials *trials, slong bits, wgf_context *ctx);

/* Frees the parts. */
void wgf_trials_clear(wgf_trials *trials);

#endif
