/* The inside of a fit, which a scan feeds while it counts its patterns. */
#ifndef WGF_GF_STATS_SCAN_FIT_INTERNAL_H
#define WGF_GF_STATS_SCAN_FIT_INTERNAL_H

#include "automata/match/counter.h"
#include "gf/stats/scan/fit.h"
#include "lib/io/sequences/sequences_internal.h"

struct wgf_fit {
    const wgf_alphabet *alphabet;
    slong order;
    slong period;
    slong words;
    wgf_counter *counter; /* without a period; else NULL, and the next three serve */
    slong *by_phase;      /* at phase * words + word */
    slong last_word;      /* the rank of the last order + 1 letters */
    slong text_length;
    bool broken; /* a reading failed part of the way */
};

/* WGF_BAD_INPUT if the fit is broken. */
wgf_status wgf_fit_require_whole(const wgf_fit *fit, wgf_context *ctx);

/* Feeds a run to a wgf_fit. */
wgf_status wgf_fit_run(void *fit, const wgf_letter_run *run, wgf_context *ctx);

/* Feeds a run to a wgf_counter, and ends its text or record if the run does. */
wgf_status wgf_count_run(void *counter, const wgf_letter_run *run, wgf_context *ctx);

/* The number of words of `length` letters, if a table of them is within the limits. */
wgf_status wgf_count_all_words(slong *words, const wgf_alphabet *alphabet, slong length,
                               const char *what, const char *remedy, wgf_context *ctx);

#endif
