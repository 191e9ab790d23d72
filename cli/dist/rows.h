/* The rows of a distribution, exact or as balls, and the ways in which they are written. */
#ifndef WGF_CLI_DIST_ROWS_H
#define WGF_CLI_DIST_ROWS_H

#include "cli/call.h"
#include "gf/series/distribution.h"
#include "gf/tails/bulk.h"
#include "lib/interner.h"

typedef struct {
    const wgf_query *query;
    wgf_ids free_counts;
    slong length;
    slong digits;            /* of the balls, or 0 if values are to be exact */
    wgf_distribution *exact; /* one of these two holds the rows */
    wgf_bulk *bulk;
} cli_rows;

/* The number of rows. */
slong cli_row_count(const cli_rows *rows);

/* The value in a row of one of the free counts. */
slong cli_row_value(const cli_rows *rows, slong row, slong index);

typedef enum {
    CLI_WEIGHT,
    CLI_PROBABILITY
} cli_quantity;

/* A value of rows that are exact. */
const wgf_formula *cli_row_exact(const cli_rows *rows, slong row, cli_quantity which);

/* A value of any rows as a ball, whose midpoint is not a number if it has symbols. */
void cli_row_ball(arb_t ball, const cli_rows *rows, slong row, cli_quantity which);

/* A row's probability, roughly; NAN if it has symbols. */
double cli_row_chance(const cli_rows *rows, slong row);

/* Writes the rows in the call's format. */
void cli_write_rows(const cli_call *call, const cli_rows *rows);

#endif
