/* Exact values in the cells of a table. Strings that are returned go to wgf_free. */
#ifndef WGF_CLI_OUTPUT_CELLS_H
#define WGF_CLI_OUTPUT_CELLS_H

#include "cli/output/formula.h"
#include "cli/output/table.h"

enum {
    WGF_DIGITS_TO_READ = 6,
    WGF_DIGITS_OF_A_DOUBLE = 17 /* those of a column of decimals beside exact values */
};

/* Adds the cells that programs read: a value as in JSON, and its decimal if it is a number. With
 * `digits` other than 0 there is one cell, in which a number is rounded. NULL leaves them empty. */
void wgf_table_value(wgf_table *table, wgf_output *out, const wgf_formula *value, slong digits);

/* Whether a formula is a number too long to read in a table. */
bool wgf_is_long_number(const wgf_formula *value);

/* A value to `digits` significant digits; NULL if it is NULL, or no number. */
char *wgf_rounded_text(const wgf_formula *value, slong digits);

/* As wgf_formula_text, but a long number is only "≈ 0.143555", and then `rounded` is set. */
char *wgf_brief_text(bool *rounded, wgf_output *out, const wgf_formula *value);

/* Says, if any value was `rounded`, where to find it whole. */
void wgf_write_rounding_remark(wgf_output *out, bool rounded);

#endif
