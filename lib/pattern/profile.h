/* A motif's matrix as a file gives it: exact numbers, over letters of its own. */
#ifndef WGF_LIB_PATTERN_PROFILE_H
#define WGF_LIB_PATTERN_PROFILE_H

#include "lib/base/context.h"

typedef enum {
    WGF_PROFILE_COUNTS,      /* numbers of sites, perhaps fractional */
    WGF_PROFILE_FREQUENCIES, /* shares of `sites` sites */
    WGF_PROFILE_WEIGHTS,     /* scores, in a unit of their own */
    WGF_PROFILE_HOMER        /* shares, scored by ln(4 p) */
} wgf_profile_kind;

typedef struct {
    wgf_profile_kind kind;
    char *letters; /* in UTF-8, in the order of the values */
    slong size;    /* the number of letters */
    slong width;
    fmpq *values;     /* at position * size + letter */
    fmpq *background; /* a positive weight for each letter; equal unless the file says otherwise */
    fmpq_t sites;
    bool has_threshold;
    fmpq_t threshold;
} wgf_profile;

/* A profile of zeros, of 20 sites. */
wgf_profile *wgf_profile_new(wgf_profile_kind kind, const char *letters, slong width);

/* Frees the profile; accepts NULL. */
void wgf_profile_free(wgf_profile *profile);

/* The sum of the values at a position. */
void wgf_profile_total(fmpq_t total, const wgf_profile *profile, slong position);

#endif
