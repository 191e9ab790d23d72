/* Whole values on one line: quotients, lists and matrices. */
#ifndef WGF_GF_EXPORT_EXPRESSION_ONE_LINE_H
#define WGF_GF_EXPORT_EXPRESSION_ONE_LINE_H

#include "gf/export/expression/forms.h"

/* Appends the quotient as top/bottom. */
void wgf_quotient_put_slashed(wgf_buffer *out, const wgf_quotient *quotient);

/* Appends the quotient as the notation prefers: LaTeX has \frac. */
void wgf_quotient_put(wgf_buffer *out, const wgf_printer *printer, const wgf_quotient *quotient);

/* Appends a formula, or the missing value for NULL. */
void wgf_print_formula(wgf_buffer *out, const wgf_printer *printer, const wgf_formula *formula);

/* Appends all entries of an array as one list. */
void wgf_print_list(wgf_buffer *out, const wgf_printer *printer, const wgf_array *list);

/* Appends an array as a matrix. */
void wgf_print_matrix(wgf_buffer *out, const wgf_printer *printer, const wgf_array *matrix);

#endif
