/* The answer of the series command, in every format. */
#ifndef WGF_CLI_COMMANDS_SERIES_REPORT_H
#define WGF_CLI_COMMANDS_SERIES_REPORT_H

#include "cli/options/call.h"
#include "lib/algebra/formula.h"
#include "lib/model/query.h"

typedef struct {
    const wgf_call *call;
    const wgf_query *query;
    slong first;
    slong last;
    slong digits;   /* 0 if exact values are to be shown */
    fmpz_t modulus; /* 0 if there is none */
    wgf_array *terms;
} wgf_series_report;

/* Writes the terms in the call's format. */
void wgf_write_series(const wgf_series_report *series);

/* Whether a formula is an integer. */
bool wgf_is_integer(const wgf_formula *formula);

#endif
