/* Exact values and balls in every command's output. Strings that are returned go to wgf_free. */
#ifndef WGF_CLI_OUTPUT_FORMULA_H
#define WGF_CLI_OUTPUT_FORMULA_H

#include "cli/options/call.h"
#include "cli/output/json.h"
#include "gf/export/export_internal.h"

/* An exact value as a string such as "3/8" or "p^3 - 5*p^6"; NULL becomes null. */
json_t *cli_json_formula(const wgf_formula *formula);

/* The entries of a list; NULL becomes null. */
json_t *cli_json_list(const wgf_array *list);

/* The rows of a matrix, each a list; NULL becomes null. */
json_t *cli_json_matrix(const wgf_array *matrix);

/* An object with the "variables", "numerator" and "denominator" of a formula. */
json_t *cli_json_quotient(const wgf_formula *formula);

/* {"mid", "rad"}, which holds the ball. The midpoint has three digits more than `digits`, so that
 * its rounding does not use up the accuracy that was asked for. */
json_t *cli_json_ball(const arb_t ball, slong digits);

/* A value that is exact if `digits` is 0, and otherwise a number as such a ball. NULL becomes null.
 */
json_t *cli_json_value(const wgf_formula *value, slong digits);

/* A list with the "variable", "name" and "free" of each count. */
json_t *cli_json_legend(const wgf_query *query);

/* A value on one line for reading, with a decimal beside a long fraction: "147/1024 ≈ 0.143555".
 * NULL is "undefined". */
char *cli_formula_text(const wgf_formula *formula);

/* A ball for reading: its correctly rounded digits, up to `digits` or one more to settle a tie, or
 * else "mid ± rad". */
char *cli_ball_text(const arb_t ball, slong digits);

/* Writes lines that say which texts are meant, how they are weighted and how occurrences count,
 * then which pattern each free count's variable stands for, then an empty line. With
 * `probabilities`, a source that counts texts reads as equally likely letters. */
void cli_write_heading(FILE *out, const wgf_query *query, bool probabilities);

/* The same without the counts, for an answer that has no variables. */
void cli_write_description(FILE *out, const wgf_query *query, bool probabilities);

/* A script in the call's format, which is text or one of CLI_FORMULA_FORMATS. Unless `query` is
 * NULL it starts with the heading above, as comments. Fill it with wgf_script_formula and its
 * kin, and pass it to cli_script_write. */
wgf_script *cli_script_new(const cli_call *call, const wgf_query *query, bool probabilities);

/* Adds the heading without its counts, for a script that has a wgf_script_legend instead. */
void cli_script_describe(wgf_script *script, const wgf_query *query, bool probabilities);

/* Writes a script to the call's output, and frees it. */
void cli_script_write(const cli_call *call, wgf_script *script);

#endif
