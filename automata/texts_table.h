/* The table of completions: row r says in how many ways r more letters finish a text from each
 * node. A walk along a text reads the rows from the last to the first, against the order in which
 * they are made, so every sqrt(n)-th row is kept and those between are made again when needed. */
#ifndef WGF_AUTOMATA_TEXTS_TABLE_H
#define WGF_AUTOMATA_TEXTS_TABLE_H

#include "automata/texts_graph.h"

/* `{.graph = graph}` is the table before its first walk. */
typedef struct {
    const wgf_text_graph *graph;
    slong stride;
    fmpz **rows;     /* NULL where a row is not held */
    fmpz_t total;    /* the number of texts, once there are rows */
    bool fits_whole; /* whether memory allows every row */
    slong walks;
} wgf_completions;

/* The number of texts. It takes only two rows at a time if those to keep would be large. */
wgf_status wgf_completions_count(fmpz_t count, wgf_completions *table, wgf_context *ctx);

/* Readies the table for a walk. From the second on, it keeps every row if they all fit. */
wgf_status wgf_completions_prepare(wgf_completions *table, wgf_context *ctx);

/* A row, valid until the next call. A walk asks for each from length - 1 down to 0. */
const fmpz *wgf_completions_row(wgf_completions *table, slong remaining, wgf_context *ctx);

/* Frees the rows. */
void wgf_completions_clear(wgf_completions *table);

#endif
