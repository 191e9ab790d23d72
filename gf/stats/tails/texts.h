/* A set of lengths, sorted and summed so that a question about all the texts costs about what one
 * about the longest does. It never changes, and may be shared among threads. */
#ifndef WGF_GF_STATS_TAILS_TEXTS_H
#define WGF_GF_STATS_TAILS_TEXTS_H

#include "gf/stats/tails/lengths.h"

/* The texts of one length. */
typedef struct {
    slong length;
    slong copies;
    slong texts_from;   /* how many texts have this length or more */
    slong letters_from; /* and their letters */
} wgf_text_group;

/* The records that have the same lengths. */
typedef struct {
    slong copies;
    slong piece_count;
    const slong *groups; /* of its texts */
} wgf_text_record;

typedef struct {
    slong text_count;
    slong letter_count;
    slong longest;
    slong group_count;
    wgf_text_group *groups; /* by rising length */
    slong record_count;
    wgf_text_record *records;
    slong *record_groups; /* those of all records, end to end */
} wgf_texts;

/* The texts of `lengths`, which are not needed afterwards. */
wgf_texts *wgf_texts_new(const wgf_lengths *lengths);

/* One text of up to 2^60 letters. Beyond the 10^15 of other sets, it serves only for
 * wgf_cumulants_in_arb and wgf_extreme_counts. */
wgf_status wgf_texts_single(wgf_texts **texts, slong length, wgf_context *ctx);

/* Frees the texts; accepts NULL. */
void wgf_texts_free(wgf_texts *texts);

/* When an iteration has settled: from step `steps` on, `period` more steps, a leap, only multiply
 * its vector by a number. */
typedef struct {
    slong steps;
    slong period;
} wgf_convergence;

/* Texts whose lengths are `head` plus a whole number of leaps. */
typedef struct {
    slong steps;
    slong texts;
    slong total_power; /* of all together */
    slong min_power;
    slong max_power;
} wgf_length_class;

/* The stretch of `copies` texts of one length. */
wgf_length_class wgf_length_class_of(slong length, slong copies, wgf_convergence convergence);

/* The stretch that starts at `*group`, which it advances. With a period of 1, all the settled
 * texts make one stretch: that is why a set of texts costs what one does. */
wgf_length_class wgf_next_length_class(slong *group, const wgf_texts *texts,
                                       wgf_convergence convergence);

#endif
