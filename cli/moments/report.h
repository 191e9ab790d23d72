/* The answer of the moments command, and its forms. */
#ifndef WGF_CLI_MOMENTS_REPORT_H
#define WGF_CLI_MOMENTS_REPORT_H

#include "cli/moments/cells.h"
#include "gf/moments/moments.h"
#include "lib/query_internal.h"

/* One moment. Rows are the free counts; a column is a free count, or an order less 1, or 0. */
typedef struct {
    wgf_moment_kind kind;
    slong row;
    slong column;
} cli_moment;

typedef struct {
    const wgf_query *query;
    wgf_ids counts; /* the free ones */
    slong length;   /* -1 for the linear forms */
    slong orders;   /* of cumulants, or 0 */
    slong digits;   /* 0 if exact values are to be shown */
    wgf_moments *exact;
    arb_ptr balls[WGF_MOMENT_CUMULANTS + 1]; /* the values, row by row, if `exact` is NULL */
} cli_moments;

/* The number of columns of a kind, which is 0 if it was not asked for. */
slong cli_moment_columns(const cli_moments *report, wgf_moment_kind kind);

/* An exact moment; NULL for a constant that oscillates. */
const wgf_formula *cli_moment_exact(const cli_moments *report, cli_moment at, wgf_part part);

/* Sets a ball with the report's digits, and returns false for a constant that oscillates. */
bool cli_moment_ball(arb_t ball, const cli_moments *report, cli_moment at, wgf_part part);

/* Writes the report for reading. */
void cli_moments_write_text(const cli_call *call, const cli_moments *report);

/* Writes it as JSON. */
void cli_moments_write_json(const cli_call *call, const cli_moments *report);

/* Writes it with a row for each moment, as TSV or CSV by the call's format. */
void cli_moments_write_rows(const cli_call *call, const cli_moments *report);

#endif
