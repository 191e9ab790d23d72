/* The lengths of the independent texts that a count is taken in. Texts come in records, such as
 * the pieces of a chromosome between its gaps; records matter only where they are counted. */
#ifndef WGF_GF_STATS_TAILS_LENGTHS_H
#define WGF_GF_STATS_TAILS_LENGTHS_H

#include "lib/base/context.h"

typedef struct wgf_lengths wgf_lengths;

/* A set without texts. Its memory grows only with the number of records that differ. */
WGF_API wgf_lengths *wgf_lengths_new(void);

/* Frees the set. */
WGF_API void wgf_lengths_free(wgf_lengths *lengths);

/* Adds `copies` records, each one text of `length` letters. Negative numbers, or more than 10^15
 * letters or texts in all, are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_lengths_add(wgf_lengths *lengths, slong length, slong copies,
                                   wgf_context *ctx);

/* Adds `copies` records, each of `count` texts whose lengths are `pieces`; fails likewise. */
WGF_API wgf_status wgf_lengths_add_record(wgf_lengths *lengths, const slong *pieces, slong count,
                                          slong copies, wgf_context *ctx);

#endif
