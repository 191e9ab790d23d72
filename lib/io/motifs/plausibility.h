/* How plausible a cell of a table is as a motif, or as a column's heading. This only serves to find
 * the columns; whether a motif is well formed is for the pattern's parser to say. */
#ifndef WGF_LIB_IO_MOTIFS_PLAUSIBILITY_H
#define WGF_LIB_IO_MOTIFS_PLAUSIBILITY_H

#include "lib/io/table/reader.h"

/* Grades from 0 to 4, which are summed over a column. A mistyped motif ranks above a name that
 * happens to be a motif, so that the typo is reported. */
typedef enum {
    WGF_NO_MOTIF,       /* EcoRI */
    WGF_CHANCE_MOTIF,   /* a motif by accident: Myc over DNA, kinase over proteins */
    WGF_MISTYPED_MOTIF, /* mostly letters of the alphabet: GATA1, CACGXG */
    WGF_MOTIF_OR_NAME,  /* a motif that could be a name: MYC over DNA, RGD over proteins */
    WGF_CLEAR_MOTIF
} wgf_plausibility;

/* The least plausibility among the alternatives of `cell`. With no alphabet, any letter will do. */
wgf_plausibility wgf_motif_plausibility(const char *cell, const wgf_alphabet *alphabet);

/* Whether one of the reader's cells is a clear motif of `shortest` bytes or more. */
bool wgf_has_clear_motif(const wgf_reader *in, size_t shortest);

/* Whether `cell` has three different Latin letters outside the alphabet, which is too many for a
 * typo. Over proteins, all letters in lower case count as outside. */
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
