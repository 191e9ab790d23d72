/* The table of completions: row r says in how many ways r more letters finish a text from each
 * node. A walk along a text reads the rows from the last to the first, against the order in which
 * they are made, so every sqrt(n)-th row is kept and those between are made again when needed. */
#ifndef WGF_GF_ALLOWED_COMPLETIONS_H
#define WGF_GF_ALLOWED_COMPLETIONS_H

#include "gf/allowed/bounds.h"

/* `{graph, weights}` is the table before its first walk. */
typedef struct {
    const wgf_text_graph *graph;
    const wgf_bound *weights; /* for a weighted graph, whose entries are packed bounds */
    slong stride;
    fmpz **rows;     /* NULL where a row is not held */
    fmpz_t total;    /* the number of texts, once there are rows */
    bool fits_whole; /* whether memory allows every row */
    slong walks;     /* begun so far; from the second on, every row is kept if they all fit */
} wgf_completions;

/* Makes the rows that are kept, and the total, unless that is done. A failure leaves no rows. */
wgf_status wgf_completions_make(wgf_completions *table, wgf_context *ctx);

/* Sets `*row` to a row, valid until the next call. A walk asks for each from length - 1 to 0. */
wgf_status wgf_completions_row(const fmpz **row, wgf_completions *table, slong remaining,
                               wgf_context *ctx);

/* Frees the rows, and leaves the table as it was before its first walk. */
void wgf_completions_clear(wgf_completions *table);

#endif
