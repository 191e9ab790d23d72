/* Cutting long controls to the targets' lengths. What is cut depends on lengths alone, and never on
 * letters, so it cannot favour a pattern. */
#ifndef WGF_GF_STATS_ENRICH_CUTTING_H
#define WGF_GF_STATS_ENRICH_CUTTING_H

#include "gf/stats/enrich/strata.h"

/* Set the lengths and call wgf_cutter_decide; until then it leaves every control whole. */
typedef struct {
    wgf_ids target_lengths;
    slong spacing; /* the letters of a control for each excerpt; 0 if controls stay whole */
    uint32_t turn; /* picks the target whose length comes next */
} wgf_cutter;

/* Letters of a control, counted without the symbols that split it. */
typedef struct {
    slong start;
    slong length;
} wgf_excerpt_span;

/* Decides to cut if, for controls of these lengths, that would compare far more with the targets
 * within at most `most_bins` bins of length. With one bin it never does. */
WGF_MUST_CHECK wgf_status wgf_cutter_decide(wgf_cutter *cutter, const wgf_ids *control_lengths,
                                            slong most_bins, wgf_context *ctx);

/* The number of excerpts that a control of so many letters gives, at least 1. */
slong wgf_excerpt_count(const wgf_cutter *cutter, slong letters);

/* One of those excerpts, which lie in order and apart. Each call moves on to another length. */
wgf_excerpt_span wgf_next_excerpt(wgf_cutter *cutter, slong letters, slong index);

#endif
