/* What the library's own code may know of a set of lengths. */
#ifndef WGF_GF_STATS_TAILS_LENGTHS_INTERNAL_H
#define WGF_GF_STATS_TAILS_LENGTHS_INTERNAL_H

#include "gf/stats/tails/lengths.h"
#include "lib/base/interner.h"

/* Records with the same lengths are kept once, and numbered in order of arrival. */
struct wgf_lengths {
    wgf_interner records; /* a key is a record's sorted lengths, each as two halves */
    slong *copies;        /* of each record */
    slong capacity;
    slong text_count;
    slong letter_count;
};

/* As wgf_lengths_add_record, unchecked: there is a piece and a copy, and 2^60 letters at most. */
void wgf_lengths_put(wgf_lengths *lengths, const slong *pieces, slong count, slong copies);

/* The number of texts in a record. */
slong wgf_lengths_pieces(const wgf_lengths *lengths, slong record);

/* The length of one of them. */
slong wgf_lengths_piece(const wgf_lengths *lengths, slong record, slong index);

#endif
