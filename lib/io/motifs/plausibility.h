/* How much a cell of a table looks like a motif, or like a column's heading. This only finds the
 * columns; whether a motif is well formed is for the pattern's parser to say. */
#ifndef WGF_LIB_IO_MOTIFS_PLAUSIBILITY_H
#define WGF_LIB_IO_MOTIFS_PLAUSIBILITY_H

#include "lib/model/alphabet/alphabet.h"

/* A mistyped motif ranks above a name that happens to be one, so that the slip is reported. */
typedef enum {
    WGF_UNLIKE, /* EcoRI */
    WGF_WORDY,  /* a motif by accident: Myc over DNA, kinase over proteins */
    WGF_NEAR,   /* mostly letters of the alphabet: GATA1, CACGXG */
    WGF_VAGUE,  /* a motif that could be a name: MYC over DNA, RGD over proteins */
    WGF_LIKE
} wgf_likeness;

/* The least likeness among the alternatives of `cell`. With no alphabet, any letter will do. */
wgf_likeness wgf_likeness_of(const char *cell, const wgf_alphabet *alphabet);

/* Whether `cell` has three different Latin letters that are foreign to the alphabet, or is a word
 * in lower case over proteins: too many for a slip. */
bool wgf_is_prose(const char *cell, const wgf_alphabet *alphabet);

typedef enum {
    WGF_NO_HEADING,
    WGF_OTHER_HEADING, /* "count", "description" */
    WGF_MOTIF_HEADING, /* "Sequence", "recognition site" */
    WGF_NAME_HEADING   /* "name", "motif_id" */
} wgf_heading;

/* The kind of column that `cell` would head. */
wgf_heading wgf_heading_of(const char *cell);

#endif
