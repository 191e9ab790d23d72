/* --digits, for commands whose answers are otherwise exact. */
#ifndef WGF_CLI_OPTIONS_DIGITS_H
#define WGF_CLI_OPTIONS_DIGITS_H

#include "cli/options/call.h"
#include "lib/model/query.h"

/* Leaves `digits` alone if the option is absent. Fails if the query has symbols, or if --format is
 * one for exact values. */
wgf_status wgf_read_digits(slong *digits, wgf_call *call, const wgf_query *query);

#endif
