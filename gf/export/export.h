/* Results as text: for people, for papers and for computer algebra systems. Every string that is
 * returned is UTF-8 and goes to flint_free. Time is linear in the length of the text. */
#ifndef WGF_GF_EXPORT_EXPORT_H
#define WGF_GF_EXPORT_EXPORT_H

#include "lib/algebra/formula.h"
#include "lib/format/decimal.h"
#include "lib/model/query.h"

/* An unknown notation is taken for the plain one. */
typedef enum {
    WGF_NOTATION_PLAIN, /* expanded, over the integers: (1 + z)/(2 - 3*x*z^2) */
    WGF_NOTATION_TEXT,  /* collected, as are all that follow: (1 + z)/(1 - (1 + x) z^2/2) */
    WGF_NOTATION_LATEX,
    WGF_NOTATION_SYMPY,
    WGF_NOTATION_SAGE,
    WGF_NOTATION_MAPLE,
    WGF_NOTATION_MATHEMATICA,
    WGF_NOTATION_PARI,
    WGF_NOTATION_MAXIMA
} wgf_notation;

/* A formula as one expression on one line, in ascending powers. A variable whose name the system
 * reserves is spelt differently; a script also declares the variables and reports such changes.
 * NULL, as an array's missing entry, gives the notation's word for an undefined value. */
WGF_API char *wgf_formula_string(const wgf_formula *formula, wgf_notation notation);

/* An array as one expression on one line: a list if it has one column, else a matrix. */
WGF_API char *wgf_array_string(const wgf_array *array, wgf_notation notation);

/* Lines that say which texts a query is about: their letters, source, way of counting and
 * conditions. With `probabilities`, a source that counts texts reads as equally likely letters. */
WGF_API char *wgf_query_description(const wgf_query *query, bool probabilities);

/* Named results as a whole that can be used as it stands: a program, a LaTeX fragment for amsmath
 * or wrapped text. In the plain notation it has a line `name = expression` for each result, or the
 * bare expression if there is just one, and no comments.
 *
 * A name should be an identifier such as "F", "xi" or "mean_rate". In any other, each byte but an
 * ASCII letter or digit becomes _, and "result" comes first unless a letter does; NULL is "result".
 * Code and LaTeX alter a name that is reserved or already used. Results are written as they are
 * added, so they need not outlive the call. */
typedef struct wgf_script wgf_script;

/* An empty script. */
WGF_API wgf_script *wgf_script_new(wgf_notation notation);

/* Frees the script. */
WGF_API void wgf_script_free(wgf_script *script);

/* The text of all that has been added so far. */
WGF_API char *wgf_script_string(const wgf_script *script);

/* Adds lines of any text, which is never run or typeset. */
WGF_API void wgf_script_comment(wgf_script *script, const char *text);

/* Adds remarks that say what each of a formula's variables marks. */
WGF_API void wgf_script_legend(wgf_script *script, const wgf_formula *formula);

/* Adds a formula, or for NULL an undefined value. In text a long fraction has its decimal beside
 * it. */
WGF_API void wgf_script_formula(wgf_script *script, const char *name, const wgf_formula *formula);

/* Adds a list, whose entries text and LaTeX number from `first`; an entry may be NULL. */
WGF_API void wgf_script_list(wgf_script *script, const char *name, const wgf_array *list,
                             slong first);

/* Adds a matrix, likewise. If it is too large for a page, text and LaTeX give it in parts. */
WGF_API void wgf_script_matrix(wgf_script *script, const char *name, const wgf_array *matrix,
                               slong first);

#endif
