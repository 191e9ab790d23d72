/* The forms in which a formula can be written. Each gives the text of a numerator and of a
 * denominator, which is all that the writers see; so a new form is one more function here, and
 * wgf_quotient_of is where a form is chosen. one_line.c joins the two texts, and makes lists. */
#ifndef WGF_GF_EXPORT_EXPRESSION_FORMS_H
#define WGF_GF_EXPORT_EXPRESSION_FORMS_H

#include "gf/export/expression/printer.h"
#include "gf/export/factors.h"

/* A value as text. `{0}` is empty. */
typedef struct {
    wgf_buffer top;
    wgf_buffer bottom; /* empty if there is no denominator */
    bool top_is_sum;
    bool bottom_is_power; /* or a single symbol or number, which needs no parentheses */
    bool bottom_has_z;
    const wgf_formula *number; /* the value, borrowed, if it is a rational number; else NULL */
} wgf_quotient;

/* Frees the text. */
void wgf_quotient_clear(wgf_quotient *quotient);

/* Two polynomials as by wgf_print_polynomial, or the missing value for NULL. Except in the plain
 * notation, both are divided by the denominator's value at z = 0, if that is a number. */
wgf_quotient wgf_collected_form(const wgf_printer *printer, const wgf_formula *formula);

/* Two products of powers. */
wgf_quotient wgf_factored_form(const wgf_printer *printer, const wgf_factors *factors);

/* A formula, or NULL, in the form that it takes unless another is asked for. */
wgf_quotient wgf_quotient_of(const wgf_printer *printer, const wgf_formula *formula);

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
