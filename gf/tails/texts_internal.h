/* What the library's own code may know of backgrounds and sets of texts. */
#ifndef WGF_GF_TAILS_TEXTS_INTERNAL_H
#define WGF_GF_TAILS_TEXTS_INTERNAL_H

#include "gf/tails/texts.h"
#include "lib/source_internal.h"

struct wgf_background {
    wgf_source *source;
    double *weights;   /* the nearest doubles to the source's weights */
    bool fits_doubles; /* no weight is so small that a product with it would underflow at once */
};

/* The texts of one length. */
typedef struct {
    slong length;
    slong copies;
    slong texts_from;   /* how many texts have this length or more */
    slong letters_from; /* and their letters */
    wgf_id id;          /* the length's number in order of arrival */
} wgf_text_group;

/* Distinct keys, and how often each came. */
typedef struct {
    wgf_interner keys;
    slong *copies;
    slong capacity;
} wgf_key_counts;

struct wgf_texts {
    wgf_key_counts lengths;
    wgf_key_counts records; /* a key is the sorted ids of a record's lengths */
    slong text_count;
    slong letter_count;
    slong longest;
    slong group_count;
    wgf_text_group *groups; /* by rising length; NULL until the set is finished */
};

/* A finished set of one text of up to 2^60 letters. Beyond the 10^15 of other sets, it serves only
 * for wgf_net_cumulants and wgf_extreme_counts. */
wgf_status wgf_texts_single(wgf_texts **texts, slong length, wgf_context *ctx);

/* When an iteration has settled: from step `steps` on, `period` more steps, a leap, only multiply
 * its vector by a number. */
typedef struct {
    slong steps;
    slong period;
} wgf_settling;

/* Texts whose lengths are `head` plus a whole number of leaps. */
typedef struct {
    slong head;
    slong texts;
    slong leaps; /* of all together */
    slong fewest_leaps;
    slong most_leaps;
} wgf_stretch;

/* The stretch of `copies` texts of one length. */
wgf_stretch wgf_stretch_of(slong length, slong copies, wgf_settling settling);

/* The stretch that starts at `*group`, which it advances. With a period of 1, all the settled
 * texts make one stretch: that is why a set of texts costs what one does. */
wgf_stretch wgf_next_stretch(slong *group, const wgf_texts *texts, wgf_settling settling);

#endif
