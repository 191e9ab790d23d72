/* The pieces of records, which differ in more than their lengths. They start in different phases of
 * a periodic source, and an anchor holds only at an end that a piece shares with its record. The
 * texts of one phase and one kind of cuts form a part, with a background and lengths of its own. */
#ifndef WGF_GF_STATS_TAILS_PHASES_H
#define WGF_GF_STATS_TAILS_PHASES_H

#include "gf/stats/tails/background.h"
#include "gf/stats/tails/lengths_internal.h"
#include "lib/model/query_internal.h"

/* A set of lengths can hold a text's phase and cuts too, as a code in place of its length. */
typedef struct {
    slong period;
    slong kinds; /* WGF_KINDS_OF_CUTS, or 1 if cuts are not kept */
} wgf_text_coding;

/* The code of a text, which is its length if the coding keeps nothing else. */
static inline slong wgf_text_code(wgf_text_coding coding, slong length, slong phase,
                                  wgf_text_cuts cuts)
{
    return (length * coding.kinds + cuts % coding.kinds) * coding.period + phase % coding.period;
}

typedef struct {
    const wgf_background *background;
    wgf_text_cuts cuts;
    wgf_lengths *lengths; /* sorted */
    wgf_id *records;      /* the number among those of each record of `coded` */
} wgf_text_part;

typedef struct {
    const wgf_lengths *coded;
    wgf_lengths *all; /* sorted, and not coded */
    slong count;      /* of the parts that have texts */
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

/* Splits such a set, or a selection of it, and borrows it and the backgrounds. Cuts
 * tell parts apart only `for_anchors`. The texts are to be cleared whatever the status. */
wgf_status wgf_phased_texts_init(wgf_phased_texts *texts, const wgf_lengths *coded,
                                 wgf_text_coding coding, bool for_anchors,
                                 const wgf_phase_backgrounds *backgrounds, wgf_context *ctx);

/* Frees the parts; accepts `{0}`. */
void wgf_phased_texts_clear(wgf_phased_texts *texts);

#endif
