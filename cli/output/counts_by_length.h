/* Counts of all lengths as one formula in z, for commands whose other answers are numbers. */
#ifndef WGF_CLI_OUTPUT_COUNTS_BY_LENGTH_H
#define WGF_CLI_OUTPUT_COUNTS_BY_LENGTH_H

#include "cli/options/call.h"
#include "lib/algebra/formula.h"

/* Fails if --format is only for formulas and the answer is none, or only for tables and the
 * answer is a formula. */
wgf_status wgf_check_formula_format(wgf_call *call, bool is_formula);

/* Writes a generating function of `members`, a plural, in which z marks `mark`. */
void wgf_write_counts_by_length(const wgf_call *call, const wgf_formula *gf, const char *members,
                                const char *mark);

#endif
