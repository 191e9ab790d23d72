/* What the library and the command line can write besides export.h. */
#ifndef WGF_GF_EXPORT_EXPORT_INTERNAL_H
#define WGF_GF_EXPORT_EXPORT_INTERNAL_H

#include "gf/export/export.h"

/* As wgf_formula_string, but NULL stands for WGF_CANCELLED. */
char *wgf_formula_string_cancellable(const wgf_formula *formula, wgf_notation notation,
                                     wgf_context *ctx);

/* The numerator and the denominator of a formula, in the plain notation. It can fail only with
 * WGF_CANCELLED, and not at all if `ctx` is NULL. */
wgf_status wgf_formula_parts(char **numerator, char **denominator, const wgf_formula *formula,
                             wgf_context *ctx);

/* The clause that starts with a query's condition `first`, such as "x1 = 0 or x2 >= 1". */
char *wgf_clause_string(const wgf_query *query, slong first);

/* The word that a query's texts follow, which may be empty. */
char *wgf_query_word_before(const wgf_query *query);

/* Lets `ctx`, which is borrowed, cancel the writing of all that is added later. Once it has, adding
 * ends early and wgf_script_string returns NULL, which stands for WGF_CANCELLED. */
void wgf_script_set_context(wgf_script *script, wgf_context *ctx);

/* Adds a sentence of any text: typeset in LaTeX, and elsewhere a comment. */
void wgf_script_remark(wgf_script *script, const char *text);

/* Adds a remark that starts with a name, which LaTeX sets as mathematics: "u1", "is abba". */
void wgf_script_explanation(wgf_script *script, const char *name, const char *text);

/* Adds a square matrix of `size` rows that is 0 but for a list of entries. Entry i lies in row
 * places[2i] and column places[2i + 1], counted from 0; they come in the order of reading. */
void wgf_script_sparse(wgf_script *script, const char *name, slong size, const slong *places,
                       const wgf_array *entries, slong first);

#endif
