/* Exact values and balls in every command's output. Strings that are returned go to wgf_free. */
#ifndef WGF_CLI_OUTPUT_FORMULA_H
#define WGF_CLI_OUTPUT_FORMULA_H

#include "cli/options/call.h"
#include "cli/output/json.h"
#include "cli/output/table.h"
#include "gf/export/export_internal.h"

/* As wgf_formula_string. That may take seconds, so it gives NULL if `out` is cancelled meanwhile.
 */
char *wgf_exact_text(wgf_output *out, const wgf_formula *formula, wgf_notation notation);

/* An integer in decimal, likewise. */
char *wgf_integer_text(wgf_output *out, const fmpz_t value);

/* Writes an exact value as a string such as "3/8" or "p^3 - 5*p^6"; NULL becomes null. */
void wgf_json_formula(wgf_output *out, const char *key, const wgf_formula *formula);

/* Writes an exact integer likewise. */
void wgf_json_fmpz(wgf_output *out, const char *key, const fmpz_t value);

/* Writes a list of exact values. */
void wgf_json_formulas(wgf_output *out, const char *key, const wgf_array *list);

/* Adds the "variables", "numerator" and "denominator" of a formula to the open object. */
void wgf_json_quotient(wgf_output *out, const wgf_formula *formula);

/* Writes {"mid", "rad"}, which holds the ball. The midpoint has three digits more than `digits`, so
 * that its rounding does not use up the accuracy that was asked for. */
void wgf_json_ball(wgf_output *out, const char *key, const arb_t ball, slong digits);

/* The same, but leaves the object open for more members. */
void wgf_json_open_ball(wgf_output *out, const char *key, const arb_t ball, slong digits);

/* Writes a value exactly if `digits` is 0, and else a number as such a ball; NULL becomes null. */
void wgf_json_value(wgf_output *out, const char *key, const wgf_formula *value, slong digits);

/* Adds those of "source", "after", "match", "forbid" and "where" that say something about a query's
 * texts. */
void wgf_json_texts(wgf_output *out, const wgf_query *query);

/* Adds "legend": a list with the "variable", "name" and "free" of each count. Then the above. */
void wgf_json_legend(wgf_output *out, const wgf_query *query);

/* A value on one line for reading, with a decimal beside a long fraction: "147/1024 ≈ 0.143555".
 * NULL is "undefined". */
char *wgf_formula_text(wgf_output *out, const wgf_formula *formula);

/* A ball for reading: its correctly rounded digits, up to `digits` or one more to break a tie, or
 * else "mid ± rad". */
char *wgf_ball_text(const arb_t ball, slong digits);

/* Writes lines that say which texts are meant, how they are weighted and how occurrences count,
 * then which pattern each free count's variable stands for, then an empty line. With
 * `probabilities`, a source that counts texts reads as equally likely letters. */
void wgf_write_heading(wgf_output *out, const wgf_query *query, bool probabilities);

/* The same without the counts, for an answer that has no variables. */
void wgf_write_description(wgf_output *out, const wgf_query *query, bool probabilities);

/* A script in the call's format, which is text or one of WGF_FORMULA_FORMATS. Unless `query` is
 * NULL it starts with the heading above, as comments. Fill it with wgf_script_formula and its
 * kin, and pass it to wgf_write_script. */
wgf_script *wgf_call_script(const wgf_call *call, const wgf_query *query, bool probabilities);

/* As wgf_script_remark, with the text that printf would write. */
WGF_PRINTF(2, 3) void wgf_add_remark(wgf_script *script, const char *format, ...);

/* Adds the heading without its counts, for a script that has a wgf_script_legend instead. */
void wgf_script_describe(wgf_script *script, const wgf_query *query, bool probabilities);

/* Writes a script, and frees it. */
void wgf_write_script(wgf_output *out, wgf_script *script);

/* Fails if --format is only for formulas and the answer is none, or only for tables and the
 * answer is a formula. */
wgf_status wgf_check_formula_format(wgf_call *call, bool is_formula);

/* Writes a generating function of `members`, a plural, in which z marks `mark`, and frees the
 * function and the plural. */
void wgf_write_counts_by_length(const wgf_call *call, wgf_formula *gf, char *members,
                                const char *mark);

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
