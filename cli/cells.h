/* Exact values in the cells of a table. Strings that are returned go to wgf_free. */
#ifndef WGF_CLI_CELLS_H
#define WGF_CLI_CELLS_H

#include "cli/formula.h"
#include "cli/table.h"

/* Adds the cells that programs read: a value as in JSON, and its decimal if it is a number. Both
 * are empty for NULL. */
void cli_table_exact(cli_table *table, const wgf_formula *value);

/* Whether a formula is a number too long to read in a table. */
bool cli_is_long_number(const wgf_formula *value);

/* A value to `digits` significant digits; NULL if it is NULL, or no number. */
char *cli_rounded_text(const wgf_formula *value, slong digits);

/* A number to six significant digits. */
char *cli_decimal_text(const wgf_formula *number);

/* As cli_formula_text, but a long number is only "≈ 0.143555", and then `rounded` is set. */
char *cli_brief_text(bool *rounded, const wgf_formula *value);

/* Says, if any value was `rounded`, where to find it whole. */
void cli_write_rounding_remark(FILE *out, bool rounded);

#endif
