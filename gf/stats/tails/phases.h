/* Texts that start in different phases of a periodic source, as the pieces of a record do. The
 * texts of one phase form a part, which has a background and lengths of its own. */
#ifndef WGF_GF_STATS_TAILS_PHASES_H
#define WGF_GF_STATS_TAILS_PHASES_H

#include "gf/stats/tails/background.h"
#include "gf/stats/tails/lengths_internal.h"

/* A set of lengths can hold a text's phase too, as this code in place of its length. */
static inline slong wgf_phased_length(slong length, slong phase, slong period)
{
    return length * period + phase;
}

typedef struct {
    const wgf_background *background;
    wgf_lengths *lengths; /* sorted */
    wgf_id *records;      /* the number among those of each record of `coded` */
} wgf_text_part;

typedef struct {
    const wgf_lengths *coded;
    wgf_lengths *all; /* sorted, without the phases */
    slong count;      /* of the phases that have texts */
    wgf_text_part *parts;
} wgf_phased_texts;

/* The backgrounds of the phases of a source. */
typedef struct {
    slong period;
    wgf_background **each; /* NULL for a phase that is not needed */
} wgf_phase_backgrounds;

/* Makes those of the phases in which the texts of a set start. Its codes have a `period` that the
 * background's divides. They are to be cleared whatever the status. */
wgf_status wgf_phase_backgrounds_init(wgf_phase_backgrounds *backgrounds,
                                      const wgf_background *background, const wgf_lengths *coded,
                                      slong period, wgf_context *ctx);

/* Frees them; accepts `{0}`. */
void wgf_phase_backgrounds_clear(wgf_phase_backgrounds *backgrounds);

/* Splits such a set, or a selection of it, and borrows it and the backgrounds. The texts are to be
 * cleared whatever the status. */
wgf_status wgf_phased_texts_init(wgf_phased_texts *texts, const wgf_lengths *coded, slong period,
                                 const wgf_phase_backgrounds *backgrounds, wgf_context *ctx);

/* Frees the parts; accepts `{0}`. */
void wgf_phased_texts_clear(wgf_phased_texts *texts);

#endif
